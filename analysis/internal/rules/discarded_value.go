package rules

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

var discardedValue = &Rule{
	Name:     string(finding.DiscardedValue),
	Severity: diag.Hint,
	Summary:  "A value that is computed and thrown away",
	Doc: "Only the last form of a body gives its value. An earlier one that has no effect does nothing, which usually " +
		"means that a parenthesis is misplaced, or that a procedure such as `append` was expected to change its " +
		"argument. Code outside procedures, strings, quoted lists, and a variable that is named at the head of a body to " +
		"mark it as ignored are not reported.",
	Bad: `(define (sign n)
  (if (< n 0) 'negative)
  'positive)`,
	Good: `(define (sign n)
  (if (< n 0) 'negative
      'positive))`,
	isStyle: true,
	on:      &hooks{sequence: inspectStatements},
}

func inspectStatements(in *inspection, block *core.Block) {
	if !in.inProcedure || in.explained == core.Expr(block) {
		return
	}
	for i, form := range block.Forms[:len(block.Forms)-1] {
		lost := lostValue(form, true)
		if lost == nil || marksIgnored(form, block) {
			continue
		}
		// A macro may put the user's form anywhere. It is a statement if it was written as one.
		written, next := withLoneConnective(in.unit, form.Where().Span), block.Forms[i+1].Where().Span
		if areNeighbours(written, next) {
			in.report(describeDiscarded(form, lost, block.Forms[len(block.Forms)-1].Where().Span))
			return // The forms after it are most likely part of the same slip.
		}
	}
}

// lostValue returns the part of a statement whose value is made for nothing, or nil. Constants and
// variables count only if the statement does nothing else: 'done is a common way to end a branch.
func lostValue(e core.Expr, alone bool) core.Expr {
	switch e := e.(type) {
	case *core.Const:
		if alone && !e.Generated && e.Syntax != nil && isValueLiteral(e) {
			return e
		}
	case *core.Ref:
		if alone && !e.Generated && e.Binding.Kind != core.Free {
			return e
		}
	case *core.Lambda:
		if !e.Generated {
			return e
		}
	case *core.Call:
		if !e.Generated && isPureCall(e) && !isIdiom(e) {
			return e
		}
	case *core.Prim:
		if !e.Generated && (e.Op == core.OpCons || e.Op == core.OpSplice) {
			return e
		}
	case *core.If:
		if !e.Generated && !isConstant(e.Test) {
			return lostInBranches(e, alone)
		}
	case *core.Or:
		if !e.Generated {
			return lostValue(e.Exprs[len(e.Exprs)-1], false)
		}
	case *core.Let:
		if !e.Generated {
			return lostValue(e.Body, false)
		}
	case *core.Block:
		if last := len(e.Forms) - 1; last > 0 && areNeighbours(e.Forms[last-1].Where().Span, e.Forms[last].Where().Span) {
			return lostValue(e.Forms[last], false)
		}
	}
	return nil
}

func lostInBranches(e *core.If, alone bool) core.Expr {
	alone = alone && onlyChooses(e)
	if lost := lostValue(e.Then, alone); lost != nil {
		return lost
	}
	return lostValue(e.Else, alone)
}

// onlyChooses reports whether each branch of a conditional is a constant or a variable.
func onlyChooses(e core.Expr) bool {
	switch e := e.(type) {
	case nil, *core.Const, *core.Ref:
		return true
	case *core.If:
		return onlyChooses(e.Then) && onlyChooses(e.Else)
	}
	return false
}

// isValueLiteral leaves out a string, which is a comment, the vector of properties that may follow one,
// and a quoted list, which is code that is switched off.
func isValueLiteral(c *core.Const) bool {
	return c.Syntax.Kind != parser.String && c.Syntax.Kind != parser.Vector && len(c.Syntax.Children) == 0
}

// isIdiom recognizes a way to do nothing, (values), and one to check an argument's type, (length xs).
func isIdiom(call *core.Call) bool {
	entry := builtinOf(call.Proc)
	if entry == nil {
		return false
	}
	counts := len(call.Args) == 1 && entry.Result.Type == library.Integer
	return counts || len(call.Args) == 0 || entry.Standard == "values"
}

// marksIgnored recognizes the idiom (lambda (key value) key (display value)).
func marksIgnored(form core.Expr, body *core.Block) bool {
	ref, ok := form.(*core.Ref)
	if !ok || namesProcedure(ref.Binding) || ref.Binding.Depth == 0 {
		return false
	}
	line := ref.File.Text[source.LineStart(ref.File.Text, ref.Start):ref.Start]
	return ref.Binding.Scope.End == body.End || (form == body.Forms[0] && strings.Trim(line, blanks) == "")
}

// withLoneConnective widens the span of x to (and x) or (or x), of which the expander leaves only x.
func withLoneConnective(unit *core.Unit, span source.Span) source.Span {
	before := strings.TrimRight(span.File.Text[:span.Start], blanks)
	after := strings.TrimLeft(span.File.Text[span.End:], blanks)
	if !strings.HasPrefix(after, ")") {
		return span
	}
	around := source.Span{File: span.File, Start: int32(strings.LastIndexAny(before, "()"+blanks)), End: int32(len(span.File.Text) - len(after) + 1)}
	if around.Start >= 0 {
		if form := formOf(unit, around); form == "and" || form == "or" {
			return around
		}
	}
	return span
}

func describeDiscarded(statement, lost core.Expr, last source.Span) finding.Finding {
	d := finding.Finding{
		Span: lost.Where().Span, Message: "this value is thrown away: it is not the last of its body",
		Help: "look for a misplaced parenthesis, or remove it",
	}
	switch lost := lost.(type) {
	case *core.Ref:
		if statement == core.Expr(lost) && namesProcedure(lost.Binding) {
			d.Message, d.Help = lost.Text()+" is named here but not called", "put it in parentheses, with its arguments"
			if call := (source.Span{File: lost.File, Start: lost.Start, End: last.End}); last.File == lost.File && last.End > lost.End && !strings.Contains(call.Text(), "\n") {
				d.Fixes = oneEdit("Call "+lost.Text(), diag.Edit{Span: call, NewText: "(" + call.Text() + ")"})
			}
		}
	case *core.Call:
		d.Message = "the value of " + lost.Proc.Where().Text() + " is thrown away, and the call has no effect"
		if entry := builtinOf(lost.Proc); entry != nil && entry.Result.Type&^library.Boolean != 0 {
			d.Help = "it changes nothing in place: use its value, or look for a misplaced parenthesis"
		}
	}
	return d
}
