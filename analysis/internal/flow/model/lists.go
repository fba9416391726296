package model

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// accessorPath returns the steps of a name such as cadr or third, in the order of c...r.
func accessorPath(name string) string {
	ordinals := [...]string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	if i := slices.Index(ordinals[:], name); i >= 0 {
		return "a" + strings.Repeat("d", i)
	}
	if len(name) > 2 && name[0] == 'c' && name[len(name)-1] == 'r' && strings.Trim(name[1:len(name)-1], "ad") == "" {
		return name[1 : len(name)-1]
	}
	return ""
}

// modelAccessor is car, cadr, third and their kin.
func (m *Models) modelAccessor(c *Call) domain.Value {
	path, v := c.Builtin.path, c.Args[0]
	for i := len(path) - 1; i >= 0; i-- {
		if !m.heap.Restrict(v, library.Pair) {
			return m.FailCall(c, m.Blame(c).TooShort(path[i+1:], v))
		}
		if v = m.heap.Part(v, path[i] == 'd'); i > 0 && m.heap.At(v).Types == library.Any && m.heap.At(v).Kind == domain.Plain {
			return m.heap.Unknown()
		}
	}
	return v
}

// modelSetPart is set-car! and set-cdr!. It knows the usual way to close a ring, even of a list
// whose length is unknown: (set-cdr! (last-pair xs) xs).
func (m *Models) modelSetPart(c *Call) domain.Value {
	list, f, value := c.Args[0], domain.Field(c.Builtin.name == "set-cdr!"), c.Args[1]
	if n := m.heap.At(list); n.Kind == domain.LastPair && n.Stamp == m.heap.Clock {
		list = n.X
	}
	m.heap.SetPart(c.Args[0], f, value)
	// However long the list is, it now ends in the value.
	switch {
	case f == domain.First || m.heap.At(c.Args[0]).Kind == domain.Pair || !m.heap.Restrict(list, library.Pair):
	case value == list:
		m.heap.LearnEnds(list, domain.Circular)
	case !m.heap.At(value).May(library.List):
		m.heap.LearnEnds(list, domain.Dotted)
	}
	return m.heap.Unknown()
}

func (m *Models) modelListSet(c *Call) domain.Value {
	m.heap.SetPart(m.heap.Drop(c.Args[0], c.Args[1]), domain.First, c.Args[2])
	return m.heap.Unknown()
}

func (m *Models) modelListRef(c *Call) domain.Value {
	if _, exact := m.heap.At(c.Args[1]).Integer(); !exact {
		s := m.heap.ShapeOf(c.Args[0])
		like := m.heap.CoverElements(c.Args[0], &s)
		m.heap.ShareElements(c.Args[0])
		if like == domain.None {
			return m.heap.Unknown()
		}
		return m.heap.Add(*m.heap.At(like))
	}
	return m.heap.Part(m.heap.Drop(c.Args[0], c.Args[1]), domain.First)
}

// modelConsStar is cons*, and so also cons.
func (m *Models) modelConsStar(c *Call) domain.Value {
	last := len(c.Args) - 1
	return m.heap.List(c.Args[:last], c.Args[last], c.Site)
}

func (m *Models) modelCircularList(c *Call) domain.Value {
	if len(c.Args) == 0 {
		return m.resultOf(c)
	}
	last := len(c.Args) - 1
	end := m.heap.Cons(c.Args[last], domain.None, c.Site)
	ring := m.heap.List(c.Args[:last], end, c.Site)
	m.heap.At(end).Y = ring
	return ring
}

func (m *Models) modelLength(c *Call) domain.Value {
	s := m.heap.ShapeOf(c.Args[0])
	return m.heap.LengthOf(c.Args[0], &s)
}

// modelLengthOrFalse is length+.
func (m *Models) modelLengthOrFalse(c *Call) domain.Value {
	switch m.heap.ShapeOf(c.Args[0]).Ends {
	case domain.Proper:
		return m.modelLength(c)
	case domain.Circular:
		return m.heap.Boolean(false)
	default:
		return m.modelOther(c)
	}
}

func (m *Models) modelAppend(c *Call) domain.Value {
	if len(c.Args) == 0 {
		return m.heap.Typed(library.Null, c.Site)
	}
	result := c.Args[len(c.Args)-1]
	for _, v := range slices.Backward(c.Args[:len(c.Args)-1]) {
		result = m.heap.Prepend(v, result, c.Site)
	}
	return result
}

func (m *Models) modelReverse(c *Call) domain.Value {
	v := c.Args[0]
	s := m.heap.ShapeOf(v)
	if items, ok := m.heap.AllElements(v, &s); ok {
		slices.Reverse(items)
		return m.heap.ListOf(items, c.Site)
	}
	m.heap.ShareElements(v)
	return m.heap.ProperList(m.heap.LengthOf(v, &s), m.heap.CoverElements(v, &s), c.Site)
}

func (m *Models) modelSplitAt(c *Call) domain.Value {
	return m.heap.Values(c.Site, m.modelTake(c), m.heap.Drop(c.Args[0], c.Args[1]))
}

// modelLastPair is last-pair and last.
func (m *Models) modelLastPair(c *Call) domain.Value {
	s := m.heap.ShapeOf(c.Args[0])
	last := m.heap.Add(domain.Node{Types: library.Any, Bounds: domain.Unbounded, Kind: domain.LastPair, X: c.Args[0], Stamp: m.heap.Clock})
	if count, exact := s.Length(); exact && count > 0 && s.Finite() {
		last = m.heap.Drop(c.Args[0], m.heap.Integer(domain.Exactly(count-1)))
	} else {
		m.heap.Share(c.Args[0])
	}
	if c.Builtin.name == "last" {
		return m.heap.Part(last, domain.First)
	}
	return last
}

func (m *Models) modelMakeList(c *Call) domain.Value {
	fill := domain.None
	if len(c.Args) > 1 {
		fill = c.Args[1]
	}
	if list, ok := m.heap.Generate(c.Args[0], c.Site, func(int64) domain.Value { return fill }); ok {
		return list
	}
	m.heap.Share(fill)
	return m.heap.ProperList(c.Args[0], m.heap.Cover(fill), c.Site)
}

// modelIota is (iota count [start [step]]).
func (m *Models) modelIota(c *Call) domain.Value {
	terms := [...]int64{0, 0, 1}
	element := domain.Node{Types: library.Integer, Bounds: domain.Natural}
	for i := 1; i < len(c.Args); i++ {
		n, exact := m.heap.At(c.Args[i]).Integer()
		if terms[i], element.Bounds = n, domain.Unbounded; !exact || max(n, -n) > 1<<40 {
			element.Types = library.Number
		}
	}
	if element.Types == library.Integer {
		nth := func(i int64) domain.Value { return m.heap.Integer(domain.Exactly(terms[1] + i*terms[2])) }
		if list, ok := m.heap.Generate(c.Args[0], c.Site, nth); ok {
			return list
		}
	}
	size := c.Args[0]
	if !m.heap.At(size).Is(library.Integer) {
		// The count may be inexact, and the length is not.
		base, k := m.heap.Base(size)
		size = m.heap.Add(domain.Node{Types: library.Integer, Bounds: domain.Natural, Kind: domain.Sum, X: base, Y: domain.Value(k)})
	}
	return m.heap.ProperList(size, m.heap.Add(element), c.Site)
}

// modelSearch follows memq, assq and their kin along a list while every comparison is decided.
func (m *Models) modelSearch(c *Call) domain.Value {
	keyed := c.Builtin.name[0] == 'a'
	// Some systems yield #f for (assq 'a '(1)) and (memq 'a '(b . c)).
	lenient := m.Profile.Traits.LenientSearch
	v := c.Args[1]
	steps := 0
	for ; steps < domain.MaxWalk && m.heap.At(v).Kind != domain.Segment && m.heap.At(v).IsList(); steps++ {
		if m.heap.At(v).Is(library.Null) {
			return m.heap.Boolean(false)
		}
		found, key := v, m.heap.Part(v, domain.First)
		if keyed {
			if !m.heap.At(key).May(library.Pair) {
				if lenient {
					return m.modelOther(c)
				}
				return m.FailCall(c, m.Blame(c).WrongElement(finding.ArgumentType, 1, int64(steps), key, "a pair"))
			}
			found, key = key, m.heap.Part(key, domain.First)
		}
		same := m.samenessFor(c, m.heap.At(c.Args[0]), m.heap.At(key))
		if same == domain.Yes {
			return found
		}
		if same == domain.Maybe {
			break
		}
		v = m.heap.Part(v, domain.Second)
	}
	if steps > 0 && !lenient {
		if s := m.heap.ShapeOf(c.Args[1]); s.Ends&domain.Proper == 0 && s.Pairs.Hi <= int64(steps) {
			return m.FailCall(c, m.Blame(c).ImproperList(1, &s, c.Builtin.Name))
		}
	}
	return m.modelOther(c)
}

// Quasiquote builds a part of a quasiquoted datum.
func (m *Models) Quasiquote(op core.Op, c *Call) domain.Value {
	switch op {
	case core.OpCons:
		return m.modelConsStar(c)
	case core.OpSplice:
		if m.heap.At(c.Args[1]).Is(library.Null) {
			// Most implementations do not copy a list that is spliced in last, nor check it.
			if s := m.heap.ShapeOf(c.Args[0]); s.Ends != domain.Proper {
				m.heap.Share(c.Args[0])
				return m.heap.Unknown()
			}
		}
		if s := m.heap.ShapeOf(c.Args[0]); s.Ends&domain.Proper == 0 {
			c.Exprs = c.Site.(*core.Prim).Args
			return m.FailCall(c, m.Blame(c).ImproperList(0, &s, "unquote-splicing"))
		}
		return m.heap.Prepend(c.Args[0], c.Args[1], c.Site)
	default:
		s := m.heap.ShapeOf(c.Args[0])
		return m.heap.VectorOfList(c.Args[0], &s, c.Site)
	}
}
