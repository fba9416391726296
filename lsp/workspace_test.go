package lsp

import (
	"os"
	"slices"
	"strings"
	"testing"
)

const (
	oneParameter  = "(define-library (lib) (export f) (import (scheme base)) (begin (define (f a) a)))"
	twoParameters = "(define-library (lib) (export f) (import (scheme base)) (begin (define (f a b) a)))"
	importer      = "(import (lib))\n(f 1)"
)

func (e *editor) changedOnDisk(name string) {
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri(name), "type": 2}}})
}

func (e *editor) configure(settings object) {
	e.notify("workspace/didChangeConfiguration", object{"settings": object{section: settings}})
}

func TestUnsavedLibraryRefreshesItsImporters(t *testing.T) {
	e := start(t, map[string]string{"lib.sld": oneParameter}, nested("textDocument", "publishDiagnostics", "relatedInformation", true))
	main, lib := e.uri("main.scm"), e.uri("lib.sld")
	e.open(main, importer)
	e.awaitRules(main)
	e.open(lib, twoParameters+"(")
	found := e.published(main, func(p published) bool { return len(p.Diagnostics) > 0 }).Diagnostics[0]
	if found.Code != "arity" || found.Severity != 1 || len(found.RelatedInformation) == 0 || found.RelatedInformation[0].Location.URI != lib {
		t.Errorf("got %+v", found)
	}
	e.awaitRules(lib, "syntax")
	e.notify("textDocument/didClose", in(lib))
	e.awaitRules(main)
	e.awaitRules(lib)
}

func TestChangesOnDisk(t *testing.T) {
	e := start(t, nil, nested("workspace", "didChangeWatchedFiles", "dynamicRegistration", true))
	main := e.uri("main.scm")
	e.open(main, importer)
	e.awaitRules(main, "unknown-library")

	e.save("sub/lib.sld", twoParameters)
	e.changedOnDisk("sub/lib.sld")
	e.awaitRules(main, "arity")

	e.save("schemelint.toml", "[rules]\narity = \"off\"\n")
	e.changedOnDisk("schemelint.toml")
	e.awaitRules(main)

	if err := os.RemoveAll(e.path("sub")); err != nil {
		t.Fatal(err)
	}
	e.changedOnDisk("sub")
	e.awaitRules(main, "unknown-library")

	e.save("schemelint.toml", "dialekt = 1\n")
	e.changedOnDisk("schemelint.toml")
	if m := e.await("warning", named("window/showMessage")); !strings.Contains(string(m.Params), "dialekt") {
		t.Errorf("the warning is %s", m.Params)
	}
}

func TestSavingRereadsTheDiskWhereNothingWatchesIt(t *testing.T) {
	e := start(t, map[string]string{"lib.sld": oneParameter}, nil)
	e.open(e.uri("main.scm"), importer)
	e.awaitRules(e.uri("main.scm"))
	e.save("lib.sld", twoParameters)
	e.notify("textDocument/didSave", in(e.uri("main.scm")))
	e.awaitRules(e.uri("main.scm"), "arity")
}

func TestWorkspaceFolders(t *testing.T) {
	e := connect(t, map[string]string{"app/main.scm": importer, "libs/lib.sld": twoParameters})
	app, libs := object{"uri": e.uri("app"), "name": "app"}, object{"uri": e.uri("libs"), "name": "libs"}
	e.initialize(object{"workspaceFolders": []object{app, libs}})
	main := e.uri("app/main.scm")
	e.open(main, importer)
	e.awaitRules(main, "arity")
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"removed": []object{libs}}})
	e.awaitRules(main, "unknown-library")
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": []object{libs}}})
	e.awaitRules(main, "arity")
}

func TestLibraryBesideAFileWithoutAFolder(t *testing.T) {
	e := connect(t, map[string]string{"main.scm": importer, "lib.sld": twoParameters})
	e.initialize(object{})
	e.open(e.uri("main.scm"), importer)
	e.awaitRules(e.uri("main.scm"), "arity")
}

func TestSettings(t *testing.T) {
	e := connect(t, map[string]string{"app/main.scm": importer, "libs/lib.sld": twoParameters})
	e.initialize(object{
		"rootUri": e.uri("app"), "initializationOptions": object{"inlayHints": false},
		"capabilities": nested("workspace", "inlayHint", "refreshSupport", true),
	})
	main := e.uri("app/main.scm")
	e.open(main, importer)
	e.awaitRules(main, "unknown-library")
	e.configure(object{"libraryPath": []string{"../libs"}})
	e.awaitRules(main, "arity")
	e.await("refresh", named("workspace/inlayHint/refresh"))

	e.open("untitled:a", "(list->vector '(1))")
	hints := func() (found []hint) {
		e.must("textDocument/inlayHint", with(in("untitled:a"), "range", span{End: position{1, 0}}), &found)
		return found
	}
	if found := hints(); len(found) != 0 {
		t.Errorf("hints are off, and there are %v", found)
	}
	e.configure(object{"inlayHints": true})
	if found := hints(); !slices.Equal(found, []hint{{position{0, 19}, "⇒ #(1)"}}) {
		t.Errorf("hints are on, and there are %v", found)
	}

	for want, settings := range map[string]object{"guile": {"dialect": "guil"}, "schemelint.libraryPath": {"libraryPath": "lib"}} {
		e.configure(settings)
		if m := e.await("warning", named("window/showMessage")); !strings.Contains(string(m.Params), want) {
			t.Errorf("the warning is %s", m.Params)
		}
		if len(hints()) != 1 {
			t.Errorf("%v displaced the good settings", settings)
		}
	}
}

func TestSettingsAreAskedFor(t *testing.T) {
	e := start(t, nil, nested("workspace", "configuration", true))
	e.await("request", named("workspace/configuration"))
	e.open("untitled:a", "(acons 1 2)")
	e.awaitRules("untitled:a", "unbound-identifier")
	e.mu.Lock()
	e.settings = object{"dialect": "guile"}
	e.mu.Unlock()
	e.notify("workspace/didChangeConfiguration", object{"settings": nil})
	e.awaitRules("untitled:a", "arity")
}

func TestPulledDiagnostics(t *testing.T) {
	e := connect(t, map[string]string{"lib.sld": oneParameter})
	offer := e.initialize(object{"rootUri": e.uri(""), "capabilities": object{
		"textDocument": nested("diagnostic", object{}), "workspace": nested("diagnostics", "refreshSupport", true),
	}})
	if offer["diagnosticProvider"] == nil {
		t.Fatal("pulling is not offered")
	}
	var report struct {
		Kind, ResultID string
		Items          []diagnostic
	}
	pull := func(kind string, rules ...string) {
		t.Helper()
		report.Items = nil
		e.must("textDocument/diagnostic", with(in(e.uri("main.scm")), "previousResultId", report.ResultID), &report)
		if report.Kind != kind || !slices.Equal(codes(report.Items), rules) || (report.Items == nil) != (kind == "unchanged") {
			t.Errorf("got %+v, want %s %v", report, kind, rules)
		}
	}
	e.open(e.uri("main.scm"), importer)
	pull("full")
	pull("unchanged")
	e.open(e.uri("lib.sld"), twoParameters)
	e.await("refresh", named("workspace/diagnostic/refresh"))
	pull("full", "arity")
	e.notify("textDocument/didClose", in(e.uri("main.scm")))
	e.must("shutdown", nil, nil)
	if _, pushed := e.take(named("textDocument/publishDiagnostics")); pushed {
		t.Error("diagnostics were pushed as well")
	}
}

func TestUnusedCodeIsTaggedWhereTheClientCanShowIt(t *testing.T) {
	for want, capabilities := range []object{nil, nested("textDocument", "publishDiagnostics", "tagSupport", "valueSet", []int{1})} {
		e := start(t, nil, capabilities)
		e.open("untitled:a", "(let ((idle 1)) 2)")
		if found := e.diagnostics("untitled:a", 1); len(found) != 1 || found[0].Severity != 2 || len(found[0].Tags) != want {
			t.Errorf("got %+v, want %d tags", found, want)
		}
	}
}

func TestFileOpenedThroughALink(t *testing.T) {
	e := start(t, map[string]string{"real/lib.sld": oneParameter}, nil)
	if err := os.Symlink("real", e.path("alias")); err != nil {
		t.Skip(err)
	}
	main, linked, direct := e.uri("main.scm"), e.uri("alias/lib.sld"), e.uri("real/lib.sld")
	e.open(main, importer)
	e.open(linked, twoParameters)
	e.awaitRules(main, "arity")
	var edit struct{ Changes map[string][]textEdit }
	e.must("textDocument/rename", with(at(main, position{1, 1}), "newName", "g"), &edit)
	if len(edit.Changes) != 2 || len(edit.Changes[linked]) != 2 {
		t.Errorf("got the edit %+v", edit)
	}
	e.open(direct, oneParameter+" (")
	e.awaitRules(direct, "syntax")
	e.change(linked, 2, object{"text": oneParameter})
	if found := e.diagnostics(linked, 2); len(found) != 0 {
		t.Errorf("the linked buffer has %+v", found)
	}
}

func TestCalleesOfAnExportThatAnIncludedFileDefines(t *testing.T) {
	const library = `(define-library (a) (export f) (import (scheme base)) (include "body.scm"))`
	e := start(t, map[string]string{"a.sld": library, "body.scm": strings.Repeat("\n", 200) + "(define g (car (list car)))\n(define (f) (g '(1)))"}, nil)
	e.open(e.uri("a.sld"), library)
	export := position{0, strings.Index(library, "f)")}
	item := object{"uri": e.uri("a.sld"), "kind": 12, "selectionRange": span{export, export}}
	var calls []struct{ To struct{ Name string } }
	e.must("callHierarchy/outgoingCalls", object{"item": item}, &calls)
	if len(calls) != 1 || calls[0].To.Name != "g" {
		t.Errorf("got %+v", calls)
	}
}
