package model

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// keywordList is a parameter list with keyword parameters.
type keywordList struct {
	// required counts the parameters that must be passed, and positional the optional ones too.
	required, positional int
	names                []string
	// rest means that it takes other values too, and open that it takes other keywords.
	rest, open bool
	// doubt tells why a keyword that is not among the names may be right after all.
	doubt finding.Certainty
}

// Named tells how the arguments of a call fall to a procedure's keyword parameters.
type Named struct {
	// Positional counts the arguments that are certainly not passed by keyword.
	Positional int
	// Values holds the position of each keyword parameter's argument, or 0 if there is none.
	Values []int
	// Exact means that the two account for all arguments.
	Exact bool
}

// MatchKeywords sets c.Named for the call of a clause with keyword parameters. It returns the fault of a
// call that must fail.
func (m *Models) MatchKeywords(c *Call, clause *core.Clause) *fault.Fault {
	list := keywordList{
		required: len(clause.Required), positional: len(clause.Required) + len(clause.Optional), names: make([]string, len(clause.Keys)),
		rest: clause.Rest != nil, open: !clause.NamesAllKeys(m.Profile.Semantics().KeywordsByPosition),
	}
	for i, p := range clause.Keys {
		list.names[i] = string(p.Keyword)
	}
	return m.matchKeywords(c, &list)
}

// checkKeywords holds the keyword arguments of a built-in to its entry. It leaves the positional ones in c.
func (m *Models) checkKeywords(c *Call) *fault.Fault {
	b := c.Builtin
	list := keywordList{required: b.Arities[0].Min, positional: b.KeysFrom, names: b.keywords, doubt: finding.UnlessDefinedElsewhere}
	if f := m.matchKeywords(c, &list); f != nil {
		return f
	}
	for key, i := range c.Named.Values {
		if i == 0 || !c.Named.Exact {
			continue
		}
		if f := m.checkArgument(c, i, &b.Keys[key]); f != nil {
			return f
		}
	}
	named := c.Args[c.Named.Positional:]
	if m.heap.ShareAll(named); m.heap.MayHoldCode(named) {
		m.interp.RunUnknownCode()
	}
	c.Args = c.Args[:c.Named.Positional]
	return nil
}

func (m *Models) matchKeywords(c *Call, list *keywordList) *fault.Fault {
	c.Named = Named{Values: make([]int, len(list.names)), Exact: !list.rest && !list.open}
	for i := m.skipOptionals(c, list); i < len(c.Args); i += 2 {
		n := m.heap.At(c.Args[i])
		keyword, known := n.Atom().(datum.Keyword)
		key := slices.Index(list.names, string(keyword))
		switch {
		case !known && n.May(library.Keyword):
			if c.Named.Exact = false; list.rest {
				return nil // It may take the next argument, or leave it to be a keyword.
			}
		case !known && list.rest && !m.Profile.Semantics().KeywordsByPosition:
			i--
		case list.open && (!known || key < 0):
		case !known:
			return m.refuseKeyword(c, m.Blame(c).NotAKeyword(i, list.names), finding.Proved)
		case key < 0:
			return m.refuseKeyword(c, m.Blame(c).UnknownKeyword(i, list.names), list.doubt)
		case i+1 == len(c.Args):
			return m.refuseKeyword(c, m.Blame(c).KeywordWithoutValue(i), finding.ProvedUnless(list.open, finding.Tolerated))
		case c.Named.Values[key] > 0:
			// (apply f (append defaults options)) repeats keywords on purpose, and so may a macro.
			if c.Named.Exact = false; c.Written && !c.Site.Where().Generated {
				m.interp.Warn(c.Site, m.Blame(c).RepeatedKeyword(i, c.Named.Values[key]-1), finding.Tolerated)
			}
		default:
			c.Named.Values[key] = i + 1
		}
	}
	return nil
}

// skipOptionals returns the position from which the arguments are keywords and their values.
func (m *Models) skipOptionals(c *Call, list *keywordList) int {
	i, end := list.required, min(list.positional, len(c.Args))
	if m.Profile.Semantics().KeywordsByPosition {
		i = end
	}
	isKeyword := func(i int) bool {
		_, ok := m.heap.At(c.Args[i]).Atom().(datum.Keyword)
		return ok
	}
	for c.Named.Positional = i; i < end && !isKeyword(i); i++ {
		// In (f x y #:a 1), x and y may be two optional arguments or a keyword and its value. In
		// (f x #:a 1), a keyword in x would leave a value without one.
		couldStartPairs := (len(c.Args)-i)%2 == 0 || list.rest
		switch {
		case couldStartPairs && m.heap.At(c.Args[i]).May(library.Keyword):
			if c.Named.Exact = false; list.rest || isKeyword(i+1) {
				return len(c.Args)
			}
			i++
		case c.Named.Positional == i:
			c.Named.Positional++
		}
	}
	return i
}

// refuseKeyword returns a fault that is a proof, and warns of any other.
func (m *Models) refuseKeyword(c *Call, f *fault.Fault, why finding.Certainty) *fault.Fault {
	if !m.Profile.Semantics().StrictKeywords {
		why = finding.Tolerated
	}
	if why == finding.Proved {
		return f
	}
	c.Named.Exact = false
	m.interp.Warn(c.Site, f, why)
	return nil
}
