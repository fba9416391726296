// Package pattern is the pattern language of syntax-rules and syntax-case. A Compiler turns syntax
// into a Pattern or a Template, and an Engine matches the one and transcribes the other.
//
// It knows nothing of macros, bindings or findings. Its user says which identifiers are the
// ellipsis and the underscore, whether a form is a literal, and what each inserted name becomes.
package pattern

import (
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

type node = parser.Node

// Compiler compiles the patterns and templates that share one list of literals.
type Compiler struct {
	Literals []node
	// Ellipsis is the custom ellipsis, or nil.
	Ellipsis scope.Identifier
	// Displaced, if set, is the only ... that the custom ellipsis takes the place of. One that
	// another macro inserts stays an ellipsis.
	Displaced scope.Identifier
	// IsKeyword reports whether the identifier n means the built-in ... or _, as name says.
	IsKeyword func(n *node, name string) bool
	// StepsAll means that an ellipsis steps through every variable that it can, as in R6RS.
	// Otherwise it follows SRFI 149. With a from (a ...) and b from ((b ...) ...), the template
	//
	//	((a b) ...) ...
	//
	// steps through a with the inner ellipsis in R6RS, and with the outer one in the SRFI.
	StepsAll bool
}

// Variable is a pattern variable.
type Variable struct {
	// Node is its occurrence in the pattern.
	Node *node
	// Slot is the index of its Capture, and Depth counts the ellipses after it.
	Slot, Depth int
}

// Variables holds the variables that a template may use.
type Variables map[scope.Identifier]Variable

// Add gives the identifier n the next slot, and reports false if it has one already.
func (vs Variables) Add(n *node, depth int) (Variable, bool) {
	if v, taken := vs[n.Value]; taken {
		return v, false
	}
	v := Variable{n, len(vs), depth}
	vs[n.Value] = v
	return v, true
}

// Fault is a part of a pattern or template that cannot be compiled.
type Fault struct {
	Kind FaultKind
	Node *node
}

// FaultKind tells what is wrong.
type FaultKind uint8

// The kinds of fault.
const (
	Unreadable       FaultKind = iota // the reader has reported it
	StrayEllipsis                     // (a ... b ...) as a pattern
	RepeatedVariable                  // (a a) as a pattern
	MissingEllipsis                   // a as a template, from (a ...)
	SurplusEllipsis                   // (a ...) as a template, from (a)
)

// IsLiteral reports whether the identifier n is among the literals.
func (c *Compiler) IsLiteral(n *node) bool {
	for i := range c.Literals {
		if syntax.Plain(&c.Literals[i]).Value == n.Value {
			return true
		}
	}
	return false
}

// IsEllipsis reports whether n is the ellipsis.
func (c *Compiler) IsEllipsis(n *node) bool {
	switch {
	case n.Kind != parser.Symbol:
		return false
	case c.Displaced != nil && n.Value != c.Displaced && n.Value != c.Ellipsis:
	case c.Ellipsis != nil:
		return n.Value == c.Ellipsis && !c.IsLiteral(n)
	}
	return c.isAuxiliary(n, "...")
}

// IsVariable reports whether a pattern binds the identifier n.
func (c *Compiler) IsVariable(n *node) bool {
	return !c.IsLiteral(n) && !c.IsEllipsis(n) && !c.isAuxiliary(n, "_")
}

func (c *Compiler) isAuxiliary(n *node, name string) bool {
	return scope.SymbolOf(n.Value).Name() == name && !c.IsLiteral(n) && c.IsKeyword(n, name)
}
