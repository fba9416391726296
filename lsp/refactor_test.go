package lsp

import (
	"strings"
	"testing"
)

func TestRefactoringsSuitTheRequest(t *testing.T) {
	const uri, text = "untitled:a", "(let ((y (read))) (list y y (+ 1 2)))"
	e := start(t, nil, nested("textDocument", "codeAction", actionLiterals()))
	e.open(uri, text)
	ask := func(at string, context object) (actions []object) {
		cursor := position{0, strings.Index(text, at)}
		e.must("textDocument/codeAction", with(with(in(uri), "range", span{cursor, cursor}), "context", with(context, "diagnostics", []any{})), &actions)
		return actions
	}
	if actions := ask("(+", object{"triggerKind": 1}); len(actions) != 2 {
		t.Errorf("the user's request gets %v", actions)
	}
	if actions := ask("(+", object{"triggerKind": 2}); len(actions) > 0 {
		t.Errorf("a moving cursor gets %v", actions)
	}
	if actions := ask("y", object{"only": []string{"refactor.inline"}}); len(actions) > 0 {
		t.Errorf("a client that cannot disable an action gets %v", actions)
	}
	e.await("the reason", func(m message) bool {
		return m.Method == "window/showMessage" && strings.Contains(string(m.Params), "evaluated 2 times")
	})
}
