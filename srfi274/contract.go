package srfi274

import (
	"fmt"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

// Range is the optional start and end of a call. Each is any Scheme value, nil where it is
// absent, or UnknownIndex. The zero Range is the whole list.
type Range struct{ Start, End datum.Value }

// UnknownIndex stands for an index that is passed, but whose value an analyzer does not know.
const UnknownIndex = datum.Special("#<unknown>")

// From returns the range from start to the end of the list.
func From(start int) Range { return Range{Start: int64(start)} }

// Between returns the range from start up to, and not including, end.
func Between(start, end int) Range { return Range{int64(start), int64(end)} }

// CheckRange applies the contract 0 <= start <= end <= length for the named procedure. An improper
// list needs an end. With partial knowledge, it returns an error only if the call is certain to fail.
func CheckRange(name string, s Shape, r Range) *Error { return contract{name, s}.checkRange(r, false) }

// CheckIndex applies the contract 0 <= index < length, that of list-ref and vector-ref.
func CheckIndex(name string, s Shape, index datum.Value) *Error {
	return contract{name, s}.checkOne(bound{Start, "index", index, true})
}

// CheckCount applies the contract 0 <= count <= length, that of list-tail and take.
func CheckCount(name string, s Shape, count datum.Value) *Error {
	return contract{name, s}.checkOne(bound{Start, "index", count, false})
}

type contract struct {
	name  string
	shape Shape
}

// bound is an index argument.
type bound struct {
	argument Argument
	role     string
	value    datum.Value
	// ofElement means that it names an element, so that the length itself is too large.
	ofElement bool
}

func (b bound) known() bool { return b.value != nil && b.value != datum.Value(UnknownIndex) }

func (b bound) String() string { return b.role + " " + datum.Brief(b.value) }

func (c contract) checkRange(r Range, keepsTail bool) *Error {
	start, end := bound{Start, "start", r.Start, false}, bound{End, "end", r.End, false}
	if err := c.checkNaturals(start, end); err != nil {
		return err
	}
	if start.known() && end.known() {
		if order, _ := number.Compare(r.Start, r.End); order > 0 {
			return c.errorf(StartAfterEnd, Start, "swap them: start comes first, and end is an index, not a count",
				"%v is after %v", start, end)
		}
	}
	if r.End == nil && (c.shape.Kind == Circular || c.shape.Kind == Dotted && !keepsTail) {
		return c.needsEnd(r)
	}
	return c.checkLength(start, end)
}

func (c contract) checkOne(b bound) *Error {
	if err := c.checkNaturals(b); err != nil {
		return err
	}
	return c.checkLength(b)
}

func (c contract) checkNaturals(bounds ...bound) *Error {
	for _, b := range bounds {
		if b.known() && !number.IsExactInteger(b.value) {
			return c.errorf(IndexNotExactInteger, b.argument, exactRemedy(b.value), "%v is not an exact integer", b)
		}
	}
	for _, b := range bounds {
		if b.known() && number.Sign(b.value) < 0 {
			return c.errorf(IndexOutOfRange, b.argument, "indices count from 0, and never from the end", "%v is negative", b)
		}
	}
	return nil
}

func exactRemedy(index datum.Value) string {
	switch {
	case number.IsInteger(index):
		exact, _ := number.Exact(index)
		return "write " + datum.Brief(exact) + ", or convert it with exact"
	case number.IsRational(index):
		return "round it first, as in (exact (floor x))"
	}
	return "pass an exact integer, counted from 0"
}

func (c contract) checkLength(bounds ...bound) *Error {
	s := c.shape
	if s.Kind == Unknown || s.Kind == Circular || s.Len == UnknownLen {
		return nil
	}
	for _, b := range bounds {
		largest := s.Len
		if b.ofElement {
			largest--
		}
		if b.known() && saturated(b.value) > largest {
			return c.pastLength(b, largest)
		}
	}
	return nil
}

func (c contract) pastLength(b bound, largest int) *Error {
	remedy := fmt.Sprintf("the largest valid %s is %d", b.role, largest)
	if largest < 0 {
		remedy = "no index is valid; test for emptiness first"
	} else if c.shape.AtMost {
		remedy = fmt.Sprintf("no %s above %d can be valid", b.role, largest)
	}
	cause := "the list has " + c.shape.size()
	switch s := c.shape; {
	case s.Kind == Indexed && s.AtMost:
		cause = fmt.Sprintf("the length is at most %d", s.Len)
	case s.Kind == Indexed:
		cause = fmt.Sprintf("the length is %d", s.Len)
	case s.Kind == Dotted && s.Len == 0:
		cause = s.nonList() + ", so its length is 0"
	case s.Kind == Dotted:
		cause = "the list is " + s.String()
	}
	return c.errorf(IndexOutOfRange, b.argument, remedy, "%v is out of range: %s", b, cause)
}

func (s Shape) nonList() string {
	if s.Tail == nil {
		return "the argument is not a list"
	}
	return datum.Brief(s.Tail) + " is not a list"
}

func (c contract) needsEnd(r Range) *Error {
	s := c.shape
	err := &Error{Fault: DottedListWithoutEnd, Argument: List, Remedy: c.endRemedy(r)}
	err.Message = c.name + " needs an end index here: the list is " + s.String()
	if s.Kind == Circular {
		err.Fault = CircularListWithoutEnd
	} else if s.Len == 0 {
		err.Message, err.Remedy = c.name+" needs a list here: "+s.nonList(), "pass a list"
	}
	return err
}

func (c contract) endRemedy(r Range) string {
	s, verb := c.shape, "convert"
	if c.name == listCopy {
		verb = "copy"
	}
	measured := s.Len > 0 && !s.AtMost
	switch {
	case measured && r.Start == nil && s.Kind == Dotted:
		return fmt.Sprintf("pass 0 %d to %s all of it", s.Len, verb)
	case measured && r.Start == nil:
		return fmt.Sprintf("pass 0 %d to %s each element once", s.Len, verb)
	case measured && s.Kind == Dotted && saturated(r.Start) <= s.Len:
		return fmt.Sprintf("pass %d as the end to %s the rest of it", s.Len, verb)
	case r.Start == nil:
		return "pass a start and an end"
	}
	return "pass an end after the start"
}

func (c contract) errorf(fault Fault, argument Argument, remedy, format string, operands ...any) *Error {
	return &Error{fault, argument, c.name + ": " + fmt.Sprintf(format, operands...), remedy}
}
