package eval

import (
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var argumentTries = flag.Int("tries", 40, "how many calls with random arguments to try for each built-in")

func supportedLibraries() []string {
	names := []string{"(srfi 1)", "(srfi 4)", "(srfi 41)", "(srfi 64)", "(srfi 134)", "(srfi 158)", "(srfi 160 base)", "(srfi 178)", "(srfi 274)"}
	for name := range strings.FieldsSeq(`base case-lambda char complex cxr eval file inexact lazy load
		process-context r5rs read repl time write`) {
		names = append(names, "(scheme "+name+")")
	}
	for kind := datum.U8; kind <= datum.C128; kind++ {
		names = append(names, "(srfi 160 "+kind.String()+")")
	}
	return names
}

// isLeftOut reports whether an entry is one that docs/evaluation.md says the evaluator lacks.
func isLeftOut(libraryName string, e *library.Entry) bool {
	return libraryName == "(srfi 64)" && e.Standard == ""
}

func TestProceduresMatchTheTable(t *testing.T) {
	m := newMachine(t.Context(), Options{})
	checked := 0
	for _, name := range supportedLibraries() {
		for _, entry := range library.Find(name, parser.R7RS).All() {
			if entry.Kind == library.Syntax || isLeftOut(name, entry) {
				continue
			}
			builtin, err := m.execute(m.newCompiler().thunk(&core.Ref{Binding: &core.Binding{Kind: core.Builtin, Entry: entry}}))
			if checked++; err != nil {
				t.Errorf("%s of %s: %v", entry.Name, name, err)
			} else if entry.Kind == library.Procedure {
				checkArities(t, entry, aritiesOf(builtin))
			}
		}
	}
	t.Logf("%d exports checked", checked)
}

func checkArities(t *testing.T, entry *library.Entry, arities []arity) {
	t.Helper()
	for count := range 12 {
		// These two serve dialects that let the last argument be left out, and calls are checked against the entry.
		isShorthand := entry.Standard == "substring" && count == 2 || entry.Standard == "eval" && count == 1
		if accepts(arities, count) != (entry.Accepts(count) || isShorthand) {
			t.Errorf("%s takes %v arguments, and the table says %v", entry.Name, arities, entry.Arities)
			return
		}
	}
}

func TestEmbeddedDefinitionsAreSound(t *testing.T) {
	files, _ := fs.Glob(embeddedFiles, "scheme/*.scm")
	modules, _ := fs.Glob(embeddedFiles, "scheme/modules/*.scm")
	header := regexp.MustCompile(`(?m)^\(define \(?([^\s)]+)`)
	seen := map[string]bool{}
	for _, file := range append(files, modules...) {
		text, _ := embeddedFiles.ReadFile(file)
		for _, match := range header.FindAllStringSubmatch(string(text), -1) {
			name := strings.Replace(match[1], "@", "s16", 1)
			if module, ok := strings.CutPrefix(file, "scheme/modules/"); ok {
				name = qualify(strings.TrimSuffix(module, ".scm"), name)
			}
			if seen[name] || prim.Lookup(name) != nil || natives()[name] != nil {
				t.Errorf("%s: %s is defined twice", file, name)
			}
			seen[name] = true
			checkFreeNames(t, findDefinition(name))
		}
	}
}

func checkFreeNames(t *testing.T, d *definition) {
	t.Helper()
	c := newMachine(t.Context(), Options{}).newCompiler()
	c.embedded = d
	core.Walk(d.expr, func(e core.Expr) bool {
		if opaque, ok := e.(*core.Opaque); ok {
			t.Errorf("%s: %s", d.name, opaque.Reason)
		}
		if ref, ok := e.(*core.Ref); ok && c.standardName(ref.Binding) != "" {
			name := c.standardName(ref.Binding)
			if prim.Lookup(name) == nil && natives()[name] == nil && c.m.console.parameter(name) == nil && findDefinition(name) == nil {
				t.Errorf("%s uses %s, which is not defined", d.name, name)
			}
		}
		return true
	})
}

// Whatever a built-in is given, the call must end in a value or an error, and not in a Go panic.
func TestBuiltinsSurviveAnyArguments(t *testing.T) {
	arguments := strings.Split(`0;1;-1;2.5;(expt 10 30);#\a;'a;#f;(string #\λ #\b);'();(list 1 2);(cons 1 2);'((a . 1));'#0=(1 . #0#);`+
		`(vector 1 2);(bytevector 1 2);(s16vector 1);(bitvector 1 0);(ideque 1);(stream 1);(generator 1);list;values;(lambda any #f);`+
		`(values 1 2);(open-input-string "a");(open-output-string);(open-input-bytevector (bytevector 1));(delay 1);(make-parameter 1)`, ";")
	random := rand.New(rand.NewPCG(4, 274))
	for _, name := range []string{"(scheme base)", "(scheme eval)", "(scheme lazy)", "(scheme read)", "(scheme write)", "(srfi 64)"} {
		for _, entry := range library.Find(name, parser.R7RS).All() {
			var calls strings.Builder
			for try := 0; try < *argumentTries && entry.Kind == library.Procedure && entry.Standard != ""; try++ {
				if count := try % 5; entry.Accepts(count) {
					calls.WriteString("(guard (e (#t 0)) (" + entry.Name)
					for range count {
						calls.WriteString(" " + arguments[random.IntN(len(arguments))])
					}
					calls.WriteString("))\n")
				}
			}
			const imports = "(import (srfi 41) (srfi 134) (srfi 158) (srfi 160 s16) (srfi 178) (scheme base) (scheme lazy) %s)\n%s"
			_, err := evaluate(t, fmt.Sprintf(imports, name, &calls), Options{Timeout: 50 * time.Millisecond, Memory: 4 << 20})
			if err != nil && err.IsFault() && err.Kind != TestsFailed {
				t.Errorf("%s escaped its handler: %v", entry.Name, err)
			}
		}
	}
}
