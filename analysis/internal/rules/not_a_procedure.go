package rules

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
)

var notAProcedure = &Rule{
	Name:     string(finding.NotAProcedure),
	Severity: diag.Error,
	Summary:  "A call of something that is not a procedure",
	Doc: "The first element of a call must yield a procedure. The usual causes are a pair of parentheses too " +
		"many, a list without its quote, and a variable that hides a procedure of the same name.",
	Bad:  `(display (1 2 3))`,
	Good: `(display '(1 2 3))`,
	run:  reportFaults(finding.NotAProcedure, mendCall),
}

// mendCall offers a begin for ((display a) (display b)), and else a quote.
func mendCall(f *fault.Fault) []diag.Fix {
	if !f.IsSequence {
		return quoteList(f)
	}
	at := f.Call.Proc.Where().Span
	at.End = at.Start
	return oneEdit("Run them in order with begin", diag.Edit{Span: at, NewText: "begin "})
}

// quoteList offers a quote for a call that consists of constants.
func quoteList(f *fault.Fault) []diag.Fix {
	for _, e := range append([]core.Expr{f.Call.Proc}, f.Call.Args...) {
		if c, ok := e.(*core.Const); !ok || c.Syntax == nil || c.Syntax.Start != c.Start {
			return nil
		}
	}
	at := f.Call.Span
	at.End = at.Start
	return oneEdit("Quote the list", diag.Edit{Span: at, NewText: "'"})
}
