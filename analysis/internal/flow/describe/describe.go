// Package describe puts abstract values into words, such as "a dotted list of 3 elements", for
// messages and for hover.
package describe

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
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
	// OnlyType means that Text tells no more than the type, as "a string" or "a proper list" does.
	OnlyType bool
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

// FactOf tells what is known of a value. Asking is no effect of the program, so it leaves none.
func FactOf(h *domain.Heap, v domain.Value) Fact {
	effects := h.Effects
	defer func() { h.Effects = effects }()
	n := *h.At(v)
	if n.Types|library.False == library.Any && n.Kind != domain.Multiple {
		return Fact{}
	}
	fact := Fact{Text: Phrase(h, v), Constant: n.Atom()}
	if !n.Is(library.List) {
		fact.OnlyType = fact.Text == n.Types.Phrase() || n.Types == library.Integer && n.Bounds == domain.Natural
		return fact
	}
	s := h.ShapeOf(v)
	fact.OnlyType = s.Pairs.Lo <= 1 && s.Pairs.Hi == domain.Natural.Hi
	if like := h.CoverElements(v, &s); like != domain.None && s.Pairs.Hi > 1 && s.Ends != domain.AnyEnd && isOneType(h.At(like).Types) {
		fact.Text += ", each " + h.At(like).Types.Phrase()
	}
	endKnown := s.Ends == domain.Proper || s.Ends == domain.Dotted || s.Cycle > 0
	if count, exact := s.Length(); exact && endKnown {
		fact.List = &ListShape{Dotted: s.Ends == domain.Dotted, Circular: s.Cycle > 0, Pairs: int(count), Cycle: int(s.Cycle)}
		for _, item := range h.Elements(v, domain.MaxWalk) {
			fact.List.Elements = append(fact.List.Elements, briefOrUnknown(h.At(item).Datum()))
		}
		if s.Ends == domain.Dotted {
			fact.List.Tail = briefOrUnknown(s.Tail)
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

// Phrase names a value so as to complete "it is ...".
func Phrase(h *domain.Heap, v domain.Value) string {
	n := *h.At(v)
	switch d := n.Atom(); {
	case n.Types == library.Null:
		return "the empty list"
	case n.Types == library.Symbol && d != nil:
		return "the symbol " + datum.Brief(d)
	case d != nil:
		return datum.Brief(d)
	case n.Types == library.String && h.Intact(&n):
		return "the string " + datum.Brief(n.Ref)
	case n.IsVoid():
		return "unspecified"
	case n.Kind == domain.Multiple:
		return diag.Count(int(n.Y), "value")
	case n.Kind == domain.Record:
		return Record(n.Ref.(*core.Record))
	case n.Kind == domain.NotRecord:
		return "known here not to be " + Record(n.Ref.(*core.Record))
	case n.Types == library.Proc && n.Arities() != nil:
		return "a procedure of " + Arguments(n.Arities())
	case n.Types == library.Integer && n.Bounds != domain.Unbounded:
		return "an exact integer, " + boundsText(n.Bounds)
	case n.Is(domain.Indexed) && h.KnownSize(&n) != domain.Natural:
		return n.Types.Phrase() + " of length " + boundsText(h.KnownSize(&n))
	case n.Is(library.List):
		s := h.ShapeOf(v)
		return listPhrase(h, v, &s)
	case n.May(library.Other) && n.May(library.Promise):
		return "anything but " + (library.Any &^ n.Types).Phrase()
	}
	return n.Types.Phrase()
}

func listPhrase(h *domain.Heap, v domain.Value, s *domain.Shape) string {
	text := ""
	switch s.Ends {
	case domain.Proper:
		text = "a proper list"
	case domain.Dotted:
		text = "a dotted list"
	case domain.Circular:
		if s.Cycle == 0 {
			return "a circular list"
		}
		if prefix := s.Pairs.Lo - s.Cycle; prefix > 0 {
			return fmt.Sprintf("a circular list of %s and then a cycle of %d", diag.Count(int(prefix), "element"), s.Cycle)
		}
		return "a circular list with a cycle of " + diag.Count(int(s.Cycle), "element")
	default:
		return h.At(v).Types.Phrase()
	}
	switch {
	case s.Pairs == domain.Bounds{}:
		return "the empty list"
	case s.Pairs.Lo == 1 && (s.Pairs.Hi == 1 || s.Pairs.Hi == domain.Infinite):
		text += " of " + boundsText(s.Pairs) + " element"
	case s.Pairs != domain.Natural:
		text += " of " + boundsText(s.Pairs) + " elements"
	}
	return text
}

func isOneType(t library.Type) bool {
	return t&(t-1) == 0 || t == library.Number || t == library.Real || t == library.Boolean || t&^library.Port == 0
}

func boundsText(b domain.Bounds) string {
	switch {
	case b.Lo == b.Hi:
		return fmt.Sprint(b.Lo)
	case b.Hi == domain.Infinite:
		return fmt.Sprintf("at least %d", b.Lo)
	case b.Lo == -domain.Infinite:
		return fmt.Sprintf("at most %d", b.Hi)
	}
	return fmt.Sprintf("%d to %d", b.Lo, b.Hi)
}

// Record names an instance of a record type.
func Record(r *core.Record) string {
	if r.Name == nil {
		return "a record"
	}
	return "a record of type " + r.Name.Name()
}
