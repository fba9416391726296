;;; scenario.el --- Drive eglot as a user does  -*- lexical-binding: t -*-

(require 'eglot)
(require 'seq)

;; The set-up that docs/editors.md gives.
(add-to-list 'eglot-server-programs '(scheme-mode . ("schemelint" "lsp")))

(defun scenario-await (what look)
  "Wait until LOOK returns non-nil, or else fail, naming WHAT."
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall look))
      (when (> (float-time) deadline)
        (error "Never saw %s" what))
      (accept-process-output nil 0.05))))

(defun scenario-findings ()
  "List the texts that the diagnostics cover."
  (mapcar (lambda (d) (buffer-substring-no-properties (flymake-diagnostic-beg d) (flymake-diagnostic-end d)))
          (flymake-diagnostics)))

(setq eglot-sync-connect 60
      eglot-connect-timeout 60)
(find-file "main.scm")
(apply #'eglot (eglot--guess-contact))
(flymake-start)
(scenario-await "the diagnostic" (lambda () (equal (scenario-findings) '("2 1"))))

(search-forward "list->vector '(1")
(goto-char (match-beginning 0))
(let (shown)
  (set-window-buffer nil (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
  (scenario-await "the hover" (lambda () shown))
  (unless (string-match-p (regexp-quote "#(3 4 5)") shown)
    (error "The hover is %s" shown)))

(search-forward "2 1")
(replace-match "1 2")
;; Emacs is never idle in batch mode, so the timer that sends edits does not run.
(eglot--signal-textDocument/didChange)
(flymake-start)
(scenario-await "the diagnostic go" (lambda () (null (scenario-findings))))

(eglot-shutdown (eglot-current-server) nil 60)
(princ "\nscenario passed\n")
