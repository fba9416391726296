package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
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
	if at := x.span(n); !x.presumed[at] && len(x.suspectCalls(n, nil, nil)) > 0 {
		x.presumed[at] = true
		x.presumeWithin(n, isForeign)
	}
}

// presumeWithin expands the outermost forms that the expander knows, so that their bindings count.
func (x *expander) presumeWithin(n *node, isForeign bool) {
	f := x.headForm(n)
	isCode := f != nil && f.context == "" && (f.declare == nil || isProcedureForm(f, n))
	if !isCode {
		syntax.Each(n.Children, func(child *node) { x.presumeWithin(child, isForeign) })
		return
	}
	calls := x.suspectCalls(n, nil, nil)
	if len(calls) == 0 {
		return
	}
	restore := x.checkpoint()
	code := x.thunk(n, func() core.Expr { return x.body(use{node: n, form: f}, []node{*n}) })
	restore()
	x.program.Presumed = append(x.program.Presumed, core.Presumed{Unit: x.top.unit, Code: code, Calls: calls, IsForeign: isForeign})
}

// presumeDropped is presume for a use whose expansion is too flat to hold any of its code, as (begin) is.
// A macro that hides a keyword, as in (let-syntax ((define define-unless-listed)) ...), is given that keyword's form.
func (x *expander) presumeDropped(n, expansion *node) {
	isCompound := func(n node) bool { return n.Kind >= parser.List }
	if syntax.Generated(n) || slices.ContainsFunc(expansion.Children, isCompound) || !slices.ContainsFunc(n.Children, isCompound) {
		return
	}
	if head := &n.Children[0]; head.Kind == parser.Symbol {
		outer, hidden := *n, *head
		hidden.Value = scope.Rename([]scope.Name{scope.NameOf(syntax.Symbol(head))}, scope.Scope{Top: x.top}, x.program).Alias(0)
		if outer.Children = append([]node{hidden}, n.Children[1:]...); x.headForm(&outer) != nil {
			n = &outer
		}
	}
	x.presume(n, false)
}

// suspectCalls appends the calls in n that may fail whatever the code around them does. They must stand in
// a procedure, and around is the form of the innermost, or nil.
func (x *expander) suspectCalls(n, around *node, calls []source.Span) []source.Span {
	if n.Kind != parser.List || len(n.Children) == 0 {
		return calls
	}
	if head := &n.Children[0]; head.Kind == parser.Symbol && (around != nil || len(n.Children) > 1) {
		b := x.resolve(head).binding
		switch f, isForm := b.Transformer.(*form); {
		case isForm && (f.name == "quote" || f.name == "quasiquote"):
			return calls
		case isForm && isProcedureForm(f, n):
			around = n
		case isForm || around == nil:
		case missesOwnCount(n, &around.Children[1]), b.Entry != nil && x.isSuspect(b.Entry, n.Children[1:]):
			calls = append(calls, x.span(n))
		}
	}
	for i := range n.Children {
		if n != around || i != 1 {
			calls = x.suspectCalls(&n.Children[i], around, calls)
		}
	}
	return calls
}

// missesOwnCount reports whether a call is unlike the header of the procedure that it calls and stands in.
func missesOwnCount(call, header *node) bool {
	isRecursive := header.Kind == parser.List && len(header.Children) > 0 && header.Children[0].Value == call.Children[0].Value
	return isRecursive && len(call.Children) != len(header.Children) && syntax.AllIdentifiers(header.Children)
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
		return len(n.Children) > 2 && syntax.IsPair(&n.Children[1])
	}
	return len(n.Children) > 2 && slices.Contains([]string{"lambda", "lambda*", "named-lambda"}, f.name)
}
