package lsp

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestOneUnreadableCapabilityCostsNoOther(t *testing.T) {
	c := newClient(readCapabilities(object{
		"window": []any{}, "general": 7.0,
		"workspace": object{"configuration": true, "symbol": []any{}, "applyEdit": "yes"},
		"textDocument": object{
			"hover": nil, "rename": object{"prepareSupport": true, "dynamicRegistration": object{}},
			"foldingRange": object{"rangeLimit": 5000.0},
		},
	}))
	if !c.configuration || !c.prepareRename || c.foldLimit != 5000 || c.appliesEdits || c.progress {
		t.Errorf("got %+v", c)
	}
}

func TestClientThatCannotBeToldToPullGetsPushes(t *testing.T) {
	e := connect(t, map[string]string{"lib.sld": oneParameter})
	offer := e.initialize(object{"rootUri": e.uri(""), "capabilities": nested("textDocument", "diagnostic", object{})})
	if offer["diagnosticProvider"] != nil {
		t.Error("pulling is offered")
	}
	e.open(e.uri("main.scm"), importer)
	e.awaitRules(e.uri("main.scm"))
	e.open(e.uri("lib.sld"), twoParameters)
	e.awaitRules(e.uri("main.scm"), "arity")
}

func TestActionsAreCommandsForAClientWithoutLiterals(t *testing.T) {
	const uri, text = "untitled:a", "(list->vector '(a b c) 2 1)"
	ask := func(capabilities object) (e *editor, actions []object) {
		e = start(t, nil, capabilities)
		e.open(uri, text)
		e.must("textDocument/codeAction", with(with(in(uri), "range", span{End: position{1, 0}}), "context", object{"diagnostics": []any{}}), &actions)
		return e, actions
	}
	if _, actions := ask(nil); len(actions) > 0 {
		t.Errorf("a client that can apply no edit gets %v", actions)
	}
	e, actions := ask(nested("workspace", "applyEdit", true))
	if len(actions) == 0 || actions[0]["command"] != applyEditCommand || actions[0]["edit"] != nil {
		t.Fatalf("got %v", actions)
	}
	e.must("workspace/executeCommand", actions[0], nil)
	var params struct {
		Edit struct{ Changes map[string][]textEdit }
	}
	e.unmarshal(e.await("edit", named("workspace/applyEdit")).Params, &params)
	if got := apply(text, params.Edit.Changes[uri]...); !strings.HasSuffix(got, " 1 2)") {
		t.Errorf("the text becomes %s", got)
	}
}

func TestKindsStayWithinWhatTheClientListed(t *testing.T) {
	const uri = "untitled:a"
	listing := object{
		"workspace": nested("symbol", "symbolKind", "valueSet", []int{23, 25}),
		"textDocument": object{
			"documentSymbol": nested("symbolKind", "valueSet", []int{23, 25}),
			"completion":     nested("completionItemKind", "valueSet", []int{22}),
		},
	}
	for want, capabilities := range map[[5]int]object{{5, 12, 5, 12, 7}: nil, {23, 25, 23, 25, 22}: listing} {
		e := start(t, nil, capabilities)
		e.open(uri, "(define-record-type zz-a #f #f)\n(define-syntax zz-b (syntax-rules ()))\nzz-")
		var outline, found []symbol
		var completions struct{ Items []symbol }
		e.must("textDocument/documentSymbol", in(uri), &outline)
		e.must("workspace/symbol", object{"query": "zz"}, &found)
		e.must("textDocument/completion", at(uri, position{2, 3}), &completions)
		if got := each(slices.Concat(outline, found, completions.Items[:1]), func(s symbol) int { return s.Kind }); !slices.Equal(got, want[:]) {
			t.Errorf("got the kinds %v, want %v", got, want)
		}
	}
}

func TestParameterIsFoundWithoutOffsets(t *testing.T) {
	e := start(t, nil, nil)
	for text, want := range map[string][]string{
		"(list->vector )":                    {" list", "start", "end"},
		"(define (f list1 list) 1) (f )":     {"list1", " list)"},
		"(define (é é2 é) (list é2 é)) (é )": {"é2", " é)"},
	} {
		e.open("untitled:a", text)
		var help struct {
			Signatures []struct{ Parameters []struct{ Label string } }
		}
		e.must("textDocument/signatureHelp", at("untitled:a", positionOf(text, len(text)-1)), &help)
		if got := each(help.Signatures[0].Parameters, func(p struct{ Label string }) string { return p.Label }); !slices.Equal(got, want) {
			t.Errorf("%s has the parameters %q, want %q", text, got, want)
		}
	}
}

func TestUnrelatedFilesCauseNoWork(t *testing.T) {
	e := connect(t, map[string]string{"part.inc": "1", ".git/index.lock": "", ".git/refs/a.scm": "", "a.o": "", "sub/notes.txt": ""})
	e.initialize(object{"rootUri": e.uri("")})
	e.open(e.uri("main.scm"), `(include "part.inc")`)
	e.awaitRules(e.uri("main.scm"))
	for name, want := range map[string]bool{
		".git/index.lock": false, ".git/refs": false, ".git/refs/a.scm": false, "a.o": false, "gone.tmp": false, "sub/notes.txt": false,
		"part.inc": true, "new.scm": true, "sub": true, ".gitignore": true,
	} {
		if got := len(e.server.relevant([]string{e.path(name)})) > 0; got != want {
			t.Errorf("a change to %s counts: %v", name, got)
		}
	}
}

// A link stands in for a file system that takes two spellings for one name.
func TestPathsAreComparedAsTheFileSystemDoes(t *testing.T) {
	e := connect(t, map[string]string{"café/a.scm": "", "other/a.scm": "", "OTHER/a.scm": ""})
	const decomposed = "CAFE\u0301"
	if err := os.Symlink("café", e.path(decomposed)); err != nil {
		t.Skip(err)
	}
	folders := []string{e.path("café"), e.path("other")}
	for name, want := range map[string]string{decomposed + "/a.scm": "café/a.scm", decomposed + "/new.scm": "café/new.scm", "OTHER/a.scm": "OTHER/a.scm"} {
		if got := asListed(folders, e.path(name)); got != e.path(want) {
			t.Errorf("%s is listed as %s, want %s", name, got, want)
		}
	}
}
