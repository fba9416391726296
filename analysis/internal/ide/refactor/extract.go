package refactor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// expressions returns the core forms of a selection, and whether it is code at all. In the operands of
// an opaque macro it may be, and then err says so.
func (f *file) expressions(nodes []*parser.Node) (span source.Span, exprs []core.Expr, isCode bool, err error) {
	if len(nodes) == 0 {
		return span, nil, false, nil
	}
	x := f.forms()
	span = f.span(nodes[0].Start, nodes[len(nodes)-1].End)
	exprs = x.within(span)
	if opaque := x.opaqueAround(span); opaque != nil && len(exprs) == 0 {
		return span, nil, true, errors.New("it stands in code that cannot be expanded: " + opaque.Reason)
	}
	for _, n := range nodes {
		isUse := slices.ContainsFunc(f.program.MacroUses, func(use core.MacroUse) bool { return use.Span == f.spanOf(n) })
		if len(x.bySpan[f.spanOf(n)]) == 0 && !isUse && f.keyword(n) != "begin" {
			return span, nil, false, nil
		}
	}
	return span, exprs, len(exprs) > 0 && !slices.ContainsFunc(exprs, isDefinition), nil
}

func (f *file) extractVariable(selection source.Span) plan {
	nodes := f.selected(selection)
	span, exprs, isCode, err := f.expressions(nodes)
	if !isCode || len(nodes) > 1 || nodes[0].Kind == parser.Symbol {
		return plan{}
	}
	return plan{"Extract variable", func() ([]diag.Edit, error) {
		if err != nil {
			return nil, err
		}
		anchors, err := f.anchors(exprs[len(exprs)-1])
		if err != nil {
			return nil, err
		}
		name := f.freshName("value", f.unitAt(span))
		var ways [][]diag.Edit
		for _, anchor := range anchors {
			if way := f.bindBefore(anchor, span, name); way != nil {
				ways = append(ways, way)
			}
		}
		if len(ways) == 0 {
			return nil, errors.New("there is no place for a variable here")
		}
		return f.firstProved(ways, func(next *file) error {
			variables := next.defined(name)
			if len(variables) == 0 || slices.ContainsFunc(variables, func(b *core.Binding) bool { return b.Init == nil }) {
				return errors.New("a variable cannot be bound here: a macro takes the text apart, or a keyword is hidden")
			}
			err := checkSameMeaning(f.program, reading{}, next.program, dissolve(variables))
			for _, b := range variables {
				err = cmp.Or(err, next.checkHoisted(b))
			}
			return err
		})
	}}
}

// anchors lists the forms around e before which it may be evaluated, outermost first. They reach as far
// as a statement, a branch or a body. The last is e itself, for where nothing around it is an expression.
func (f *file) anchors(e core.Expr) (anchors []core.Expr, err error) {
	x, own := f.forms(), f.effectOf(e)
	for parent, child := range x.ancestors(e) {
		step, isSameText := f.step(parent, child), parent.Where().Span == child.Where().Span && x.parents[parent] != nil
		_, inBlock := parent.(*core.Block)
		isResult := slices.Contains(results(parent), child)
		if inBlock && !isResult && child == e && x.parents[parent] != nil {
			return nil, errors.New("the value of the expression is not used")
		}
		// An earlier clause of a let* may be what keeps the expression from failing.
		let, inLet := parent.(*core.Let)
		isStatement := inBlock || isResult || inLet && !let.Unordered && len(step.first) > 0
		if step.frequency != once || isStatement && !isSameText {
			break
		}
		if err = f.checkCommutes(own, step.first); err != nil {
			break
		}
		if isSameText && len(anchors) > 0 {
			anchors = anchors[:len(anchors)-1]
		}
		anchors = append(anchors, parent)
	}
	if len(anchors) == 0 {
		return []core.Expr{e}, err
	}
	slices.Reverse(anchors)
	return append(anchors, e), nil
}

// bindBefore returns the edits that name an expression just before a form around it, or nil.
func (f *file) bindBefore(anchor core.Expr, value source.Span, name string) []diag.Edit {
	around := anchor.Where().Span
	n, use := locate.NodeAt(f.tree, around), replace(value, name)
	switch {
	case n == nil || !around.Contains(value):
		return nil
	case isDefinition(anchor):
		return []diag.Edit{f.insertAbove(n, "(define "+name+" "+value.Text()+")", 1), use}
	}
	return []diag.Edit{replace(around, "(let (("+name+" "+value.Text()+"))"+f.newline()+spliced(around, use)+")")}
}

func (f *file) extractProcedure(selection source.Span) plan {
	nodes := f.selected(selection)
	span, exprs, isCode, err := f.expressions(nodes)
	isOperand := func(e core.Expr) bool {
		_, inSequence := f.forms().parents[e].(*core.Block)
		return !inSequence
	}
	switch {
	case !isCode, len(nodes) == 1 && !locate.IsList(nodes[0]), len(nodes) > 1 && slices.ContainsFunc(exprs, isOperand):
		return plan{}
	}
	return plan{"Extract procedure", func() ([]diag.Edit, error) {
		if err != nil {
			return nil, err
		}
		parameters, err := f.parametersFor(span, exprs)
		places, noPlace := f.placesForDefinition(span)
		if err = cmp.Or(err, noPlace); err != nil {
			return nil, err
		}
		name := f.freshName("new-procedure", f.unitAt(span))
		call := "(" + strings.Join(append([]string{name}, parameters...), " ") + ")"
		var ways [][]diag.Edit
		for _, place := range places {
			ways = append(ways, []diag.Edit{f.insertAbove(place, "(define "+call+f.newline()+span.Text()+")", 2), replace(span, call)})
		}
		return f.firstProved(ways, func(next *file) error {
			return checkSameMeaning(f.program, reading{}, next.program, unfold(next.defined(name)))
		})
	}}
}

// unfold returns the reading in which each call of some procedures is the procedure's body.
func unfold(procedures []*core.Binding) reading {
	r := dissolve(procedures)
	r.replace = func(e core.Expr) core.Expr {
		call, ok := e.(*core.Call)
		if !ok {
			return e
		}
		operator, ok := call.Proc.(*core.Ref)
		if !ok || !slices.Contains(procedures, operator.Binding) {
			return e
		}
		procedure, ok := operator.Binding.Init.(*core.Lambda)
		if !ok || len(procedure.Clauses[0].Required) != len(call.Args) {
			return e
		}
		for i, parameter := range procedure.Clauses[0].Required {
			r.dissolved[parameter] = call.Args[i]
		}
		return procedure.Clauses[0].Body
	}
	return r
}

// parametersFor lists the local variables that a selection takes from around it, if passing their
// values is as good as seeing them.
func (f *file) parametersFor(span source.Span, exprs []core.Expr) (names []string, err error) {
	for _, foreign := range f.program.Foreign {
		if span.Contains(foreign) {
			return nil, fmt.Errorf("the code at %s is for another system, and may need other variables", source.Place(foreign))
		}
	}
	for _, r := range f.program.References {
		if b := r.Binding; span.Contains(r.Span) && b.Kind == core.Macro && !b.TopLevel() && !span.Contains(b.Span) {
			return nil, fmt.Errorf("it uses the local macro %s", b.Name.Name())
		}
	}
	isOuter := func(b *core.Binding) bool {
		return (b.Kind == core.Local || b.Kind == core.Parameter) && !span.Contains(b.Span)
	}
	for _, root := range exprs {
		core.Walk(root, func(e core.Expr) bool {
			switch e := e.(type) {
			case *core.Opaque:
				err = errors.New("it holds code that cannot be expanded: " + e.Reason)
			case *core.Set:
				if isOuter(e.Target.Binding) {
					err = fmt.Errorf("it assigns %s, which is bound outside it", e.Target.Binding.Name.Name())
				}
			case *core.Ref:
				if isOuter(e.Binding) {
					if err = cmp.Or(err, f.checkPassable(e, root, exprs)); err == nil && !slices.Contains(names, e.Binding.Span.Text()) {
						names = append(names, e.Binding.Span.Text())
					}
				}
			}
			return err == nil
		})
	}
	return names, err
}

// checkPassable looks at a use of an outer variable in root, which is one of the selected expressions.
func (f *file) checkPassable(use *core.Ref, root core.Expr, selected []core.Expr) error {
	b, x := use.Binding, f.forms()
	record, isRecord := b.Init.(*core.Record)
	switch name := b.Name.Name(); {
	case b.Generated, isRecord && record.Type == b:
		return fmt.Errorf("%s is bound by a macro, and may be no plain variable", name)
	case b.Assigned && (x.procedureAround(use) != x.procedureAround(root) || f.effectOf(selected...)&setsVariable != 0):
		return fmt.Errorf("%s may be assigned before the code has used it", name)
	case !x.hasValueAt(b, root):
		return fmt.Errorf("%s may have no value yet when it is passed", name)
	}
	return nil
}

// hasValueAt reports whether a variable's definition has run whenever e is evaluated. In
//
//	(define (a) (b)) (define (b) 1)
//
// it has for b, since nothing can call a in between.
func (x *forms) hasValueAt(b *core.Binding, e core.Expr) bool {
	for parent, child := range x.ancestors(e) {
		block, ok := parent.(*core.Block)
		if !ok || !slices.Contains(block.Bindings, b) {
			continue
		}
		from := slices.Index(block.Forms, child)
		to := slices.IndexFunc(block.Forms, func(form core.Expr) bool { return defines(form, b) })
		if to < from {
			return to >= 0
		}
		isValueItself := x.parents[e] == child
		return !isValueItself && !slices.ContainsFunc(block.Forms[from:to+1], runsCode)
	}
	return true
}

func defines(form core.Expr, b *core.Binding) bool {
	define, ok := form.(*core.Define)
	if !ok {
		return form == b.Init
	}
	return define.Binding == b || define.Values != nil && (define.Values.Rest == b || slices.Contains(define.Values.Required, b))
}

func runsCode(form core.Expr) bool {
	if define, ok := form.(*core.Define); ok {
		form = define.Value
	}
	switch form.(type) {
	case *core.Lambda, *core.Const, *core.Record:
		return false
	}
	return true
}
