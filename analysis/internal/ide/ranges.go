package ide

import (
	"fmt"
	"math/big"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/probe"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// isRangeCall reports whether e is a written call of one of SRFI 274's procedures.
func isRangeCall(e core.Expr) bool {
	call, ok := e.(*core.Call)
	if !ok || call.Generated {
		return false
	}
	operator, ok := call.Proc.(*core.Ref)
	if !ok {
		return false
	}
	entry := aliased(operator.Binding).Entry
	return entry != nil && srfi274.Lookup(entry.Standard) != nil
}

// rangeCall is such a call with what the evaluator found of its arguments. Where that is
// nothing, the analysis of values may still know a list's shape or an index.
type rangeCall struct {
	*document
	site   site
	args   []core.Expr
	result probe.Result
}

func (c rangeCall) evaluated(i int) datum.Value {
	if i < len(c.result.Arguments) {
		return c.result.Arguments[i].Value
	}
	return nil
}

func (c rangeCall) fact(i int) flow.Fact {
	fact, _ := c.describe(c.site.program, c.args[i].Where().Span)
	return fact
}

// index returns nil for an argument that is not known to be an exact integer.
func (c rangeCall) index(i int) *big.Int {
	value := c.evaluated(i)
	if value == nil {
		value = c.fact(i).Constant
	}
	switch n := value.(type) {
	case int64:
		return big.NewInt(n)
	case *big.Int:
		return n
	}
	return nil
}

// selection returns nil for a range that is unknown or in the wrong order.
func (c rangeCall) selection() *selection {
	s := &selection{start: new(big.Int)}
	if len(c.args) > 1 {
		if s.start = c.index(1); s.start == nil || s.start.Sign() < 0 {
			return nil
		}
	}
	if len(c.args) > 2 {
		if s.end = c.index(2); s.end == nil || s.end.Cmp(s.start) < 0 {
			return nil
		}
	}
	return s
}

func viewOfValue(list datum.Value) listView {
	shape := srfi274.ShapeOf(list)
	view := listView{pairs: shape.Len, cycle: shape.Cycle}
	if shape.Kind == srfi274.Dotted {
		view.tail = brief(shape.Tail, cellWidth)
	}
	// The picture asks for the elements in order.
	reached := 0
	view.element = func(position int) string {
		for ; reached < position; reached++ {
			list = list.(*datum.Pair).Cdr
		}
		return brief(list.(*datum.Pair).Car, cellWidth)
	}
	return view
}

func viewOfShape(shape *flow.ListShape) listView {
	view := listView{pairs: shape.Pairs, cycle: shape.Cycle}
	if shape.Dotted {
		view.tail = clip(shape.Tail, cellWidth)
	}
	view.element = func(position int) string {
		if position < len(shape.Elements) {
			return clip(shape.Elements[position], cellWidth)
		}
		return "?"
	}
	return view
}

// explain adds the list's shape, what the range selects, and the picture of both.
func (c rangeCall) explain(p *page) {
	if len(c.args) == 0 {
		return
	}
	var list listView
	if value := c.evaluated(0); value != nil {
		list = viewOfValue(value)
	} else if fact := c.fact(0); fact.List != nil {
		list = viewOfShape(fact.List)
	} else {
		if fact.Text != "" && !fact.OnlyType {
			p.paragraph("The list is ", fact.Text, ".")
		}
		return
	}
	// A call on a whole list has no range to speak of, unless that is why it fails.
	var s *selection
	if len(c.args) > 1 || c.result.Outcome == probe.Failed {
		s = c.selection()
	}
	if c.result.Outcome != probe.Failed {
		p.paragraph(append(list.describe(), list.describeRange(s))...)
	} else if !strings.Contains(c.result.Reason, "the list is") {
		p.paragraph(list.describe()...)
	}
	if s != nil && s.end != nil && s.start.Cmp(s.end) == 0 {
		s = nil
	}
	if list.pairs > 0 {
		p.block("text", list.draw(s))
	}
}

func elements(n *big.Int) string {
	if text := digits(n); text != "1" {
		return text + " elements"
	}
	return "1 element"
}

func (l listView) describe() []any {
	switch {
	case l.cycle == l.pairs && l.cycle > 0:
		return []any{"The list is ", strong("circular"), ": a cycle of ", elements(bigInt(l.cycle)), "."}
	case l.cycle > 0:
		return []any{"The list is ", strong("circular"), ": ", elements(bigInt(l.pairs - l.cycle)), fmt.Sprintf(", then a cycle of %d.", l.cycle)}
	case l.tail != "" && l.pairs == 0:
		return []any{code(l.tail), " is not a pair, so it counts as a ", strong("dotted"), " list of length 0."}
	case l.tail != "":
		return []any{"The list is ", strong("dotted"), ", of length ", fmt.Sprint(l.pairs), ", and ends in ", code(". " + l.tail), "."}
	}
	return []any{"The list is ", strong("proper"), ", of length ", fmt.Sprint(l.pairs), "."}
}

// describeRange says nothing of a range that does not fit.
func (l listView) describeRange(s *selection) string {
	if s == nil || s.end == nil && l.cycle > 0 {
		return ""
	}
	end := s.end
	if end == nil {
		end = bigInt(l.pairs)
	}
	count := new(big.Int).Sub(end, s.start)
	switch {
	case count.Sign() < 0 || l.cycle == 0 && end.Cmp(bigInt(l.pairs)) > 0:
		return ""
	case count.Sign() == 0:
		return " The range is empty."
	case l.cycle > 0 && end.Cmp(bigInt(l.pairs)) > 0:
		return " The range wraps around it and selects " + elements(count) + "."
	}
	return " The range selects " + elements(count) + "."
}
