package library

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"schemelint/internal/testenv"
	"schemelint/parser"
)

// implementation tells how to run a script, in which (fails? thunk) catches any error.
type implementation struct {
	dialect parser.Dialect
	command []string
	prelude string
	// environment is the expression for eval's second argument.
	environment string
	libraries   []string
}

const (
	guardedFails = `(define (fails? thunk) (guard (c (#t #t)) (call-with-values thunk list) #f))`
	caughtFails  = `(define (fails? thunk) (catch #t (lambda () (thunk) #f) (lambda _ #t)))`
	handledFails = `(import (chicken condition)) (define (fails? thunk) (handle-exceptions c #t (call-with-values thunk list) #f))`
)

// These libraries have signatures, and are not in their system's default environment.
var (
	guileModules = []string{
		"(srfi 19)", "(srfi 27)", "(srfi 43)", "(srfi 69)", "(ice-9 binary-ports)", "(ice-9 textual-ports)", "(ice-9 rdelim)",
		"(ice-9 regex)", "(ice-9 string-fun)", "(ice-9 vlist)", "(ice-9 weak-vector)", "(ice-9 q)", "(ice-9 threads)", "(system foreign)",
	}
	chickenModules = []string{
		"(chicken bitwise)", "(chicken format)", "(chicken io)", "(chicken keyword)", "(chicken pathname)", "(chicken port)",
		"(chicken process-context)", "(chicken sort)", "(chicken string)", "(chicken file)",
	}
)

func implementations() []implementation {
	guile := []string{"guile", "--no-auto-compile"}
	return []implementation{
		{parser.Guile, guile, caughtFails, "(current-module)", nil},
		{parser.Guile, guile, `(import (scheme base) (scheme char) (scheme inexact) (srfi 1))` + guardedFails, "(current-module)",
			[]string{"(srfi 1)", "(scheme base)", "(scheme char)", "(scheme inexact)"}},
		{parser.Guile, guile, `(import (rnrs))` + guardedFails, "(current-module)", []string{"(rnrs)"}},
		{parser.Guile, guile, "(import " + strings.Join(guileModules, " ") + ")" + caughtFails, "(current-module)", guileModules},
		{parser.Chicken, []string{"csi", "-s"}, "(import " + strings.Join(chickenModules, " ") + ")" + handledFails,
			"(interaction-environment)", chickenModules},
		{parser.Chez, []string{"chezscheme", "--script"}, guardedFails, "(interaction-environment)", nil},
		{parser.Chicken, []string{"csi", "-s"}, handledFails, "(interaction-environment)", nil},
		{parser.MIT, []string{"mit-scheme", "--quiet", "--no-init-file", "--load"}, guardedFails, "system-global-environment", nil},
		{parser.Gambit, []string{"gsi", "-f"},
			`(define (fails? thunk) (with-exception-catcher (lambda (c) #t) (lambda () (thunk) #f)))`, "(interaction-environment)", nil},
	}
}

// run returns the lines that a script prints.
func (i implementation) run(t *testing.T, script string) []string {
	t.Helper()
	program := testenv.Require(t, i.command[0])
	path := filepath.Join(t.TempDir(), "script.scm")
	if err := os.WriteFile(path, []byte(i.prelude+"\n"+script+"\n(exit 0)\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, program, append(i.command[1:], path)...)
	command.Dir = filepath.Dir(path)
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output[max(0, len(output)-500):])
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

// entries returns the bindings that the implementation's scripts see, sorted by name.
func (i implementation) entries() []*Entry {
	libraries := []*Library{Default(i.dialect)}
	if i.libraries != nil {
		libraries = nil
	}
	for _, name := range i.libraries {
		libraries = append(libraries, Find(name, i.dialect))
	}
	var entries []*Entry
	seen := map[string]bool{}
	for _, l := range libraries {
		for name, e := range l.All() {
			if !seen[name] && len(e.Params) > 0 {
				seen[name] = true
				entries = append(entries, e)
			}
		}
	}
	return entries
}

// samples has an expression for a value of each common kind, the most harmless first.
var samples = []struct {
	Type
	text string
}{
	{Integer, "1"}, {Pair, "(list 1 2)"}, {String, `(string #\a #\b)`}, {Vector, "(vector 1 2)"}, {Char, `#\a`},
	{Symbol, "'a"}, {Proc, "(lambda a 1)"}, {False, "#f"}, {True, "#t"}, {Null, "'()"}, {Flonum, "1.0"}, {Ratio, "1/2"},
}

const (
	inputPort  = `(open-input-string "ab")`
	outputPort = "(open-output-string)"
	// sampleTable makes a hash table of the sort that the imported procedures take.
	sampleTable = `(define (sample-table)
		(let ((r6rs (lambda () (eval '(make-eqv-hashtable) %[1]s)))) (if (fails? r6rs) (eval '(make-hash-table) %[1]s) (r6rs))))`
)

// rightArgument returns an expression that suits a parameter, or "" if there is no sample.
func rightArgument(p *Param) string {
	switch {
	case p.Type&Pair != 0 && p.Element == Char:
		return `(list #\a #\b)`
	case p.Type&Pair != 0 && p.Element == Pair:
		return "(list (list 1) (list 2))"
	case p.Type == Any && p.Name == "list":
		return "(list 1 2)"
	case p.Type&Pair != 0 && p.Element == String:
		return `(list "a" "b")`
	case p.Name == "endianness":
		return "'big"
	case p.Type == HashTable:
		return "(sample-table)"
	case p.Type&^packed == 0 && p.Type&Bytevector != 0:
		return "(make-bytevector 8 0)"
	case p.Type == OutputPort:
		return outputPort
	case p.Type&^Port == 0:
		return inputPort
	}
	for _, s := range samples {
		if p.Type&s.Type != 0 {
			return s.text
		}
	}
	return ""
}

// wrongArguments returns expressions that the table says must make a call fail.
func wrongArguments(p *Param) []string {
	var wrong []string
	if p.IfReached {
		return nil
	}
	for _, s := range samples {
		if p.Type&s.Type == 0 {
			wrong = append(wrong, s.text)
		}
	}
	switch p.Type {
	case InputPort:
		wrong = append(wrong, outputPort)
	case OutputPort:
		wrong = append(wrong, inputPort)
	}
	if p.Proper {
		wrong = append(wrong, "(cons 1 2)")
	}
	switch p.Role {
	case Index, Start, End:
		wrong = append(wrong, "-1", "9")
	case Count:
		wrong = append(wrong, "-1")
	case Divisor:
		wrong = append(wrong, "0")
	case Plain:
	}
	return wrong
}

// wrongCalls returns calls that break one statement of an entry's signature each.
func wrongCalls(e *Entry) []string {
	var calls []string
	for count := range len(e.Params) + 2 {
		args := make([]string, count)
		for i := range args {
			args[i] = "1"
			if p := e.Param(i, count); p != nil {
				args[i] = rightArgument(p)
			}
		}
		if slices.Contains(args, "") {
			continue
		}
		if !e.Accepts(count) {
			calls = append(calls, fmt.Sprintf("(%s %s)", e.Name, strings.Join(args, " ")))
			continue
		}
		for i := range args {
			if p := e.Param(i, count); p != nil {
				for _, wrong := range wrongArguments(p) {
					calls = append(calls, fmt.Sprintf("(%s %s)", e.Name, strings.Join(slices.Replace(slices.Clone(args), i, i+1, wrong), " ")))
				}
			}
		}
	}
	return calls
}

// accidents matches the wrong calls that an implementation lets pass though its manual, like the
// reports, forbids them: it skips a check on a short cut.
var accidents = map[parser.Dialect]string{
	parser.Guile: `^\((\*|expt|gcd|lcm|split-at!?|list-tabulate|reduce-right|boolean=\?|symbol=\?|list-sort|vector-sort) |` +
		`^\((\S*[<=>]\??|(log|bitwise-)(and|ior|xor)) (\S+|\([^()]*\))\)$`,
	parser.Chicken: `^\((apply|char-ci\S+|integer->char) |^\([<=>]+ (\S+|\([^()]*\))\)$`,
	parser.MIT:     `^\((filter!|partition!|gcd|lcm|integer->char|make-range-generator) |^\([<=>]+ (\S+|\([^()]*\))\)$`,
}

// A stated type or arity is a proof of failure, so every call that breaks one must really fail.
func TestWrongCallsFail(t *testing.T) {
	for _, i := range implementations() {
		t.Run(i.dialect.String(), func(t *testing.T) {
			t.Parallel()
			accident := regexp.MustCompile(cmp.Or(accidents[i.dialect], "^$"))
			var calls []string
			for _, e := range i.entries() {
				harmless := e.Effect != External && !touchesSystem(e.Name)
				if (harmless || e.Annotated) && e.Result.Type != None {
					calls = append(calls, slices.DeleteFunc(wrongCalls(e), accident.MatchString)...)
				}
			}
			script := fmt.Sprintf(`(for-each (lambda (call) (if (not (fails? (lambda () (eval call %s))))
				(begin (write call) (newline)))) '(%s)) (display "done")`, i.environment, strings.Join(calls, "\n"))
			script = fmt.Sprintf(sampleTable, i.environment) + script
			if passed := i.run(t, script); len(calls) < 300 || !slices.Equal(passed, []string{"done"}) {
				t.Errorf("of %d wrong calls, these did not fail:\n%s", len(calls), strings.Join(passed, "\n"))
			}
		})
	}
}

func touchesSystem(name string) bool {
	return strings.Contains(name, "file") || name == "load" || name == "with-exception-handler"
}
