package excerpt

import (
	"cmp"
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// What an editor's questions take from a revision that is checked. That has proved that the forms which
// are left out expand as they did in the base.

// maxCallees is how many procedures are worth keeping for the sake of the form that names them.
const maxCallees = 32

// Keeping returns a revision whose excerpt also has the forms that touch a span of the new text. It keeps
// the procedures that those may call if it is asked to, and they are few. It expands only if it has to.
func (r *Revision) Keeping(span source.Span, callees bool, passes Passes) (*Revision, error) {
	p := *r.last
	p.levels, p.rose = slices.Clone(p.levels), false
	var named []*datum.Symbol
	name := func(symbol *datum.Symbol) { named = append(named, symbol) }
	for _, f := range p.excerpt.Ledger.Forms {
		switch {
		case f.Kind == expand.Container || f.Span.File != span.File || f.Span.End < span.Start || span.End < f.Span.Start:
		case f.Omitted != nil:
			p.keep(p.base.numbers[f.Omitted])
			p.base.Ledger.Names(f.Omitted, name)
		default:
			p.excerpt.Ledger.Names(f, name)
		}
	}
	if callees {
		for i := range p.callees(named) {
			p.keep(i)
		}
	}
	if !p.rose {
		return r, nil
	}
	trees, whole := p.parse(passes)
	maps.Copy(trees, whole)
	return &Revision{r.base, r.edits, &p}, p.expand(trees, passes)
}

// keep brings in a form for its text and code alone. Value flow can then no longer be run.
func (p *plan) keep(i int) {
	if p.levels[i] == omitted {
		p.levels[i], p.rose = expanded, true
	}
}

// callees returns the forms that define the procedures among some names, and those that these name in
// turn. It returns none if they are too many.
func (p *plan) callees(names []*datum.Symbol) map[int]bool {
	found := map[int]bool{}
	for i := 0; i < len(names); i++ {
		for _, d := range p.base.definers[names[i]] {
			if found[d.form] || d.step.Procedure() == nil {
				continue
			}
			if found[d.form] = true; len(found) > maxCallees {
				return nil
			}
			p.base.Ledger.Names(p.base.forms[d.form].Form, func(name *datum.Symbol) { names = append(names, name) })
		}
	}
	return found
}

// LeftOutNames yields the occurrences of names in the forms that are left out, at their new places.
func (r *Revision) LeftOutNames(yield func(source.Span, core.Role) bool) {
	for i, names := range r.base.occurrencesByForm() {
		now := r.last.spans[i]
		shift := now.Start - r.base.forms[i].Span.Start
		for k := 0; r.last.levels[i] == omitted && k < len(names); k++ {
			if !yield(source.Span{File: now.File, Start: names[k].start + shift, End: names[k].end + shift}, names[k].role) {
				return
			}
		}
	}
}

type occurrence struct {
	start, end int32
	role       core.Role
}

func (b *base) occurrencesByForm() [][]occurrence {
	b.occurrencesOnce.Do(func() {
		b.occurrences = make([][]occurrence, len(b.forms))
		for _, r := range b.Program.References {
			if i := b.formAt(r.Span); i >= 0 {
				b.occurrences[i] = append(b.occurrences[i], occurrence{r.Span.Start, r.Span.End, r.Role})
			}
		}
	})
	return b.occurrences
}

// LeftOut returns the tree and the span that a form had in the base, if it is left out; or else nil.
func (r *Revision) LeftOut(form source.Span) (*parser.Tree, source.Span) {
	for old, edit := range r.edits {
		if edit.file != form.File {
			continue
		}
		if start, ok := edit.pieces.origin(form.Start); ok {
			if i := r.base.formAt(source.Span{File: old, Start: start}); i >= 0 && r.last.levels[i] == omitted && r.last.spans[i] == form {
				return r.base.Trees[old], r.base.forms[i].Span
			}
		}
	}
	return nil, source.Span{}
}

// origin returns the offset in the base of one in the present text, and whether it has any.
func (ps pieces) origin(at int32) (int32, bool) {
	i, _ := slices.BinarySearchFunc(ps, at+1, func(p piece, end int32) int { return cmp.Compare(p.to+p.length, end) })
	if i == len(ps) || ps[i].to > at {
		return 0, false
	}
	return at - ps[i].to + ps[i].from, true
}

// isAlias reports whether a form is like (define first car). An editor looks through it to another definition.
func isAlias(f *expand.Form) bool {
	if f.Binding == nil {
		return false
	}
	_, ok := f.Binding.Init.(*core.Ref)
	return ok
}
