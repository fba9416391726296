package rules

import (
	"path/filepath"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

var duplicateLibrary = &Rule{
	Name:     string(finding.DuplicateLibrary),
	Severity: diag.Warning,
	Summary:  "A library that is declared twice",
	Doc:      text("duplicate-library.md"),
	Bad: `(define-library (shapes) (export) (import (scheme base)))
(define-library (shapes) (export) (import (scheme base)))`,
	Good: `(define-library (shapes) (export) (import (scheme base)))
(define-library (colours) (export) (import (scheme base)))`,
	run: reportLibrariesOfOneFile,
}

func reportLibrariesOfOneFile(p *pass) {
	// Where modules are open, the second declaration adds to the first.
	if len(p.program.Units) < 3 || p.profile.Traits.FirstClassModules || p.profile.Traits.ImportIsUse {
		return
	}
	first := map[string]*core.Unit{}
	for _, unit := range p.program.Units {
		if earlier := first[unit.Name]; earlier == nil {
			first[unit.Name] = unit
		} else if unit.Name != "" && unit.NameSpan != earlier.NameSpan && unit.NameSpan.Text() == earlier.NameSpan.Text() {
			p.report(describeDuplicate(unit, "above", earlier.NameSpan))
		}
	}
}

// DuplicateLibraries returns the findings of that rule for the libraries of a program that belong to
// another file. Home returns that file, or nil.
func DuplicateLibraries(program *core.Program, home func(library string) *source.File) (found []finding.Finding) {
	for _, unit := range program.Units {
		if unit.Name == "" || unit.NameSpan.File != program.File {
			continue
		}
		if other := home(unit.Name); other != nil {
			found = duplicateLibrary.add(found, describeDuplicate(unit, "in "+filepath.Base(other.Path), source.Span{File: other}))
		}
	}
	return found
}

func describeDuplicate(unit *core.Unit, where string, other source.Span) finding.Finding {
	return finding.Finding{
		Span: unit.NameSpan, Message: unit.Name + " is also declared " + where, Help: "give one of them another name",
		Related: []diag.Related{{Span: other, Message: "the other declaration"}},
	}
}
