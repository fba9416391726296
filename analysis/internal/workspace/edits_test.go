package workspace

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"schemelint/analysis/internal/project/scan"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// editor makes random edits to the files of a project, as a user might and as none would.
type editor struct {
	random *rand.Rand
	text   string
	// lists and words are the nodes of text, and forms those of its top level and its libraries' bodies.
	lists, words, forms []*parser.Node
}

func newEditor(random *rand.Rand, text string) *editor {
	e := &editor{random: random, text: text}
	e.gather(parser.Parse(text, parser.Options{}).Forms, true)
	return e
}

func (e *editor) gather(nodes []parser.Node, atTop bool) {
	for i := range nodes {
		n := &nodes[i]
		holdsForms := atTop && slices.Contains([]string{"library", "define-library", "begin"}, scan.Operator(n))
		switch {
		case len(n.Children) == 0:
			e.words = append(e.words, n)
		case atTop && !holdsForms:
			e.forms = append(e.forms, n)
			fallthrough
		default:
			e.lists = append(e.lists, n)
		}
		e.gather(n.Children, holdsForms)
	}
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func (e *editor) of(n *parser.Node) string { return e.text[n.Start:n.End] }

func (e *editor) replace(n *parser.Node, text string) string {
	return e.text[:n.Start] + text + e.text[n.End:]
}

// name returns that of some top-level definition.
func (e *editor) name() string {
	n := pick(e.random, e.forms)
	for n = &n.Children[min(1, len(n.Children)-1)]; len(n.Children) > 0; {
		n = &n.Children[0]
	}
	return e.of(n)
}

// fill gives each NAME, WORD and FORM in one of some templates a piece of the text.
func (e *editor) fill(form string, templates ...string) string {
	return strings.NewReplacer("NAME", e.name(), "WORD", e.of(pick(e.random, e.words)), "FORM", form).Replace(pick(e.random, templates))
}

// edit returns the text after one edit.
func (e *editor) edit() string {
	if len(e.forms) == 0 || len(e.words) == 0 {
		return e.text + "\n(define (added x) (car x))\n"
	}
	word, list, form := pick(e.random, e.words), pick(e.random, e.lists), pick(e.random, e.forms)
	switch e.random.IntN(16) {
	case 0, 1, 2:
		return e.replace(word, e.fill(e.of(word), "WORD", "NAME", "FORMx", "5", "'()", `"text"`, "#f", "", "FORM FORM"))
	case 3, 4, 5:
		return e.replace(list, e.fill(e.of(list), "(NAME)", "(NAME 5)", "(NAME '(1 . 2) WORD)", "(car NAME)", "(vector-ref (NAME 1) 9)",
			"(car 5)", "5", "'(1 2)", "(error \"no\")", "", "NAME", "(lambda () (car 5))", "(list->vector (NAME '(1 2)))"))
	case 6, 7:
		return e.replace(list, e.fill(e.of(list), "(begin (set! NAME 5) FORM)", "(begin (set-car! NAME 5) FORM)", "(car FORM)", "(+ 1 FORM)",
			"(guard (e (#t #f)) FORM)", "(let ((unused NAME)) FORM)", "(call/cc (lambda (k) FORM))", "(if (pair? NAME) FORM (exit))",
			"(begin (eval 'x (interaction-environment)) FORM)", "(map NAME FORM)", "(unknown-macro NAME FORM)", "'FORM", "#;FORM"))
	case 8, 9:
		at := &parser.Node{Start: word.End, End: word.End}
		return e.replace(at, e.fill("", "(", ")", `"`, "#|", ";", "'", " ", "\n", " ; a comment\n", " ; schemelint:ignore arity\n", " #!fold-case "))
	case 10, 11:
		return e.replace(form, e.fill(e.of(form), "FORM\n(define (added x) (NAME x))", "(define added (NAME 1))\nFORM", "(define (car x) x)\nFORM",
			"FORM\n(define NAME 1)", "(NAME 1 2)\nFORM", "FORM\n(define WORD (list 1))", "FORM\n(set! NAME '())", "FORM\n(display (car NAME))"))
	case 12:
		return e.replace(form, e.fill(e.of(form), "", "FORM\nFORM", "(begin FORM)", "(when #t FORM)"))
	case 13:
		return e.replace(form, e.fill(e.of(form), "(define-syntax NAME (syntax-rules () ((_ a) (car a))))\nFORM",
			"(define-macro (WORD . a) (NAME a))\nFORM", "(import (srfi 1))\nFORM", "(use-modules (ice-9 match))\nFORM", "FORM\n(export NAME)"))
	case 14:
		if other := pick(e.random, e.forms); other.End <= form.Start {
			return e.text[:other.Start] + e.of(form) + e.text[other.End:form.Start] + e.of(other) + e.text[form.End:]
		}
	}
	return e.replace(list, e.of(pick(e.random, e.lists)))
}

// spelt writes out all of some diagnostics. It fails if one points into another version of a file.
func spelt(t *testing.T, s *Snapshot, found []diag.Diagnostic) (lines []string) {
	t.Helper()
	place := func(span source.Span) string {
		if span.File == nil {
			return "nowhere"
		}
		if current, _ := s.File(span.File.Path); span.File != current && !source.IsWithheld(span.File) {
			t.Errorf("a diagnostic points into an old text of %s", span.File.Path)
		}
		return fmt.Sprintf("%s:%d-%d", filepath.Base(span.File.Path), span.Start, span.End)
	}
	for _, d := range found {
		line := fmt.Sprint(place(d.Span), " ", d.Rule, " ", d.Severity, " ", d.Message, "; ", d.Help)
		for _, related := range d.Related {
			line += fmt.Sprint(" | ", place(related.Span), " ", related.Message)
		}
		for _, fix := range d.Fixes {
			line += fmt.Sprint(" | ", fix.Title, " ", fix.Safe)
			for _, edit := range fix.Edits {
				line += fmt.Sprint(" ", place(edit.Span), " ", edit.NewText)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// session compares a workspace that is edited with one that has never checked the edited files.
type session struct {
	*testing.T
	edited, fresh *Snapshot
	// ways counts how the files were checked after an edit.
	ways map[string]int
}

// The ways that spare work.
const (
	byExcerpt = "by an excerpt"
	asBefore  = "kept"
)

func newSession(t *testing.T, root string) *session {
	open := func() *Snapshot { return newSnapshot(t, true).WithFolders([]string{root}) }
	return &session{T: t, edited: open(), fresh: open(), ways: map[string]int{}}
}

func (s *session) write(path, text string) {
	s.edited, s.fresh = s.edited.WithOverlay(path, text), s.fresh.WithOverlay(path, text)
}

// compare checks a file in both workspaces, and returns the way that the edited one took.
func (s *session) compare(path string) (way string) {
	s.Helper()
	v, f := s.edited.open(path, forChecking)
	v.inheritFromBases(f)
	if owners := v.at(s.Context()).owners(f); len(owners) > 0 {
		f = owners[0]
	}
	key := v.keyOf(f, whole)
	earlier := v.history.find(key)
	if _, err := v.excerptOf(s.Context(), f); err != nil {
		way = err.Error()
	}
	got := spelt(s.T, s.edited, diagnose(s.T, s.edited, path))
	if e, _ := f.checkable.Peek(); e != nil && e.isExcerpt() {
		way = byExcerpt
	} else if e == earlier {
		way = asBefore
	}
	s.ways[way]++

	// It keeps the libraries, which would take most of the time.
	s.fresh.history.revisions = nil
	delete(s.fresh.history.latest, key)
	if want := spelt(s.T, s.fresh, diagnose(s.T, s.fresh, path)); !slices.Equal(got, want) {
		only := func(a, b []string) string {
			return strings.Join(slices.DeleteFunc(slices.Clone(a), func(line string) bool { return slices.Contains(b, line) }), "\n")
		}
		s.Errorf("%s, %s, has\n%s\nand lacks\n%s", path, way, only(got, want), only(want, got))
	}
	return way
}

// editAtRandom edits a file, and after each edit compares it and some others. It often starts over,
// since text that is broken in many places takes the same few paths.
func (s *session) editAtRandom(random *rand.Rand, edits int, path string, others ...string) {
	s.Helper()
	file, err := s.edited.File(path)
	if err != nil {
		s.Fatal(err)
	}
	texts := []string{file.Text}
	for step := 0; step <= edits && !s.Failed(); step++ {
		s.write(path, texts[step])
		for _, compared := range append([]string{path}, others...) {
			s.compare(compared)
		}
		if s.Failed() && step > 0 {
			s.Logf("the last edits of %s:\n%s", path, lastEdits(texts, 3))
		}
		from := texts[step]
		if random.IntN(3) == 0 {
			from = texts[0]
		}
		texts = append(texts, newEditor(random, from).edit())
	}
	// A run of the command records nothing for later, and must find the same.
	once := newSnapshot(s.T, false).WithFolders(s.edited.folders).WithOverlay(path, s.edited.document(path).Text)
	if got, want := spelt(s.T, s.edited, diagnose(s.T, s.edited, path)), spelt(s.T, once, diagnose(s.T, once, path)); !slices.Equal(got, want) {
		s.Errorf("%s has in an editor\n%s\nand in one run\n%s", path, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	s.write(path, texts[0])
}

// lastEdits shows the lines in which each of the last texts differs from the one before.
func lastEdits(texts []string, count int) (shown string) {
	for step := max(1, len(texts)-count); step < len(texts); step++ {
		old, now := strings.Split(texts[step-1], "\n"), strings.Split(texts[step], "\n")
		for i, line := range now {
			if !slices.Contains(old, line) {
				shown += fmt.Sprintf("%d: %.200s\n", i+1, line)
			}
		}
		shown += fmt.Sprintf("-- %+d lines\n", len(now)-len(old))
	}
	return shown
}

// demand fails unless a share of the checks took a way.
func (s *session) demand(way string, percent int) {
	s.Helper()
	all := 0
	for _, other := range slices.Sorted(maps.Keys(s.ways)) {
		all += s.ways[other]
		s.Logf("%5d %s", s.ways[other], other)
	}
	if !s.Failed() && (all == 0 || 100*s.ways[way] < percent*all) {
		s.Errorf("only %d of %d checks went %s", s.ways[way], all, way)
	}
}

// effort returns the seed and the number of edits for each file. SCHEMELINT_EDITS="7 500" asks for others.
func effort(edits int) (*rand.Rand, int) {
	seed, count, _ := strings.Cut(os.Getenv("SCHEMELINT_EDITS"), " ")
	first, _ := strconv.Atoi(seed)
	second, _ := strconv.Atoi(count)
	return rand.New(rand.NewPCG(uint64(first), 18)), cmp.Or(second, edits)
}

// TestEditsToAnyFolder is for trying more code than the tests have: that in SCHEMELINT_CORPUS.
func TestEditsToAnyFolder(t *testing.T) {
	root := os.Getenv("SCHEMELINT_CORPUS")
	if root == "" {
		t.Skip("set SCHEMELINT_CORPUS to a folder of Scheme code")
	}
	editFolder(t, root, 40, 20, 30)
}

func editFolder(t *testing.T, root string, files, edits, percent int) {
	t.Helper()
	s := newSession(t, root)
	paths, _ := s.edited.Search(t.Context(), []string{root})
	random, edits := effort(edits)
	for _, i := range random.Perm(len(paths))[:min(files, len(paths))] {
		if file, err := s.edited.File(paths[i]); err == nil && len(file.Text) < 60_000 && !t.Failed() {
			s.editAtRandom(random, edits, paths[i])
		}
	}
	s.demand(byExcerpt, percent)
}
