package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
)

// The match forms of Wright and Shinn. A pattern is read first (match_pattern.go), and then becomes
// tests and selectors (match_code.go). One on which the libraries disagree is left unknown.

// matcher translates one use of match or its kin.
type matcher struct {
	matchCompiler
	use     use
	dialect *matchDialect
}

func (x *expander) newMatcher(u use) *matcher {
	return &matcher{matchCompiler{coder: coder{x, u.node}, values: map[*core.Binding]part{}}, u, x.matchDialectOf(u)}
}

func (x *expander) match(u use) core.Expr {
	m := x.newMatcher(u)
	subject := m.temporary("value", x.expr(&u.args[0]))
	return &core.Let{Place: x.place(u.node), Inits: []core.Init{subject}, Body: m.clauses(u.args[1:], subject.Binding)}
}

func (x *expander) matchLambda(u use) core.Expr {
	subject := x.temporary(u.node, "value", core.Parameter)
	c := core.Clause{Span: x.span(u.node), Formals: core.Formals{Required: []*core.Binding{subject}}}
	if u.form.name == "match-lambda*" {
		subject = x.temporary(u.node, "arguments", core.Parameter)
		c.Formals = core.Formals{Rest: subject}
	}
	x.procedures++
	c.Body = x.newMatcher(u).clauses(u.args, subject)
	x.procedures--
	return &core.Lambda{Place: x.place(u.node), Clauses: []core.Clause{c}}
}

func (m *matcher) clauses(clauses []node, subject *core.Binding) core.Expr {
	x := m.x
	if !x.meter.Enter(len(clauses)) {
		return x.tooDeep(m.at)
	}
	defer x.meter.Leave(len(clauses))
	var result core.Expr
	var catchAll *node
	hole := &result
	for i := range clauses {
		clause := &clauses[i]
		parts, ok := x.list(clause)
		if !ok || len(parts) == 0 {
			return x.refuse(m.use, clause, "a clause must be a list of a pattern and a body")
		}
		isLast, takesAll := i == len(clauses)-1, false
		var body core.Expr
		if next := failureName(parts); next != nil {
			hole = m.clauseWithFailure(hole, clause, parts, next, subject)
		} else {
			takesAll = syntax.IsIdentifier(&parts[0])
			hole = m.clause(hole, clause, &parts[0], subject, isLast, func() core.Expr {
				body = m.body(clause, parts[1:])
				return body
			})
		}
		if catchAll != nil {
			isSpare := isLast && takesAll && onlyRaises(body)
			x.unreachableOrSpare(clause, catchAll, isSpare, "this clause is never chosen: an earlier pattern matches anything")
		} else if takesAll {
			catchAll = clause
		}
	}
	m.fail(hole, subject)
	return result
}

// onlyRaises reports whether a body is one call of a built-in that never returns, as (error "no match") is.
func onlyRaises(body core.Expr) bool {
	call, ok := body.(*core.Call)
	if !ok {
		return false
	}
	proc, ok := call.Proc.(*core.Ref)
	return ok && proc.Binding.Entry != nil && proc.Binding.Entry.Result.Type == library.None
}

// failureName returns the name in a clause (pattern (=> name) body ...), or nil.
func failureName(clause []node) *node {
	if len(clause) > 2 {
		if arrow, _ := syntax.Split(&clause[1]); len(arrow) == 2 && syntax.Spelling(&arrow[0]) == "=>" && syntax.IsIdentifier(&arrow[1]) {
			return &arrow[1]
		}
	}
	return nil
}

// clause puts in hole the code that tries a pattern, and returns the hole for what follows if it
// does not match. That is nil after a last pattern which always does.
func (m *matcher) clause(hole *core.Expr, scope, pattern *node, subject *core.Binding, last bool, body func() core.Expr) *core.Expr {
	x := m.x
	defer x.locals.Close(x.locals.Open(x.span(scope)))
	r := patternReader{x: x, dialect: m.dialect}
	var steps matchSteps
	m.subject = subject
	m.match(&steps, r.read(pattern), part{variable: subject})
	defer x.meter.Leave(r.depth)
	var variables []core.Init
	for _, b := range r.variables {
		if v := m.values[b]; v.variable != b {
			variables = append(variables, core.Init{Binding: b, Value: m.value(v)})
		}
	}
	clear(m.values)
	matched := m.let(variables, body())
	if last && len(steps.tests) == 0 {
		*hole = m.let(steps.inits, matched)
		return nil
	}
	link := m.ifElse(m.and(steps.tests...), matched, nil)
	*hole = m.let(steps.inits, link)
	return &link.Else
}

// clauseWithFailure is clause where the body may give up, so that the later clauses are a procedure.
func (m *matcher) clauseWithFailure(hole *core.Expr, clause *node, parts []node, name *node, subject *core.Binding) *core.Expr {
	x := m.x
	later := madeLambda(m.place(), nil, nil)
	next := m.temporary("next", later)
	let := &core.Let{Place: m.place(), Inits: []core.Init{next}}
	*hole = let
	*m.clause(&let.Body, clause, &parts[0], subject, false, func() core.Expr {
		var giveUp core.Expr = m.ref(next.Binding)
		if !m.dialect.returns {
			giveUp = madeLambda(m.place(), nil, m.unknown(giveUp))
		}
		failure := core.Init{Binding: x.bind(name, name, core.Parameter), Value: giveUp}
		return m.let([]core.Init{failure}, m.body(clause, parts[2:]))
	}) = m.apply(next.Binding)
	return &later.Clauses[0].Body
}

func (m *matcher) body(scope *node, forms []node) core.Expr {
	if len(forms) == 0 {
		return m.unknown()
	}
	u := m.use
	u.scope = scope
	return m.x.body(u, forms)
}

// fail fills a hole, unless it is nil, with the error for a value that nothing matches.
func (m *matcher) fail(hole *core.Expr, subject *core.Binding) {
	if hole == nil {
		return
	}
	call := m.dialect.fails
	var args []core.Expr
	syntax.Each(call[1:], func(n *node) { args = append(args, m.constant(n.Datum())) })
	name := syntax.Symbol(&call[0])
	procedure := builtinMacroName(name)
	if procedure.Entry == nil {
		own := outerBinding(name, library.Default(m.x.options.Dialect).Lookup(name.Name()), nil)
		procedure = &own
	}
	*hole = m.apply(procedure, append(args, m.ref(subject))...)
}

func (x *expander) matchLet(u use) core.Expr {
	var name *node
	operands := u.args
	if syntax.IsIdentifier(&operands[0]) && len(operands) > 1 {
		name, operands = &operands[0], operands[1:]
	}
	pairs, ok := x.bindingPairs(u, &operands[0], func(*node) bool { return true })
	if !ok {
		return x.opaque(u.node, "the form is malformed")
	}
	if !x.meter.Enter(len(pairs)) {
		return x.tooDeep(u.node)
	}
	defer x.meter.Leave(len(pairs))
	m := x.newMatcher(u)
	body := func() core.Expr { return m.body(u.node, operands[1:]) }
	switch {
	case name != nil:
		return m.namedMatchLet(name, pairs, body)
	case u.form.name == "match-letrec" && len(pairs) > 0:
		return m.letrec(pairs, body)
	case u.form.name == "match-let*":
		return &core.Block{Place: x.place(u.node), Forms: []core.Expr{m.nested(pairs, nil, body)}}
	}
	inits, subjects := m.subjects(pairs)
	return &core.Let{Place: x.place(u.node), Inits: inits, Body: m.nested(pairs, subjects, body)}
}

func (m *matcher) subjects(pairs []bindingPair) (inits []core.Init, subjects []*core.Binding) {
	for _, p := range pairs {
		init := m.temporary("value", m.x.initial(p))
		inits, subjects = append(inits, init), append(subjects, init.Binding)
	}
	return inits, subjects
}

// nested matches each pattern in the scope of those before it. Without subjects, the pairs' own
// expressions are in that scope too.
func (m *matcher) nested(pairs []bindingPair, subjects []*core.Binding, body func() core.Expr) core.Expr {
	if len(pairs) == 0 {
		return body()
	}
	var inits []core.Init
	if len(subjects) == 0 {
		inits, subjects = m.subjects(pairs[:1])
	}
	var e core.Expr
	inner := func() core.Expr { return m.nested(pairs[1:], subjects[1:], body) }
	m.fail(m.clause(&e, m.at, pairs[0].target, subjects[0], true, inner), subjects[0])
	return m.let(inits, e)
}

func (m *matcher) namedMatchLet(name *node, pairs []bindingPair, body func() core.Expr) core.Expr {
	x := m.x
	args := x.initials(pairs)
	defer x.locals.Close(x.locals.Open(x.span(m.at)))
	loop := x.bind(name, m.at, core.Local)
	loop.ByMacro = true
	parameters := make([]*core.Binding, len(pairs))
	for i := range pairs {
		parameters[i] = x.temporary(m.at, "value", core.Parameter)
	}
	block := m.namedLet(loop, parameters, args, m.nested(pairs, parameters, body))
	block.Place = x.place(m.at)
	return block
}

// letrec defines all the variables at once, from the values of code that matches every pattern.
func (m *matcher) letrec(pairs []bindingPair, body func() core.Expr) core.Expr {
	x := m.x
	defer x.locals.Close(x.locals.Open(x.span(m.at)))
	r := patternReader{x: x, dialect: m.dialect}
	patterns := make([]*matchPattern, len(pairs))
	var inside []*core.Binding
	for i, p := range pairs {
		first := len(r.variables)
		if patterns[i] = r.read(p.target); !syntax.IsIdentifier(p.target) {
			inside = append(inside, r.variables[first:]...)
		}
	}
	defer x.meter.Leave(r.depth)
	used := func(b *core.Binding) bool { return b.Used }
	if slices.ContainsFunc(r.variables, used) {
		return x.opaque(m.at, "a pattern uses the variables that it is to define")
	}
	// The patterns come first, since the compiler takes any use of a variable for one in them.
	var steps matchSteps
	inits := make([]core.Init, len(pairs))
	for i := range pairs {
		m.subject = x.temporary(m.at, "value", core.Local)
		inits[i].Binding = m.subject
		m.match(&steps, patterns[i], part{variable: m.subject})
	}
	for i, p := range pairs {
		inits[i].Value = x.initial(p)
		inits[i].Binding.Init = inits[i].Value
	}
	if !m.dialect.recursive && slices.ContainsFunc(inside, used) {
		steps.require(m.unknown())
	}
	link := m.ifElse(m.and(steps.tests...), m.call("values", m.take(r.variables)...), nil)
	m.fail(&link.Else, m.subject)
	values := core.Init{Values: &core.Formals{Required: r.variables}, Value: m.let(append(inits, steps.inits...), link)}
	return &core.Block{Place: x.place(m.at), Bindings: r.variables, Forms: []core.Expr{&core.Define{Place: m.place(), Init: values}, body()}}
}
