package model

import (
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// samenessFor is sameness by the comparison that a call makes.
func (m *Models) samenessFor(c *Call, x, y *domain.Node) domain.Truth {
	name := c.Builtin.name
	byContents := name == "equal?" || name == "member" || name == "assoc"
	if byContents && x.Types|y.Types == library.String && m.heap.Intact(x) && m.heap.Intact(y) {
		if m.heap.KnownSize(x).Hi <= domain.MaxItems && m.heap.KnownSize(y).Hi <= domain.MaxItems {
			same := x.Ref.(*datum.String).String() == y.Ref.(*datum.String).String()
			return domain.TruthOf(same, !same)
		}
	}
	return domain.Sameness(x, y)
}

// modelSame is eq?, eqv? and equal?.
func (m *Models) modelSame(c *Call) domain.Value {
	if len(c.Args) != 2 {
		return m.resultOf(c)
	}
	v, w := c.Args[0], c.Args[1]
	x, y := m.heap.At(v), m.heap.At(w)
	result := m.samenessFor(c, x, y)
	if result == domain.Maybe && x.Kind == domain.Pair && y.Kind == domain.Pair && c.Builtin.name != "equal?" {
		result = domain.TruthOf(v == w, v != w)
	}
	if result == domain.Maybe && c.Builtin.name == "equal?" && x.Kind == domain.Literal && y.Kind == domain.Literal {
		return m.modelFold(c)
	}
	if result == domain.Maybe && m.heap.AllKnown(c.Args) {
		return m.heap.TestResult(result, domain.Node{Kind: domain.OpenTest, X: v, Y: w})
	}
	return m.heap.TestResult(result, domain.Node{Kind: domain.SameTest, X: v, Y: w})
}

func (m *Models) modelNot(c *Call) domain.Value {
	n := m.heap.At(c.Args[0])
	return m.heap.TestResult(domain.TruthOf(n.Is(library.False), n.Is(domain.Truthy)), domain.Node{Kind: domain.Negation, X: c.Args[0]})
}

// modelTypeTest is a predicate such as pair? or integer?, for which the table gives the types that
// it is true of.
func (m *Models) modelTypeTest(c *Call) domain.Value {
	b, v := c.Builtin, c.Args[0]
	n := m.heap.At(v)
	result := domain.TruthOf(n.Is(b.TrueOfAll), !n.May(b.TrueOnlyOf))
	if result == domain.Maybe && n.Atom() != nil {
		return m.modelFold(c)
	}
	return m.heap.TestResult(result, domain.Node{Kind: domain.TypeTest, X: v, Ref: b.Entry})
}

// endsNamed returns the ends of the lists that a predicate is true of, or 0.
func endsNamed(name string) domain.Ends {
	switch name {
	case "list?", "proper-list?":
		return domain.Proper
	case "dotted-list?":
		return domain.Dotted
	case "circular-list?":
		return domain.Circular
	}
	return 0
}

// modelShapeTest is list?, dotted-list? and circular-list?.
func (m *Models) modelShapeTest(c *Call) domain.Value {
	wanted, possible := endsNamed(c.Builtin.name), m.heap.ShapeOf(c.Args[0]).Ends
	return m.heap.TestResult(domain.TruthOf(possible == wanted, possible&wanted == 0), domain.Node{Kind: domain.ShapeTest, X: c.Args[0], Ref: wanted})
}

func orderNamed(name string) domain.Order {
	switch name {
	case "<", "negative?":
		return domain.Less
	case "<=":
		return domain.Less | domain.Equal
	case "=", "zero?":
		return domain.Equal
	case ">=":
		return domain.Greater | domain.Equal
	case ">", "positive?":
		return domain.Greater
	}
	return 0
}

// modelCompare is <, =, zero? and their kin. (< a b c) is the conjunction of (< a b) and (< b c).
func (m *Models) modelCompare(c *Call) domain.Value {
	operands := c.Args
	if len(operands) == 1 && len(c.Builtin.name) > 2 {
		operands = []domain.Value{operands[0], m.heap.Integer(domain.Exactly(0))}
	}
	if len(operands) < 2 || len(operands) > maxCompared {
		return m.modelFold(c)
	}
	result := domain.None
	for i := len(operands) - 2; i >= 0; i-- {
		test := m.heap.Compare(operands[i], operands[i+1], c.Builtin.order)
		switch n := m.heap.At(test); {
		case n.Is(library.False):
			return test
		case result == domain.None || m.heap.At(result).Is(library.True):
			result = test
		case !n.Is(library.True):
			result = m.heap.Add(domain.Node{Types: library.Boolean, Kind: domain.Conjunction, X: test, Y: result, Flags: domain.Taken})
		}
	}
	if m.heap.At(result).Types == library.Boolean && m.heap.Foldable(c.Args) {
		return m.modelFold(c)
	}
	return result
}

// maxCompared is the longest chain (< a b c ...) that is split into comparisons of two.
const maxCompared = 12
