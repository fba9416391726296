;;; The core of SRFI 64. A runner reports each unexpected result as it comes, and a summary when its
;;; outermost group ends. It has no hooks.

(define %test-runner-tag (list 'test-runner))

;; A runner is a vector of the tag and these fields.
(define (%test-field name)
  (- 12 (length (memq name '(verbose groups skips failures name kind pass fail xpass xfail skip)))))

(define (%make-test-runner verbose)
  (vector %test-runner-tag verbose '() '() '() "" #f 0 0 0 0 0))

(define (test-runner? object)
  (and (vector? object) (> (vector-length object) 0) (eq? (vector-ref object 0) %test-runner-tag)))

(define (%test-get runner field)
  (unless (test-runner? runner)
    (%type-error 'test-runner "a test runner" runner))
  (vector-ref runner (%test-field field)))

(define (%test-set! runner field value) (vector-set! runner (%test-field field) value))

(define (%test-push! runner field value)
  (%test-set! runner field (cons value (%test-get runner field))))

(define (test-runner-simple) (%make-test-runner #t))
(define (test-runner-null) (%make-test-runner #f))
(define (test-runner-create) (test-runner-simple))
(define (test-runner-pass-count runner) (%test-get runner 'pass))
(define (test-runner-fail-count runner) (%test-get runner 'fail))
(define (test-runner-xpass-count runner) (%test-get runner 'xpass))
(define (test-runner-xfail-count runner) (%test-get runner 'xfail))
(define (test-runner-skip-count runner) (%test-get runner 'skip))
(define (test-runner-test-name runner) (%test-get runner 'name))

(define test-runner-current
  (let ((current #f))
    (case-lambda
      (() current)
      ((runner) (set! current runner)))))

(define (test-runner-get)
  (or (test-runner-current) (error "there is no test runner: call test-begin first")))

(define (%test-runner)
  (unless (test-runner-current)
    (test-runner-current (test-runner-create)))
  (test-runner-current))

(define test-result-kind
  (case-lambda
    (() (test-result-kind (test-runner-get)))
    ((runner) (%test-get runner 'kind))))

(define test-passed?
  (case-lambda
    (() (test-passed? (test-runner-get)))
    ((runner) (and (memq (test-result-kind runner) '(pass xpass)) #t))))

;;; Specifiers

(define (%test-specifier specifier)
  (cond ((procedure? specifier) specifier)
        ((exact-integer? specifier) (test-match-nth 1 specifier))
        ((string? specifier) (test-match-name specifier))
        (else (%type-error 'test-specifier "a procedure, a count or a name" specifier))))

(define (test-match-name name)
  (lambda (runner) (equal? name (test-runner-test-name runner))))

(define test-match-nth
  (case-lambda
    ((n) (test-match-nth n 1))
    ((n count)
     (let ((seen 0))
       (lambda (runner)
         (set! seen (+ seen 1))
         (<= n seen (+ n count -1)))))))

;; Every specifier is asked, since some count the tests.
(define (%test-answers specifiers runner)
  (map (lambda (specifier) (and (specifier runner) #t)) specifiers))

(define (test-match-any . specifiers)
  (let ((specifiers (map %test-specifier specifiers)))
    (lambda (runner) (and (memq #t (%test-answers specifiers runner)) #t))))

(define (test-match-all . specifiers)
  (let ((specifiers (map %test-specifier specifiers)))
    (lambda (runner) (not (memq #f (%test-answers specifiers runner))))))

(define (test-skip . specifiers)
  (%test-push! (%test-runner) 'skips (apply test-match-all specifiers)))

(define (test-expect-fail . specifiers)
  (%test-push! (%test-runner) 'failures (apply test-match-all specifiers)))

(define (%test-listed? runner field)
  (memq #t (%test-answers (%test-get runner field) runner)))

;;; Groups. Each is a list of its name and of the specifiers to restore at its end.

(define test-begin
  (case-lambda
    ((name)
     (let ((runner (%test-runner)))
       (%test-push! runner 'groups (list name (%test-get runner 'skips) (%test-get runner 'failures)))))
    ((name count) (test-begin name))))

(define (%test-innermost-group runner)
  (when (null? (%test-get runner 'groups))
    (error "test-end: no group is open"))
  (car (%test-get runner 'groups)))

(define test-end
  (case-lambda
    (() (test-end (car (%test-innermost-group (%test-runner)))))
    ((name)
     (let* ((runner (%test-runner))
            (group (%test-innermost-group runner)))
       (unless (equal? name (car group))
         (error "test-end: the open group is" (car group)))
       (%test-set! runner 'groups (cdr (%test-get runner 'groups)))
       (%test-set! runner 'skips (list-ref group 1))
       (%test-set! runner 'failures (list-ref group 2))
       (when (and (null? (%test-get runner 'groups)) (%test-get runner 'verbose))
         (%test-summarize runner name))))))

(define (%test-summarize runner name)
  (for-each display (list name ": " (%test-get runner 'pass) " passed, " (%test-get runner 'fail) " failed"))
  (for-each (lambda (kind words)
              (when (> (%test-get runner kind) 0)
                (for-each display (list ", " (%test-get runner kind) words))))
            '(xpass xfail skip)
            '(" passed unexpectedly" " failed as expected" " skipped"))
  (newline))

(define (%test-group name body)
  (let ((runner (%test-runner)))
    (%test-set! runner 'name name)
    (if (%test-listed? runner 'skips)
        (%test-count! runner 'skip)
        (dynamic-wind (lambda () (test-begin name)) body (lambda () (test-end name))))
    (if #f #f)))

;;; Tests

(define (%test-count! runner kind)
  (%test-set! runner 'kind kind)
  (%test-set! runner kind (+ (%test-get runner kind) 1)))

;; Complaints yields a list of labels and values, which is empty if the test passes.
(define (%test-run name form complaints)
  (let ((runner (%test-runner)))
    (%test-set! runner 'name (or name ""))
    (if (%test-listed? runner 'skips)
        (%test-count! runner 'skip)
        (let* ((doomed (%test-listed? runner 'failures))
               (details (guard (object (else (list (cons "raised:  " object)))) (complaints)))
               (kind (if (null? details) (if doomed 'xpass 'pass) (if doomed 'xfail 'fail))))
          (%test-count! runner kind)
          (when (and (memq kind '(fail xpass)) (%test-get runner 'verbose))
            (%test-report (if doomed "XPASS " "FAIL ") name form details))))))

(define (%test-report verdict name form details)
  (display (%note-failed-test!))
  (display verdict)
  (if (string? name) (display name) (write (or name form)))
  (newline)
  (for-each (lambda (detail)
              (for-each display (list "  " (car detail) " "))
              (write (cdr detail))
              (newline))
            details))

(define (%test-assert name form actual)
  (%test-run name form (lambda () (if (actual) '() '(("actual:  " . #f))))))

(define (%test-compare name form same? expected actual)
  (%test-run name form
             (lambda ()
               (let* ((wanted (expected)) (got (actual)))
                 (if (same? wanted got)
                     '()
                     (list (cons "expected:" wanted) (cons "actual:  " got)))))))

(define (%test-error name form actual)
  (%test-run name form
             (lambda ()
               (guard (object (else '()))
                 (list (cons "expected an error, got:" (actual)))))))

(define (test-read-eval-string text)
  (let* ((port (open-input-string text))
         (form (read port)))
    (unless (eof-object? (read-char port))
      (error "test-read-eval-string: text follows the form" text))
    (eval form (interaction-environment))))
