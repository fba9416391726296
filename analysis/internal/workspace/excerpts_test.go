package workspace

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"weak"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/state"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser/datum"
)

func TestEditsToGuilesLibraries(t *testing.T) {
	folder, err := exec.CommandContext(t.Context(), testenv.Require(t, "guile"), "-c", "(display (%library-dir))").Output()
	if err != nil {
		t.Fatal(err)
	}
	s := newSession(t, string(folder))
	random, edits := effort(15)
	for _, name := range []string{"web/uri.scm", "ice-9/getopt-long.scm", "srfi/srfi-41.scm", "sxml/xpath.scm", "system/vm/linker.scm", "ice-9/q.scm"} {
		s.editAtRandom(random, edits, filepath.Join(string(folder), name))
	}
	s.editAtRandom(random, edits, filepath.Join(string(folder), "ice-9/rdelim.scm"), filepath.Join(string(folder), "web/uri.scm"))
	s.demand(byExcerpt, 30)
}

func TestEditsToTheCases(t *testing.T) {
	for _, folder := range []string{"values", "builtin-macros", "evaluation", "expansion"} {
		t.Run(folder, func(t *testing.T) { editFolder(t, testenv.Case(t, folder), 6, 12, 15) })
	}
}

// Forms that depend on each other in each way that an excerpt must allow for. P stands for a procedure,
// V for a variable, and E for an expression.
var (
	procedureForms = []string{
		"(define (P x) E)", "(define (P x) E)", "(define (P x) E E)", "(define (P x y) E)", "(define (P x) (if (pair? x) (cons (car x) (P (cdr x))) E))",
		"(define P (let ((n (list 1))) (lambda (x) (set-car! n E) (car n))))", "(define (P x) (guard (e (#t #f)) (x)))", "(define P car)",
		"(define (P x) (define (inner left right) (list left)) (inner x E))", "(define (P x) (define (inner left right) (list left right)) (inner x E))",
	}
	variableForms = []string{
		"(define V 5)", "(define V '(1 2))", "(define V (list 1 2))", "(define V (vector 1))", "(define V (read))", "(define V (P 1))",
		"(define V (make-point 1))", "(define V V)", "(define V (lambda () (car 5)))",
	}
	otherForms = []string{
		"(display (car V))", "(P V)", "(set-car! V 'a)", "(set! V \"s\")", "(if (pair? V) (P V) (exit))", "(display (+ 1 (car V)))", "(read)",
		"(P (lambda () (car 5)))", "(display (vector-ref V 1))", "(twice (P '(1)))", "(define (car x) x)", "",
		"(when (read)\n  (P 1))", "  (P 2)",
	}
	expressions = []string{
		"x", "x", "1", "'(1 . 2)", "\"text\"", "V", "V", "(P x)", "(P x)", "(P 1)", "(P V)", "(P (cdr x))", "(car x)", "(+ x 1)", "(car V)", "(+ 1 E)", "(length E)",
		"(list E)", "(if (read) E E)", "(make-point E)", "(point-x E)", "(error \"no\")", "(set! V E)", "(set-cdr! V 1)", "(map P x)", "(twice E)",
		"(let ((total E)) total)", "totla", "(call/cc (lambda (k) E))", "(char-upcase x)", "(list->vector E)", "(lambda () E)", "(let ((y 1)) E)",
	}
	placeholder = regexp.MustCompile(`\b[PVE]\b`)
)

const (
	procedures, variables = 8, 5
	declarations          = "(define-record-type point (make-point x) point? (x point-x))\n(define-syntax twice (syntax-rules () ((_ e) (begin e e))))\n"
	imports               = "(import (scheme base) (scheme read) (scheme write) (scheme char) (scheme process-context))"
)

// tangle is a program of such forms.
type tangle struct {
	random *rand.Rand
	forms  []string
}

func newTangle(random *rand.Rand) *tangle {
	g := &tangle{random: random}
	const others = 4
	for i := range procedures + variables + others {
		g.forms = append(g.forms, g.form(i))
	}
	return g
}

// form returns a text for a place. Variables and procedures are defined in turn, so that most names have a value.
func (g *tangle) form(i int) string {
	switch {
	case i < 2*variables && i%2 == 1:
		return g.fill(strings.Replace(pick(g.random, variableForms), "V", fmt.Sprint("v", i/2), 1), i)
	case i < procedures+variables:
		return g.fill(strings.Replace(pick(g.random, procedureForms), "P", fmt.Sprint("p", max(i/2, i-variables)), 1), i)
	}
	return g.fill(pick(g.random, otherForms), i)
}

func (g *tangle) fill(template string, place int) string {
	return placeholder.ReplaceAllStringFunc(template, func(word string) string {
		switch word {
		case "P":
			return fmt.Sprint("p", g.random.IntN(min(procedures, place/2+2)))
		case "V":
			return fmt.Sprint("v", g.random.IntN(min(variables, place/2+1)))
		}
		return g.fill(pick(g.random, expressions), place)
	})
}

// edit replaces a form. Mostly it replaces those with an error, since no excerpt leaves such a one out.
func (g *tangle) edit(found []diag.Diagnostic) {
	found = slices.DeleteFunc(slices.Clone(found), func(d diag.Diagnostic) bool { return d.Severity != diag.Error })
	if len(found) == 0 || g.random.IntN(4) == 0 {
		i := g.random.IntN(len(g.forms))
		g.forms[i] = g.form(i)
		return
	}
	for _, d := range found {
		rest := d.Span.File.Text[source.LineStart(d.Span.File.Text, d.Span.Start):]
		if i := slices.IndexFunc(g.forms, func(form string) bool { return form != "" && strings.HasPrefix(rest, form) }); i >= 0 {
			g.forms[i] = g.form(i)
		}
	}
}

// files returns the program in one of several shapes. The first file has the forms.
func (g *tangle) files(shape int) [][2]string {
	code := declarations + strings.Join(g.forms, "\n")
	library := "(define-library (lib) (export p0 p2 p5 p7 v1 v3)\n" + imports
	users := [][2]string{
		{"middle.sld", "(define-library (middle) (export m n) (import (scheme base) (lib)) (begin (define (m x) (p2 x)) (define (n) 1)))"},
		{"a.scm", "(import (scheme base) (middle))\n(car (m 1))"},
		{"b.scm", "(import (scheme base) (middle) (lib))\n(n)\n(+ 1 (p0 '(1)) (length v1))"},
	}
	return [...][][2]string{
		{{"main.scm", imports + "\n" + code}},
		{{"main.scm", code}, {"loader.scm", "(load \"main.scm\")\n(define (reset!) (set! v1 0) (set! p2 car))"}},
		{{"lib.scm", "(define-module (lib) #:use-module (srfi srfi-9) #:use-module (srfi srfi-34) #:export (p0 p5 v1 v3))\n" + code}},
		{{"lib.sls", "(library (lib) (export p0 p5 v1) (import (rnrs))\n" + strings.Replace(code, "point (make-point x) point? (x point-x)", "point (fields x)", 1) + ")"}},
		append([][2]string{{"lib.sld", library + "\n(begin\n" + code + "))"}}, users...),
		append([][2]string{{"body.scm", code}, {"lib.sld", library + ` (include "body.scm"))`}}, users...),
	}[shape]
}

func TestEditsToTangledForms(t *testing.T) {
	const shapes, edits = 6, 30
	random, programs := effort(18)
	all := newSession(t, t.TempDir())
	for i := 0; i < programs && !t.Failed(); i++ {
		root, g := writeProject(t, ""), newTangle(random)
		for _, file := range g.files(i % shapes) {
			writeFile(t, root, file[0], file[1])
		}
		s := newSession(t, root)
		s.ways = all.ways
		var texts []string
		for step := 0; step < edits && !t.Failed(); step++ {
			files := g.files(i % shapes)
			texts = append(texts, files[0][1])
			s.write(filepath.Join(root, files[0][0]), files[0][1])
			for _, file := range files {
				s.compare(filepath.Join(root, file[0]))
			}
			g.edit(diagnose(t, s.edited, filepath.Join(root, files[0][0])))
		}
		if t.Failed() {
			t.Logf("in\n%s\nafter the edits\n%s", texts[len(texts)-1], lastEdits(texts, 3))
		}
	}
	all.demand(byExcerpt, 25)
	if all.ways[asBefore] == 0 {
		t.Error("no importer kept its findings")
	}
}

// chain returns a library in which each procedure calls the one before.
func chain(count int) string {
	text := "(define-library (chain) (export f0 f" + fmt.Sprint(count-1) + ") (import (scheme base))\n(begin\n(define (f0 x) (read-char x))\n"
	for i := 1; i < count; i++ {
		text += fmt.Sprintf("(define (f%d x) (f%d x) (vector x x x x x x x x x x x x x x x x \"at %[1]d\"))\n", i, i-1)
	}
	return text + "))"
}

func TestAnEditCostsItsOwnForm(t *testing.T) {
	const count, few = 300, 10
	text := chain(count)
	path := writeFile(t, t.TempDir(), "chain.sld", text)
	s := newSession(t, filepath.Dir(path))
	s.write(path, text)
	s.compare(path)
	for _, edited := range []string{`"at 150!"`, `"at 150" (car 5)`, `"at 150" nowhere`, `"at 150" (`, `"at 150" (cons 1)`} {
		s.write(path, strings.Replace(text, `"at 150"`, edited, 1))
		if way := s.compare(path); way != byExcerpt {
			t.Fatalf("%s was not checked by an excerpt: %s", edited, way)
		}
		_, programs, err := s.edited.Checked(t.Context(), path)
		if locals := len(programs[0].Bindings) - count; err != nil || locals > few {
			t.Errorf("%s: %d procedures were expanded, %v", edited, locals, err)
		}
		// Navigation has every form, at its new place.
		if b := programOf(t, s.edited, path).Bindings; len(b) != 2*count || slices.ContainsFunc(b, func(b *core.Binding) bool { return b.Span.Text() != b.Name.Name() }) {
			t.Errorf("%s: the whole program has %d bindings, or one is misplaced", edited, len(b))
		}
	}
}

func TestEditsThatNeedTheWholeFile(t *testing.T) {
	for name, c := range map[string]struct{ text, old, new, want string }{
		"macro":  {"(define-syntax m (syntax-rules () ((_ x) (list x))))\n(define (f) (m 5))", "(list x)", "(car x)", "a.scm:3 argument-type"},
		"helper": {"(define (h) 'list)\n(define-macro (m x) (list (h) x))\n(define (f) (m 5))", "'list", "'car", "a.scm:4 argument-type"},
		"import": {"(define (f) (fold))", "(a))", "(a) #:use-module (srfi srfi-1))", "a.scm:2 arity"},
		"variable that a macro keeps": {
			"(define-syntax next (let ((n 0)) (lambda (s) (set! n (+ n 1)) n)))\n(define (f) 1)\n(define (g) (vector-ref #(a b) (next)))",
			"(f) 1", "(f) (next)", "a.scm:4 index-out-of-range",
		},
		"object that a macro keeps": {
			"(define-syntax next (let ((p (list 0))) (lambda (s) (set-car! p (+ (car p) 1)) (car p))))\n(define (f) 1)\n(define (g) (vector-ref #(a b) (next)))",
			"(f) 1", "(f) (next)", "a.scm:4 index-out-of-range",
		},
	} {
		t.Run(name, func(t *testing.T) {
			text := "(define-module (a))\n" + c.text + "\n(export f)" + strings.Repeat("(export g)", strings.Count(c.text, "(g)"))
			path := writeFile(t, t.TempDir(), "a.scm", text)
			s := newSession(t, filepath.Dir(path))
			s.write(path, text)
			s.compare(path)
			s.write(path, strings.Replace(text, c.old, c.new, 1))
			if s.compare(path) == byExcerpt {
				t.Error("it was checked by an excerpt")
			}
			expect(t, diagnose(t, s.edited, path), c.want)
		})
	}
}

func TestAnEditRedoesOnlyTheImportersThatReachIt(t *testing.T) {
	const library = "(define (first x) (list x))\n(define (second x) (helper x))\n(define (helper x) (list x))"
	for _, edited := range []string{"lib.sld", "body.scm"} {
		root := writeProject(t, `
-- middle.sld --
(define-library (middle) (export near far) (import (scheme base) (lib)) (begin (define (near) (first 1)) (define (far) (second 1))))
-- first.scm --
(import (scheme base) (lib))
(first 1)
-- second.scm --
(import (scheme base) (lib))
(second 1)
-- near.scm --
(import (scheme base) (middle))
(near)
-- far.scm --
(import (scheme base) (middle))
(far)
`)
		head := "(define-library (lib) (export first second) (import (scheme base))"
		text := head + " (begin\n" + library + "))"
		if edited != "lib.sld" {
			writeFile(t, root, "lib.sld", head+` (include "body.scm"))`)
			text = library
		}
		path, s := writeFile(t, root, edited, text), newSession(t, root)
		redone := func(text string) (names []string) {
			s.write(path, text)
			for _, name := range []string{"first.scm", "second.scm", "near.scm", "far.scm"} {
				if s.compare(filepath.Join(root, name)) != asBefore {
					names = append(names, name)
				}
			}
			return names
		}
		redone(text)
		for _, c := range []struct{ old, new, want string }{
			{"(helper x) (list x)", "(helper x) (car x)", "second.scm far.scm"},
			{"(define (first", "; a comment\n(define (first", ""},
			{"(first x) (list x)", "(first x) (vector x)", "first.scm near.scm"},
			{"(define (helper", "(display 1)\n(define (helper", "first.scm second.scm near.scm far.scm"},
		} {
			text = strings.Replace(text, c.old, c.new, 1)
			// A finding that points into the library is made again whenever that has a new text.
			got := slices.DeleteFunc(redone(text), func(name string) bool {
				return !strings.Contains(c.want, name) && len(diagnose(t, s.edited, filepath.Join(root, name))) > 0
			})
			if strings.Join(got, " ") != c.want {
				t.Errorf("%s in %s redid %q, want %q", c.new, edited, got, c.want)
			}
		}
	}
}

func TestExcerptsAreReleased(t *testing.T) {
	text := chain(20)
	path := writeFile(t, t.TempDir(), "chain.sld", text)
	s := newSnapshot(t, true).WithOverlay(path, text)
	diagnose(t, s, path)
	var texts []weak.Pointer[core.Program]
	for i := range 50 {
		s = s.WithOverlay(path, strings.Replace(text, "at 10", fmt.Sprint(i), 1))
		_, programs, err := s.Checked(t.Context(), path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, weak.Make(programs[0]))
	}
	runtime.GC()
	runtime.GC() // The second empties the pools of scratch memory.
	for i, program := range texts[:len(texts)-1] {
		if program.Value() != nil {
			t.Errorf("excerpt %d is still held", i)
		}
	}
	runtime.KeepAlive(s)
}

func TestSnapshotsShareABase(t *testing.T) {
	text := chain(20)
	path := writeFile(t, t.TempDir(), "chain.sld", text)
	s := newSnapshot(t, true).WithOverlay(path, text)
	diagnose(t, s, path)
	var group sync.WaitGroup
	for i := 1; i < 20; i++ {
		edited := s.WithOverlay(path, strings.Replace(text, fmt.Sprintf(`"at %d"`, i), "(car)", 1))
		group.Go(func() {
			found, err := edited.Diagnostics(t.Context(), path)
			if err != nil {
				t.Error(err)
			}
			expect(t, found, fmt.Sprintf("chain.sld:%d arity", i+3))
		})
	}
	group.Wait()
	expect(t, diagnose(t, s, path))
}

func TestAMissingKeywordIsReportedAtItsNextUse(t *testing.T) {
	text := "(define-module (a))\n(display (receive (x) 1 x))\n" + strings.Repeat("(display 1)\n", 6) + "(display (receive (y) 2 y))\n"
	path := writeFile(t, t.TempDir(), "a.scm", text)
	s := newSession(t, filepath.Dir(path))
	s.write(path, text)
	s.compare(path)
	s.write(path, strings.Replace(text, "(receive (x) 1 x)", "1", 1))
	s.compare(path)
	expect(t, diagnose(t, s.edited, path), "a.scm:9 unbound-identifier")
}

// editByExcerpt opens a saved file and replaces some text in it, which an excerpt must check.
func editByExcerpt(t *testing.T, path, old, now string) *session {
	t.Helper()
	s := newSession(t, filepath.Dir(path))
	text := s.edited.document(path).Text
	s.write(path, text)
	s.compare(path)
	s.write(path, strings.Replace(text, old, now, 1))
	if way := s.compare(path); way != byExcerpt {
		t.Fatalf("it was not checked by an excerpt: %s", way)
	}
	return s
}

func TestAFormThatIsLeftOutMayStillDefineNames(t *testing.T) {
	// Only the second form, whose head is unknown, may define red. The third is checked for its first use of that.
	text := "(define-enumeration colour (blue) colours)\n(define-enumeration colour (red) colours)\n(list red)\n(display 2)\n(display 3)\n"
	path := writeFile(t, t.TempDir(), "a.scm", text)
	writeFile(t, filepath.Dir(path), "b.scm", "(define-syntax define-enumeration (syntax-rules () ((_ . rest) 0)))")
	editByExcerpt(t, path, "3", "(list 4)")
}

// An unused step is only worth a hint if it has an effect, which the rule seeks in forms that are left out.
func TestAnUnusedStepGainsAnEffect(t *testing.T) {
	text := "(define-module (a) #:export (f))\n(define (f0 x) (if #f (list x)) x)\n"
	for i := 1; i < 9; i++ {
		text += fmt.Sprintf("(define (f%d x) (f%d x) (vector x x x x x x x x x x x x x x x x))\n", i, i-1)
	}
	text += "(define (f y) (let* ((x y) (unused (f8 y))) x))\n"
	path := writeFile(t, t.TempDir(), "a.scm", text)
	editByExcerpt(t, path, "(list x)", "(display x)")
}

func TestAHavocReachesOnlyAsFarAsTheNext(t *testing.T) {
	const count, few = 50, 5
	text := "(define-module (a))\n(define-public first (list 1))\n(define-public next (car first))\n"
	for i := range count {
		text += fmt.Sprintf("(define-public v%d (vector ((read)) 1))\n(let ((v v%[1]d)) (vector-ref v 1))\n", i)
	}
	path := writeFile(t, t.TempDir(), "a.scm", text)
	s := editByExcerpt(t, path, "(define-public next", "((read))\n(define-public next")
	if _, programs, err := s.edited.Checked(t.Context(), path); err != nil || len(programs[0].Bindings) > count+few {
		t.Errorf("%d variables were bound, %v", len(programs[0].Bindings), err)
	}
}

func TestAnEditInsideAFormKeepsWhatIsKnownOfTheProject(t *testing.T) {
	root := writeProject(t, `
-- a.scm --
(define-module (a) #:export (f))
(define (f x) x)
-- b.scm --
(define-module (b) #:use-module (a))
(define-public (g) (car 1))
(define-public (h) 1)
`)
	path := filepath.Join(root, "b.scm")
	s := newSnapshot(t, true).WithFolders([]string{root})
	text := s.document(path).Text
	write := func(text string) (*layout, *state.Project) {
		s = s.WithOverlay(path, text)
		diagnose(t, s, path)
		v, _ := s.open(path, forChecking)
		return v.layout(), s.State(t.Context(), path)
	}
	layout, project := write(text)
	if l, p := write(strings.Replace(text, "(h) 1", "(h) (f 1)", 1)); l != layout || p != project {
		t.Error("a new call had the project looked at again")
	}
	if callers := s.Callers(t.Context(), path, datum.Intern("f")); !slices.Equal(callers, []string{path}) {
		t.Errorf("the callers of f are %v", callers)
	}
	if _, p := write(strings.Replace(text, "(h) 1", "(h) (set! f 1)", 1)); p == project {
		t.Error("a new assignment left the facts as they were")
	}
	if l, _ := write(strings.Replace(text, " #:use-module (a)", "", 1)); l == layout {
		t.Error("a lost import left the layout as it was")
	}
}

func TestAFormAboveAnImportDoesNotUseIt(t *testing.T) {
	text := "(define a 1)\n(import (only (rnrs) define display))\n(display 1)\n(display 2)\n"
	path := writeFile(t, t.TempDir(), "a.scm", text)
	s := editByExcerpt(t, path, "2", "3")
	expect(t, diagnose(t, s.edited, path), "a.scm:2 unused-import")
}

func TestAStrayNameAndItsLocalAreFarApart(t *testing.T) {
	const text = "(define-module (a) #:use-module (absent))\n(define-public (f A) (list A))\n(display 1)\n(display 2)\n(define-public (g) (list B))\n"
	for _, c := range []struct{ local, use, old, now string }{
		{"port", "3", "(list 3)", "(list port)"},
		{"in", "port", "(f in) (list in)", "(f port) (list port)"},
	} {
		path := writeFile(t, t.TempDir(), "a.scm", strings.NewReplacer("A", c.local, "B", c.use).Replace(text))
		expect(t, diagnose(t, editByExcerpt(t, path, c.old, c.now).edited, path), "a.scm:1 unknown-library", "a.scm:5 unbound-identifier")
	}
}

func TestAMacroThatIsDefinedAgainUnderACondition(t *testing.T) {
	text := "(define-syntax m (syntax-rules () ((_) 1)))\n(display 1)\n(when #t (define-syntax m (syntax-rules () ((_ a) a))))\n(display 2)\n(display 3)\n"
	editByExcerpt(t, writeFile(t, t.TempDir(), "a.scm", text), "(display 3)", "(display (m 3))")
}

func TestAPatternVariableIsNoLocalToAnEditor(t *testing.T) {
	const text = "(define-module (a) #:use-module (absent) #:export (m))\n(define-syntax-rule (m port lsit) (list port lsit))\n(define-public (f) (display port) (lsit 1))\n"
	path := writeFile(t, t.TempDir(), "a.scm", text)
	for _, isEditor := range []bool{true, false} {
		expect(t, diagnose(t, newSnapshot(t, isEditor), path), "a.scm:1 unknown-library", "a.scm:3 unbound-identifier")
	}
}

func TestARecordTypeUnderAConditionIsDefined(t *testing.T) {
	text := "(import (rnrs))\n(when #t (define-record-type point))\n(display 1)\n(display 2)\n(list (make-point) 3)\n"
	editByExcerpt(t, writeFile(t, t.TempDir(), "a.scm", text), "3", "4")
}
