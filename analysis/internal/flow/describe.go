package flow

import (
	"context"
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Fact is what is known of a value.
type Fact struct {
	// Text is plain text such as "a dotted list of 3 elements" or "an exact integer, at least 0".
	Text string
	// Constant is the value itself where it is a known atom, else nil.
	Constant datum.Value
	// List is set where the value is a list whose shape is known in full.
	List *ListShape
}

// ListShape is the shape of a list. Neither Dotted nor Circular means proper.
type ListShape struct {
	Dotted, Circular bool
	// Pairs counts the distinct pairs; the last Cycle of them form the ring of a circular list.
	Pairs, Cycle int
	// Elements holds a short text for each of the first elements, "?" for an unknown one.
	Elements []string
	// Tail is the like text for the final cdr of a dotted list.
	Tail string
}

// Describe tells what is known of the expression with exactly the given span, or of the variable
// that is bound there. It reports false where nothing is known.
func Describe(ctx context.Context, program *core.Program, span source.Span) (Fact, bool) {
	q := &query{span: span}
	analyze(ctx, program, q)
	if len(q.facts) == 0 || q.facts[0].Text == "" {
		return Fact{}, false
	}
	for _, other := range q.facts[1:] {
		// A macro made several copies of the text, which have different values.
		if other.Text != q.facts[0].Text {
			return Fact{}, false
		}
	}
	return q.facts[0], true
}

// query is a request for what is known at a span. Its methods accept nil.
type query struct {
	span  source.Span
	facts []Fact
	// inside means that the expression at the span is being evaluated.
	inside bool
}

// concerns reports whether a lambda needs to be explored.
func (q *query) concerns(e *core.Lambda) bool {
	return q == nil || e.Contains(q.span) || e.File != q.span.File
}

func (q *query) count() int {
	if q == nil {
		return 0
	}
	return len(q.facts)
}

func (q *query) truncate(count int) {
	if q != nil {
		q.facts = q.facts[:count]
	}
}

func (a *analyzer) observe(e core.Expr) val {
	q := a.query
	if q.inside {
		return a.evalForm(e)
	}
	q.inside = true
	v := a.evalForm(e)
	q.inside = false
	if v != never {
		q.facts = append(q.facts, a.factOf(v))
	}
	return v
}

func (a *analyzer) observeBinding(v *variable, value val) {
	if !a.inlining && !v.assigned {
		a.query.facts = append(a.query.facts, a.factOf(value))
	}
}

func (a *analyzer) factOf(v val) Fact {
	effects := a.effects
	defer func() { a.effects = effects }()
	n := *a.at(v)
	if n.types|library.False == library.Any && n.kind != multiple {
		return Fact{}
	}
	fact := Fact{Text: a.phrase(v), Constant: n.atom()}
	if !n.is(library.List) {
		return fact
	}
	s := a.shapeOf(v)
	if like := a.likeAll(v, &s); like != never && s.pairs.hi > 1 && s.ends != anyEnd && isOneType(a.at(like).types) {
		fact.Text += ", each " + a.at(like).types.Phrase()
	}
	if count, exact := s.length(); exact && (s.ends == proper || s.ends == dotted || s.cycle > 0) {
		fact.List = &ListShape{Dotted: s.ends == dotted, Circular: s.cycle > 0, Pairs: int(count), Cycle: int(s.cycle)}
		for _, item := range a.elements(v, maxWalk) {
			fact.List.Elements = append(fact.List.Elements, briefOrUnknown(a.at(item).datum()))
		}
		if s.ends == dotted {
			fact.List.Tail = briefOrUnknown(s.tail)
		}
	}
	return fact
}

func briefOrUnknown(d datum.Value) string {
	if d == nil {
		return "?"
	}
	return datum.Brief(d)
}

// phrase names a value so as to complete "it is ...".
func (a *analyzer) phrase(v val) string {
	n := *a.at(v)
	switch d := n.atom(); {
	case n.types == library.Null:
		return "the empty list"
	case n.types == library.Symbol && d != nil:
		return "the symbol " + datum.Brief(d)
	case d != nil:
		return datum.Brief(d)
	case n.types == library.String && a.intact(&n):
		return "the string " + datum.Brief(n.ref)
	case n.kind == multiple:
		return diag.Count(int(n.y), "value")
	case n.kind == record:
		return recordPhrase(n.ref.(*core.Record))
	case n.kind == notRecord:
		return "known here not to be " + recordPhrase(n.ref.(*core.Record))
	case n.types == library.Proc && n.arities() != nil:
		return "a procedure of " + argumentsText(n.arities())
	case n.types == library.Integer && n.bounds != unbounded:
		return "an exact integer, " + boundsText(n.bounds)
	case n.is(indexed) && a.knownSize(&n) != natural:
		return n.types.Phrase() + " of length " + boundsText(a.knownSize(&n))
	case n.is(library.List):
		s := a.shapeOf(v)
		return a.listPhrase(v, &s)
	case n.may(library.Other) && n.may(library.Promise):
		return "anything but " + (library.Any &^ n.types).Phrase()
	}
	return n.types.Phrase()
}

func (a *analyzer) listPhrase(v val, s *shape) string {
	text := ""
	switch s.ends {
	case proper:
		text = "a proper list"
	case dotted:
		text = "a dotted list"
	case circular:
		if s.cycle == 0 {
			return "a circular list"
		}
		if prefix := s.pairs.lo - s.cycle; prefix > 0 {
			return fmt.Sprintf("a circular list of %s and then a cycle of %d", diag.Count(int(prefix), "element"), s.cycle)
		}
		return "a circular list with a cycle of " + diag.Count(int(s.cycle), "element")
	default:
		return a.at(v).types.Phrase()
	}
	switch {
	case s.pairs == bounds{}:
		return "the empty list"
	case s.pairs.lo == 1 && (s.pairs.hi == 1 || s.pairs.hi == infinite):
		text += " of " + boundsText(s.pairs) + " element"
	case s.pairs != natural:
		text += " of " + boundsText(s.pairs) + " elements"
	}
	return text
}

func isOneType(t library.Type) bool {
	return t&(t-1) == 0 || t == library.Number || t == library.Real || t == library.Boolean
}

func boundsText(b bounds) string {
	switch {
	case b.lo == b.hi:
		return fmt.Sprint(b.lo)
	case b.hi == infinite:
		return fmt.Sprintf("at least %d", b.lo)
	case b.lo == -infinite:
		return fmt.Sprintf("at most %d", b.hi)
	}
	return fmt.Sprintf("%d to %d", b.lo, b.hi)
}
