package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

func (x *expander) ifForm(u use) core.Expr {
	if len(u.args) > 3 {
		if x.toleratesExtraOperands() {
			return x.opaque(u.node, "the form is malformed")
		}
		x.misused(u, &u.args[3], "too many operands; begin groups several expressions")
		syntax.Each(u.args[3:], x.mention)
	}
	e := &x.ifSlab.Take(1)[0]
	e.Place, e.Test, e.Then = x.place(u.node), x.expr(&u.args[0]), x.expr(&u.args[1])
	if len(u.args) > 2 {
		e.Else = x.expr(&u.args[2])
	}
	return e
}

func (x *expander) when(u use) core.Expr {
	if len(u.args) == 1 && x.strictBodies() {
		x.misused(u, u.node, "the body is empty")
	}
	e := x.ifSlab.Add(core.If{Place: x.place(u.node), Test: x.expr(&u.args[0])})
	e.Then = x.branch(u, u.node, u.args[1:])
	if u.form.name == "unless" {
		e.Then, e.Else = x.unspecified(u.node), e.Then
	}
	return e
}

func (x *expander) and(u use) core.Expr {
	if len(u.args) == 0 {
		return x.constSlab.Add(core.Const{Place: x.place(u.node), Value: true})
	}
	if !x.meter.Enter(len(u.args)) {
		return x.tooDeep(u.node)
	}
	tests := x.exprList(u.args)
	x.meter.Leave(len(u.args))
	e, otherwise := tests[len(tests)-1], x.madeConst(u.node, false)
	for i := len(tests) - 2; i >= 0; i-- {
		e = x.ifSlab.Add(core.If{Place: x.linkPlace(u, i), Test: tests[i], Then: e, Else: otherwise})
	}
	return e
}

func (x *expander) or(u use) core.Expr {
	switch len(u.args) {
	case 0:
		return x.constSlab.Add(core.Const{Place: x.place(u.node), Value: false})
	case 1:
		return x.expr(&u.args[0])
	}
	return &core.Or{Place: x.place(u.node), Exprs: x.exprList(u.args)}
}

func (x *expander) cond(u use) core.Expr {
	if len(u.args) == 0 {
		if x.strictBodies() {
			x.misused(u, u.node, "it needs at least one clause")
		}
		return x.unspecified(u.node)
	}
	return x.condClauses(u, nil)
}

// condClauses expands u.args as the clauses of a cond, with otherwise for when none is chosen.
func (x *expander) condClauses(u use, otherwise core.Expr) core.Expr {
	if !x.meter.Enter(len(u.args)) {
		return x.tooDeep(u.node)
	}
	var result core.Expr
	hole := &result
	var last *node
	for i := range u.args {
		clause := &u.args[i]
		parts, ok := x.list(clause)
		if !ok || len(parts) == 0 {
			*hole, hole = x.refuse(u, clause, "a clause must be a list that starts with a test"), nil
			break
		}
		isElse := x.isKeyword(&parts[0], "else")
		if last != nil {
			x.unreachableOrSpare(clause, last, isElse, "this clause is never reached: the test before it is always true")
		}
		if isElse {
			*hole, hole = x.elseClause(u, i, parts[1:]), nil
			break
		}
		if last == nil && alwaysTrue(&parts[0]) {
			last = clause
		}
		hole = x.condClause(u, x.linkPlace(u, i), clause, parts, hole)
	}
	if hole != nil && otherwise != nil {
		*hole = otherwise
	}
	x.meter.Leave(len(u.args))
	return result
}

// elseClause expands the body of the else in u.args[i], which should be the last clause.
func (x *expander) elseClause(u use, i int, forms []node) core.Expr {
	clause := &u.args[i]
	if len(forms) == 0 && x.strictBodies() {
		x.misused(u, clause, "the else clause is empty")
	}
	x.afterElse(u, i)
	return x.branch(u, clause, forms)
}

func (x *expander) afterElse(u use, i int) {
	if i == len(u.args)-1 {
		return
	}
	syntax.Each(u.args[i+1:], x.mention)
	inLenientCase := x.traits.CaseClausesAfterElse && u.form.name == "case"
	if x.traits.ClausesAfterElse || inLenientCase || x.toleratesExtraOperands() {
		x.unreachable(&u.args[i+1], &u.args[i], "this clause is never reached: it follows else")
	} else {
		x.misused(u, &u.args[i+1], "else must be the last clause")
	}
}

// condClause puts one clause in hole, and returns the hole for the clauses after it.
func (x *expander) condClause(u use, at core.Place, clause *node, parts []node, hole *core.Expr) *core.Expr {
	test := x.expr(&parts[0])
	switch {
	case len(parts) == 1:
		or := &core.Or{Place: at, Exprs: []core.Expr{test, x.unspecified(clause)}}
		*hole = or
		return &or.Exprs[1]
	case x.isKeyword(&parts[1], "=>"):
		value := x.temporary(clause, "value", core.Local)
		value.Init = test
		link := &core.If{Place: at, Test: x.madeRef(&parts[0], value), Then: x.receiver(u, clause, parts[2:], value)}
		*hole = &core.Let{Place: at, Inits: []core.Init{{Binding: value, Value: test}}, Body: link}
		return &link.Else
	case len(parts) == 4 && x.isKeyword(&parts[2], "=>"):
		// SRFI 61's (generator guard => receiver)
		link := &core.If{Place: at, Test: x.unknown(x.madeAt(clause), test, x.expr(&parts[1]))}
		link.Then = x.unknown(x.madeAt(clause), x.expr(&parts[3]))
		*hole = link
		return &link.Else
	}
	link := x.ifSlab.Add(core.If{Place: at, Test: test, Then: x.branch(u, clause, parts[1:])})
	*hole = link
	return &link.Else
}

// receiver calls what follows a => with the value of a variable.
func (x *expander) receiver(u use, clause *node, forms []node, value *core.Binding) core.Expr {
	if len(forms) != 1 {
		x.misused(u, clause, "=> must be followed by one procedure")
		return x.opaque(clause, "the form is malformed")
	}
	return &core.Call{Place: x.place(clause), Proc: x.expr(&forms[0]), Args: []core.Expr{x.madeRef(clause, value)}}
}

func alwaysTrue(test *node) bool {
	trueAtom := test.Kind == parser.Atom && !syntax.IsBoolean(test, false) && syntax.Marker(test) == ""
	return test.Kind == parser.String || trueAtom
}

func (x *expander) caseForm(u use) core.Expr {
	e := &core.Case{Place: x.place(u.node), Key: x.expr(&u.args[0])}
	var key *core.Binding // needed only by =>
	result := func(clause *node, forms []node) core.Expr {
		if len(forms) == 0 || !x.isKeyword(&forms[0], "=>") {
			return x.branch(u, clause, forms)
		}
		if key == nil {
			key = x.temporary(u.node, "key", core.Local)
		}
		return x.receiver(u, clause, forms[1:], key)
	}
	for i := 1; i < len(u.args); i++ {
		clause := &u.args[i]
		parts, ok := x.list(clause)
		if !ok || len(parts) == 0 {
			return x.refuse(u, clause, "a clause must be a list that starts with its data")
		}
		if x.isKeyword(&parts[0], "else") {
			x.afterElse(u, i)
			e.Else = result(clause, parts[1:])
			break
		}
		data, ok := x.caseData(&parts[0])
		if !ok {
			return x.refuse(u, &parts[0], "the data of a clause must be in a list")
		}
		e.Clauses = append(e.Clauses, core.CaseClause{Data: data, Body: result(clause, parts[1:])})
	}
	if key == nil {
		return e
	}
	key.Init, e.Key = e.Key, x.madeRef(&u.args[0], key)
	return &core.Let{Place: e.Place, Inits: []core.Init{{Binding: key, Value: key.Init}}, Body: e}
}

func (x *expander) caseData(n *node) ([]*core.Const, bool) {
	items, ok := x.list(n)
	if !ok && len(items) == 0 && x.traits.CaseTakesAtoms {
		items, ok = []node{*n}, true
	}
	if !ok || !x.meter.Affords(n) {
		return nil, false
	}
	data := make([]*core.Const, len(items))
	for i := range items {
		data[i] = x.literal(&items[i], &items[i])
	}
	return data, true
}

func (x *expander) guard(u use) core.Expr {
	head, ok := x.list(&u.args[0])
	if !ok || len(head) == 0 || !syntax.IsIdentifier(&head[0]) {
		return x.refuse(u, &u.args[0], "the first operand must be a list that starts with a variable")
	}
	thunk := x.thunk(u.node, func() core.Expr { return x.body(u, u.args[1:]) })
	f := x.locals.Open(x.span(&u.args[0]))
	condition, again := x.bind(&head[0], u.node, core.Parameter), x.temporary(u.node, "raise-again", core.Parameter)
	clauses := u
	clauses.args = head[1:]
	handle := x.condClauses(clauses, &core.Call{Place: x.madeAt(u.node), Proc: x.madeRef(u.node, again)})
	x.locals.Close(f)
	handler := madeLambda(x.madeAt(u.node), []*core.Binding{condition, again}, handle)
	return &core.Prim{Place: x.place(u.node), Op: core.OpGuard, Args: []core.Expr{thunk, handler}}
}
