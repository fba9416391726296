package unparse

import (
	"slices"
	"strconv"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

func (c *converter) lambda(e *core.Lambda) doc {
	if hasExtendedParameters(e) {
		return c.withWrittenHeader(e)
	}
	if len(e.Clauses) == 1 {
		return c.form("lambda", c.clause(&e.Clauses[0])...)
	}
	clauses := make([]doc, len(e.Clauses))
	for i := range clauses {
		clauses[i] = list(c.clause(&e.Clauses[i])...)
	}
	return c.form("case-lambda", clauses...)
}

func hasExtendedParameters(e *core.Lambda) bool {
	return slices.ContainsFunc(e.Clauses, func(clause core.Clause) bool {
		return len(clause.Optional)+len(clause.Keys) > 0 || clause.Rest != nil && clause.Rest.Generated && !e.Generated
	})
}

// withWrittenHeader keeps the text before the body of a lambda* or a define*, since every dialect
// has its own way to write optional parameters.
func (c *converter) withWrittenHeader(e *core.Lambda) doc {
	forms := parser.Parse(e.Text(), parser.Options{Dialect: c.program.Dialect}).Forms
	clause := &e.Clauses[0]
	if e.Generated || len(e.Clauses) > 1 || len(forms) != 1 || len(forms[0].Children) < 2 ||
		e.Start+forms[0].Children[1].Start != clause.Span.Start {
		return c.fail("it has optional parameters that cannot be printed")
	}
	head := &forms[0].Children[0]
	keyword := c.asWritten(source.Span{File: e.File, Start: e.Start + head.Start, End: e.Start + head.End})
	defer c.leave(len(c.bound))
	c.formals(&clause.Formals, c.bind)
	for _, p := range slices.Concat(clause.Optional, clause.Keys) {
		c.bind(p.Binding)
	}
	return list(append([]doc{keyword, c.asWritten(clause.Span)}, c.body(clause.Body)...)...)
}

// clause returns the parameters, followed by the body.
func (c *converter) clause(clause *core.Clause) []doc {
	defer c.leave(len(c.bound))
	return append([]doc{c.formals(&clause.Formals, c.bind)}, c.body(clause.Body)...)
}

func (c *converter) formals(f *core.Formals, name func(*core.Binding) doc) doc {
	d := list()
	for _, b := range f.Required {
		d.items = append(d.items, name(b))
	}
	switch {
	case f.Rest == nil:
	case len(d.items) == 0:
		return name(f.Rest)
	default:
		d.items = append(d.items, prefixed(". ", name(f.Rest)))
	}
	return d
}

func (c *converter) let(e *core.Let) doc {
	if len(e.Inits) == 1 && arrowClause(e) != nil && c.hasKeyword("cond") {
		return c.form("cond", c.condClauses(e, nil)...)
	}
	multiple := slices.ContainsFunc(e.Inits, func(init core.Init) bool { return init.Binding == nil })
	keyword, parallel := "let*", isParallel(e)
	if parallel {
		keyword = "let"
	}
	if multiple {
		keyword += "-values"
	}
	head := c.keyword(keyword)
	defer c.leave(len(c.bound))
	pairs := make([]doc, len(e.Inits))
	for i, init := range e.Inits {
		pairs[i] = list(doc{}, c.expr(init.Value))
		if !parallel {
			pairs[i].items[0] = c.target(init, multiple, c.bind)
		}
	}
	for i := 0; parallel && i < len(pairs); i++ {
		pairs[i].items[0] = c.target(e.Inits[i], multiple, c.bind)
	}
	return list(append([]doc{head, list(pairs...)}, c.body(e.Body)...)...)
}

func (c *converter) target(init core.Init, multiple bool, name func(*core.Binding) doc) doc {
	switch {
	case init.Binding == nil:
		return c.formals(init.Values, name)
	case multiple:
		return list(name(init.Binding))
	}
	return name(init.Binding)
}

// isParallel reports whether a Let may be printed as let, which promises no order, and not let*.
func isParallel(e *core.Let) bool {
	if len(e.Inits) < 2 {
		return true
	}
	if !e.Generated {
		head, _, _ := strings.Cut(e.Text()[1:], "(")
		return !strings.Contains(head, "*")
	}
	// Without the text to go by, only values that cannot depend on the order qualify.
	earlier := map[*core.Binding]bool{}
	for _, init := range e.Inits {
		_, simple := init.Value.(*core.Const)
		if ref, ok := init.Value.(*core.Ref); ok {
			simple = !earlier[ref.Binding]
		}
		if !simple || init.Binding == nil {
			return false
		}
		earlier[init.Binding] = true
	}
	return !hasRepeatedName(e.Inits)
}

func hasRepeatedName(inits []core.Init) bool {
	seen := map[string]bool{}
	for _, init := range inits {
		seen[init.Binding.Name.Name()] = true
	}
	return len(seen) < len(inits)
}

func (c *converter) block(e *core.Block) doc {
	if procedure, call := asLoop(e); procedure != nil {
		return c.namedLet(e.Bindings[0], &procedure.Clauses[0], call)
	}
	if len(e.Bindings) > 0 {
		return c.form("let", append([]doc{list()}, c.scope(e)...)...)
	}
	forms := c.statements(e)
	if len(forms) == 1 {
		return forms[0]
	}
	return c.form("begin", forms...)
}

// asLoop takes apart the Block that stands for a named let or a do.
func asLoop(e *core.Block) (*core.Lambda, *core.Call) {
	if len(e.Bindings) != 1 || len(e.Forms) != 2 {
		return nil, nil
	}
	define, isDefine := e.Forms[0].(*core.Define)
	call, isCall := e.Forms[1].(*core.Call)
	if !isDefine || !isCall || !define.Generated || call.Place != define.Place {
		return nil, nil
	}
	procedure, isLambda := define.Value.(*core.Lambda)
	operator, isRef := call.Proc.(*core.Ref)
	if !isLambda || !isRef || operator.Binding != e.Bindings[0] || len(procedure.Clauses) != 1 || hasExtendedParameters(procedure) {
		return nil, nil
	}
	if clause := &procedure.Clauses[0]; clause.Rest != nil || len(clause.Required) != len(call.Args) {
		return nil, nil
	}
	return procedure, call
}

func (c *converter) namedLet(name *core.Binding, clause *core.Clause, call *core.Call) doc {
	head, pairs := c.keyword("let"), c.exprs(call.Args)
	defer c.leave(len(c.bound))
	label := c.bind(name)
	for i, b := range clause.Required {
		pairs[i] = list(c.bind(b), pairs[i])
	}
	return list(append([]doc{head, label, list(pairs...)}, c.body(clause.Body)...)...)
}

// body converts an expression that stands where definitions and several forms are allowed.
func (c *converter) body(e core.Expr) []doc {
	if block, ok := e.(*core.Block); ok && len(block.Bindings) > 0 && !c.uses[block.Span] {
		if procedure, _ := asLoop(block); procedure == nil {
			return c.scope(block)
		}
	}
	return c.sequence(e)
}

// sequence converts an expression that stands where several forms are allowed.
func (c *converter) sequence(e core.Expr) []doc {
	if block, ok := e.(*core.Block); ok && len(block.Bindings) == 0 && !c.uses[block.Span] {
		return c.statements(block)
	}
	return []doc{c.expr(e)}
}

func (c *converter) statements(e *core.Block) []doc {
	if len(e.Forms) == 0 {
		return []doc{c.form("if", atom("#f"), atom("#f"))}
	}
	return c.forms(e.Forms, c.expr)
}

// scope converts the forms of a Block that has definitions.
func (c *converter) scope(e *core.Block) []doc {
	defer c.leave(len(c.bound))
	for _, b := range e.Bindings {
		c.bind(b)
	}
	return c.forms(e.Forms, c.statement)
}

// forms converts a run of forms. A macro use that was spliced into several cannot stand for any one.
func (c *converter) forms(forms []core.Expr, convert func(core.Expr) doc) []doc {
	var spliced []source.Span
	for i, e := range forms {
		at := e.Where().Span
		isPart := func(j int) bool { return 0 <= j && j < len(forms) && at.Contains(forms[j].Where().Span) }
		if c.uses[at] && (isPart(i-1) || isPart(i+1)) {
			c.uses[at], spliced = false, append(spliced, at)
		}
	}
	docs := make([]doc, len(forms))
	for i, e := range forms {
		docs[i] = convert(e)
	}
	for _, at := range spliced {
		c.uses[at] = true
	}
	return docs
}

// statement converts a form of a body or a top level.
func (c *converter) statement(e core.Expr) doc {
	switch e := e.(type) {
	case *core.Define:
		return c.define(e, "define")
	case *core.Record:
		return c.record(e)
	}
	return c.expr(e)
}

func (c *converter) defined(b *core.Binding) doc {
	return c.reference(&core.Ref{Place: core.Place{Generated: true}, Binding: b})
}

func (c *converter) define(e *core.Define, keyword string) doc {
	if e.Binding == nil {
		_, isOpaque := e.Value.(*core.Opaque)
		if at := e.Value.Where(); isOpaque || (at.Generated && !e.Generated && at.Span == e.Span) {
			return c.opaque(e.Place) // a definition of several names whose values nobody wrote
		}
		return c.form("define-values", c.formals(e.Values, c.defined), c.expr(e.Value))
	}
	name := c.defined(e.Binding)
	procedure, ok := e.Value.(*core.Lambda)
	switch {
	case ok && hasExtendedParameters(procedure) && procedure.Place == e.Place:
		return c.withWrittenHeader(procedure)
	case !ok || len(procedure.Clauses) != 1 || hasExtendedParameters(procedure) || c.uses[procedure.Span] && procedure.Span != e.Span:
		return c.form(keyword, name, c.expr(e.Value))
	}
	parts := c.clause(&procedure.Clauses[0])
	if parts[0].isList {
		parts[0] = list(append([]doc{name}, parts[0].items...)...)
	} else {
		parts[0] = list(name, prefixed(". ", parts[0]))
	}
	return c.form(keyword, parts...)
}

func (c *converter) record(e *core.Record) doc {
	if clauses := e.Clauses; clauses != nil && (clauses.Protocol != nil || clauses.ParentConstructor != nil) {
		return c.fail("its record type has clauses that cannot be printed")
	}
	if !e.Generated {
		return c.asWritten(e.Span)
	}
	incomplete := slices.ContainsFunc(e.Fields, func(f core.Field) bool { return f.Accessor == nil })
	if e.Custom || incomplete || e.Type == nil || e.Constructor == nil || e.Predicate == nil || dialect.Of(c.program.Dialect).Traits.R6RSNotation {
		return c.fail("it makes a record type that cannot be printed")
	}
	fields, taken := make([]doc, len(e.Fields)), map[string]bool{}
	for i, f := range e.Fields {
		name := f.Name.Name()
		for taken[name] {
			name += "." + strconv.Itoa(i)
		}
		taken[name] = true
		fields[i] = list(atom(c.spell(name)), c.defined(f.Accessor))
		if f.Modifier != nil {
			fields[i].items = append(fields[i].items, c.defined(f.Modifier))
		}
	}
	constructor := list(c.defined(e.Constructor))
	for _, i := range e.Arguments {
		constructor.items = append(constructor.items, fields[i].items[0])
	}
	return c.form("define-record-type", append([]doc{c.defined(e.Type), constructor, c.defined(e.Predicate)}, fields...)...)
}
