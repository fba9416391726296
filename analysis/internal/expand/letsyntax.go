package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// letSyntax expands let-syntax and letrec-syntax with a body of their own.
func (x *expander) letSyntax(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], syntax.IsIdentifier)
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	var later body
	transformers := make([]any, len(pairs))
	compile := func() {
		for i, p := range pairs {
			if p.value != nil {
				transformers[i] = x.transformerSpec(&later, p.value)
			}
		}
	}
	recursive := u.form.name == "letrec-syntax"
	if !recursive {
		compile()
		x.finishBody(&later, core.Place{})
	}
	f := x.locals.Open(x.span(u.node))
	keywords := make([]*core.Binding, len(pairs))
	for i, p := range pairs {
		keywords[i] = x.bindOnce(p.target, p.whole, core.Macro)
		keywords[i].ByMacro = syntax.Generated(u.node)
	}
	if recursive {
		compile()
	}
	for i, keyword := range keywords {
		keyword.Transformer = transformers[i]
	}
	if recursive {
		x.finishBody(&later, core.Place{})
	}
	e := x.body(u, u.args[1:])
	x.locals.Close(f)
	return e
}

// declareLetSyntax scans a let-syntax in a body. Where its definitions join the enclosing body,
// no frame can hold its keywords, so they are renamed throughout its forms instead. Here x
// outlives the form, and one does not:
//
//	(let () (let-syntax ((one (syntax-rules () ((_) 1)))) (define x (one))) x)
func (x *expander) declareLetSyntax(b *body, u use) {
	if !x.traits.R6RSMacros && (b.top == nil || x.options.Run) {
		x.postpone(b, u.node, func() core.Expr { return x.letSyntax(u) })
		return
	}
	pairs, ok := x.bindingPairs(u, &u.args[0], syntax.IsIdentifier)
	if !ok {
		x.abandonDeclaration(b, u)
		return
	}
	if x.meter.Start(u.node) {
		defer x.unmeter()
	}
	if !x.meter.Affords(u.node) {
		return
	}
	names := make([]scope.Name, len(pairs))
	for i, p := range pairs {
		names[i] = scope.NameOf(syntax.Plain(p.target).Value)
	}
	fresh := scope.Rename(names, x.here(), nil)
	aliases := make(map[scope.Identifier]scope.Identifier, len(pairs))
	for i, name := range names {
		aliases[name.Original] = fresh.Alias(i)
	}
	renames := func(id scope.Identifier) scope.Identifier { return aliases[id] }
	for i, p := range pairs {
		keyword := x.newBinding(syntax.Plain(p.target), p.whole, core.Macro)
		keyword.Scope, keyword.ByMacro = x.span(u.node), syntax.Generated(u.node)
		fresh.Alias(i).Global = keyword
		if p.value != nil && u.form.name == "letrec-syntax" {
			renamed := x.substitute(p.value, renames)
			p.value = &renamed
		}
		if p.value != nil {
			keyword.Transformer = x.transformerSpec(b, p.value)
		}
	}
	x.spliced = append(slices.Clip(x.spliced), splicing{rename: renames})
	syntax.Each(u.args[1:], func(form *node) {
		renamed := x.substitute(form, renames)
		x.scan(b, &renamed)
	})
	x.spliced = x.spliced[:len(x.spliced)-1]
}

// alias expands (alias new old), which in a body gives a binding a second name. At a top level, or where
// old has no binding yet, new is only known to be defined.
func (x *expander) alias(b *body, u use) {
	if b.top == nil && syntax.AllIdentifiers(u.args) {
		if old := x.resolve(&u.args[1]); old.binding.Kind != core.Free {
			x.locals.Bind(syntax.Plain(&u.args[0]).Value, x.refer(&u.args[1], old, core.Reads))
			return
		}
	}
	x.mayDefineMore(b)
	x.eachIdentifier(u.node, func(id, _ *node) { x.top.unknown.MayDefine(syntax.Symbol(id)) })
	x.postpone(b, u.node, func() core.Expr { return x.opaque(u.node, "it is an alias") })
}

// underSplices gives a form of an included file the renamings of the let-syntax and the modules around the include.
func (x *expander) underSplices(n *node) *node {
	for _, around := range x.spliced {
		renamed := x.substitute(n, around.rename)
		n = &renamed
	}
	return n
}

// splicing is how a form whose definitions join the body around it has renamed its text.
type splicing struct {
	rename renamer
	// isModule means that it renames all identifiers, and not only some keywords.
	isModule bool
}

// renamer returns the identifier that replaces another, or nil.
type renamer func(scope.Identifier) scope.Identifier

// substitute returns n with some identifiers replaced. It shares the parts that have none.
func (x *expander) substitute(n *node, renames renamer) node {
	result, _ := x.substituteIn(n, renames)
	return result
}

func (x *expander) substituteIn(n *node, renames renamer) (result node, changed bool) {
	result = *n
	switch n.Kind {
	case parser.Symbol:
		if id := renames(n.Value); id != nil {
			result.Value, changed = id, true
		}
	case parser.List, parser.Dotted, parser.Vector:
		for i := range n.Children {
			child, differs := x.substituteIn(&n.Children[i], renames)
			if differs && !changed {
				x.meter.Charge(budget.WorkPerCopy * len(n.Children))
				result.Children, changed = slices.Clone(n.Children), true
			}
			if differs {
				result.Children[i] = child
			}
		}
	}
	return result, changed
}

// parameterization is the meaning that a keyword has within a syntax-parameterize.
type parameterization struct {
	keyword     *core.Binding
	transformer any
}

// syntaxParameterize gives keywords other meanings while its body is expanded. Unlike let-syntax it
// binds nothing, and so reaches the uses that macros insert there too.
func (x *expander) syntaxParameterize(u use) core.Expr {
	pairs, ok := x.bindingPairs(u, &u.args[0], syntax.IsIdentifier)
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	f := x.locals.Open(x.locals.Visible)
	var later body
	meanings := make([]parameterization, len(pairs))
	for i, p := range pairs {
		meanings[i].keyword = x.refer(p.target, x.resolve(p.target), core.Reads)
		if p.value != nil {
			meanings[i].transformer = x.transformerSpec(&later, p.value)
		}
	}
	x.finishBody(&later, core.Place{})
	outer := len(x.running.parameterized)
	x.running.parameterized = append(x.running.parameterized, meanings...)
	e := x.body(u, u.args[1:])
	x.running.parameterized = x.running.parameterized[:outer]
	for i, p := range pairs {
		if p.value != nil && !syntax.IsIdentifier(p.value) {
			x.running.forget(meanings[i].transformer)
		}
	}
	x.locals.Close(f)
	return e
}

// parameterizedAs returns the transformer that syntax-parameterize has given a keyword, if any.
func (r *running) parameterizedAs(keyword *core.Binding) (transformer any, found bool) {
	for i := len(r.parameterized) - 1; i >= 0; i-- {
		p := r.parameterized[i]
		if sameBuiltin := keyword.Entry != nil && keyword.Entry == p.keyword.Entry; sameBuiltin || keyword == p.keyword {
			return p.transformer, true
		}
	}
	return nil, false
}
