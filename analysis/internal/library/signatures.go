package library

import (
	"cmp"
	"slices"
)

// annotate returns a dumped procedure with the parameters, result and doc that the library's
// signatures give it. Its arities and effect stay, and so does all that a standard model tells.
func (l *Library) annotate(e *Entry) *Entry {
	if modelled := len(e.Params) > 0 && !e.Annotated; modelled || e.Kind != Procedure || e.Standard != "" {
		return e
	}
	signature := l.signature(e.Name)
	if signature == nil {
		return e
	}
	typed := *e
	typed.Annotated, typed.Result, typed.Doc = true, signature.Result, cmp.Or(signature.Doc, e.Doc)
	if len(e.Arities) == 0 {
		typed.Arities = signature.Arities
	}
	if signature.Keys != nil {
		typed.Keys, typed.KeysFrom = signature.Keys, signature.KeysFrom
	}
	// A dump says "2+" of a procedure that takes its optional arguments from a rest list.
	counts := typed.positional()
	if written := arityOf(signature.Params); counts.Max == Many && written.Max != Many {
		counts.Max = max(counts.Min, written.Max)
	}
	typed.Params = slices.Clone(fitParams(signature.Params, counts))
	widen(&typed, &l.catalog.types)
	return &typed
}

// signature returns what the library's signatures say of a name, or nil.
func (l *Library) signature(name string) *Entry {
	signatures := l.signatures()
	if n, ok := signatures.lines[name]; ok {
		e, _ := decodeNote(name, n)
		return e
	}
	for _, like := range signatures.likes {
		if !like.covers(name) {
			continue
		}
		if e := catalogs().portable.find(like.library).Lookup(name); e != nil && e.Annotated {
			return e
		}
	}
	return nil
}

// withoutTypes returns a copy of an entry that names its parameters and demands nothing of them.
func withoutTypes(e *Entry) *Entry {
	plain := *e
	plain.Result, plain.Params, plain.Keys = newEntry(e.Name, e.Kind).Result, untyped(e.Params), untyped(e.Keys)
	return &plain
}

func untyped(params []Param) (plain []Param) {
	for _, p := range params {
		plain = append(plain, Param{Name: p.Name, Optional: p.Optional, Rest: p.Rest, Type: Any, Element: Any, Calls: NotKnown})
	}
	return plain
}
