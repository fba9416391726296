package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/imports"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var unusedImport = &Rule{
	Name:     string(finding.UnusedImport),
	Severity: diag.Warning,
	Summary:  "An import of which nothing is used",
	Doc: "No name from the library, or not this listed name, is used or exported. The base language, imports under " +
		"`cond-expand` and libraries that export nothing are never reported. `--fix` removes the import only if " +
		"the library is built in and loading it has no effect.",
	Bad: `(import (scheme base) (scheme char))
(define (double x) (* 2 x))`,
	Good: `(import (scheme base))
(define (double x) (* 2 x))`,
	run: reportUnusedImports,
}

func reportUnusedImports(p *pass) {
	for _, unit := range p.program.Units {
		if unit.Incomplete {
			continue
		}
		for _, im := range unit.Imports {
			if !im.Conditional && importsOnlyNames(im, unit.Dialect) && !isNamedInCall(p, im) {
				reportUnusedImport(p, unit, im)
			}
		}
	}
}

func reportUnusedImport(p *pass, unit *core.Unit, im *core.Import) {
	if im.TakesNothing {
		return // (only (a)) asks for the library to be loaded, and no more.
	}
	if !im.Used && !isLanguage(im, unit.Dialect) {
		d := finding.Finding{Span: im.Span, Message: "nothing from " + im.Library + " is used", Help: "remove the import"}
		if edit, ok := imports.Remove(unit, im); ok {
			safe := isProvedUnused(unit, im) && imports.IsInert(im, unit.Dialect) && !imports.MayProvideFeature(unit, im)
			d.Fixes = []diag.Fix{{Title: "Remove the import of " + im.Library, Edits: []diag.Edit{edit}, Safe: safe}}
		}
		if im.Unit != nil && im.Unit.HasEffects() {
			d.Certainty, d.Help = finding.Advisory, "remove the import, unless it is there for what loading the library does"
		}
		p.report(d)
		return
	}
	for _, selected := range im.Selected {
		name := selected.Name.Name()
		if selected.Used || selected.Renamed || meantUnused(name) {
			continue
		}
		d := finding.Finding{Span: selected.Span, Message: name + " is imported from " + im.Library + " and never used", Help: "remove it from the list"}
		// A further modifier may spell the name too.
		if im.Modifiers == 1 && len(im.Selected) > 1 {
			d.Fixes = []diag.Fix{{Title: "Remove " + name + " from the import", Edits: []diag.Edit{imports.Delete(selected.Span)}, Safe: isProvedUnused(unit, im)}}
		}
		p.report(d)
	}
}

// isProvedUnused is the part of the proof that one program can give. The workspace adds what the
// other files may do.
func isProvedUnused(unit *core.Unit, im *core.Import) bool {
	// What a script imports is seen by the files that load it, and a guessed macro may hide a use.
	// An unbound name may be one that the library has in a release that we do not know.
	return im.Builtin && !unit.Script && !unit.Guessed && len(unit.Program.Unbound) == 0
}

// isNamedInCall reports whether a built-in is handed a module's name, and so needs it loaded:
//
//	(use toy) (test-module 'toy)
func isNamedInCall(p *pass, im *core.Import) bool {
	if im.Used || im.Style != core.Use {
		return false
	}
	name := datum.Value(datum.Intern(im.NameSpan.Text()))
	isName := func(arg core.Expr) bool {
		c, ok := arg.(*core.Const)
		return ok && c.Value == name
	}
	return slices.ContainsFunc(p.written.builtinCalls, func(call *core.Call) bool { return slices.ContainsFunc(call.Args, isName) })
}

func isLanguage(im *core.Import, d parser.Dialect) bool {
	if im.Unit != nil {
		return im.Unit.Exports[datum.Intern("lambda")] != nil
	}
	return dialect.IsPrelude(im.Library) || library.Find(im.Library, d).Lookup("lambda") != nil
}

// importsOnlyNames reports whether an import is resolved, and is there for its names rather than
// for what loading the library does.
func importsOnlyNames(im *core.Import, d parser.Dialect) bool {
	if im.Unit != nil {
		return len(im.Unit.Exports) > 0 && !im.Unit.OpenExports && (im.Style == core.ImportSet || !im.Unit.HasEffects())
	}
	if !im.Builtin || library.Find(im.Library, d).Open {
		return false
	}
	return !slices.Contains(dialect.Of(d).Libraries.WithEffects, im.Library)
}
