package library

import "strings"

// Signature prints how the entry is used, such as "(list->vector list [start [end]])". The
// parameters appear in order under their Names. A variable prints as its name, and so does
// anything whose operands are unknown.
func (e *Entry) Signature() string {
	switch {
	case e.usage != "":
		return "(" + e.Name + " " + e.usage + ")"
	case e.Kind != Procedure || len(e.Arities)+len(e.Params) == 0:
		return e.Name
	case e.Keys != nil:
		call := strings.TrimSuffix(printCall(e.Name, widenParams(e.Params, e.positional())), ")")
		for _, key := range e.Keys {
			call += " [" + keyPrefix + key.Name + "]"
		}
		return call + ")"
	case len(e.Params) > 0:
		return printCall(e.Name, e.Params)
	}
	calls := make([]string, len(e.Arities))
	for i, a := range e.Arities {
		calls[i] = printCall(e.Name, widenParams(nil, a))
	}
	return strings.Join(calls, " or ")
}

func printCall(name string, params []Param) string {
	var b strings.Builder
	b.WriteString("(" + name)
	open := 0
	for _, p := range params {
		if !p.Optional && !p.Rest {
			b.WriteString(strings.Repeat("]", open))
			open = 0
		}
		b.WriteByte(' ')
		if p.Optional {
			b.WriteByte('[')
			open++
		}
		b.WriteString(p.Name)
		if p.Rest {
			b.WriteString(" ...")
		}
	}
	return b.String() + strings.Repeat("]", open) + ")"
}

// widenParams returns a copy of params that covers an arity, with untyped parameters added.
func widenParams(params []Param, a Arity) []Param {
	wide := make([]Param, 0, len(params)+1)
	required, rest := 0, false
	for _, p := range params {
		if !p.Optional && !p.Rest {
			p.Optional = required >= a.Min
			required++
		}
		rest = rest || p.Rest
		wide = append(wide, p)
	}
	if rest {
		return wide
	}
	extra := Param{Name: "arg", Type: Any, Element: Any, Calls: NotKnown}
	for len(wide) < max(a.Min, a.Max) {
		extra.Optional = len(wide) >= a.Min
		wide = append(wide, extra)
	}
	if a.Max == Many {
		extra.Optional, extra.Rest = false, true
		wide = append(wide, extra)
	}
	return wide
}
