package expand

import (
	"strings"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// strictBodies reports whether definitions must stand directly in a body, before an expression.
// A script that shows no dialect may be meant for any of the systems that are laxer.
func (r *resolver) strictBodies() bool {
	if r.top.unit.Script && r.profile.Portable && r.options.Dialect != parser.R6RS {
		return r.options.Dialect == parser.R7RS
	}
	return r.profile.Portable || r.traits.R6RSMacros
}

// toleratesExtraOperands reports whether the code may be meant for one of the old interpreters
// that ignore the d of (if a b c d).
func (r *resolver) toleratesExtraOperands() bool { return r.traits.ExtraOperands && r.top.unit.Script }

// isSymbolicKeyword reports whether n is a keyword object that the dialect may take for a name.
func (r *resolver) isSymbolicKeyword(n *node) bool {
	return r.traits.KeywordsAsNames && syntax.Marker(n) != ""
}

// isQualified reports whether a name reaches into another namespace, as ##sys#error does.
func (r *resolver) isQualified(name string) bool {
	return strings.HasPrefix(name, "##") || (r.traits.QualifiedNames && strings.Contains(name, "#"))
}
