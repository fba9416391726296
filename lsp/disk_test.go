package lsp

import (
	"os"
	"strings"
	"testing"
)

func TestRenameSeesTheDiskAsItIsNow(t *testing.T) {
	const caller = "(import (scheme base) (lib))\n(f 1)"
	e := start(t, map[string]string{"lib.sld": oneParameter, "moved.scm": caller, "gone.scm": caller},
		nested("workspace", "workspaceEdit", "documentChanges", true))
	lib := e.uri("lib.sld")
	e.open(lib, oneParameter)
	name := at(lib, position{0, strings.Index(oneParameter, "f a")})
	e.must("textDocument/references", with(name, "context", object{}), nil)

	saved := map[string]string{e.uri("moved.scm"): "; new\n" + caller, e.uri("new.scm"): caller, lib: oneParameter}
	e.save("moved.scm", saved[e.uri("moved.scm")])
	e.save("new.scm", caller)
	if err := os.Remove(e.path("gone.scm")); err != nil {
		t.Fatal(err)
	}
	var edit struct {
		DocumentChanges []struct {
			TextDocument struct {
				URI     string
				Version *int
			}
			Edits []textEdit
		}
	}
	e.must("textDocument/rename", with(name, "newName", "g"), &edit)
	if len(edit.DocumentChanges) != len(saved) {
		t.Errorf("got edits for %d files, want %d", len(edit.DocumentChanges), len(saved))
	}
	for _, change := range edit.DocumentChanges {
		uri := change.TextDocument.URI
		want := strings.NewReplacer("(f ", "(g ", " f)", " g)").Replace(saved[uri])
		if got := apply(saved[uri], change.Edits...); got != want || (change.TextDocument.Version != nil) != (uri == lib) {
			t.Errorf("%s, version %v, becomes %q", uri, change.TextDocument.Version, got)
		}
	}
}

func TestQuickFixInAClosedFileSeesItAsItIsNow(t *testing.T) {
	const library, body = "(define-library (lib) (export f) (import (scheme base)) (include \"body.scm\"))", "(define (f) (display 1))"
	e := start(t, map[string]string{"lib.sld": library}, fullCapabilities())
	e.save("body.scm", body)
	e.open(e.uri("body.scm"), body)
	e.awaitRules(e.uri("body.scm"), "unbound-identifier")
	e.save("lib.sld", "; new\n"+library)
	var actions []struct{ Edit workspaceEdit }
	e.must("textDocument/codeAction", with(with(in(e.uri("body.scm")), "range", span{End: position{1, 0}}), "context", object{"diagnostics": []any{}}), &actions)
	if got := apply("; new\n"+library, actions[0].Edit.DocumentChanges[0].Edits...); !strings.Contains(got, "(import (scheme base) (scheme write))") {
		t.Errorf("the library becomes %q", got)
	}
}

func TestChangesThatNoWatcherReports(t *testing.T) {
	const including = "(import (scheme base) (lib))\n(include \"part.inc\")\n(f (g))"
	e := connect(t, map[string]string{"libs/lib.sld": oneParameter, "app/part.inc": "(define (g) 1)", "app/main.scm": including})
	e.initialize(object{
		"rootUri": e.uri("app"), "initializationOptions": object{"libraryPath": []string{e.path("libs")}},
		"capabilities": nested("workspace", "didChangeWatchedFiles", "dynamicRegistration", true),
	})
	main := e.uri("app/main.scm")
	e.open(main, including)
	e.awaitRules(main)
	e.save("libs/lib.sld", twoParameters)
	e.awaitRules(main, "arity")
	e.save("app/part.inc", "(define (h) 1) (h)")
	e.awaitRules(main, "arity", "unbound-identifier")
	e.save("schemelint.toml", "[rules]\narity = \"off\"\n")
	e.awaitRules(main, "unbound-identifier")
}

func TestRenameLeavesAFileOutsideTheProject(t *testing.T) {
	const user = "(import (lib))\n(f 1)"
	e := connect(t, map[string]string{"libs/lib.sld": oneParameter, "app/main.scm": user})
	e.initialize(object{"rootUri": e.uri("app"), "initializationOptions": object{"libraryPath": []string{e.path("libs")}}})
	refusal := e.call("textDocument/rename", with(at(e.uri("app/main.scm"), position{1, 1}), "newName", "g"), nil)
	if refusal == nil || !strings.Contains(refusal.Message, "not part of this project") {
		t.Errorf("got %+v", refusal)
	}
}
