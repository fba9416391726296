package rules

import (
	"path/filepath"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser"
)

var unknownLibrary = &Rule{
	Name:     string(finding.UnknownLibrary),
	Severity: diag.Warning,
	Summary:  "An import of a library that cannot be found",
	Doc: "No file in the project, on the library path or among the installed libraries declares the library, and it " +
		"is not built in. That is a warning where it is likely a slip: a near spelling, or a gap in a collection " +
		"that the project or the system has. Any other is taken for a collection that is not installed. That draws " +
		"one hint in an open file, and one line in the summary of `check`. The names that may come from the " +
		"library are not checked until you install it, or give its folder with `-L`.",
	Bad: `(import (scheme base) (scheme chars))
(char-upcase #\a)`,
	Good: `(import (scheme base) (scheme char))
(char-upcase #\a)`,
	run: reportUnknownLibraries,
}

func reportUnknownLibraries(p *pass) {
	if isForOtherSystem(p.program) {
		return
	}
	seen, saidRelease := map[string]bool{}, false
	for _, unit := range p.program.Units {
		for _, im := range unit.Imports {
			if im.Unit != nil || im.Builtin || im.Cyclic || seen[im.Library] {
				continue
			}
			seen[im.Library] = true
			d := finding.Finding{
				Span: im.NameSpan, Name: im.Library, Message: "cannot find the library " + im.Library,
				Help: "add its folder with -L or library-path",
			}
			if isFormerLibrary(unit, im) {
				if saidRelease {
					continue
				}
				saidRelease = true
				blameRelease(&d, unit)
			}
			p.report(d)
		}
	}
}

// isForOtherSystem recognizes a name such as compat.ikarus.sls. That system has the libraries.
func isForOtherSystem(program *core.Program) bool {
	path := program.File.Path
	return program.Dialect == parser.R6RS && filepath.Ext(strings.TrimSuffix(path, filepath.Ext(path))) != ""
}

// SlipFor adds to an unknown-library finding the name that was likely meant, if there is one.
func SlipFor(f finding.Finding, near string) finding.Finding {
	if near == "" {
		return f
	}
	f.Help = "did you mean " + near + "?"
	// Where it is written a.b, or with a version, the canonical name cannot stand in its place.
	if f.Span.Text() == f.Name {
		f.Fixes = []diag.Fix{respell(f.Span, near)}
	}
	return f
}
