package srfi274

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

// Procedure is one of the SRFI's procedures. Procedures are shared and must not be changed.
type Procedure struct {
	Name string
	// KeepsTail means that a dotted list needs no end, since its final cdr is kept.
	KeepsTail bool
	// Elements says what the result can hold, such as "characters". It is empty if that is anything.
	Elements string

	holds func(datum.Value) bool
	// size is the number of bytes that each element adds to the result; 0 for a lazy one.
	size  int
	build func(selection) datum.Value
}

// Budget limits the work of a call.
type Budget interface {
	// Spend is told of pairs visited and of bytes about to be allocated. Its error ends the call.
	Spend(steps, bytes int64) error
}

// The most that a result may take in bytes, without a Budget and with one.
const (
	maxUnbudgetedBytes = 1 << 30
	maxBudgetedBytes   = min(1<<36, math.MaxInt)
)

// Lookup returns the procedure with a name such as "list->u8vector", or nil.
func Lookup(name string) *Procedure {
	for p := range Procedures() {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// Procedures yields every procedure of the SRFI and of its draft.
func Procedures() iter.Seq[*Procedure] { return slices.Values(procedures()) }

var procedures = sync.OnceValue(newProcedures)

// Check is CheckRange for this procedure.
func (p *Procedure) Check(s Shape, r Range) *Error {
	return contract{p.Name, s}.checkRange(r, p.KeepsTail)
}

// Holds reports whether the result can hold v as an element.
func (p *Procedure) Holds(v datum.Value) bool { return p.holds == nil || p.holds(v) }

// CheckElement returns an error unless the result can hold v, the list's element at an index.
func (p *Procedure) CheckElement(index int, v datum.Value) *Error {
	if p.Holds(v) {
		return nil
	}
	return contract{name: p.Name}.errorf(ElementType, List, "change the element, or pass a start and end that leave it out",
		"element %d is %s, but the result holds only %s", index, datum.Brief(v), p.Elements)
}

// Call applies the procedure. The error is an *Error or comes from the budget. The budget may
// be nil; a result of more than 1 GiB is then refused.
func (p *Procedure) Call(list datum.Value, r Range, budget Budget) (datum.Value, error) {
	// The indices come first, since they say how far the list may be looked at.
	if err := p.Check(Shape{}, r); err != nil {
		return nil, err
	}
	if r.Start == datum.Value(UnknownIndex) || r.End == datum.Value(UnknownIndex) {
		return nil, contract{name: p.Name}.errorf(IndexNotExactInteger, Start, exactRemedy(nil), "an index is unknown")
	}
	limit := math.MaxInt
	if r.End != nil {
		limit = saturated(r.End)
	}
	shape := measure(list, limit)
	visited := shape.Len
	if shape.Kind == Unknown {
		visited = limit
	}
	if err := spend(budget, visited, 0); err != nil {
		return nil, err
	}
	if err := p.Check(shape, r); err != nil {
		return nil, err
	}
	selected := selectRange(list, shape, r)
	if err := p.checkElements(selected, shape); err != nil {
		return nil, err
	}
	if err := p.reserve(selected.count, budget); err != nil {
		return nil, err
	}
	return p.buildPaced(selected, budget)
}

// elementsPerSpend is how often a long conversion gives its budget the chance to stop it.
const elementsPerSpend = 1 << 14

func (p *Procedure) buildPaced(s selection, budget Budget) (datum.Value, error) {
	var err error
	s.proceed = func() bool {
		err = spend(budget, elementsPerSpend, 0)
		return err == nil
	}
	result := p.build(s)
	if err != nil {
		return nil, err
	}
	return result, nil
}

// checkElements visits no pair of a cycle twice, so that it can come before the check on size.
func (p *Procedure) checkElements(s selection, shape Shape) *Error {
	if p.holds == nil {
		return nil
	}
	if shape.Kind == Circular {
		s.count = min(s.count, shape.Len)
	}
	for i, v := range s.all() {
		if !p.holds(v) {
			return p.CheckElement(shape.Position(int64(s.position+i)), v)
		}
	}
	return nil
}

func (p *Procedure) reserve(count int, budget Budget) error {
	if p.size == 0 {
		return nil
	}
	limit := maxBudgetedBytes
	if budget == nil {
		limit = maxUnbudgetedBytes
	}
	if count <= limit/p.size {
		return spend(budget, count%elementsPerSpend, count*p.size)
	}
	if err := spend(budget, 0, limit); err != nil {
		return err
	}
	return contract{name: p.Name}.errorf(TooLarge, End, "pass a smaller range",
		"the result would have more than %s", elements(limit/p.size))
}

func spend(budget Budget, steps, bytes int) error {
	if budget == nil {
		return nil
	}
	return budget.Spend(int64(steps), int64(bytes))
}

// selection is a checked range of a list.
type selection struct {
	rest     datum.Value // the list from the first selected pair on
	position int         // of that pair
	count    int
	tail     datum.Value // what a copy ends in
	// proceed, unless nil, is asked after each batch of elements that all yields.
	proceed func() bool
}

func selectRange(list datum.Value, shape Shape, r Range) selection {
	if r.Start == nil {
		r.Start = int64(0)
	}
	s := selection{position: shape.Position(r.Start), tail: datum.Null}
	s.rest = drop(list, s.position)
	if r.End != nil {
		count, _ := number.Subtract(r.End, r.Start)
		s.count = saturated(count)
		return s
	}
	s.count = shape.Len - s.position
	if shape.Kind == Dotted {
		s.tail = shape.Tail
	}
	return s
}

// detached returns the selection for a lazy result, which must not keep the call's budget alive.
func (s selection) detached() *selection { return &selection{rest: s.rest, count: s.count} }

// next consumes an element. A lazy result ends early if its list has been cut short meanwhile.
func (s *selection) next() (datum.Value, bool) {
	pair, ok := s.rest.(*datum.Pair)
	if !ok || s.count == 0 {
		*s = selection{}
		return nil, false
	}
	s.rest = pair.Cdr
	s.count--
	return pair.Car, true
}

func (s selection) all() iter.Seq2[int, datum.Value] {
	return func(yield func(int, datum.Value) bool) {
		for i := 0; i == 0 || i%elementsPerSpend != 0 || s.proceed == nil || s.proceed(); i++ {
			if v, ok := s.next(); !ok || !yield(i, v) {
				return
			}
		}
	}
}

// convert is Call for a Go caller, who knows the type of the result.
func convert[T any](name string, list datum.Value, r Range) (T, error) {
	v, err := Lookup(name).Call(list, r, nil)
	result, _ := v.(T)
	return result, err
}

func packedName(kind datum.PackedKind) string { return fmt.Sprintf("list->%vvector", kind) }
