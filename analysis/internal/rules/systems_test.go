package rules_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/diag"
	"schemelint/internal/testenv"
)

// TestRefusalsAreTheSystems holds the traits to the real systems. Each program prints 1, and draws its rule
// just where the system fails or warns. A program is left out for a system that lacks its forms.
func TestRefusalsAreTheSystems(t *testing.T) {
	commands := map[string]string{
		"guile": "guile --no-auto-compile -s", "chez": "chezscheme --script", "chicken": "csi -s", "gambit": "gsi -f -:d-",
	}
	const (
		macro  = "(define (f) (one)) (define-syntax one (syntax-rules () ((_) 1)))"
		record = "(define (f) (p-x (make-p 1))) (define-record-type p (make-p x) p? (x p-x)) (display (f))"
		twice  = "(define-record-type p (p x) p? (x p-x)) (display (p-x (p 1)))"
		srfi9  = "(use-modules (srfi srfi-9)) "
	)
	for _, c := range []struct{ rule, systems, program string }{
		{"definition-after-expression", "guile chez chicken gambit", "(define (f) (display 1) (define y 2) y) (f)"},
		{"macro-before-definition", "guile chez chicken", macro + " (display (f))"},
		{"macro-before-definition", "guile chez chicken", "(begin " + macro + ") (display (f))"},
		{"macro-before-definition", "gambit", "(begin (define (f) (one)) (define-macro (one) 1)) (display (f))"},
		{"macro-before-definition", "guile", srfi9 + record},
		{"macro-before-definition", "chicken gambit", record},
		{"duplicate-binding", "guile", srfi9 + twice},
		{"duplicate-binding", "chicken gambit", twice},
		{"redefined-import", "chez", "(library (m) (export f) (import (rnrs)) (define (abs n) n) (define (f) (abs 1))) (import (m)) (display (f))"},
		{"redefined-import", "chicken", "(module m (f) (import scheme) (define (abs n) n) (define (f) (abs 1))) (import m) (display (f))"},
		{"redefined-import", "guile", "(define-module (m)) (define (abs n) n) (display (abs 1))"},
		{"format-not-imported", "guile chez", `(display (format #f "~d" 1))`},
		{"record-pattern", "guile", srfi9 + "(use-modules (ice-9 match)) (define-record-type p (make-p x) p? (x p-x)) (display (match (make-p 1) (($ p x _) x)))"},
	} {
		for system := range strings.FieldsSeq(c.systems) {
			t.Run(c.rule+"/"+system, func(t *testing.T) {
				words, path := strings.Fields(commands[system]), filepath.Join(t.TempDir(), "case.scm")
				if err := os.WriteFile(path, []byte(c.program), 0o600); err != nil {
					t.Fatal(err)
				}
				output, err := exec.CommandContext(t.Context(), testenv.Require(t, words[0]), append(words[1:], path)...).CombinedOutput()
				objects := err != nil || string(output) != "1"
				found := slices.ContainsFunc(diagnose(t, "case."+system, c.program), func(d diag.Diagnostic) bool { return d.Rule == c.rule })
				if found != objects {
					t.Errorf("%s\nfound: %v; the system says %q (%v)", c.program, found, output, err)
				}
			})
		}
	}
}
