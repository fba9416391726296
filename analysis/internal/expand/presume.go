package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Some text gets no code: the operands of an opaque macro, those that a macro drops, and a clause that
// no variant takes. A procedure that is written there is still presumed to mean what it says:
//
//	(define-handler quit (lambda (event) (cons event)))
//
// It is expanded only if it has a suspect call, which few do, and is no part of the program.

// presume looks for such procedures in the text n.
func (x *expander) presume(n *node, isForeign bool) {
	isWanted := !x.options.Run && !x.options.Outline && x.variant == nil && x.running.asides == 0
	if !isWanted || n.Kind != parser.List || x.inWithheldFile() || x.meter.Spent() {
		return
	}
	if syntax.Generated(n) {
		// A macro has passed the user's text on. Deeper down, it may be shared without bound.
		for i := range n.Children {
			if child := &n.Children[i]; !syntax.Generated(child) {
				x.presume(child, isForeign)
			}
		}
		return
	}
	if at := x.span(n); !x.presumed[at] && len(x.suspectCalls(n, false, nil)) > 0 {
		x.presumed[at] = true
		x.presumeWithin(n, isForeign)
	}
}

// presumeWithin expands the outermost forms that the expander knows, so that their bindings count.
func (x *expander) presumeWithin(n *node, isForeign bool) {
	f := x.headForm(n)
	isCode := f != nil && (f.declare == nil || isProcedureForm(f, n))
	if !isCode {
		syntax.Each(n.Children, func(child *node) { x.presumeWithin(child, isForeign) })
		return
	}
	calls := x.suspectCalls(n, false, nil)
	if len(calls) == 0 {
		return
	}
	restore := x.checkpoint()
	code := x.thunk(n, func() core.Expr { return x.body(use{node: n, form: f}, []node{*n}) })
	restore()
	x.program.Presumed = append(x.program.Presumed, core.Presumed{Unit: x.top.unit, Code: code, Calls: calls, IsForeign: isForeign})
}

// suspectCalls appends the calls in n that stand in a procedure and may fail whatever the code around them does.
func (x *expander) suspectCalls(n *node, inProcedure bool, calls []source.Span) []source.Span {
	if n.Kind != parser.List || len(n.Children) == 0 {
		return calls
	}
	if head := &n.Children[0]; head.Kind == parser.Symbol && (inProcedure || len(n.Children) > 1) {
		b := x.resolve(head).binding
		if f, ok := b.Transformer.(*form); ok {
			if f.name == "quote" || f.name == "quasiquote" {
				return calls
			}
			inProcedure = inProcedure || isProcedureForm(f, n)
		} else if inProcedure && b.Entry != nil && x.isSuspect(b.Entry, n.Children[1:]) {
			calls = append(calls, x.span(n))
		}
	}
	for i := range n.Children {
		calls = x.suspectCalls(&n.Children[i], inProcedure, calls)
	}
	return calls
}

// isSuspect reports whether a built-in has a wrong count of operands, or converts a list that is written out.
func (x *expander) isSuspect(entry *library.Entry, operands []node) bool {
	if entry.Range != library.Unrelated && len(operands) > 0 && x.headForm(&operands[0]) != nil {
		return true
	}
	return len(entry.Arities) > 0 && !entry.Accepts(len(operands))
}

func isProcedureForm(f *form, n *node) bool {
	if slices.Contains([]string{"define", "define*", "define-public", "define*-public"}, f.name) {
		return len(n.Children) > 2 && (syntax.IsPair(&n.Children[1]) || syntax.IsPair(&n.Children[2]))
	}
	return slices.Contains([]string{"lambda", "lambda*", "named-lambda", "case-lambda", "case-lambda*"}, f.name)
}

// dropsOperands reports whether an expansion is too flat to hold any code of its use, as (begin) is.
func dropsOperands(expansion *node) bool {
	return !slices.ContainsFunc(expansion.Children, func(child node) bool { return child.Kind >= parser.List })
}
