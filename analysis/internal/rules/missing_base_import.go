package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/imports"
	"schemelint/internal/diag"
)

var missingBaseImport = &Rule{
	Name:     string(finding.MissingBaseImport),
	Severity: diag.Warning,
	Summary:  "A program that imports standard libraries, but not the base one",
	Doc:      text("missing-base-import.md"),
	Bad: `(import (scheme write))
(define (twice x) (* 2 x))
(display (twice 4))`,
	Good: `(import (scheme base) (scheme write))
(define (twice x) (* 2 x))
(display (twice 4))`,
	run: reportMissingBaseImports,
}

func reportMissingBaseImports(p *pass) {
	if !p.profile.Traits.ImportsReplaceDefaults || p.profile.Traits.AnyHost || len(p.profile.Libraries.Bases) == 0 {
		return
	}
	base := p.profile.Libraries.Bases[0]
	for _, unit := range p.program.Units {
		if !unit.Script || !importsOnlyTheReport(unit) || !slices.ContainsFunc(unit.Body.Forms, isWrittenDefinition) {
			continue
		}
		first := unit.Imports[0]
		if first.Form.File != p.program.File || unit.Body.Forms[0].Where().Start < first.Form.Start {
			continue
		}
		d := finding.Finding{Span: first.Form, Message: "this program does not import " + base + ", so it lacks define and the other basics", Help: "import " + base}
		if edit, ok := imports.Add(unit, base, "define"); ok {
			d.Fixes = oneEdit("Import "+base, edit)
		}
		p.report(d)
	}
}

// importsOnlyTheReport tells a program from a script that adds a library to its system's environment.
func importsOnlyTheReport(unit *core.Unit) bool {
	return len(unit.Imports) > 0 && !slices.ContainsFunc(unit.Imports, func(im *core.Import) bool {
		return im.Conditional || !im.Builtin || !importset.IsReport(im.Library) || isLanguage(im, unit.Dialect)
	})
}
