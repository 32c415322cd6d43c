       01  FILE-HEADER.
           05  FILLER                PIC X(2).
           05  AS-OF                 PIC 9(8).
           05  FILLER                PIC X(30).
       01  ACCOUNT-HEADER.
           05  FILLER                PIC X(2).
           05  ACCOUNT-NUMBER        PIC 9(8).
           05  ACCOUNT-NAME          PIC X(30).
       01  HOLDING-MAIN.
           05  FILLER                PIC X(2).
           05  CUSIP                 PIC X(9).
           05  QUANTITY              PIC S9(9)V99.
           05  FILLER                PIC X(18).
       01  HOLDING-NOTE.
           05  FILLER                PIC X(2).
           05  NOTE-TEXT             PIC X(38).
       01  ACCOUNT-TRAILER.
           05  FILLER                PIC X(2).
           05  HOLDING-COUNT         PIC 9(6).
           05  QUANTITY-TOTAL        PIC S9(13)V99.
           05  FILLER                PIC X(17).
       01  FILE-TRAILER.
           05  FILLER                PIC X(2).
           05  RECORD-COUNT          PIC 9(8).
           05  FILLER                PIC X(30).
