       01 ORDER-RECORD.
          05 PRIORITY PIC X.
             88 IS-RUSH VALUE 'R'.
          05 LINE-COUNT PIC 9.
          05 ORDER-LINE OCCURS 0 TO 3 DEPENDING ON LINE-COUNT.
             10 SKU PIC X(3).
             10 PRICE PIC 9(3)V99 OCCURS 2.
          05 NOTE PIC X(4).
