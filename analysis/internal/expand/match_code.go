package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// A pattern becomes one test, and its variables are bound once that has passed:
//
//	(match v (('neg x) body) more ...)
//
//	(if (and (pair? v) (eq? (car v) 'neg) (pair? (cdr v)) (null? (cddr v)))
//	    (let ((x (cadr v))) body)
//	    more ...)
//
// So the body and the later clauses each stand once, in tail position, and flow sees which of them
// a known value reaches. What must be computed only once is bound in front, under the tests so far:
//
//	(match v (((= f x) . _) body) more ...)
//
//	(let* ((ok (pair? v)) (part (and ok (f (car v)))))
//	  (if ok (let ((x part)) body) more ...))

// matchCompiler makes the code for the patterns of one form.
type matchCompiler struct {
	coder
	// subject is the whole value that is being matched.
	subject *core.Binding
	// values holds what each pattern variable has matched so far.
	values map[*core.Binding]part
}

// matchSteps is the code that decides one pattern.
type matchSteps struct {
	inits []core.Init
	tests []core.Expr
}

// part is a value that is cheap and safe to compute again, once the tests before it have passed.
type part struct {
	variable *core.Binding
	// selector, if set, takes a value from the variable.
	selector func(core.Expr) core.Expr
	// path lists the cars and cdrs to take of that, as the name cadr does.
	path string
}

// maxPath keeps the code linear in the length of a pattern.
const maxPath = 4

func (c *matchCompiler) value(v part) core.Expr {
	var e core.Expr = c.ref(v.variable)
	if v.selector != nil {
		e = v.selector(e)
	}
	for end := len(v.path); end > 0; end -= 2 {
		e = c.call("c"+v.path[max(end-2, 0):end]+"r", e)
	}
	return e
}

func (s *matchSteps) require(test core.Expr) { s.tests = append(s.tests, test) }

// bind gives a variable a value that may be computed only if the tests so far have passed.
func (c *matchCompiler) bind(s *matchSteps, b *core.Binding, value core.Expr) part {
	if len(s.tests) > 0 {
		passed, ok := s.tests[0].(*core.Ref)
		if !ok || len(s.tests) > 1 {
			test := c.temporary("ok", c.and(s.tests...))
			s.inits, passed = append(s.inits, test), c.ref(test.Binding)
			s.tests = []core.Expr{passed}
		}
		value = c.and(c.ref(passed.Binding), value)
	}
	if b.Generated && b.Kind == core.Local {
		b.Init = value
	}
	s.inits = append(s.inits, core.Init{Binding: b, Value: value})
	return part{variable: b}
}

func (c *matchCompiler) compute(s *matchSteps, value core.Expr) part {
	return c.bind(s, c.x.temporary(c.at, "part", core.Local), value)
}

func (c *matchCompiler) keep(s *matchSteps, v part) part {
	if v.selector == nil && v.path == "" {
		return v
	}
	return c.compute(s, c.value(v))
}

// succeed yields a value if the steps pass, and otherwise #f.
func (c *matchCompiler) succeed(s *matchSteps, values ...core.Expr) core.Expr {
	return c.let(s.inits, c.and(append(s.tests, values...)...))
}

func (c *matchCompiler) match(s *matchSteps, p *matchPattern, v part) {
	switch p.kind {
	case andPattern:
		c.matchAll(s, p.parts, v)
	case variablePattern:
		c.variable(s, p.variables[0], v)
	case literalPattern:
		s.require(c.equals(c.value(v), p.at))
	case emptyPattern:
		s.require(c.call("null?", c.value(v)))
	case listPattern:
		c.list(s, p, v)
	case vectorPattern:
		c.vector(s, p, c.keep(s, v))
	case vectorAsListPattern:
		s.require(c.call("vector?", c.value(v)))
		c.match(s, p.parts[0], c.compute(s, c.call("vector->list", c.value(v))))
	case repeatPattern:
		c.repeat(s, p, v)
	case searchPattern:
		c.search(s, p, v)
	case orPattern:
		c.or(s, p, v)
	case notPattern:
		var inner matchSteps
		c.match(&inner, p.parts[0], v)
		s.require(c.call("not", c.succeed(&inner)))
	case predicatePattern:
		if len(p.parts) > 0 {
			v = c.keep(s, v) // so that what flow learns from the test holds of a variable in it
		}
		s.require(c.applied(p, v))
		c.matchAll(s, p.parts, v)
	case appliedPattern:
		c.matchAll(s, p.parts, c.compute(s, c.applied(p, v)))
	case recordPattern:
		c.record(s, p, c.keep(s, v))
	case unknownPattern:
		// It gets the whole subject, which (set! name) may change.
		s.require(c.unknown(c.ref(c.subject)))
		for _, inner := range p.parts {
			c.match(s, inner, c.compute(s, c.unknown()))
		}
	}
}

func (c *matchCompiler) matchAll(s *matchSteps, patterns []*matchPattern, v part) {
	for _, p := range patterns {
		c.match(s, p, v)
	}
}

func (c *matchCompiler) applied(p *matchPattern, v part) core.Expr {
	return &core.Call{Place: c.x.madeAt(p.at), Proc: p.procedure, Args: []core.Expr{c.value(v)}}
}

func (c *matchCompiler) variable(s *matchSteps, b *core.Binding, v part) {
	switch earlier, repeated := c.values[b]; {
	case repeated:
		s.require(c.call("equal?", c.value(v), c.value(earlier)))
	case b.Used: // by an expression in the pattern, since the body is not expanded yet
		c.values[b] = c.bind(s, b, c.value(v))
	default:
		c.values[b] = v
	}
}

func (c *matchCompiler) equals(value core.Expr, literal *node) core.Expr {
	if literal.Kind == parser.List && len(literal.Children) == 0 {
		return c.call("null?", value)
	}
	same := "equal?"
	if _, boolean := literal.Value.(bool); boolean || syntax.IsIdentifier(literal) {
		same = "eq?"
	}
	return c.call(same, value, c.constant(literal.Datum()))
}

func (c *matchCompiler) list(s *matchSteps, p *matchPattern, v part) {
	last := len(p.parts) - 1
	for _, element := range p.parts[:last] {
		if len(v.path) == maxPath {
			v = c.keep(s, v)
		}
		s.require(c.call("pair?", c.value(v)))
		c.match(s, element, v.then("a"))
		v = v.then("d")
	}
	c.match(s, p.parts[last], v)
}

func (v part) then(step string) part {
	v.path = step + v.path
	return v
}

func (c *matchCompiler) vector(s *matchSteps, p *matchPattern, v part) {
	s.require(c.call("vector?", c.value(v)))
	s.require(c.call("=", c.call("vector-length", c.value(v)), c.integer(len(p.parts))))
	for i, element := range p.parts {
		v.selector = func(vector core.Expr) core.Expr { return c.call("vector-ref", vector, c.integer(i)) }
		c.match(s, element, v)
	}
}

func (c *matchCompiler) record(s *matchSteps, p *matchPattern, v part) {
	s.require(c.apply(p.procedures[0], c.value(v)))
	for i, field := range p.parts {
		v.selector = func(record core.Expr) core.Expr { return c.apply(p.procedures[i+1], record) }
		c.match(s, field, v)
	}
}

// take returns the values of variables, and forgets them.
func (c *matchCompiler) take(variables []*core.Binding) []core.Expr {
	values := make([]core.Expr, len(variables))
	for i, b := range variables {
		values[i] = c.value(c.values[b])
		delete(c.values, b)
	}
	return values
}

// gathered is the true value with which a nested pattern hands over its variables.
func (c *matchCompiler) gathered(values []core.Expr) core.Expr {
	if len(values) == 0 {
		return c.constant(true)
	}
	return c.call("list", values...)
}

// receive requires a result that is #f or gathered. The first few values are lists in reverse.
func (c *matchCompiler) receive(s *matchSteps, result core.Expr, variables []*core.Binding, reversed int) {
	if len(variables) == 0 {
		s.require(result)
		return
	}
	v := c.compute(s, result)
	s.tests = []core.Expr{c.value(v)} // It is false if an earlier test was.
	for i, b := range variables {
		v.selector = func(list core.Expr) core.Expr {
			value := c.call("list-ref", list, c.integer(i))
			if i < reversed {
				return c.call("reverse", value)
			}
			return value
		}
		c.variable(s, b, v)
	}
}

func (c *matchCompiler) or(s *matchSteps, p *matchPattern, v part) {
	alternatives := make([]core.Expr, len(p.parts))
	for i, alternative := range p.parts {
		var inner matchSteps
		if c.match(&inner, alternative, v); len(p.variables) > 0 {
			inner.require(c.gathered(c.take(p.variables)))
		}
		alternatives[i] = c.succeed(&inner)
	}
	c.receive(s, c.either(alternatives...), p.variables, 0)
}

func (c *matchCompiler) repeat(s *matchSteps, p *matchPattern, v part) {
	length := func() core.Expr { return c.call("length", c.value(v)) }
	s.require(c.call("list?", c.value(v)))
	if p.least+p.last > 0 {
		s.require(c.call(">=", length(), c.integer(p.least+p.last)))
	}
	if p.most != many {
		s.require(c.call("<=", length(), c.integer(p.most+p.last)))
	}
	if p.last == 0 {
		c.each(s, p, v)
		return
	}
	c.each(s, p, c.compute(s, c.call("reverse", c.call("list-tail", c.call("reverse", c.value(v)), c.integer(p.last)))))
	c.match(s, p.parts[1], c.compute(s, c.call("list-tail", c.value(v), c.call("-", length(), c.integer(p.last)))))
}

// each matches the elements of a proper list.
func (c *matchCompiler) each(s *matchSteps, p *matchPattern, list part) {
	element := p.parts[0]
	if wildcard := element.kind == andPattern && len(element.parts) == 0; wildcard || element.kind == variablePattern {
		c.match(s, element, list)
		return
	}
	loop := c.loop("loop", c.value(list), p.variables, func(loop, rest *core.Binding, lists []*core.Binding) core.Expr {
		var inner matchSteps
		c.match(&inner, element, part{variable: rest, path: "a"})
		again := c.apply(loop, c.extended(c.call("cdr", c.ref(rest)), p.variables, lists)...)
		return c.ifElse(c.call("pair?", c.ref(rest)), c.succeed(&inner, again), c.gathered(c.refs(lists)))
	})
	c.receive(s, loop, p.variables, len(p.variables))
}

// search looks through a tree for the target, depth first. The path must match the head of each
// list on the way down.
func (c *matchCompiler) search(s *matchSteps, p *matchPattern, v part) {
	onPath, inTarget := p.variables[:len(p.variables)-p.last], p.variables[len(p.variables)-p.last:]
	loop := c.loop("search", c.value(v), onPath, func(search, tree *core.Binding, lists []*core.Binding) core.Expr {
		var here, below matchSteps
		c.match(&here, p.parts[1], part{variable: tree})
		found := c.succeed(&here, c.gathered(append(c.refs(lists), c.take(inTarget)...)))
		below.require(c.call("pair?", c.ref(tree)))
		c.match(&below, p.parts[0], part{variable: tree, path: "a"})
		children := c.loop("next", c.call("cdr", c.ref(tree)), nil, func(next, rest *core.Binding, _ []*core.Binding) core.Expr {
			first := c.apply(search, c.extended(c.call("car", c.ref(rest)), onPath, lists)...)
			return c.and(c.call("pair?", c.ref(rest)), c.either(first, c.apply(next, c.call("cdr", c.ref(rest)))))
		})
		return c.either(found, c.succeed(&below, children))
	})
	c.receive(s, loop, p.variables, len(onPath))
}

// loop makes a named let over a value, with a list for each variable that starts out empty.
func (c *matchCompiler) loop(name string, start core.Expr, variables []*core.Binding,
	body func(loop, current *core.Binding, lists []*core.Binding) core.Expr,
) core.Expr {
	parameters, args := []*core.Binding{c.x.temporary(c.at, "rest", core.Parameter)}, []core.Expr{start}
	for _, b := range variables {
		parameters = append(parameters, c.x.temporary(c.at, b.Name.Name()+"-list", core.Parameter))
		args = append(args, c.constant(datum.Null))
	}
	loop := c.x.temporary(c.at, name, core.Local)
	return c.namedLet(loop, parameters, args, body(loop, parameters[0], parameters[1:]))
}

// extended returns the arguments for the next round of a loop.
func (c *matchCompiler) extended(next core.Expr, variables, lists []*core.Binding) []core.Expr {
	args := []core.Expr{next}
	for i, value := range c.take(variables) {
		args = append(args, c.call("cons", value, c.ref(lists[i])))
	}
	return args
}
