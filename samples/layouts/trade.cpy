       01  TRADE.
           05  TRADE-TYPE            PIC X.
           05  TRADE-DATE            PIC 9(8).
           05  SECURITY-TRADE.
               10  CUSIP             PIC X(9).
               10  QUANTITY          PIC S9(7)V99.
           05  CASH-TRADE REDEFINES SECURITY-TRADE.
               10  CURRENCY-CODE     PIC X(3).
               10  AMOUNT            PIC S9(9)V99 SIGN LEADING SEPARATE.
