package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func insert(p position, text string) object { return object{"range": span{p, p}, "text": text} }

func TestEditsKeepTheirOrder(t *testing.T) {
	const edits = 2000
	e := start(t, nil, nil)
	e.open("untitled:a", "(equal? (iota 2000) '(\n))\n(define (iota n) (do ((i n (- i 1)) (r '() (cons (- i 1) r))) ((= i 0) r)))")
	want := ""
	for i := range edits {
		word := fmt.Sprint(i, " ")
		e.change("untitled:a", i+2, insert(position{1, len(want)}, word))
		want += word
	}
	e.diagnostics("untitled:a", edits+1)
	e.server.mu.Lock()
	defer e.server.mu.Unlock()
	if got := e.server.documents["untitled:a"].mapper.LineText(1); got != want+"))" {
		t.Errorf("the line is %s", got)
	}
}

func TestChangeWithNullRangeIsTheWholeText(t *testing.T) {
	e := start(t, nil, nil)
	e.open("untitled:a", "(old)")
	e.change("untitled:a", 2, object{"range": nil, "rangeLength": nil, "text": "(+ 1)"}, insert(position{0, 4}, " 2"))
	e.diagnostics("untitled:a", 2)
	e.server.mu.Lock()
	defer e.server.mu.Unlock()
	if got := e.server.documents["untitled:a"].text; got != "(+ 1 2)" {
		t.Errorf("the text is %s", got)
	}
}

func TestVirtualDocumentIsAnalysedAlone(t *testing.T) {
	// The URI's path is also a local one, whose files have nothing to do with it.
	e := connect(t, map[string]string{
		"schemelint.toml": "[rules]\narity = \"off\"\n",
		"far.sld":         "(define-library (far) (import (scheme base)) (export))",
	})
	folder := "vscode-vfs://host" + strings.TrimPrefix(e.uri(""), "file://")
	e.initialize(object{"capabilities": object{}, "workspaceFolders": []object{{"uri": folder, "name": "virtual"}}})
	e.open(folder+"/a.scm", "(import (scheme base) (far))\n(car 1 2)\n")
	if got := codes(e.diagnostics(folder+"/a.scm", 1)); !slices.Equal(got, []string{"unknown-library", "arity"}) {
		t.Errorf("got %v", got)
	}
	e.open(folder+"/b.scm", "(+ 1 2)")
	if got := e.hover(folder+"/b.scm", position{}); !strings.Contains(got, "⇒ 3") {
		t.Errorf("the hover is %s", got)
	}
}

func TestRequestSeesExactlyTheEditsBeforeIt(t *testing.T) {
	e := start(t, nil, nil)
	e.open("untitled:a", "")
	var ids []int
	for i := range 100 {
		e.change("untitled:a", i+2, object{"text": fmt.Sprintf("(+ %d 0)", i)})
		ids = append(ids, e.request("textDocument/hover", at("untitled:a", position{})))
	}
	for i, id := range ids {
		if got := string(e.reply(id).Result); !strings.Contains(got, fmt.Sprintf(`⇒ %d\n`, i)) {
			t.Fatalf("after edit %d: %s", i, got)
		}
	}
}

func TestPositionEncodings(t *testing.T) {
	for encoding, column := range map[string]int{"utf-8": 15, "utf-16": 12, "utf-32": 11} {
		t.Run(encoding, func(t *testing.T) {
			e := connect(t, nil)
			offer := e.initialize(object{"capabilities": nested("general", "positionEncodings", []string{"ebcdic", encoding, "utf-16"})})
			if offer["positionEncoding"] != encoding {
				t.Fatalf("the server chose %v", offer["positionEncoding"])
			}
			e.open("untitled:a", "(import (scheme base))\r\n\r\n(list \"λ😀\" nope)\r\n")
			want := span{position{2, column}, position{2, column + 4}}
			if found := e.diagnostics("untitled:a", 1); len(found) != 1 || found[0].Range != want {
				t.Fatalf("got %+v, want one finding at %v", found, want)
			}
			e.change("untitled:a", 2, object{"range": want, "text": "car"})
			if found := e.diagnostics("untitled:a", 2); len(found) != 0 {
				t.Errorf("after the mend: %+v", found)
			}
		})
	}
}

func TestDiagnosticsCarryTheClientsOwnURI(t *testing.T) {
	e := start(t, nil, nil)
	for _, uri := range []string{
		"file:///c%3A/my%20dir/a.scm", "file:///C:/other/a.scm", "untitled:Untitled-1", "git:/a.scm?ref=HEAD",
		"file://" + e.root + "/c++/λ.scm",
	} {
		e.open(uri, "(define x 1) (lambda) x")
		if got := codes(e.diagnostics(uri, 1)); !slices.Equal(got, []string{"bad-form"}) {
			t.Errorf("%s has %v", uri, got)
		}
		var found []location
		e.must("textDocument/definition", at(uri, position{0, 22}), &found)
		if len(found) != 1 || found[0].URI != uri {
			t.Errorf("%s: the definition is at %v", uri, found)
		}
	}
}

func TestPositionsAreClamped(t *testing.T) {
	e := start(t, nil, nil)
	e.open("untitled:a", "(+ 1 2)\r\n(+ 3 4)")
	for p, want := range map[position]string{{0, 999}: "⇒ 3", {999, 0}: "⇒ 7", {1<<31 - 1, 1<<31 - 1}: "⇒ 7"} {
		if got := e.hover("untitled:a", p); !strings.HasPrefix(got, want) {
			t.Errorf("at %v: %q", p, got)
		}
	}
	e.change("untitled:a", 2, insert(position{0, 999}, " (lambda)"), insert(position{999, 999}, " (if)"))
	found := e.diagnostics("untitled:a", 2)
	if len(found) != 2 || found[0].Range.Start.Line != 0 || found[1].Range.Start.Line != 1 {
		t.Errorf("got %+v", found)
	}
}

func TestMalformedAndEndlessForms(t *testing.T) {
	e := start(t, nil, nil)
	e.open("untitled:a", "")
	e.awaitRules("untitled:a")
	for i, test := range []struct {
		text  string
		rules []string
	}{
		{"(define . x)", []string{"bad-form"}},
		{"(let . 1)", []string{"bad-form"}},
		{"(lambda)", []string{"bad-form"}},
		{"(define-syntax m (syntax-rules () ((_) (m)))) (m)", []string{"bad-form"}},
		{"(define-syntax m (syntax-rules () ((_) 1))) (m)", nil},
		{"\ufeff(import (scheme base)) (car '(1))", nil},
	} {
		e.change("untitled:a", i+2, object{"text": test.text})
		if got := codes(e.diagnostics("untitled:a", i+2)); !slices.Equal(got, test.rules) {
			t.Errorf("%s: got %v, want %v", test.text, got, test.rules)
		}
	}
}

func TestOpenFilesDoNotAffectEachOther(t *testing.T) {
	e := start(t, nil, nil)
	e.open(e.uri("a.scm"), "(define-syntax m (syntax-rules () ((_ x) 'x)))\n(m word)")
	e.open(e.uri("b.scm"), "(define (m x y) (+ x y))\n(m 1 2)")
	e.awaitRules(e.uri("a.scm"))
	e.awaitRules(e.uri("b.scm"))
	for name, want := range map[string]string{"a.scm": "⇒ word", "b.scm": "⇒ 3"} {
		if got := e.hover(e.uri(name), position{1, 1}); !strings.HasPrefix(got, want) {
			t.Errorf("%s: %q", name, got)
		}
	}
}

func TestOutputOfAHoverStaysOffTheStream(t *testing.T) {
	e := start(t, nil, nil)
	e.open("untitled:a", `(begin (display "Content-Length: 2\r\n\r\nhi\x1b;") 1)`)
	if got := e.hover("untitled:a", position{}); !strings.HasPrefix(got, "⇒ 1\n\nOutput:\n\nContent-Length: 2\n\nhi\ufffd") {
		t.Errorf("the hover is %q", got)
	}
	e.alive()
}
