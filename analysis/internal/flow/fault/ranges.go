package fault

import (
	"fmt"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/describe"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/internal/diag"
	"schemelint/srfi274"
)

func (c Call) indexFault(rule finding.Rule, i int, help, format string, operands ...any) *Fault {
	f := c.newFault(rule, i, c.builtin.Name+": "+fmt.Sprintf(format, operands...))
	f.Help = help
	return f
}

func leastText(b domain.Bounds) string {
	if b.Lo == b.Hi {
		return fmt.Sprint(b.Lo)
	}
	return fmt.Sprintf("at least %d", b.Lo)
}

// BrokenContract turns an error of package srfi274 about argument i into a fault. The arguments
// sequence and end are shown too, where they share the blame.
func (c Call) BrokenContract(err *srfi274.Error, i, sequence, end int) *Fault {
	f := c.newFault(finding.Rule(err.Fault.String()), i, err.Message)
	f.Help = err.Remedy
	switch err.Fault {
	case srfi274.StartAfterEnd:
		f.extendTo(c.ExprOf(end))
	case srfi274.IndexOutOfRange:
		c.relateOrigin(f, sequence)
	default:
	}
	return f
}

// NotAnIndex is the fault of (vector-ref v (symbol->string s)). The word is "index", "start" or "end".
func (c Call) NotAnIndex(i int, word string) *Fault {
	return c.indexFault(finding.IndexNotExactInteger, i, "pass an exact integer, counted from 0",
		"the %s is %s, not an exact integer", word, describe.Phrase(c.heap, c.Args[i]))
}

// NegativeIndex is the fault of (if (< i 0) (vector-ref v i)).
func (c Call) NegativeIndex(i int, word string) *Fault {
	return c.indexFault(finding.IndexOutOfRange, i, "indices count from 0, and never from the end",
		"the %s is negative: it is at most %d", word, c.heap.At(c.Args[i]).Hi)
}

// ReversedRange is the fault of (substring s (+ i 1) i), where the start exceeds the end by excess.
func (c Call) ReversedRange(start, end int, excess domain.Bounds) *Fault {
	f := c.indexFault(finding.StartAfterEnd, start, "swap them: start comes first, and end is an index, not a count",
		"the start is after the end, by %s", leastText(excess))
	f.extendTo(c.ExprOf(end))
	return f
}

// PastEnd is the fault of (vector-ref v (vector-length v)), where argument i exceeds the length of
// the argument sequence by excess.
func (c Call) PastEnd(sequence, i int, word string, excess domain.Bounds, ofElement bool) *Fault {
	help, cause := "the largest valid "+word+" is the length", "exceeds the length by "+leastText(excess)
	switch {
	case excess == domain.Bounds{}:
		cause = "equals the length"
	case excess.Lo == 0:
		cause = "is at least the length"
	}
	if ofElement {
		help += " less 1"
	}
	f := c.indexFault(finding.IndexOutOfRange, i, help, "the %s is out of range: it %s", word, cause)
	c.relateOrigin(f, sequence)
	return f
}

// NoRoom is the fault of (vector-copy! (vector 1) 0 #(1 2)).
func (c Call) NoRoom(count, room int64) *Fault {
	return c.indexFault(finding.IndexOutOfRange, 1, "copy fewer elements, or make the target longer",
		"the source has %s to copy, but from this index the target has room for %d", diag.Count(int(count), "element"), room)
}

// Extended notes (list->vector xs 1) on a binding from (scheme base). Whether that is worth a
// word depends on the project's settings, so the rule writes the message.
func (c Call) Extended() *Fault {
	f := c.newFault(finding.SRFI274NotImported, 1, "")
	f.extendTo(c.ExprOf(len(c.Args) - 1))
	return f
}

// OutsideRange is the fault of (list->string '(#\a 5) 0 1).
func (c Call) OutsideRange(at int, item domain.Value) *Fault {
	f := c.newFault(finding.ElementOutsideRange, 0, fmt.Sprintf(
		"list->string: element %d is %s, which is outside the range but is no character", at, describe.Phrase(c.heap, item)))
	f.Help = "SRFI 274 lets an implementation refuse this; cut the range out first with list-copy"
	return f
}

// UnfitElement is the fault of (list->string (list (length xs))).
func (c Call) UnfitElement(at int64, item domain.Value, holds string) *Fault {
	return c.indexFault(finding.ElementType, 0, "change the element, or pass a start and end that leave it out",
		"element %d is %s, but the result holds only %s", at, describe.Phrase(c.heap, item), holds)
}
