package transform

import (
	"errors"
	"math"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// AtRunTime returns the context for a program that works on syntax objects outside any macro, as in
// (display (syntax->datum #'(a b))). Its work is charged to spend, in place of a budget of its own.
func AtRunTime(spend func(steps, bytes int64) error) *Context {
	program := &core.Program{File: &source.File{}}
	c := New(noExpander{program}, program, func(*Context) Machine { return nil })
	c.budget.outer = spend
	c.run.Node.End = math.MaxInt32
	return c
}

// noExpander stands for an expansion that has ended. Names then match by their spelling.
type noExpander struct{ program *core.Program }

func (noExpander) Meaning(id scope.Identifier) *core.Binding {
	return &core.Binding{Name: scope.SymbolOf(id), Kind: core.Free}
}

func (x noExpander) Derive(context scope.Identifier, name *datum.Symbol) scope.Identifier {
	return scope.Derive(x.program, context, name)
}

func (noExpander) MatchesLiteral(literal *node, _ scope.Scope, n *node) bool {
	return syntax.Symbol(literal) == syntax.Symbol(n)
}

func (noExpander) CompileTime(_, _ scope.Identifier) (*Macro, error) {
	return nil, errors.ErrUnsupported
}

func (noExpander) Definition(*core.Binding) (core.Expr, error) { return nil, errors.ErrUnsupported }
func (noExpander) Expression(*node) (core.Expr, error)         { return nil, errors.ErrUnsupported }
func (noExpander) Position(*node) (string, int, int)           { return "", 0, 0 }
func (noExpander) Err() error                                  { return nil }
