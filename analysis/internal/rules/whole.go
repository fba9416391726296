package rules

import (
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

// JudgedAlike reports whether the same rules apply to two texts of a file.
func JudgedAlike(a, b *source.File) bool {
	return headOf(a) == headOf(b) || isGeneratedFile(a) == isGeneratedFile(b)
}
