package expand

import (
	"context"
	"errors"
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Environment is a top level that takes forms one at a time, as eval needs.
// It is not safe for concurrent use.
type Environment struct{ x *expander }

// NewEnvironment makes an environment with the given imports, or the default one if there are none.
func NewEnvironment(ctx context.Context, importSets []datum.Value, options Options) (*Environment, error) {
	x := newExpander(ctx, &source.File{Path: "eval"}, options)
	x.top = x.newScript(wholeFile(x.file))
	if len(importSets) > 0 {
		x.top.defaults, x.top.unit.Script = nil, false
	}
	for _, set := range importSets {
		n, err := toSyntax(set)
		if err != nil {
			return nil, err
		}
		importer{x: x, form: n, style: core.ImportSet}.importSet(n)
	}
	for _, set := range x.top.imports {
		if set.unresolved() {
			return nil, fmt.Errorf("there is no library %s", set.decl.Library)
		}
	}
	return &Environment{x}, x.takeFault()
}

// Imports lists what the environment has imported so far.
func (e *Environment) Imports() []*core.Import { return e.x.top.unit.Imports }

// Expand expands one form. The result is a Block whose Bindings are the variables that it adds.
func (e *Environment) Expand(ctx context.Context, form datum.Value) (core.Expr, error) {
	n, err := toSyntax(form)
	if err != nil {
		return nil, err
	}
	x := e.x
	top := x.top
	x.ctx, x.budget = ctx, newBudget(0)
	// What earlier forms defined comes before every position in this one.
	for _, symbol := range top.defined {
		if d := top.names.get(symbol).definition; d.position >= 0 {
			top.names.get(symbol).definition = &definition{binding: d.binding, position: -1}
		}
	}
	top.body, top.position, top.unbound = body{top: top}, 0, nil
	x.scan(&top.body, n)
	block := x.finishBody(&top.body, x.madeAt(n))
	for _, b := range block.Bindings {
		b.Assigned = true // by any later form
	}
	x.program.Bindings = nil
	return block, errors.Join(ctx.Err(), x.takeFault())
}

func (x *expander) takeFault() error {
	problems := x.program.Problems
	x.program.Problems = nil
	for _, problem := range problems {
		// These two are about code that runs all the same.
		isHarmless := problem.Rule == finding.UnreachableClause || problem.Rule == finding.ImportConflict
		if problem.Certainty == finding.Proved && !isHarmless {
			return errors.New(problem.Message)
		}
	}
	return nil
}

// maxEvalNodes bounds the size of a form that eval is given, with shared parts counted each time.
const maxEvalNodes = 1_000_000

// converter turns data into syntax.
type converter struct {
	left int
	// path holds the pairs and vectors being converted. One met again stays a constant, which
	// is right inside a quotation and malformed anywhere else.
	path map[datum.Value]bool
}

func toSyntax(value datum.Value) (*node, error) {
	c := converter{left: maxEvalNodes, path: map[datum.Value]bool{}}
	n := c.convert(value, 0)
	if c.left < 0 {
		return nil, errors.New("the expression is too large or too deeply nested")
	}
	return &n, nil
}

func (c *converter) convert(value datum.Value, depth int) node {
	if c.left--; depth > maxDepth {
		c.left = -1
	}
	if c.left < 0 {
		return node{}
	}
	switch v := value.(type) {
	case *datum.Symbol:
		return node{Kind: parser.Symbol, Value: v}
	case *datum.String:
		return node{Kind: parser.String, Value: v.String()}
	case datum.EmptyList:
		return node{Kind: parser.List}
	case *datum.Pair:
		if !c.path[v] {
			return c.list(v, depth)
		}
	case *datum.Vector:
		if !c.path[v] {
			c.path[v] = true
			defer delete(c.path, v)
			n := node{Kind: parser.Vector}
			for _, item := range v.Items[:min(len(v.Items), c.left+1)] {
				n.Children = append(n.Children, c.convert(item, depth+1))
			}
			return n
		}
	}
	return node{Kind: parser.Atom, Value: value}
}

func (c *converter) list(start *datum.Pair, depth int) node {
	n := node{Kind: parser.List}
	var rest datum.Value = start
	var spine []*datum.Pair
	for pair, ok := start, true; ok && !c.path[pair] && c.left >= 0; pair, ok = rest.(*datum.Pair) {
		c.path[pair], spine = true, append(spine, pair)
		n.Children, rest = append(n.Children, c.convert(pair.Car, depth+1)), pair.Cdr
	}
	if rest != datum.Null {
		n.Kind, n.Children = parser.Dotted, append(n.Children, c.convert(rest, depth+1))
	}
	for _, pair := range spine {
		delete(c.path, pair)
	}
	return n
}
