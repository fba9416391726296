package imports

import (
	"os/exec"
	"strings"
	"testing"

	"schemelint/internal/dialect"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

// changesOnLoading prints each module after whose loading the shared state is another.
const changesOnLoading = `
(define (state)
  (list (module-map (lambda (name v) (and (variable-bound? v) (procedure? (variable-ref v)) (variable-ref v))) the-root-module)
        (list-copy (read-options)) (list-copy (print-options)) (map car (read-hash-procedures))))
(for-each (lambda (name)
            (let ((before (state)))
              (resolve-r6rs-interface name)
              (unless (equal? before (state)) (write name))))
          (with-input-from-string (cadr (command-line)) read))`

func TestInertModulesChangeNothingInGuile(t *testing.T) {
	guile := testenv.Require(t, "guile")
	controls := "(srfi srfi-10)(ice-9 ftw)"
	modules := "(" + strings.Join(dialect.Of(parser.Guile).Libraries.Inert, " ") + controls + ")"
	out, err := exec.CommandContext(t.Context(), guile, "--no-auto-compile", "-c", changesOnLoading, modules).Output()
	if err != nil || string(out) != controls {
		t.Errorf("loading changes the state after %s (%v); want only %s", out, err, controls)
	}
}
