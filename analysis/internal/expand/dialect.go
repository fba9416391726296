package expand

import (
	"strings"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// strictBodies reports whether definitions must stand directly in a body, before an expression.
// A script that shows no dialect may be meant for any of the systems that are laxer.
func (x *expander) strictBodies() bool {
	if x.top.unit.Script && x.profile.Portable && x.options.Dialect != parser.R6RS {
		return x.options.Dialect == parser.R7RS
	}
	return x.profile.Portable || x.traits.R6RSMacros
}

// toleratesExtraOperands reports whether the code may be meant for one of the old interpreters
// that ignore the d of (if a b c d).
func (x *expander) toleratesExtraOperands() bool { return x.traits.ExtraOperands && x.top.unit.Script }

// isSymbolicKeyword reports whether n is a keyword object that the dialect may take for a name.
func (x *expander) isSymbolicKeyword(n *node) bool {
	return x.traits.KeywordsAsNames && syntax.Marker(n) != ""
}

// isQualified reports whether a name reaches into another namespace, as ##sys#error does.
func (x *expander) isQualified(name string) bool {
	return strings.HasPrefix(name, "##") || (x.traits.QualifiedNames && strings.Contains(name, "#"))
}
