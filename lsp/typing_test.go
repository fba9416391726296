package lsp

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func withPause(pause time.Duration) func(*server) { return func(s *server) { s.pause = pause } }

// typeAt opens a text without the character before its |, and then types that.
func (e *editor) typeAt(uri, marked string) {
	before, after, _ := strings.Cut(marked, "|")
	last := len(before) - 1
	e.open(uri, before[:last]+after)
	p := positionOf(before, last)
	e.change(uri, 2, object{"range": span{p, p}, "text": before[last:]})
}

func TestOnlyWhatIsUnfinishedIsHeldBack(t *testing.T) {
	e := connect(t, nil, withPause(time.Hour))
	e.initialize(object{})
	const header = "(import (scheme base))\n"
	for marked, shown := range map[string]string{
		"(cons 1|)":                           "",
		"(define (f a b) (+ a b)) (f 1 |)":    "",
		"(define (f x)\n  (car x|":            "",
		"(car (lis|))":                        "",
		"(+ 1 (|))":                           "",
		"(if |)":                              "",
		"(let ((x|)) 1)":                      "",
		"(define (f) (let ((x 1)) (list |)))": "",
		"(list \"ab|":                         "",
		"(list '|)":                           "",
		"(list '(1 . |))":                     "",
		"(import (scheme ch|))":               "",
		"(car '(1) 2|)":                       "arity",
		"(define (f a) a) (f 1 2|)":           "arity",
		"(if 1 2 3 4|)":                       "bad-form",
		"(car 5|)":                            "argument-type",
		"(cons 1)|":                           "arity",
		"(list (cons 1) 2|)":                  "arity",
		"(list (if) 2|)":                      "bad-form",
		"(list misspelt 2|)":                  "unbound-identifier",
		"(list 1))|":                          "syntax",
		"(list (let ((x 1)) 2) 3|)":           "unused-binding",
	} {
		uri := "untitled:" + strings.Map(func(r rune) rune { return 'a' + r%26 }, marked)
		e.typeAt(uri, header+marked)
		if got := strings.Join(codes(e.diagnostics(uri, 2)), " "); got != shown {
			t.Errorf("%s shows %q, want %q", marked, got, shown)
		}
		if shown == "" {
			e.notify("textDocument/didSave", in(uri))
			e.published(uri, func(p published) bool { return p.Version == 2 && len(p.Diagnostics) > 0 })
		}
		e.notify("textDocument/didClose", in(uri))
	}
}

func TestHeldFindingsAppear(t *testing.T) {
	const uri = "untitled:a"
	for name, next := range map[string]func(e *editor){
		"on leaving the form": func(e *editor) { e.must("textDocument/documentHighlight", at(uri, position{1, 0}), nil) },
		"on typing elsewhere": func(e *editor) { e.change(uri, 3, object{"range": span{position{1, 0}, position{1, 0}}, "text": "1"}) },
		"on typing in another file": func(e *editor) {
			e.open("untitled:b", "")
			e.change("untitled:b", 2, object{"text": "1"})
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := connect(t, nil, withPause(time.Hour))
			e.initialize(object{})
			e.open(uri, "(cons 1 2)\n")
			e.change(uri, 2, object{"text": "(cons 1 )\n"})
			if found := e.diagnostics(uri, 2); len(found) > 0 {
				t.Errorf("got %+v at once", found)
			}
			next(e)
			e.awaitRules(uri, "arity")
		})
	}
}

func TestPauseTellsAClientThatPulls(t *testing.T) {
	e := connect(t, nil, withPause(50*time.Millisecond))
	e.initialize(object{"capabilities": pulling()})
	e.typeAt("untitled:a", "(cons 1|)")
	var report struct{ Items []diagnostic }
	for !slices.Equal(codes(report.Items), []string{"arity"}) {
		e.await("refresh", named("workspace/diagnostic/refresh"))
		e.must("textDocument/diagnostic", in("untitled:a"), &report)
	}
}

func TestEnterIndentsInTheProjectsStyle(t *testing.T) {
	e := start(t, map[string]string{"schemelint.toml": "format.style = \"two-space\""}, nil)
	const text = "(define (sign n)\n  (if (< n 0) \n"
	e.open(e.uri("a.scm"), text)
	var edits []textEdit
	e.must("textDocument/onTypeFormatting", with(with(at(e.uri("a.scm"), position{2, 0}), "ch", "\n"), "options", object{}), &edits)
	if got, want := apply(text, edits...), "(define (sign n)\n  (if (< n 0)\n    "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
