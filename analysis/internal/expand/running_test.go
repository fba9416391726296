package expand_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"schemelint/analysis"
	"schemelint/analysis/internal/expand"
	"schemelint/parser"
)

// hostile lists transformers that must be stopped, each with a part of the cause that is given.
var hostile = []struct{ name, code, cause string }{
	{"endless", "(let loop () (loop))", "steps"},
	{"catching", "(let loop () (call/cc (lambda (k) (with-exception-handler k (lambda () (let inner () (inner)))))) (loop))", "limit"},
	{"consing", "(let loop ((kept '())) (loop (cons kept kept)))", "limit"},
	{"closing", "(let loop ((kept list)) (loop (lambda () kept)))", "limit"},
	{"huge", "(make-vector 10000000000 0)", "allocates"},
	{"doubling", `(let loop ((s "x")) (loop (string-append s s)))`, "limit"},
	{"recursing", "(let loop () (+ 1 (loop)))", "limit"},
	{"exponential", "(let loop ((n 60) (e 1)) (if (= n 0) e (loop (- n 1) (list #'+ e e))))", "too large"},
	{"circular", "(let ((e (list 1 2))) (set-cdr! (cdr e) e) e)", "circular"},
	{"circular car", "(let ((e (list 1 2))) (set-car! e e) e)", "circular"},
	{"circular match", "(let ((e (list 1))) (set-cdr! e e) (syntax-case e () ((a ...) 1)))", "limit"},
	{"circular datum", "(let ((e (list 1))) (set-cdr! e e) (syntax->datum e))", "limit"},
	{"self-evaluating", "(primitive-eval '(m))", "too deeply"},
	{"looking up without end", "(lambda (lookup) (let loop () (lookup #'m) (loop)))", "limit"},
	{"file", `(call-with-input-file "part.inc" read)`, "file"},
	{"environment", `(or (getenv "HOME") 1)`, "environment"},
	{"exit", "(exit 0)", "exit"},
}

func hostileProgram(code string) string {
	return "(define-syntax m (lambda (x) " + code + "))\n(define-macro (fine) 1)\n(list (m) (m) (m) (m) (fine))"
}

func TestHostileTransformersLeaveTheirUsesOpaque(t *testing.T) {
	for _, c := range hostile {
		t.Run(c.name, func(t *testing.T) {
			program := expandText(t, hostileProgram(c.code), expand.Options{Dialect: parser.Guile})
			if len(program.Problems) > 0 || len(program.Obstacles) != 4 {
				t.Fatalf("want no problem and the 4 uses of m opaque, got %v and %v", program.Problems, program.Obstacles)
			}
			if cause := program.Obstacles[0].Cause; !strings.Contains(cause, c.cause) {
				t.Errorf("the cause is %q, want one with %q", cause, c.cause)
			}
		})
	}
}

func BenchmarkHostileTransformers(b *testing.B) {
	for _, c := range hostile {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				expandText(b, hostileProgram(c.code), expand.Options{Dialect: parser.Guile})
			}
		})
	}
}

// openText returns a snapshot in which a file has a text, and the offset of the last $ in that.
func openText(t *testing.T, marked string) (snapshot *analysis.Snapshot, path string, offset int32) {
	t.Helper()
	workspace, err := analysis.New(analysis.Options{Dialect: "guile", Editor: true})
	if err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "main.scm")
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(marked, "$", "")), 0o600); err != nil {
		t.Fatal(err)
	}
	return workspace.Snapshot(), path, int32(strings.Index(marked, "$"))
}

func TestHoverSaysWhyAMacroCannotBeRun(t *testing.T) {
	snapshot, path, offset := openText(t, "(define-macro (m) (let loop () (loop)))\n(display $(m))")
	hover, err := snapshot.Hover(t.Context(), path, offset)
	if err != nil || hover == nil || !strings.Contains(hover.Markdown, "may never end") {
		t.Errorf("got %v, %v", hover, err)
	}
}

func TestRenameThroughATransformer(t *testing.T) {
	for code, allowed := range map[string]bool{
		"(define-macro (m a) `(list ,a))":                                                                        true,
		"(define-syntax (m x) (syntax-case x () ((_ a) #`(list #,#'a))))":                                        true,
		"(define-macro (m a) `(list ,a ,(symbol->string a)))":                                                    false,
		"(define-macro (m a) (if (= 5 (string-length (symbol->string a))) `(- ,a) a))":                           false,
		"(define-macro (m a) `(define ,(symbol-append a '?) ,a))":                                                false,
		"(define-syntax (m x) (syntax-case x () ((k a) #`(list a '#,(datum->syntax #'k (syntax->datum #'a))))))": false,
	} {
		snapshot, path, offset := openText(t, code+"\n(define $width 1)\n(m width)")
		if _, err := snapshot.Rename(t.Context(), path, offset, "breadth"); (err == nil) != allowed {
			t.Errorf("%s: allowed is %v, but the error is %v", code, allowed, err)
		}
	}
}
