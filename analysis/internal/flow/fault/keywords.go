package fault

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/describe"
	"schemelint/internal/spell"
	"schemelint/parser/datum"
)

// UnknownKeyword is the fault of (box #:widht 3), where argument i is none of the names.
func (c Call) UnknownKeyword(i int, names []string) *Fault {
	keyword, written := c.keyword(i)
	f := c.keywordFault(i, fmt.Sprintf("%s has no keyword %s", c.calleeName(), written), names)
	if near, ok := spell.Closest(keyword, names); ok {
		meant := strings.Replace(written, keyword, near, 1)
		if f.Help = "did you mean " + meant + "?"; c.ExprOf(i).Where().Text() == written {
			f.Replacement = meant
		}
	}
	return f
}

// NotAKeyword is the fault of (box 3), where argument i stands in the place of a keyword.
func (c Call) NotAKeyword(i int, names []string) *Fault {
	return c.keywordFault(i, fmt.Sprintf("%s: %s must be a keyword, but it is %s",
		c.calleeName(), c.argumentName(i), describe.Phrase(c.heap, c.Args[i])), names)
}

// KeywordWithoutValue is the fault of (box #:width).
func (c Call) KeywordWithoutValue(i int) *Fault {
	_, written := c.keyword(i)
	f := c.newFault(finding.KeywordArgument, i, fmt.Sprintf("%s: the keyword %s has no value", c.calleeName(), written))
	f.Help = "put a value after it"
	return f
}

// RepeatedKeyword is the fault of (box #:width 3 #:width 4), where argument i repeats the earlier one.
func (c Call) RepeatedKeyword(i, earlier int) *Fault {
	_, written := c.keyword(i)
	f := c.newFault(finding.KeywordArgument, i, fmt.Sprintf("%s: the keyword %s is passed twice, and one value is ignored", c.calleeName(), written))
	f.Help = "remove one of them"
	f.relate(c.ExprOf(earlier).Where().Span, "it is first passed here")
	return f
}

func (c Call) keywordFault(i int, message string, names []string) *Fault {
	f := c.newFault(finding.KeywordArgument, i, message)
	f.Help = "its keywords are: " + strings.Join(names, ", ")
	if lambda, ok := c.heap.At(c.Proc).Ref.(*core.Lambda); ok {
		f.relate(lambda.Clauses[0].Span, "its parameters are listed here")
	}
	return f
}

// keyword returns the name of the keyword at i, and the keyword in the notation that its text uses.
func (c Call) keyword(i int) (name, written string) {
	n := c.heap.At(c.Args[i])
	name = string(n.Atom().(datum.Keyword))
	if n.Origin != nil && n.Origin.Where().File != nil {
		if text := n.Origin.Where().Text(); strings.Trim(text, "#:") == name {
			return name, text
		}
	}
	return name, "#:" + name
}
