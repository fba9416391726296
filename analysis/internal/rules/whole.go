package rules

import (
	"cmp"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
)

// After an edit the rules see only some of a file's top-level forms (package excerpt). They always see
// those that had a finding and the ones that were edited, with their neighbours, the procedures that they
// name and the users of those that they define. A rule that takes more from the rest of the file says so here.

// Family returns what a procedure has in common with those that may excuse its unused parameters, and
// how many of them it takes. That is 0 where none can.
func Family(b *core.Binding) (key any, size int) {
	if lambda := procedureOf(b); lambda != nil && len(lambda.Clauses) == 1 && len(lambda.Clauses[0].Required) > 1 {
		return signatureOf(&lambda.Clauses[0]), family
	}
	return nil, 0
}

// latest returns a program's own variable for that of an earlier text. A definition that is left out has its
// earlier Init, so a rule that follows names from one Init to the next must ask for each.
func latest(b *core.Binding, program *core.Program) *core.Binding {
	if b.Kind != core.Global || b.Generated || b.Unit.Program == program || b.Unit.Program.File.Path != program.File.Path {
		return b
	}
	for _, unit := range program.Units {
		if unit.Name == b.Unit.Name {
			return cmp.Or(unit.Names.Lookup(b.Name), b)
		}
	}
	return b
}

// JudgedAlike reports whether the same rules apply to two texts of a file.
func JudgedAlike(a, b *source.File) bool {
	return headOf(a) == headOf(b) || isGeneratedFile(a) == isGeneratedFile(b)
}
