(import (rnrs))

(define-enumeration colour (red green) colours)
(list (colour red) (colours red green) (endianness big) (assert free1))
