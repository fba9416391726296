package lsp

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"schemelint/analysis"
)

var sessions = flag.Int("sessions", 6, "how many sessions of random edits to run")

func randomProject() map[string]string {
	return map[string]string{
		"lib.sld": "(define-library (lib)\r\n  (export f (rename ring 😀) twice)\r\n  (import (scheme base))\r\n  (include \"body.scm\"))\r\n",
		"body.scm": ";; λ😀\n(define ring '#0=(1 2 . #0#))\n(define (f a . b) \"Doc.\" (let loop ((i a)) (if (> i 0) (loop (- i 1)) b)))\n" +
			"(define-syntax twice (syntax-rules () ((_ e ...) (begin e ... e ...))))\n(define-record-type p (mk x) p? (x px))\n",
		"main.scm": "(import (except (scheme base) list->vector) (only (srfi 274 base) list->vector)\r\n  (prefix (lib) l:))\r\n" +
			"(define xs (list \"𝒳\" #\\λ 3))\r\n(l:twice (list->vector l:😀 1 6) (l:f 1))\r\n(let* ((a 1) (b a)) `(,b ,@xs))\r\n(list->vector xs 2 1)",
		"script.scm": "(define (g |a b|) #;(skip) (cond ((null? |a b|) => g) (else #(1 2))))\r(list-copy '(1 . 2)) #| c |#\r(g '())",
	}
}

func fragments() []string {
	return []string{
		"(", ")", "[", "]", " ", "\n", "\r\n", "\r", "😀", "λ", "\"", "|", ";", "#|", "#;", "'", "`", ",@", " . ", "#", "#0#", "#1=", "#\\", "#(",
		"...", "-1", "9", "a", "xs", "l:f", "(define ", "(lambda (a) ", "(let ((a 1)) ", "(import (", "(only ", "(begin ", "(list->vector xs ",
		"(set! xs 5)", "#:key ", "#!fold-case ", "(use-modules ((lib) #:select (", "(define-module ", "(rename ",
	}
}

// boundary picks an offset at which an editor could put the cursor.
func boundary(r *rand.Rand, text string, from, most int) int {
	at := from + r.IntN(min(most, len(text)-from)+1)
	for at < len(text) && (!utf8.RuneStart(text[at]) || at > 0 && text[at-1:at+1] == "\r\n") {
		at++
	}
	return at
}

func TestRandomEdits(t *testing.T) {
	const steps = 30
	for seed := range uint64(*sessions) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r, texts := rand.New(rand.NewPCG(seed, 274)), randomProject()
			names, pieces := []string{"lib.sld", "body.scm", "main.scm", "script.scm"}, fragments()
			e := start(t, texts, nested("textDocument", "hover", "contentFormat", []string{"markdown"}))
			for _, name := range names {
				e.open(e.uri(name), texts[name])
			}
			for step := range steps {
				name := names[r.IntN(len(names))]
				var changes []object
				for range 1 + r.IntN(2) {
					text, piece := texts[name], pieces[r.IntN(len(pieces))]
					from := boundary(r, text, 0, len(text))
					to := boundary(r, text, from, 3*r.IntN(3))
					changes = append(changes, object{"range": span{positionOf(text, from), positionOf(text, to)}, "text": piece})
					texts[name] = text[:from] + piece + text[to:]
				}
				e.change(e.uri(name), step+2, changes...)
				e.callEveryFeature(r, e.uri(name), texts[name])
			}
			e.must("shutdown", nil, nil)
			e.compareWithCheck(texts)
		})
	}
}

func (e *editor) callEveryFeature(r *rand.Rand, uri, text string) {
	e.t.Helper()
	from := boundary(r, text, 0, len(text))
	where := span{positionOf(text, from), positionOf(text, boundary(r, text, from, 60))}
	params := object{
		"textDocument": object{"uri": uri}, "position": where.Start, "positions": []position{where.Start, where.End}, "range": where,
		"ch": "\n", "data": object{"uri": uri}, "newName": "z", "query": "a", "context": object{}, "item": object{"uri": uri, "kind": 12, "selectionRange": where},
		"command": expandMacroCommand, "arguments": []any{location{uri, where}},
	}
	if r.IntN(2) == 0 && !strings.Contains(text, "loop") {
		params["command"] = evaluateCommand
	}
	ids := map[int]string{}
	for method := range requests() {
		ids[e.request(method, params)] = method
	}
	for id, method := range ids {
		mayRefuse := strings.HasSuffix(method, "ename") || method == "workspace/executeCommand"
		if reply := e.reply(id); reply.Error != nil && (!mayRefuse || reply.Error.Code != -32803) {
			e.t.Errorf("%s at %v in %q: %+v", method, where, text, reply.Error)
		}
	}
}

// compareWithCheck saves the texts, and checks that a fresh analysis finds what was last published.
func (e *editor) compareWithCheck(texts map[string]string) {
	e.t.Helper()
	for name, text := range texts {
		e.save(name, text)
	}
	fresh, err := analysis.New(analysis.Options{})
	if err != nil {
		e.t.Fatal(err)
	}
	report, err := fresh.Snapshot().Check(context.Background(), []string{e.root}, nil)
	if err != nil {
		e.t.Fatal(err)
	}
	last := map[string][]diagnostic{}
	for m, ok := e.take(named("textDocument/publishDiagnostics")); ok; m, ok = e.take(named(m.Method)) {
		var p published
		e.unmarshal(m.Params, &p)
		last[p.URI] = p.Diagnostics
	}
	for name, text := range texts {
		var want []string
		for _, d := range report.Diagnostics {
			if d.Span.File.Path == e.path(name) {
				start, end := positionOf(text, int(d.Span.Start)), positionOf(text, int(d.Span.End))
				want = append(want, fmt.Sprint(span{start, end}, d.Rule, " ", d.Message))
			}
		}
		got := each(last[e.uri(name)], func(d diagnostic) string {
			message, _, _ := strings.Cut(d.Message, "\nhelp: ")
			return fmt.Sprint(d.Range, d.Code, " ", message)
		})
		if !slices.Equal(got, want) {
			e.t.Errorf("%s is %q\nthe server has %q\ncheck finds    %q", name, text, got, want)
		}
	}
}
