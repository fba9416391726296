;;; SRFI 14: character sets. The linear-update procedures make new sets too.

(define char-set? %char-set?)
(define char-set-contains? %char-set-contains?)
(define (%onto base set) (if base (%char-set-union base set) set))
(define (char-set . chars) (%list->char-set chars))
(define (char-set-copy set) (%char-set-union set char-set:empty))
(define (list->char-set chars #:optional base) (%onto base (%list->char-set chars)))
(define (string->char-set s #:optional base) (list->char-set (string->list s) base))
(define (char-set-filter keep? set #:optional base) (list->char-set (filter keep? (%members set)) base))
(define (ucs-range->char-set start end #:optional strict? base) (%onto base (%range->char-set start end)))
(define (char-set-unfold stop? mapper successor seed #:optional base) (list->char-set (unfold stop? mapper successor seed) base))

(define (->char-set object)
  (cond ((string? object) (string->char-set object))
        ((char? object) (char-set object))
        ((char-set? object) object)
        (else (%type-error '->char-set "a string, a character or a character set" object))))

;;; Members

(define (%members set)
  (do ((edges (%char-set-edges set) (cddr edges))
       (chars '() (append-reverse! (map integer->char (iota (- (cadr edges) (car edges)) (car edges))) chars)))
      ((null? edges) (reverse! chars))))

(define (char-set-size set)
  (do ((edges (%char-set-edges set) (cddr edges)) (size 0 (+ size (- (cadr edges) (car edges)))))
      ((null? edges) size)))

(define (%note-order set)
  (when (> (char-set-size set) 1) (%unspecified "the order of a character set's members")))

(define (char-set->list set) (%note-order set) (%members set))
(define (char-set->string set) (list->string (char-set->list set)))
(define (char-set-fold combine initial set) (fold combine initial (char-set->list set)))
(define (char-set-for-each procedure set) (for-each procedure (char-set->list set)))
(define (char-set-map procedure set) (%list->char-set (map procedure (%members set))))
(define (char-set-count keep? set) (count keep? (%members set)))
(define (%found set result) (unless (boolean? result) (%note-order set)) result)
(define (char-set-every test set) (%found set (every test (%members set))))
(define (char-set-any test set) (%found set (any test (%members set))))
(define (char-set-hash set #:optional bound) (table:hash (%char-set-edges set) bound))

;; A cursor is the edges of what remains.
(define (char-set-cursor set) (%note-order set) (%char-set-edges set))
(define (end-of-char-set? cursor) (null? cursor))
(define (char-set-ref set cursor) (integer->char (car cursor)))

(define (char-set-cursor-next set cursor)
  (let ((next (+ (car cursor) 1)))
    (if (= next (cadr cursor)) (cddr cursor) (cons next (cdr cursor)))))

;;; Algebra

(define (%pairwise-empty? operation sets)
  (or (null? sets) (every (lambda (a b) (null? (%char-set-edges (operation a b)))) sets (cdr sets))))

(define (char-set= . sets) (%pairwise-empty? %char-set-xor sets))
(define (char-set<= . sets) (%pairwise-empty? %char-set-difference sets))
(define (char-set-adjoin set . chars) (list->char-set chars set))
(define (char-set-delete set . chars) (%char-set-difference set (%list->char-set chars)))
(define (char-set-complement set) (%char-set-difference char-set:full set))
(define (char-set-union . sets) (fold %char-set-union (char-set) sets))
(define (char-set-xor . sets) (fold %char-set-xor (char-set) sets))
(define (char-set-intersection . sets) (fold %char-set-intersection (char-set-copy char-set:full) sets))
(define (char-set-difference set . others) (%char-set-difference set (apply char-set-union others)))

(define (char-set-diff+intersection set . others)
  (let ((union (apply char-set-union others)))
    (values (%char-set-difference set union) (%char-set-intersection set union))))

(define (list->char-set! chars base) (list->char-set chars base))
(define (string->char-set! s base) (string->char-set s base))
(define (char-set-filter! keep? set base) (char-set-filter keep? set base))
(define (ucs-range->char-set! start end strict? base) (ucs-range->char-set start end strict? base))
(define (char-set-unfold! stop? mapper successor seed base) (char-set-unfold stop? mapper successor seed base))
(define char-set-adjoin! char-set-adjoin)
(define char-set-delete! char-set-delete)
(define char-set-complement! char-set-complement)
(define char-set-union! char-set-union)
(define char-set-xor! char-set-xor)
(define char-set-intersection! char-set-intersection)
(define char-set-difference! char-set-difference)
(define char-set-diff+intersection! char-set-diff+intersection)

;;; The standard sets

(define char-set:empty (char-set))
(define char-set:ascii (%range->char-set 0 128))
(define char-set:hex-digit (string->char-set "0123456789abcdefABCDEF"))
(define char-set:iso-control (%char-set-union (%range->char-set 0 32) (%range->char-set 127 160)))
(define char-set:lower-case (%unicode-char-set 'Ll 'Other_Lowercase))
(define char-set:upper-case (%unicode-char-set 'Lu 'Other_Uppercase))
(define char-set:title-case (%unicode-char-set 'Lt))
(define char-set:letter (%unicode-char-set 'L 'Nl 'Other_Alphabetic))
(define char-set:digit (%unicode-char-set 'Nd))
(define char-set:letter+digit (%char-set-union char-set:letter char-set:digit))
(define char-set:punctuation (%unicode-char-set 'P))
(define char-set:symbol (%unicode-char-set 'S))
(define char-set:graphic (%unicode-char-set 'L 'M 'N 'P 'S))
(define char-set:whitespace (%unicode-char-set 'White_Space))
(define char-set:printing (%char-set-union char-set:graphic char-set:whitespace))
(define char-set:blank (char-set-adjoin (%unicode-char-set 'Zs) #\tab))

;; Naming no category marks it as one of Unicode's sets: how many characters there are differs too.
(define char-set:full (%char-set-union (%range->char-set 0 #x110000) (%unicode-char-set)))
