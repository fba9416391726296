package differential_test

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"schemelint/analysis/internal/library"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

// system is a real Scheme, and the dialect in which its code is read.
type system struct {
	dialect parser.Dialect
	// command is followed by the path of a script.
	command []string
	// importer spells the form that makes a library visible. It is empty where none is needed.
	importer string
	// driver defines (enter form), which starts an environment with an import; (run form), which
	// evaluates in it; (flush); and (other->datum x), which gives a list for the system's own data.
	driver string
	sorts  []sort
}

var bytevectors = sort{library.Bytevector, `(string->utf8 "abc")|(string->utf8 "0123456789é")`, `(string->utf8 "")`}

var systems = []*system{
	{
		dialect: parser.Guile, command: []string{"guile", "--no-auto-compile"}, importer: "(use-modules %s)",
		driver: `(use-modules (rnrs bytevectors))
(define here #f)
(define (enter form) (set! here (make-fresh-user-module)) (run form))
(define (run form) (eval form here))
(define flush force-output)
(define (other->datum x)
  (cond ((and (bytevector? x) (memq (array-type x) '(u8 vu8))) (cons 'bytes (bytevector->u8-list x)))
        ((keyword? x) (list 'keyword (keyword->symbol x)))
        (else #f)))`,
		sorts: []sort{
			{library.Keyword, "#:a", ""},
			{library.Bytevector, "((@ (rnrs) u8-list->bytevector) '(97 98 99))|((@ (rnrs) make-bytevector) 8 200)", ""},
			{library.Other, `(char-set #\a #\l)|(let ((t ((@ (guile) make-hash-table)))) (hash-set! t 'a 1) t)`, ""},
		},
	},
	{
		dialect: parser.Chez, command: []string{"chezscheme", "--libdirs", "/usr/share/r6rs", "--script"}, importer: "(import %s)",
		driver: `(current-eval interpret)
(define here #f)
(define (enter form) (set! here (copy-environment (scheme-environment))) (run form))
(define (run form) (interpret form here))
(define flush flush-output-port)
(define (other->datum x) (and (bytevector? x) (cons 'bytes (bytevector->u8-list x))))`,
		sorts: []sort{bytevectors, {library.Other, "(let ((t (make-eq-hashtable))) (hashtable-set! t 'a 1) t)", ""}},
	},
	{
		dialect: parser.Chicken, command: []string{"csi", "-w", "-s"}, importer: "(import %s)",
		driver: `(import (chicken condition) (chicken port) (chicken keyword) (srfi 4))
(define (enter form) (eval form))
(define (run form) (eval form))
(define flush flush-output)
(define (other->datum x)
  (cond ((u8vector? x) (cons 'bytes (u8vector->list x)))
        ((keyword? x) (list 'keyword (string->symbol (keyword->string x))))
        (else #f)))`,
		sorts: []sort{{library.Keyword, "#:a", ""}},
	},
	{
		dialect: parser.MIT, command: []string{"mit-scheme", "--quiet", "--no-init-file", "--load"},
		driver: `(load-option 'format)
(define (enter form) (run form))
(define (run form) (eval form system-global-environment))
(define flush flush-output)
(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))
(define (other->datum x) (and (bytevector? x) (cons 'bytes (vector->list (bytevector->vector x)))))`,
		sorts: []sort{bytevectors, {library.Other, "(let ((t (make-equal-hash-table))) (hash-table-set! t 'a 1) t)", ""}},
	},
}

// reporter prints what each call writes and returns in the notation of canonical, which rests on no
// system's printer.
const reporter = `
(define budget 0)
(define (show-all tag items) (display "(") (display tag) (for-each (lambda (x) (display " ") (show x)) items) (display ")"))
(define (show-text tag s) (show-all tag (map char->integer (string->list s))))
(define (show x)
  (set! budget (- budget 1))
  (cond ((< budget 0) (display "?"))
        ((boolean? x) (display (if x "#t" "#f")))
        ((null? x) (display "()"))
        ((pair? x) (show-all "pair" (list (car x) (cdr x))))
        ((vector? x) (show-all "vector" (vector->list x)))
        ((char? x) (show-all "char" (list (char->integer x))))
        ((string? x) (show-text "string" x))
        ((other->datum x) => (lambda (datum) (show-all (car datum) (cdr datum))))
        ((symbol? x) (show-text "symbol" (symbol->string x)))
        ((not (number? x)) (display "?"))
        ((not (real? x)) (show-all "complex" (list (real-part x) (imag-part x))))
        ((exact? x) (display x))
        ((not (= x x)) (display "nan"))
        ((zero? x) (display (if (< (atan x -1.0) 0) "-zero" "zero")))
        ((= x (/ x 2)) (display (if (< x 0) "-inf" "inf")))
        (else (show-all "float" (list (inexact->exact x))))))
(define (attempt thunk)
  (call-with-current-continuation (lambda (k) (with-exception-handler (lambda (e) (k #f)) thunk))))
(define entered #f)
(define (start form) (set! entered (attempt (lambda () (enter form) #t))))
(define (try number form)
  (let* ((results #f)
         (output (attempt (lambda ()
                            (with-output-to-string
                              (lambda () (if entered (set! results (call-with-values (lambda () (run form)) list)))))))))
    (display "\n@@ ") (display number) (display " ")
    (set! budget 5000)
    (cond ((not entered) (display "absent"))
          ((and results output) (show-text "string" output) (display " ") (show-all "values" results))
          (else (display "failure")))
    (newline)
    (flush)))
`

// The answers of a real system that are no value.
const (
	absent  = "absent" // it lacks the library
	failure = "failure"
)

// patience is how long a call may take before it counts as endless, on a busy machine too.
const patience = 4 * time.Second

// answer gives each call its real result. A call that ends or hangs the process has failed, and a
// new process takes the calls after it.
func (s *system) answer(t *testing.T, calls []*call) {
	for next := 0; next < len(calls); {
		var script strings.Builder
		script.WriteString(s.driver + reporter)
		for i := next; i < len(calls); i++ {
			if i == next || calls[i].header != calls[i-1].header {
				fmt.Fprintf(&script, "(start '(begin %s #t))\n", calls[i].header)
			}
			text := calls[i].text
			if !calls[i].makesClaim() {
				text = "#t" // only whether the library is there matters, and a withheld call may be endless
			}
			fmt.Fprintf(&script, "(try %d '%s)\n", i, text)
		}
		reached := s.runScript(t, script.String()+"(exit)", calls)
		if next = max(next, reached); next < len(calls) {
			t.Logf("%s stops the process", calls[next].text)
			calls[next].real = failure
			next++
		}
	}
}

// runScript records a script's answers, and returns the number of the call after the last of them.
func (s *system) runScript(t *testing.T, script string, calls []*call) (next int) {
	path := filepath.Join(t.TempDir(), "calls.scm")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	// The limit on memory makes a call such as (iota 1e21) fail early.
	limited := append([]string{"-c", `ulimit -v 1000000; exec "$@"`, "sh", testenv.Require(t, s.command[0])}, s.command[1:]...)
	command := exec.CommandContext(t.Context(), testenv.Require(t, "sh"), append(limited, path)...)
	command.Dir, command.Env = filepath.Dir(path), append(os.Environ(), "LC_ALL=C.UTF-8")
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	stop := func() { _ = command.Process.Kill() } // it may have ended
	watchdog := time.AfterFunc(8*patience, stop)
	defer watchdog.Stop()
	lines := bufio.NewScanner(output)
	for lines.Buffer(nil, 1<<24); lines.Scan(); {
		if rest, ok := strings.CutPrefix(lines.Text(), "@@ "); ok {
			number, result, _ := strings.Cut(rest, " ")
			if i, err := strconv.Atoi(number); err == nil {
				calls[i].real, next = result, i+1
				watchdog.Reset(patience)
			}
		}
	}
	stop()
	_ = command.Wait() // a crash shows as a missing answer
	return next
}
