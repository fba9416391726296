package workspace

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/source"
	"schemelint/parser"
)

// findingsBeyond runs the rules that need more than a program: the file's tree, or its neighbours.
func (l lens) findingsBeyond(f *file, tree *parser.Tree, program *core.Program) []finding.Finding {
	found := rules.StringEscapes(f.File, tree, l.Reading(f.Document).Dialect)
	if program.File != f.File {
		return found
	}
	return append(found, rules.DuplicateLibraries(program, func(library string) *source.File {
		if home := resolve.Home(l, f.Document, library); home != nil {
			return home.File
		}
		return nil
	})...)
}
