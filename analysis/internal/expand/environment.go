package expand

import (
	"context"
	"errors"
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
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
		x.top.imports.Defaults, x.top.unit.Script = nil, false
	}
	for _, set := range importSets {
		n, err := syntax.FromDatum(set, budget.MaxDepth)
		if err != nil {
			return nil, err
		}
		importer{x: x, form: n, style: core.ImportSet}.importSet(n)
	}
	for _, set := range x.top.imports.Sets {
		if set.Unresolved() {
			return nil, fmt.Errorf("there is no library %s", set.Decl.Library)
		}
	}
	return &Environment{x}, x.takeFault()
}

// Imports lists what the environment has imported so far.
func (e *Environment) Imports() []*core.Import { return e.x.top.unit.Imports }

// Expand expands one form. The result is a Block whose Bindings are the variables that it adds.
func (e *Environment) Expand(ctx context.Context, form datum.Value) (core.Expr, error) {
	n, err := syntax.FromDatum(form, budget.MaxDepth)
	if err != nil {
		return nil, err
	}
	x := e.x
	top := x.top
	x.meter = budget.New(ctx, 0)
	// What earlier forms defined comes before every position in this one.
	for _, symbol := range top.defined {
		if d := top.names.Get(symbol).definition; d.position >= 0 {
			top.names.Get(symbol).definition = &definition{binding: d.binding, position: -1}
		}
	}
	top.body, top.position = body{top: top}, 0
	top.unknown.Forget(0)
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
