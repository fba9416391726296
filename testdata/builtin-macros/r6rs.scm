(import (rnrs))

(define-enumeration colour (red green) colours)
(list (colour red) (colours red green) (endianness big) (assert free1))
(define-record-type point (protocol free2))
(list (record-type-descriptor point) (record-constructor-descriptor point))
