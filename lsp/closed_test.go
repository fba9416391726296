package lsp

import (
	"os"
	"strings"
	"testing"

	"schemelint/internal/testenv"
)

func pulling() object {
	return object{"textDocument": nested("diagnostic", object{}), "workspace": nested("diagnostics", "refreshSupport", true)}
}

// closedCaller serves a library and its caller, and opens the library.
func closedCaller(t *testing.T, capabilities object, prepare ...func(*server)) (e *editor, library string) {
	e = connect(t, nil, prepare...)
	if err := os.CopyFS(e.root, os.DirFS(testenv.Case(t, "editor/closed-caller"))); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(e.path("lib.sld"))
	if err != nil {
		t.Fatal(err)
	}
	e.initialize(object{"rootUri": e.uri(""), "capabilities": capabilities})
	e.open(e.uri("lib.sld"), string(text))
	return e, string(text)
}

func TestEditThatBreaksAClosedFileShowsThere(t *testing.T) {
	for name, capabilities := range map[string]object{"pushed": nil, "pulled": pulling()} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e, library := closedCaller(t, capabilities)
			lib, user := e.uri("lib.sld"), e.uri("user.scm")
			broken := object{"text": strings.Replace(library, "area w h", "area w h depth", 1)}
			e.change(lib, 2, broken)
			e.awaitRules(user, "arity")
			e.change(lib, 3, object{"text": library})
			e.awaitRules(user)

			e.change(lib, 4, broken)
			e.awaitRules(user, "arity")
			e.configure(object{"closedFiles": false})
			e.awaitRules(user)
			e.configure(object{"closedFiles": true})
			e.awaitRules(user, "arity")

			e.open(user, "")
			e.awaitRules(user)
			e.notify("textDocument/didClose", in(user))
			e.awaitRules(user, "arity")
			if err := os.Remove(e.path("user.scm")); err != nil {
				t.Fatal(err)
			}
			for taken := true; taken; {
				_, taken = e.take(named("textDocument/publishDiagnostics"))
			}
			e.changedOnDisk("user.scm")
			e.awaitRules(user)
		})
	}
}

func TestLongCheckOfClosedFilesShowsProgress(t *testing.T) {
	e, _ := closedCaller(t, nested("window", "workDoneProgress", true), func(s *server) { s.quietWork = 0 })
	var begun struct{ Token string }
	e.unmarshal(e.await("progress", func(m message) bool { return strings.Contains(string(m.Params), "Checking the project") }).Params, &begun)
	e.await("its end", func(m message) bool {
		return strings.Contains(string(m.Params), `"`+begun.Token+`"`) && strings.Contains(string(m.Params), `"end"`)
	})
}

func TestReferenceCounts(t *testing.T) {
	e, _ := closedCaller(t, nested("workspace", "codeLens", "refreshSupport", true))
	var lenses []object
	if e.must("textDocument/codeLens", in(e.uri("lib.sld")), &lenses); len(lenses) > 0 {
		t.Errorf("by default there are %v", lenses)
	}
	e.configure(object{"referenceCounts": true})
	e.await("refresh", named("workspace/codeLens/refresh"))
	if e.must("textDocument/codeLens", in(e.uri("lib.sld")), &lenses); len(lenses) != 1 || lenses[0]["command"] != nil {
		t.Fatalf("got %v", lenses)
	}
	var resolved struct{ Command struct{ Title string } }
	if e.must("codeLens/resolve", lenses[0], &resolved); resolved.Command.Title != "2 references" {
		t.Errorf("the export and the call make %q", resolved.Command.Title)
	}
}
