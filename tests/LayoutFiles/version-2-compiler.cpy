       01  ITEM.
           05  BYTES                 PIC 9(4) COMP-5.
           05  LOTS                  PIC 9.
           05  LOT                   PIC X OCCURS 2 DEPENDING ON LOTS.
           05  PRICE                 PIC Z9,99.
