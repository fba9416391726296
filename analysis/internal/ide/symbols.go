package ide

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
)

const maxFoundSymbols = 250

// Symbol is a definition or a library.
type Symbol struct {
	Name string
	Kind Kind
	// Signature shows how it is used, and Container names what holds it. Either may be empty.
	Signature, Container string
	// Span covers the name, and Form the whole definition.
	Span, Form source.Span
	Children   []Symbol
}

func symbolOf(b *core.Binding) Symbol {
	s := Symbol{Name: written(b.Name.Name()), Kind: kindOf(b), Span: b.Span, Form: b.Form}
	if b.Unit != nil {
		s.Container = b.Unit.Name
	}
	if !s.Form.Contains(s.Span) {
		s.Form = s.Span
	}
	return s
}

func (d *document) symbolOf(b *core.Binding) Symbol {
	s := symbolOf(b)
	s.Signature = d.usage(b, s.Name)
	return s
}

func symbolOfUnit(unit *core.Unit) Symbol {
	s := Symbol{Name: unit.Name, Kind: KindLibrary, Span: unit.NameSpan, Form: unit.Span}
	if !s.Form.Contains(s.Span) {
		s.Form = s.Span
	}
	return s
}

func isNamed(unit *core.Unit) bool { return unit.Name != "" && unit.NameSpan.File != nil }

// isOutlined holds for definitions and local procedures, and not for parameters and let variables.
func isOutlined(b *core.Binding) bool {
	if b.Kind != core.Local {
		return b.Kind != core.Parameter
	}
	_, isLambda := b.Init.(*core.Lambda)
	return isLambda || isDefined(b)
}

// isDefined reports whether a local name is bound by a definition.
func isDefined(b *core.Binding) bool {
	return b.Form.Contains(b.Span) && b.Form.Start+1 < b.Span.Start && strings.HasPrefix(b.Form.Text()[1:], "def")
}

// Outline lists a file's libraries and definitions, each with those inside it.
func Outline(ctx context.Context, snapshot *workspace.Snapshot, path string) ([]Symbol, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	var symbols []Symbol
	for _, program := range d.programs {
		for _, unit := range program.Units {
			if isNamed(unit) && d.owns(unit.NameSpan) {
				symbols = append(symbols, symbolOfUnit(unit))
			}
		}
		for _, b := range program.Bindings {
			if d.owns(b.Span) && isOutlined(b) {
				symbols = append(symbols, d.symbolOf(b))
			}
		}
	}
	slices.SortFunc(symbols, func(a, b Symbol) int {
		return cmp.Or(cmp.Compare(a.Form.Start, b.Form.Start), cmp.Compare(b.Form.End, a.Form.End),
			cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(len(a.Name), len(b.Name)), cmp.Compare(a.Name, b.Name))
	})
	return nest(slices.CompactFunc(symbols, sameSymbol)), nil
}

func sameSymbol(a, b Symbol) bool { return a.Span == b.Span && a.Name == b.Name }

// nest arranges sorted symbols by the forms that hold them. A record type holds its procedures.
func nest(symbols []Symbol) []Symbol {
	var top []Symbol
	for len(symbols) > 0 {
		parent, end := symbols[0], 1
		for ; end < len(symbols) && parent.Form.Contains(symbols[end].Form); end++ {
			if symbols[end].Form == parent.Form && parent.Kind != KindLibrary && (parent.Kind != KindRecord || symbols[end].Kind == KindRecord) {
				break
			}
			symbols[end].Container = parent.Name
		}
		parent.Children = nest(symbols[1:end])
		top, symbols = append(top, parent), symbols[end:]
	}
	return top
}

// FindSymbols lists the workspace's libraries and top-level definitions that match a query, the
// best first.
func FindSymbols(ctx context.Context, snapshot *workspace.Snapshot, query string) ([]Symbol, error) {
	const mostOutlined = 16
	programs, isLarge := snapshot.Outlines(ctx, "", mostOutlined, func(name string) (int, bool) {
		g := gradeOf(name, query)
		return int(g), g != noMatch
	})
	paths, err := snapshot.Files(ctx, "")
	if err != nil {
		return nil, err
	}
	if !isLarge {
		programs, err = gather(ctx, snapshot, nil, paths)
	}
	type match struct {
		symbol Symbol
		grade  grade
	}
	var matches []match
	for _, program := range programs {
		for _, unit := range program.Units {
			if g := gradeOf(unit.Name, query); g != noMatch && isNamed(unit) {
				matches = append(matches, match{symbolOfUnit(unit), g})
			}
		}
		for _, b := range program.Bindings {
			if !b.TopLevel() {
				continue
			}
			if g := gradeOf(b.Name.Name(), query); g != noMatch {
				matches = append(matches, match{symbolOf(b), g})
			}
		}
	}
	slices.SortFunc(matches, func(a, b match) int {
		if order := cmp.Or(cmp.Compare(a.grade, b.grade), cmp.Compare(a.symbol.Name, b.symbol.Name)); order != 0 {
			return order
		}
		return compareSpans(a.symbol.Span, b.symbol.Span)
	})
	matches = slices.CompactFunc(matches, func(a, b match) bool { return sameSymbol(a.symbol, b.symbol) })
	symbols := make([]Symbol, min(len(matches), maxFoundSymbols))
	for i := range symbols {
		symbols[i] = matches[i].symbol
	}
	return symbols, err
}
