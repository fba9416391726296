package rules

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/spell"
	"schemelint/parser"
)

var unknownLibrary = &Rule{
	Name:     string(finding.UnknownLibrary),
	Severity: diag.Warning,
	Summary:  "An import of a library that cannot be found",
	Doc: "No file in the workspace or on the library path declares the library, and it is not built in. Nothing is " +
		"reported about the names that may come from it. Add its folder with `-L` or `library-path`.",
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
	seen := map[string]bool{}
	for _, unit := range p.program.Units {
		for _, im := range unit.Imports {
			if im.Unit != nil || im.Builtin || im.Cyclic || seen[im.Library] {
				continue
			}
			seen[im.Library] = true
			d := finding.Finding{
				Span: im.NameSpan, Message: "cannot find the library " + im.Library,
				Help: "add its folder with -L or library-path",
			}
			if near, ok := nearLibrary(im.Library, unit); ok {
				d.Help = "did you mean " + near + "?"
				if im.NameSpan.Text() == im.Library {
					d.Fixes = []diag.Fix{respell(im.NameSpan, near)}
				}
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

func nearLibrary(name string, unit *core.Unit) (string, bool) {
	// Numbered libraries differ by one character without being slips for each other.
	if strings.ContainsAny(name, "0123456789") {
		return "", false
	}
	return spell.Nearest(name, slices.Values(library.Names(unit.Dialect)))
}
