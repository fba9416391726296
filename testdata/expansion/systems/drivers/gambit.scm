;; Gambit has one top level, so each case gets a process.
(define (run file)
  (let* ((process (open-input-process (list path: "gsi" arguments: (list "-:dq-" "-f" file))))
         (output (read-line process #f)))
    (if (not (zero? (process-status process))) (display "!refused "))
    (if (string? output) (display output))
    (close-port process)))
