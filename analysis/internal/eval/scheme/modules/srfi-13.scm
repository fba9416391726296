;;; SRFI 13: strings.

(define (%check who s start end) (%bounds who (string-length s) start end))
(define (%part who s range) (apply %bounds who (string-length s) range) (apply string-copy s range))
(define (%chars who s range) (string->list (%part who s range)))

;; A criterion is a character, a character set or a predicate.
(define (%test who criterion)
  (cond ((char? criterion) (lambda (char) (char=? char criterion)))
        ((%char-set? criterion) (lambda (char) (%char-set-contains? criterion char)))
        ((procedure? criterion) criterion)
        (else (%type-error who "a character, a character set or a predicate" criterion))))

;;; Predicates and constructors

(define (string-null? s) (= (string-length s) 0))
(define (string-every criterion s . range) (every (%test 'string-every criterion) (%chars 'string-every s range)))
(define (string-any criterion s . range) (any (%test 'string-any criterion) (%chars 'string-any s range)))
(define (string-tabulate procedure size) (list->string (map procedure (iota size))))
(define (reverse-list->string chars) (list->string (reverse chars)))

(define (string-join strings #:optional (delimiter " ") (grammar 'infix))
  (unless (string? delimiter) (%type-error 'string-join "a string" delimiter))
  (let ((prefixed (fold-right (lambda (s rest) (cons* delimiter s rest)) '() (%proper 'string-join strings))))
    (string-concatenate
     (case grammar
       ((prefix) prefixed)
       ((suffix) (if (null? strings) '() (append (cdr prefixed) (list delimiter))))
       ((infix) (if (null? strings) '() (cdr prefixed)))
       ((strict-infix) (if (null? strings) (%range-error 'string-join "there is no string to join") (cdr prefixed)))
       (else (%type-error 'string-join "a grammar" grammar))))))

;;; Selection

(define (substring/shared s start . end) (%part 'substring/shared s (cons start end)))
(define (string-take s n) (substring s 0 (%count 'string-take (string-length s) n)))
(define (string-drop s n) (substring s (%count 'string-drop (string-length s) n)))
(define (string-take-right s n) (substring s (- (string-length s) (%count 'string-take-right (string-length s) n))))
(define (string-drop-right s n) (substring s 0 (- (string-length s) (%count 'string-drop-right (string-length s) n))))

(define (string-pad s size #:optional (char #\space) . range)
  (let ((s (%part 'string-pad s range)))
    (string-take-right (string-append (make-string (max 0 (- size (string-length s))) char) s) size)))

(define (string-pad-right s size #:optional (char #\space) . range)
  (let ((s (%part 'string-pad-right s range)))
    (string-take (string-append s (make-string (max 0 (- size (string-length s))) char)) size)))

(define (string-trim s #:optional (criterion char-whitespace?) (start 0) (end (string-length s)))
  (substring s (or (string-skip s criterion start end) end) end))

(define (string-trim-right s #:optional (criterion char-whitespace?) (start 0) (end (string-length s)))
  (substring s start (+ 1 (or (string-skip-right s criterion start end) (- start 1)))))

(define (string-trim-both s #:optional (criterion char-whitespace?) . range)
  (string-trim-right (apply string-trim s criterion range) criterion))

;;; Comparison. Ranges holds a start and an end for the first string, and then for the second.

(define (%on-parts who procedure fold a b ranges)
  (let-values (((first second) (split-at ranges (min 2 (length ranges)))))
    (procedure (fold (%part who a first)) (fold (%part who b second)))))

(define (%fold-case s) (standard:string-map char-foldcase s))

(define (%common-prefix a b)
  (let ((end (min (string-length a) (string-length b))))
    (do ((i 0 (+ i 1))) ((or (= i end) (not (char=? (string-ref a i) (string-ref b i)))) i))))

(define (%common-suffix a b) (%common-prefix (string-reverse a) (string-reverse b)))
(define (%prefix? a b) (and (<= (string-length a) (string-length b)) (string=? a (string-take b (string-length a)))))
(define (%suffix? a b) (and (<= (string-length a) (string-length b)) (string=? a (string-take-right b (string-length a)))))
;; The SRFI's own implementation returns an index for true.
(define (%truth holds?) (when holds? (%unspecified "which true value a comparison of SRFI 13 returns")) holds?)

(define (%differ? a b) (not (string=? a b)))

(define (%compare who fold a b less same greater ranges)
  (define (dispatch a b)
    ((cond ((string<? a b) less) ((string=? a b) same) (else greater))
     (+ (if (pair? ranges) (car ranges) 0) (%common-prefix a b))))
  (%on-parts who dispatch fold a b ranges))

(define (string-compare a b less same greater . ranges) (%compare 'string-compare values a b less same greater ranges))
(define (string-compare-ci a b less same greater . ranges) (%compare 'string-compare-ci %fold-case a b less same greater ranges))

(define (string-prefix? a b . ranges)
  (if (null? ranges) (%prefix? a b) (%on-parts 'string-prefix? %prefix? values a b ranges)))

(define (string-suffix? a b . ranges)
  (if (null? ranges) (%suffix? a b) (%on-parts 'string-suffix? %suffix? values a b ranges)))

(define (string-prefix-ci? a b . ranges) (%on-parts 'string-prefix-ci? %prefix? %fold-case a b ranges))
(define (string-suffix-ci? a b . ranges) (%on-parts 'string-suffix-ci? %suffix? %fold-case a b ranges))
(define (string-prefix-length a b . ranges) (%on-parts 'string-prefix-length %common-prefix values a b ranges))
(define (string-prefix-length-ci a b . ranges) (%on-parts 'string-prefix-length-ci %common-prefix %fold-case a b ranges))
(define (string-suffix-length a b . ranges) (%on-parts 'string-suffix-length %common-suffix values a b ranges))
(define (string-suffix-length-ci a b . ranges) (%on-parts 'string-suffix-length-ci %common-suffix %fold-case a b ranges))
(define (string= a b . ranges) (%truth (%on-parts 'string= string=? values a b ranges)))
(define (string<> a b . ranges) (%truth (%on-parts 'string<> %differ? values a b ranges)))
(define (string< a b . ranges) (%truth (%on-parts 'string< string<? values a b ranges)))
(define (string> a b . ranges) (%truth (%on-parts 'string> string>? values a b ranges)))
(define (string<= a b . ranges) (%truth (%on-parts 'string<= string<=? values a b ranges)))
(define (string>= a b . ranges) (%truth (%on-parts 'string>= string>=? values a b ranges)))
(define (string-ci= a b . ranges) (%truth (%on-parts 'string-ci= string=? %fold-case a b ranges)))
(define (string-ci<> a b . ranges) (%truth (%on-parts 'string-ci<> %differ? %fold-case a b ranges)))
(define (string-ci< a b . ranges) (%truth (%on-parts 'string-ci< string<? %fold-case a b ranges)))
(define (string-ci> a b . ranges) (%truth (%on-parts 'string-ci> string>? %fold-case a b ranges)))
(define (string-ci<= a b . ranges) (%truth (%on-parts 'string-ci<= string<=? %fold-case a b ranges)))
(define (string-ci>= a b . ranges) (%truth (%on-parts 'string-ci>= string>=? %fold-case a b ranges)))
(define (string-hash s #:optional bound . range) (table:hash (%part 'string-hash s range) bound))
(define (string-hash-ci s #:optional bound . range) (table:hash (%fold-case (%part 'string-hash-ci s range)) bound))

;;; Searching

;; The first index whose character's test has the wanted truth.
(define (%search who s criterion wanted start end)
  (%check who s start end)
  (let ((test (%test who criterion)))
    (let loop ((i start))
      (and (< i end) (if (eq? (not (test (string-ref s i))) wanted) (loop (+ i 1)) i)))))

(define (%search-right who s criterion wanted start end)
  (%check who s start end)
  (let ((test (%test who criterion)))
    (let loop ((i (- end 1)))
      (and (>= i start) (if (eq? (not (test (string-ref s i))) wanted) (loop (- i 1)) i)))))

(define (string-index s criterion #:optional (start 0) (end (string-length s)))
  (%search 'string-index s criterion #t start end))

(define (string-skip s criterion #:optional (start 0) (end (string-length s)))
  (%search 'string-skip s criterion #f start end))

(define (string-index-right s criterion #:optional (start 0) (end (string-length s)))
  (%search-right 'string-index-right s criterion #t start end))

(define (string-skip-right s criterion #:optional (start 0) (end (string-length s)))
  (%search-right 'string-skip-right s criterion #f start end))

(define (string-count s criterion . range) (count (%test 'string-count criterion) (%chars 'string-count s range)))

(define (string-contains s pattern #:optional (start 0) (end (string-length s)) . range)
  (%string-search s (%part 'string-contains pattern range) start end))

(define (string-contains-ci s pattern . ranges) (apply string-contains (%fold-case s) (%fold-case pattern) ranges))

;;; Case, which goes character by character

(define (%replace! s range convert)
  (string-copy! s (if (pair? range) (car range) 0) (apply convert s range)))

(define (string-upcase s . range) (apply string-map char-upcase s range))
(define (string-downcase s . range) (apply string-map char-downcase s range))

(define (string-titlecase s . range)
  (define (cased? char) (or (char-upper-case? char) (char-lower-case? char)))
  (let ((chars (%chars 'string-titlecase s range)))
    (list->string (map (lambda (char previous) (if (cased? previous) (char-downcase char) (%char-titlecase char)))
                       chars (cons #\space chars)))))

(define (string-upcase! s . range) (%replace! s range string-upcase))
(define (string-downcase! s . range) (%replace! s range string-downcase))
(define (string-titlecase! s . range) (%replace! s range string-titlecase))

;;; Reversing and appending

(define (string-reverse s . range) (reverse-list->string (%chars 'string-reverse s range)))
(define (string-reverse! s . range) (%replace! s range string-reverse))
(define (string-concatenate strings) (apply string-append strings))
(define (string-concatenate/shared strings) (string-concatenate strings))
(define (string-append/shared . strings) (string-concatenate strings))

(define (string-concatenate-reverse strings #:optional (final "") (end (string-length final)))
  (string-concatenate (reverse (cons (string-take final end) strings))))

(define (string-concatenate-reverse/shared strings . final) (apply string-concatenate-reverse strings final))

;;; Folding and mapping

(define (string-map procedure s . range) (standard:string-map procedure (%part 'string-map s range)))
(define (string-map! procedure s . range) (%replace! s range (lambda part (apply string-map procedure part))))
(define (string-fold combine initial s . range) (fold combine initial (%chars 'string-fold s range)))
(define (string-fold-right combine initial s . range) (fold-right combine initial (%chars 'string-fold-right s range)))

(define (string-for-each-index procedure s #:optional (start 0) (end (string-length s)))
  (%check 'string-for-each s start end)
  (do ((i start (+ i 1))) ((= i end)) (procedure i)))

(define (string-for-each procedure s . range)
  (apply string-for-each-index (lambda (i) (procedure (string-ref s i))) s range))

;; Passes the characters, the last first, and the final string to finish.
(define (%unfold stop? mapper successor seed final finish)
  (let loop ((seed seed) (chars '()))
    (if (stop? seed)
        (finish chars (if final (final seed) ""))
        (let ((char (mapper seed))) (loop (successor seed) (cons char chars))))))

(define (string-unfold stop? mapper successor seed #:optional (base "") final)
  (%unfold stop? mapper successor seed final (lambda (chars final) (string-append base (reverse-list->string chars) final))))

(define (string-unfold-right stop? mapper successor seed #:optional (base "") final)
  (%unfold stop? mapper successor seed final (lambda (chars final) (string-append final (list->string chars) base))))

;;; Replicating and the rest

(define (xsubstring s from #:optional to . range)
  (let* ((s (%part 'xsubstring s range)) (size (string-length s)))
    (string-tabulate (lambda (i) (string-ref s (modulo (+ from i) size))) (if to (- to from) size))))

(define (string-xcopy! target at s from . others) (string-copy! target at (apply xsubstring s from others)))

(define (string-replace s replacement #:optional (start 0) (end (string-length s)) . range)
  (%check 'string-replace s start end)
  (string-append (string-take s start) (%part 'string-replace replacement range) (string-drop s end)))

(define (string-tokenize s #:optional (token srfi-14:char-set:graphic) (start 0) (end (string-length s)))
  (let loop ((from (string-index s token start end)) (tokens '()))
    (if from
        (let ((to (or (string-skip s token from end) end)))
          (loop (string-index s token to end) (cons (substring s from to) tokens)))
        (reverse! tokens))))

;; The SRFI's first implementation took the string first, and some systems still accept that.
(define (%sift who sift criterion s range)
  (when (string? criterion) (%unsupported "a filter that takes the string first"))
  (list->string (sift (%test who criterion) (%chars who s range))))

(define (string-filter criterion s . range) (%sift 'string-filter filter criterion s range))
(define (string-delete criterion s . range) (%sift 'string-delete remove criterion s range))
