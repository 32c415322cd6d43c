       01  ITEM.
           05  FORM                  PIC X.
           05  DUE                   PIC 9(8).
           05  REMARK                PIC X(3).
           05  UNITS REDEFINES REMARK PIC 9(3).
       01  TAIL.
           05  ITEMS                 PIC 9(2).
