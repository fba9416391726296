package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/imports"
	"schemelint/internal/diag"
)

var redefinedImport = &Rule{
	Name:     string(finding.RedefinedImport),
	Severity: diag.Error,
	Summary:  "A definition of a name that is also imported",
	Doc:      text("redefined-import.md"),
	Bad: `(define-library (sets) (export member)
  (import (scheme base))
  (begin (define (member x xs) (memq x xs))))`,
	Good: `(define-library (sets) (export member)
  (import (except (scheme base) member))
  (begin (define (member x xs) (memq x xs))))`,
	run: reportRedefinedImports,
}

func reportRedefinedImports(p *pass) {
	for _, r := range p.program.Redefinitions {
		name, im := r.Binding.Name.Name(), r.Import
		d := finding.Finding{
			Certainty: finding.ProvedUnless(!r.IsRefused, finding.Tolerated), Span: r.Binding.Span,
			Message: name + " is defined here, and also imported from " + im.Library,
			Help:    "leave it out of the import, or rename it",
			Related: []diag.Related{{Span: im.Span, Message: "the import"}},
		}
		if p.profile.Portable && !p.profile.Traits.StrictSyntax {
			d.Certainty = finding.Advisory
		}
		isListed := slices.ContainsFunc(im.Selected, func(s *core.Selected) bool { return s.Name == r.Binding.Name })
		if im.Style == core.ImportSet && !isListed && im.Span.File == d.Span.File {
			d.Fixes = oneEdit("Leave "+name+" out of the import", imports.Except(im, []string{name}))
		}
		p.report(d)
	}
}
