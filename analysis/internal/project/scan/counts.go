package scan

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// Refuses returns the counts of arguments that none of the definitions of a name accepts.
func (g Global) Refuses() core.Counts {
	if g == 0 {
		return 0
	}
	return ^core.Counts(g >> countShift)
}

// procedureKind is Defined, with only those counts of arguments that a plain procedure definition accepts.
func procedureKind(operator string, operands []parser.Node) Global {
	switch operator {
	case "define", "define*", "define-public", "define-inline", "define-integrable":
	default:
		return Defined
	}
	header, names := &operands[0], 1
	isLambda := len(operands) == 2 && Operator(&operands[1]) == "lambda" && len(operands[1].Children) > 1
	if header.Kind == parser.Symbol && isLambda {
		header, names = &operands[1].Children[1], 0
	}
	parameters, tail := syntax.Split(header)
	plain := 0
	for plain < len(parameters) && isPlainName(&parameters[plain]) {
		plain++
	}
	if plain < names || core.CountsFrom(plain) == 0 {
		return Defined // It is a variable, or curried, or has too many parameters to count.
	}
	counts := core.CountsFrom(plain - names)
	if tail == nil && plain == len(parameters) {
		counts &^= core.CountsFrom(plain - names + 1)
	}
	return isDefined | Global(counts)<<countShift
}

// isPlainName tells a parameter from a word such as :optional, which one dialect reads as a symbol.
func isPlainName(n *parser.Node) bool {
	return n.Kind == parser.Symbol && !strings.HasPrefix(symbolName(n), ":")
}
