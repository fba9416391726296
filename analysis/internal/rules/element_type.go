package rules

import (
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var elementType = &Rule{
	Name:     string(finding.ElementType),
	Severity: diag.Error,
	Summary:  "A converted element that the result cannot hold",
	Doc: "A string holds only characters, a homogeneous vector only the numbers of its type, and a bitvector " +
		"only 0, 1 and the booleans. Only the elements between `start` and `end` count. An exact number in a " +
		"float vector is not reported, since many implementations convert it.",
	Bad:  `(list->u8vector '(1 256))`,
	Good: `(list->u16vector '(1 256))`,
	run:  reportFaults(finding.ElementType, nil),
}
