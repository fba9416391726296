package refactor

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/imports"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// cut is a call that copies or converts a part of a list, such as (list->vector (take (drop xs a) n)).
type cut struct {
	call *core.Call
	// entry is the procedure that SRFI 274 extends, and name what the file calls it.
	entry *library.Entry
	name  string
	// list and at least one of the others are set. A cut has a count, or an end, or neither.
	list, start, count, end core.Expr
}

// operandsOf returns the operands of a written call of one of some standard procedures, or nil.
func operandsOf(e core.Expr, standards ...string) []core.Expr {
	if entry := builtinOf(e); entry != nil && !e.Where().Generated && slices.Contains(standards, entry.Standard) && len(e.(*core.Call).Args) == 2 {
		return e.(*core.Call).Args
	}
	return nil
}

func cutOf(e core.Expr) (c cut, ok bool) {
	if c.entry = builtinOf(e); c.entry == nil || e.Where().Generated {
		return c, false
	}
	c.call, c.list = e.(*core.Call), e
	converts := c.entry.Range != library.Unrelated && len(c.call.Args) == 1
	if converts {
		c.name, c.list = c.call.Proc.Where().Text(), c.call.Args[0]
	}
	taken := operandsOf(c.list, "take")
	if taken != nil {
		c.list, c.count = taken[0], taken[1]
	}
	if dropped := operandsOf(c.list, "drop", "list-tail"); dropped != nil {
		c.list, c.start = dropped[0], dropped[1]
		if inner := operandsOf(c.list, "take"); inner != nil && taken == nil {
			c.list, c.end = inner[0], inner[1]
		}
	}
	if converts {
		return c, c.start != nil || c.count != nil
	}
	c.entry, c.name = library.Standard("list-copy"), "list-copy"
	return c, c.start != nil && (c.count != nil || c.end != nil)
}

func (f *file) passRange(selection source.Span) plan {
	var c cut
	for _, n := range slices.Backward(locate.NodesOver(f.tree, selection.Start)) {
		exprs := f.forms().bySpan[f.spanOf(n)]
		if len(exprs) == 0 || n.End < selection.End {
			continue
		}
		if outer, ok := cutOf(exprs[0]); ok && (c.call == nil || outer.list == c.list) {
			c = outer
		}
	}
	if c.call == nil {
		return plan{}
	}
	return plan{"Pass the range to " + c.name + " (SRFI 274)", func() ([]diag.Edit, error) {
		edits, err := f.importRange(c)
		if err = cmp.Or(err, f.checkCut(c)); err != nil {
			return nil, err
		}
		text, kept := f.rangeCall(c)
		edits = append(edits, replace(c.call.Span, f.strandedComments(c.call.Span, kept...)+text))
		before := reading{byStandard: true, replace: func(e core.Expr) core.Expr {
			if e.Where().Span != c.call.Span {
				return e
			}
			if same, ok := cutOf(e); ok {
				return same.rewritten()
			}
			return e
		}}
		return f.firstProved([][]diag.Edit{edits}, func(next *file) error {
			b := next.unitAt(next.span(c.call.Start, c.call.Start)).Names.Lookup(datum.Intern(c.name))
			if len(edits) > 1 && (b == nil || b.Entry == nil || b.Entry.Range != library.Extended) {
				return fmt.Errorf("an import cannot give %s the meaning that it has in SRFI 274", c.name)
			}
			return checkSameMeaning(f.program, before, next.program, reading{byStandard: true})
		})
	}}
}

// rewritten returns the call with its range. The expressions that it adds have no place.
func (c cut) rewritten() *core.Call {
	builtin := func(entry *library.Entry) core.Expr {
		return &core.Ref{Binding: &core.Binding{Name: datum.Intern(entry.Name), Kind: core.Builtin, Entry: entry}}
	}
	start, end := c.start, c.end
	if start == nil {
		start = &core.Const{Value: int64(0)}
	}
	from, isFixed := smallInteger(start)
	count, isCounted := smallInteger(c.count)
	switch difference := operandsOf(c.count, "-"); {
	case c.count == nil:
	case isFixed && from == 0:
		end = c.count
	case isFixed && isCounted:
		end = &core.Const{Value: from + count}
	case difference != nil && isSameOperand(difference[1], start):
		end = difference[0]
	default:
		end = &core.Call{Proc: builtin(library.Standard("+")), Args: []core.Expr{start, c.count}}
	}
	return &core.Call{Proc: builtin(c.entry), Args: slices.DeleteFunc([]core.Expr{c.list, start, end}, func(e core.Expr) bool { return e == nil })}
}

func smallInteger(e core.Expr) (int64, bool) {
	c, ok := e.(*core.Const)
	if !ok {
		return 0, false
	}
	value, ok := c.Value.(int64)
	return value, ok && 0 <= value && value <= math.MaxInt32
}

func isSameOperand(a, b core.Expr) bool {
	first, isRef := a.(*core.Ref)
	second, areRefs := b.(*core.Ref)
	m, isInteger := smallInteger(a)
	n, areIntegers := smallInteger(b)
	return isRef && areRefs && first.Binding == second.Binding || isInteger && areIntegers && m == n
}

// rangeCall returns the text of the new call, and the parts of the old one that are in it.
func (f *file) rangeCall(c cut) (text string, kept []source.Span) {
	var write func(e core.Expr) string
	call := func(operator string, args []core.Expr) string {
		for _, arg := range args {
			operator += " " + write(arg)
		}
		return "(" + operator + ")"
	}
	write = func(e core.Expr) string {
		if at := e.Where(); at.File != nil {
			kept = append(kept, at.Span)
			return at.Text()
		}
		if sum, ok := e.(*core.Call); ok {
			return call("+", sum.Args)
		}
		return datum.Text(e.(*core.Const).Value)
	}
	return call(c.name, c.rewritten().Args), kept
}

func (f *file) checkCut(c cut) error {
	bounds := slices.DeleteFunc([]core.Expr{c.start, c.count, c.end}, func(e core.Expr) bool { return e == nil })
	if f.effectOf(bounds...)&acts != 0 {
		return errors.New("the bounds may have effects, and would be evaluated in another order or twice")
	}
	isLazy := c.entry.Result.Type == library.Proc || c.entry.Result.Type == library.Stream
	switch {
	case isLazy && c.count == nil && c.end == nil:
		return fmt.Errorf("SRFI 274's %s needs an end for a circular list, and the list may be one", c.name)
	case isLazy && f.state().ChangesPairs():
		return fmt.Errorf("%s would read the list itself and not a copy, and the project changes pairs", c.name)
	}
	return f.checkCommutes(f.effectOf(c.list), bounds)
}

// importRange returns the edits, if any are needed, after which the cut's procedure takes a range.
func (f *file) importRange(c cut) ([]diag.Edit, error) {
	unit, entry := f.unitAt(c.call.Span), c.entry
	seen := unit.Names.Lookup(datum.Intern(c.name))
	if seen != nil && (seen.Entry == nil || seen.Entry.Standard != entry.Standard) {
		return nil, fmt.Errorf("%s means something else here", c.name)
	}
	settings, _ := f.snapshot.Config(f.source.Path)
	if seen != nil && (seen.Entry.Range == library.Extended || settings.Builtin274) {
		return nil, nil
	}
	switch {
	case !library.Ships(entry.RangeLibrary, parser.Auto):
		return nil, fmt.Errorf("the published SRFI 274 does not extend %s", entry.Name)
	case !library.Ships(entry.RangeLibrary, unit.Dialect) && !slices.ContainsFunc(unit.Imports, imports.IsSRFI274):
		return nil, errors.New("SRFI 274 does not come with " + dialect.Of(unit.Dialect).Title)
	}
	from, edits := imports.Extension(unit, entry, c.name)
	if len(edits) == 0 {
		return nil, errors.New("there is no place here to import " + from)
	}
	return edits, nil
}
