package expand

import (
	"strings"

	"schemelint/parser"
)

// portable reports whether the code follows a report rather than one implementation.
func (x *expander) portable() bool {
	switch x.options.Dialect {
	case parser.Auto, parser.R7RS, parser.R6RS, parser.R5RS:
		return true
	}
	return false
}

// followsR6RS reports whether the dialect must reject what R6RS calls a syntax violation.
func (x *expander) followsR6RS() bool {
	return x.options.Dialect == parser.R6RS || x.options.Dialect == parser.Chez
}

// hasR6RSMacros reports whether the dialect's macro system is that of R6RS: let-syntax splices,
// and an ellipsis steps through every variable that it can.
func (x *expander) hasR6RSMacros() bool {
	return x.followsR6RS() || x.options.Dialect == parser.Guile
}

// strictBodies reports whether definitions must stand directly in a body, before an expression.
// A script that shows no dialect may be meant for any of the systems that are laxer.
func (x *expander) strictBodies() bool {
	if x.top.unit.Script && x.portable() && x.options.Dialect != parser.R6RS {
		return x.options.Dialect == parser.R7RS
	}
	return x.portable() || x.hasR6RSMacros()
}

// importsReplaceDefaults reports whether a program that imports a base library sees nothing else.
func (x *expander) importsReplaceDefaults() bool {
	return x.portable() || x.options.Dialect == parser.Chibi
}

// toleratesExtraOperands reports whether the code may be meant for one of the old interpreters
// that ignore what follows the operands they need.
func (x *expander) toleratesExtraOperands() bool {
	return x.options.Dialect == parser.R5RS && x.top.unit.Script
}

// isSymbolicKeyword reports whether n is a keyword object that the dialect may take for a name.
func (x *expander) isSymbolicKeyword(n *node) bool {
	return marker(n) != "" && (x.options.Dialect == parser.Gauche || x.options.Dialect == parser.Chicken)
}

// toleratesRepeatedParameters reports whether a lambda may name a parameter twice, as with _.
func (x *expander) toleratesRepeatedParameters() bool {
	return x.options.Dialect == parser.Gauche || x.options.Dialect == parser.Chicken
}

// isQualified reports whether a name reaches into another namespace, as ##sys#error does.
func (x *expander) isQualified(name string) bool {
	return strings.HasPrefix(name, "##") || x.options.Dialect == parser.Chicken && strings.Contains(name, "#")
}
