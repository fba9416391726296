package flow

import (
	"fmt"
	"math/big"
	"strings"

	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/number"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// Constant indices are judged by package srfi274, whose procedures the evaluator runs. This file
// adds what follows from bounds and relations, in the same order.

// selector names the arguments of a call that select a part of a sequence, with -1 for an absent
// one. A lone index is its start.
type selector struct {
	sequence, start, end int
	// role is that of the start.
	role library.Role
}

func (s selector) argument(which srfi274.Argument) int {
	return [...]int{srfi274.List: s.sequence, srfi274.Start: s.start, srfi274.End: s.end}[which]
}

// measure is what a range check knows of its sequence.
type measure struct {
	srfi274.Shape
	// length is the sequence's length, or never.
	length val
}

// checkPositions checks the indices that a call passes for each of its sequences.
func (a *analyzer) checkPositions(c *call) *Fault {
	b, s := c.builtin, selector{sequence: -1}
	for i, v := range c.args {
		p := b.param(i, len(c.args))
		if p == nil || p.Role < library.Index || p.Role > library.End || p.IfReached || p.Of >= len(c.args) {
			continue
		}
		if p.Type != library.Integer && !a.at(v).is(library.Integer) {
			continue
		}
		if p.Role == library.End && p.Of == s.sequence && s.role == library.Start && s.end < 0 {
			s.end = i
			continue
		}
		if f := a.checkSelector(c, s); f != nil {
			return f
		}
		if s = (selector{p.Of, i, -1, p.Role}); p.Role == library.End {
			s.start, s.end, s.role = -1, i, library.Start
		}
	}
	if f := a.checkSelector(c, s); f != nil {
		return f
	}
	return a.checkRoom(c)
}

func (a *analyzer) checkSelector(c *call, s selector) *Fault {
	if s.sequence < 0 {
		return nil
	}
	v, types, name := c.args[s.sequence], c.builtin.Params[s.sequence].Type, c.builtin.Name
	var m measure
	switch n := a.at(v); {
	case types&^indexed == 0 && n.may(types):
		m = a.measureIndexed(v)
	case types&library.Pair != 0 && !n.may(types&indexed) && (types == library.Any || n.may(library.List)):
		list := a.shapeOf(v)
		m = a.measureList(v, &list)
	}
	return a.checkRange(c, s, m, func(shape srfi274.Shape, r srfi274.Range) *srfi274.Error {
		switch {
		case s.role == library.Index:
			return srfi274.CheckIndex(name, shape, r.Start)
		case s.end < 0 && types&^indexed != 0:
			return srfi274.CheckCount(name, shape, r.Start)
		}
		return srfi274.CheckRange(name, shape, r)
	})
}

func (a *analyzer) measureIndexed(v val) measure {
	m := measure{Shape: srfi274.Shape{Kind: srfi274.Indexed, Len: srfi274.UnknownLen}}
	if size := a.knownSize(a.at(v)); size.hi < large {
		m.Len, m.AtMost = int(size.hi), size.lo < size.hi
	}
	if n := a.at(v); n.hasSize() {
		m.length = n.size
	} else if m.Len != srfi274.UnknownLen {
		m.length = a.sizeOf(v)
	}
	return m
}

func (a *analyzer) measureList(v val, s *shape) measure {
	m := measure{Shape: s.contractShape()}
	if s.ends&circular == 0 {
		m.length = a.lengthOf(v, s)
	}
	return m
}

// index returns an argument as the contract takes it.
func (a *analyzer) index(c *call, i int) datum.Value {
	if i < 0 {
		return nil
	}
	if d := a.at(c.args[i]).datum(); d != nil {
		return d
	}
	return srfi274.UnknownIndex
}

type contract func(srfi274.Shape, srfi274.Range) *srfi274.Error

func (a *analyzer) checkRange(c *call, s selector, m measure, check contract) *Fault {
	r := srfi274.Range{Start: a.index(c, s.start), End: a.index(c, s.end)}
	f := a.nonInteger(c, s)
	if f == nil {
		f = a.breach(c, s, check(srfi274.Shape{}, r))
	}
	if f == nil {
		f = a.disordered(c, s)
	}
	if f == nil {
		f = a.breach(c, s, check(m.Shape, r))
	}
	if f == nil {
		f = a.pastLength(c, s, m.length)
	}
	if f != nil && f.Call != nil {
		f.Range = &Range{Start: s.start, End: s.end, StartValue: r.Start, Length: -1, OfElement: s.role == library.Index}
		if !m.AtMost && m.Kind != srfi274.Unknown {
			f.Range.Length = m.Len
		}
	}
	return f
}

// breach turns the contract's error into a fault.
func (a *analyzer) breach(c *call, s selector, err *srfi274.Error) *Fault {
	if err == nil {
		return nil
	}
	f := a.fault(Kind(err.Fault.String()), c, s.argument(err.Argument), err.Message)
	f.Help = err.Remedy
	switch err.Fault {
	case srfi274.StartAfterEnd:
		f.cover(c, s.end)
	case srfi274.IndexOutOfRange:
		a.relateOrigin(f, c, s.sequence)
	default:
	}
	return f
}

// indices yields the index arguments that are present, with the word for each.
func (s selector) indices(yield func(int, string) bool) {
	word := "start"
	if s.role == library.Index {
		word = "index"
	}
	if (s.start < 0 || yield(s.start, word)) && s.end >= 0 {
		yield(s.end, "end")
	}
}

func (a *analyzer) indexFault(kind Kind, c *call, i int, help, format string, operands ...any) *Fault {
	f := a.fault(kind, c, i, c.builtin.Name+": "+fmt.Sprintf(format, operands...))
	f.Help = help
	return f
}

func (a *analyzer) nonInteger(c *call, s selector) *Fault {
	for i, word := range s.indices {
		if n := a.at(c.args[i]); !n.may(library.Integer) && n.datum() == nil {
			return a.indexFault(IndexNotExactInteger, c, i, "pass an exact integer, counted from 0",
				"the %s is %s, not an exact integer", word, a.phrase(c.args[i]))
		}
	}
	return nil
}

func (a *analyzer) disordered(c *call, s selector) *Fault {
	for i, word := range s.indices {
		if hi := a.at(c.args[i]).hi; hi < 0 {
			return a.indexFault(IndexOutOfRange, c, i, "indices count from 0, and never from the end",
				"the %s is negative: it is at most %d", word, hi)
		}
	}
	if s.start < 0 || s.end < 0 {
		return nil
	}
	excess := a.difference(c.args[s.start], c.args[s.end])
	if excess.lo <= 0 {
		return nil
	}
	f := a.indexFault(StartAfterEnd, c, s.start, "swap them: start comes first, and end is an index, not a count",
		"the start is after the end, by %s", leastText(excess))
	f.cover(c, s.end)
	return f
}

func (a *analyzer) pastLength(c *call, s selector, length val) *Fault {
	if length == never {
		return nil
	}
	for i, word := range s.indices {
		excess := a.difference(c.args[i], length)
		help, cause := "the largest valid "+word+" is the length", "exceeds the length by "+leastText(excess)
		switch {
		case excess.lo < 0, excess.lo == 0 && s.role != library.Index:
			continue
		case excess == bounds{}:
			cause = "equals the length"
		case excess.lo == 0:
			cause = "is at least the length"
		}
		if s.role == library.Index {
			help += " less 1"
		}
		f := a.indexFault(IndexOutOfRange, c, i, help, "the %s is out of range: it %s", word, cause)
		a.relateOrigin(f, c, s.sequence)
		return f
	}
	return nil
}

func leastText(b bounds) string {
	if b.lo == b.hi {
		return fmt.Sprint(b.lo)
	}
	return fmt.Sprintf("at least %d", b.lo)
}

// checkRoom checks that what (T-copy! to at from [start [end]]) copies fits into its target.
func (a *analyzer) checkRoom(c *call) *Fault {
	b := c.builtin
	if !strings.HasSuffix(b.Standard, "-copy!") || len(b.Params) < 3 || b.Params[1].Name != "at" ||
		len(c.args) < 3 || len(c.args) > 5 || !b.Params[0].Mutated {
		return nil
	}
	count := a.knownSize(a.at(c.args[2]))
	switch len(c.args) {
	case 4:
		count = count.plus(a.at(c.args[3]).negated())
	case 5:
		count = a.difference(c.args[4], c.args[3])
	}
	room := a.knownSize(a.at(c.args[0])).plus(a.at(c.args[1]).meet(natural).negated())
	if count.lo <= room.hi {
		return nil
	}
	return a.indexFault(IndexOutOfRange, c, 1, "copy fewer elements, or make the target longer",
		"the source has %s to copy, but from this index the target has room for %d", diag.Count(int(count.lo), "element"), room.hi)
}

// checkConversion checks a call of a procedure of SRFI 274.
func (a *analyzer) checkConversion(c *call) *Fault {
	b, v := c.builtin, c.args[0]
	s := selector{0, -1, -1, library.Start}
	if len(c.args) > 1 {
		s.start = 1
		a.noteExtension(c)
	}
	if len(c.args) > 2 {
		s.end = 2
	}
	list := a.shapeOf(v)
	m := a.measureList(v, &list)
	// SRFI 158's own list->generator is often handed a ring on purpose.
	endless := b.Range == library.Original && b.name == "list->generator"
	switch {
	case endless && m.Kind == srfi274.Circular:
		m.Kind = srfi274.Unknown
	case list.ends == dotted|circular && !endless && !b.ranged.KeepsTail:
		m.Shape = srfi274.Shape{Kind: srfi274.Dotted, Len: srfi274.UnknownLen}
	}
	f := a.checkRange(c, s, m, b.ranged.Check)
	if f == nil && b.ranged.Elements != "" {
		f = a.checkElements(c, &list)
	}
	if f == nil {
		for _, index := range c.args[1:] {
			a.restrict(index, library.Integer)
		}
		if s.end < 0 && b.Result.Type&^indexed == 0 && a.restrict(v, library.List) {
			a.learnEnds(v, proper)
		}
	}
	return f
}

func (a *analyzer) noteExtension(c *call) {
	if c.builtin.Range != library.Original || a.inlining {
		return
	}
	f := a.fault(ExtendedCall, c, 1, "")
	f.cover(c, len(c.args)-1)
	f.Entry = c.builtin.Entry
	a.warn(c.site, f)
}

// selected returns the range of indices that a conversion is certain to take, and the range that it
// may take. On a ring, both start within the first turn.
func (a *analyzer) selected(c *call, list *shape) (certain, possible bounds) {
	start, end := exactly(0), bounds{infinite, infinite}
	if len(c.args) > 1 {
		start = a.at(c.args[1]).meet(natural)
	}
	if len(c.args) > 2 {
		end = a.at(c.args[2]).meet(natural)
		if from, to := a.at(c.args[1]).atom(), a.at(c.args[2]).atom(); from != nil && to != nil && list.cycle > 0 {
			count := list.pairs.lo
			if gap := new(big.Int).Sub(number.Big(to), number.Big(from)); gap.IsInt64() {
				count = min(count, gap.Int64())
			}
			start = exactly(int64(list.contractShape().Position(from)))
			end = exactly(start.lo + count)
		}
	}
	return bounds{start.hi, end.lo - 1}, bounds{start.lo, end.hi - 1}
}

func (a *analyzer) checkElements(c *call, list *shape) *Fault {
	items := a.elements(c.args[0], infinite>>32)
	certain, possible := a.selected(c, list)
	if v := c.args[0]; len(c.args) > 2 && certain.lo <= certain.hi && a.at(v).kind == run {
		// However long the list is, the call fails: for its length or for this element.
		if f := a.misfit(c, certain.lo, a.likeElement(v)); f != nil {
			return f
		}
	}
	for i, left := certain.lo, len(items); i <= certain.hi && left > 0; i, left = i+1, left-1 {
		at := list.position(i)
		if at >= int64(len(items)) {
			break
		}
		if f := a.misfit(c, at, items[at]); f != nil {
			return f
		}
	}
	if c.builtin.name != "list->string" || len(c.args) == 1 {
		return nil
	}
	for at, item := range items {
		i := int64(at)
		// A pair of a ring is taken if any of its turns is.
		if list.cycle > 0 && i >= list.pairs.lo-list.cycle && i < possible.lo {
			i += (possible.lo - i + list.cycle - 1) / list.cycle * list.cycle
		}
		if (i < possible.lo || i > possible.hi) && a.misfit(c, i, item) != nil {
			f := a.fault(ElementOutsideRange, c, 0, fmt.Sprintf(
				"list->string: element %d is %s, which is outside the range but is no character", at, a.phrase(item)))
			f.Help = "SRFI 274 lets an implementation refuse this; cut the range out first with list-copy"
			a.warn(c.site, f)
			break
		}
	}
	return nil
}

// misfit returns the fault of an element that the result of a conversion cannot hold, or nil.
func (a *analyzer) misfit(c *call, at int64, item val) *Fault {
	if item == never {
		return nil
	}
	b, n := c.builtin, a.at(item)
	var f *Fault
	if d := n.datum(); d != nil {
		f = a.breach(c, selector{}, b.ranged.CheckElement(int(at), d))
	} else if p := &b.Params[0]; !fits(n, p.Element, p.Bounds) {
		f = a.indexFault(ElementType, c, 0, "change the element, or pass a start and end that leave it out",
			"element %d is %s, but the result holds only %s", at, a.phrase(item), b.ranged.Elements)
	}
	return f
}
