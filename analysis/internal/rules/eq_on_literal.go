package rules

import (
	"math/big"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
)

var eqOnLiteral = &Rule{
	Name:     string(finding.EqOnLiteral),
	Severity: diag.Warning,
	Summary:  "An identity comparison with a literal that has no identity",
	Doc: "`eq?`, `eqv?`, `memq`, `assv`, `case` and their kin compare objects, not contents. With a literal string, " +
		"list or vector, and for `eq?` with an inexact or very large number, the answer is unspecified and usually " +
		"`#f`. In portable code, `eq?` with a character draws a hint: it works on most systems, but no report promises it.",
	Bad:  `(define (yes? answer) (eq? answer "yes"))`,
	Good: `(define (yes? answer) (equal? answer "yes"))`,
	run:  reportEqOnLiterals,
}

func reportEqOnLiterals(p *pass) {
	for _, call := range p.written.builtinCalls {
		proc := call.Proc.(*core.Ref)
		var compared []core.Expr
		var better string
		standard := proc.Binding.Entry.Standard
		switch standard {
		case "eq?", "eqv?":
			compared, better = call.Args, "equal?"
		case "memq", "memv":
			compared, better = call.Args[:min(1, len(call.Args))], "member"
		case "assq", "assv":
			compared, better = call.Args[:min(1, len(call.Args))], "assoc"
		}
		for _, arg := range compared {
			c, ok := arg.(*core.Const)
			if !ok || c.Generated {
				continue
			}
			d := finding.Finding{Span: c.Span}
			kind := lacksIdentity(c.Value, standard == "eq?" || strings.HasSuffix(standard, "q"))
			if _, isChar := c.Value.(datum.Char); isChar && standard == "eq?" && p.profile.Portable && !p.profile.Traits.AnyHost {
				kind, better, d.Certainty = "a character", "eqv?", finding.Advisory
			}
			if kind != "" {
				d.Message, d.Help = standard+" compares identity, so it cannot be relied on to recognize "+kind, "use "+better
				if proc.Text() == standard {
					d.Fixes = []diag.Fix{respell(proc.Span, better)}
				}
				p.report(d)
				break
			}
		}
	}
	for _, e := range p.written.cases {
		for _, clause := range e.Clauses {
			reportCaseData(p, clause.Data)
		}
	}
}

func reportCaseData(p *pass, data []*core.Const) {
	if len(data) > 0 && quotedByMistake(data[0]) {
		return // which has a rule of its own
	}
	usesEqual := p.profile.Traits.CaseUsesEqual
	for _, c := range data {
		quoted := strings.HasPrefix(c.Text(), "'")
		if kind := lacksIdentity(c.Value, false); kind != "" && !c.Generated && (quoted || !usesEqual) {
			d := finding.Finding{Span: c.Span, Message: "case compares with eqv?, so it cannot be relied on to recognize " + kind, Help: "use cond with equal? or member"}
			if quoted {
				d.Help = "the data of case are not evaluated: remove the quote"
			}
			p.report(d)
			return
		}
	}
}

// lacksIdentity names the kind of a literal that eqv?, or with byPointer eq?, may not recognize.
func lacksIdentity(value datum.Value, byPointer bool) string {
	switch value.(type) {
	case *datum.String:
		return "a string"
	case *datum.Pair:
		return "a list"
	case *datum.Vector:
		return "a vector"
	case *datum.Packed:
		return "a bytevector"
	case float64, *big.Int, *big.Rat, *datum.Complex:
		if byPointer {
			return "this number"
		}
	}
	return ""
}
