package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
)

// body collects the first pass over a lambda's body or a top level.
type body struct {
	// top is nil for a local body.
	top      *topLevel
	items    []item
	bindings []*core.Binding
	// later holds work that needs the body's whole scope and yields no code.
	later []item
	// unboundHeads lists the items whose heads had no binding in the first pass. In
	// (f x) (define (f y) y) the first form turns out to be a call.
	unboundHeads []int
	// open means that opaque code in a local body may have defined names.
	open bool
	// undo takes back what the forms of a local body have set outside its frame.
	undo []func()
}

// item is a form whose expansion waits for the second pass.
type item struct {
	node *node
	// expand is nil for an expression. It may return nil, for a form that leaves no code.
	expand func() core.Expr
	file   *source.File
	// including and spliced are the expander's fields of those names when the form was met.
	including []*source.File
	spliced   []splicing
	// form is the ledger's that it comes from, or nil.
	form *Form
	// metered is the macro use that made the form, or nil.
	metered   *node
	inStandIn bool
	// waits means that it is an expression in a local module, and runs after the definitions that follow that.
	waits bool
}

func (x *expander) item(n *node, expand func() core.Expr) item {
	return item{n, expand, x.file, x.including, x.spliced, x.ledger.openForm(), x.meter.Form(), x.inStandIn, false}
}

// postpone adds a form to a body.
func (x *expander) postpone(b *body, n *node, expand func() core.Expr) {
	b.items = append(b.items, x.item(n, expand))
	if b.top != nil {
		b.top.position = len(b.items)
	}
}

// scan takes the first pass over one form of a body.
func (x *expander) scan(b *body, n *node) {
	if b.top != nil {
		// An earlier form may have selected another module.
		b = &x.top.body
		if x.records(n) {
			x.scanRecorded(b, n)
			return
		}
	}
	x.scanAny(b, n)
}

func (x *expander) scanAny(b *body, n *node) {
	if !x.meter.Charge(1) {
		return
	}
	if !x.meter.Enter(1) {
		x.tooDeep(n)
		return
	}
	if n.Kind == parser.Label || n.Kind == parser.LabelRef {
		x.scanLabelled(b, n)
	} else {
		x.scanForm(b, n)
	}
	x.meter.Leave(1)
}

func (x *expander) scanLabelled(b *body, n *node) {
	if !syntax.IsPair(n) {
		x.postpone(b, n, nil)
		return
	}
	if x.meter.Start(n) {
		defer x.unmeter()
	}
	x.scan(b, syntax.Plain(n))
}

func (x *expander) scanForm(b *body, n *node) {
	head := syntax.First(n)
	if head == nil || head.Kind != parser.Symbol {
		x.postpone(b, n, nil)
		return
	}
	m := x.resolve(head)
	switch t := x.headTransformer(b, m).(type) {
	case *form:
		x.scanNative(b, n, m, t)
	case *macro:
		x.refer(head, m, core.Reads)
		x.scanMacro(b, n, m.binding, t)
	default:
		if x.scanMissingKeyword(b, n, m) {
			return
		}
		if x.mayBeSyntax(m) {
			x.scanOpaque(b, n, m)
		} else if b.top == nil || !x.followLoad(b, n, m.binding) {
			x.postpone(b, n, nil)
		}
	}
}

// headTransformer is transformer, but knows that a unit's header needs no import.
func (x *expander) headTransformer(b *body, m meaning) any {
	if t := x.transformer(m.binding); t != nil || b.top == nil || m.binding.Kind != core.Free {
		return t
	}
	return builtinSyntax(x.headerForm(m.binding.Name.Name()))
}

func (x *expander) scanNative(b *body, n *node, m meaning, f *form) {
	if f.declare == nil {
		if b.top != nil {
			x.hoistDefinitions(n, 0)
		}
		x.postpone(b, n, nil)
		return
	}
	if m.binding.Kind != core.Free {
		x.refer(syntax.First(n), m, core.Reads)
	}
	if u, ok := x.operands(n, f); ok {
		f.declare(x, b, u)
	} else {
		x.abandonDeclaration(b, u)
	}
}

// abandonDeclaration keeps a malformed definition from causing further findings.
func (x *expander) abandonDeclaration(b *body, u use) {
	if len(u.args) > 0 {
		x.eachIdentifier(u.node, func(id, _ *node) { x.top.unknown.MayDefine(syntax.Symbol(id)) })
	}
	x.postpone(b, u.node, func() core.Expr { return x.opaque(u.node, "the form is malformed") })
}

// finishBody takes the second pass.
func (x *expander) finishBody(b *body, at core.Place) *core.Block {
	file, including, spliced := x.file, x.including, x.spliced
	x.settleUnknownHeads(b)
	if b.open {
		x.openBodies++
	}
	forms := make([]core.Expr, 0, len(b.items))
	var waiting []core.Expr
	for i := 0; i < len(b.items); i++ {
		if b.top != nil {
			b.top.position = i
		}
		switch e := x.finishRecorded(b, &b.items[i]); {
		case e == nil:
		case b.items[i].waits:
			waiting = append(waiting, e)
		case b.items[i].expand == nil:
			forms, waiting = append(append(forms, waiting...), e), nil
		default:
			forms = append(forms, e)
		}
	}
	forms = append(forms, waiting...)
	if b.top != nil {
		b.top.position = len(b.items) + 1
	}
	for i := 0; i < len(b.later); i++ {
		x.finishRecorded(b, &b.later[i])
	}
	if b.open {
		x.openBodies--
	}
	for _, undo := range slices.Backward(b.undo) {
		undo()
	}
	x.file, x.including, x.spliced = file, including, spliced
	return &core.Block{Place: at, Bindings: b.bindings, Forms: forms}
}

func (x *expander) finishItem(it *item) core.Expr {
	x.file, x.including, x.spliced = it.file, it.including, it.spliced
	if it.metered != nil && x.meter.Start(it.metered) {
		x.inStandIn = it.inStandIn
		defer x.unmeter()
	}
	if it.expand == nil {
		return x.expr(it.node)
	}
	if !x.meter.Enter(1) {
		return x.tooDeep(it.node)
	}
	e := it.expand()
	x.meter.Leave(1)
	return e
}

// body expands the body of the form u.
func (x *expander) body(u use, forms []node) core.Expr {
	if len(forms) == 0 {
		if x.strictBodies() || x.traits.BodyNeedsForms {
			x.misused(u, u.node, "the body is empty")
		}
		return x.unknown(x.madeAt(u.node))
	}
	if !x.mayDeclare(forms) {
		return x.sequence(u.node, forms)
	}
	f := x.locals.Open(x.span(u.visible()))
	b := body{items: make([]item, 0, len(forms))}
	for i := range forms {
		x.scan(&b, &forms[i])
	}
	block := x.finishBody(&b, x.madeAt(u.node))
	x.locals.Close(f)
	if !endsInExpression(block) {
		if last := &forms[len(forms)-1]; x.strictBodies() && !syntax.Generated(last) && x.isDefinition(last) {
			x.misused(u, last, "the body ends with a definition, and needs an expression after it")
		}
		block.Forms = append(block.Forms, x.unspecified(u.node))
	}
	if len(block.Forms) == 1 && len(block.Bindings) == 0 {
		return block.Forms[0]
	}
	return block
}

func endsInExpression(block *core.Block) bool {
	if len(block.Forms) == 0 {
		return false
	}
	switch block.Forms[len(block.Forms)-1].(type) {
	case *core.Define, *core.Record:
		return false
	}
	return true
}

// headForm returns the native form that n uses, or nil.
func (x *expander) headForm(n *node) *form {
	head := syntax.First(n)
	if head == nil || head.Kind != parser.Symbol {
		return nil
	}
	f, _ := x.transformer(x.resolve(head).binding).(*form)
	return f
}

func (x *expander) isDefinition(n *node) bool {
	f := x.headForm(n)
	return f != nil && f.expr == nil && f.declare != nil && libraryForm(f.name) == nil
}

// mayDeclare reports whether a body needs two passes. Most are plain expressions.
func (x *expander) mayDeclare(forms []node) bool {
	for i := range forms {
		head := syntax.First(&forms[i])
		if head == nil || head.Kind != parser.Symbol {
			continue
		}
		b := x.resolve(head).binding
		if f, ok := x.transformer(b).(*form); ok {
			if f.declare != nil {
				return true
			}
		} else if b.Kind == core.Free || b.IsSyntax() {
			return true
		}
	}
	return false
}

// sequence expands expressions that run in order. There is at least one.
func (x *expander) sequence(at *node, forms []node) core.Expr {
	if len(forms) == 1 {
		return x.expr(&forms[0])
	}
	return &core.Block{Place: x.madeAt(at), Forms: x.exprList(forms)}
}

// branch expands the expressions of a clause. Most systems allow definitions there too.
func (x *expander) branch(u use, at *node, forms []node) core.Expr {
	if len(forms) == 0 {
		return x.unspecified(at)
	}
	if !x.atTopLevel() && !x.traits.StrictSyntax && len(forms) > 1 && x.mayDeclare(forms) {
		return x.body(u, forms)
	}
	return x.sequence(at, forms)
}

// spliceExpr expands begin, or a form like it, as an expression.
func (x *expander) spliceExpr(u use, contents func(*expander, use, func(*node))) core.Expr {
	if u.form.name == "begin" {
		if len(u.args) == 0 && x.traits.StrictSyntax {
			x.misused(u, u.node, "as an expression it needs at least one operand")
		}
		return x.branch(u, u.node, u.args)
	}
	base := len(x.exprs)
	contents(x, u, func(n *node) {
		e := x.expr(n)
		x.exprs = append(x.exprs, e)
	})
	forms := append([]core.Expr(nil), x.exprs[base:]...)
	x.exprs = x.exprs[:base]
	if len(forms) == 0 {
		return x.unknown(x.madeAt(u.node))
	}
	return &core.Block{Place: x.place(u.node), Forms: forms}
}

func (x *expander) beginContents(u use, yield func(*node)) { syntax.Each(u.args, yield) }

func (x *expander) evalWhenContents(u use, yield func(*node)) { syntax.Each(u.args[1:], yield) }

// metaContents yields the definition in Chez's (meta define ...).
func (x *expander) metaContents(u use, yield func(*node)) {
	inner := syntax.MakeList(u.node, u.args, nil)
	inner.Flags = u.node.Flags
	yield(&inner)
}
