package domain

import "schemelint/analysis/internal/core"

// Call is an application in progress.
type Call struct {
	// Site is the expression that makes the call.
	Site core.Expr
	// A Written call has its argument expressions in Exprs. Otherwise a procedure such as apply or
	// map makes the call, and Source is the operand that the arguments come from: xs in (map car xs).
	Written bool
	Exprs   []core.Expr
	Source  core.Expr
	Proc    Value
	Args    []Value
}

// ExprOf returns the expression to blame for argument i, or with -1 for the whole call.
func (c *Call) ExprOf(i int) core.Expr {
	switch {
	case i >= 0 && i < len(c.Exprs):
		return c.Exprs[i]
	case i >= 0 && c.Source != nil:
		return c.Source
	}
	return c.Site
}
