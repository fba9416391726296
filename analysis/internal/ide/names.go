package ide

import (
	"cmp"
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
)

// Name is an occurrence of a name in the text.
type Name struct {
	Span source.Span
	Kind Kind
	// Binds marks a definition, Assigns the target of an assignment, and Builtin a built-in name.
	Binds, Assigns, Builtin bool
}

// identity tells bindings apart by where they are written. Pointers cannot, since each expansion
// of a file, and each use that a macro makes of a form, has bindings of its own.
type identity struct {
	// home is the path of the definition, the library of a built-in, or empty for a free name.
	home  string
	start int32
	name  string
}

func identify(b *core.Binding) identity {
	switch {
	case b.Entry != nil:
		return identity{home: b.Entry.Library, start: -1, name: b.Entry.Name}
	case b.Span.File != nil:
		return identity{home: b.Span.File.Path, start: b.Span.Start, name: b.Name.Name()}
	}
	return identity{name: b.Name.Name()}
}

func compareSpans(a, b source.Span) int {
	if a.File != b.File {
		if order := cmp.Compare(a.File.Path, b.File.Path); order != 0 {
			return order
		}
	}
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
}

// doubt ranks the references that share an occurrence: the least doubtful stands for it.
func doubt(r *core.Reference) int {
	switch {
	case r.Binding.Kind == core.Free:
		return 4
	case r.Role == core.Mentions:
		return 3
	case r.Role != core.Binds:
		return 2
	case r.Binding.Name.Name() != r.Span.Text():
		return 1
	}
	return 0
}

func sortReferences(refs []*core.Reference) {
	slices.SortFunc(refs, func(a, b *core.Reference) int {
		if order := compareSpans(a.Span, b.Span); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(doubt(a), doubt(b)), cmp.Compare(a.Binding.Name.Name(), b.Binding.Name.Name()),
			cmp.Compare(a.Binding.Span.Start, b.Binding.Span.Start))
	})
}

// referencesIn lists the references of some programs that pass a test, in the order of the text.
func referencesIn(programs []*core.Program, wanted func(*core.Reference) bool) []*core.Reference {
	var refs []*core.Reference
	for _, program := range programs {
		for i := range program.References {
			if r := &program.References[i]; wanted(r) {
				refs = append(refs, r)
			}
		}
	}
	sortReferences(refs)
	return refs
}

// oneEach keeps one of the sorted references for each occurrence.
func oneEach(refs []*core.Reference) []*core.Reference {
	return slices.CompactFunc(refs, func(a, b *core.Reference) bool { return compareSpans(a.Span, b.Span) == 0 })
}

// referencesAt lists the references of the name at offset, one for each binding, the best first.
func (d *document) referencesAt(offset int32) []*core.Reference {
	refs := referencesIn(d.programs, func(r *core.Reference) bool { return d.touches(r.Span, offset) })
	if len(refs) == 0 {
		return nil
	}
	last, seen := refs[len(refs)-1].Span.Start, map[identity]bool{}
	return slices.DeleteFunc(refs, func(r *core.Reference) bool {
		id := identify(r.Binding)
		drop := r.Span.Start != last || seen[id]
		seen[id] = seen[id] || !drop
		return drop
	})
}

// referenceAt returns the best reference of the name at offset, or nil.
func (d *document) referenceAt(offset int32) *core.Reference {
	if refs := d.referencesAt(offset); len(refs) > 0 {
		return refs[0]
	}
	return nil
}

func namesOf(refs []*core.Reference) []Name {
	refs = oneEach(refs)
	names := make([]Name, len(refs))
	for i, r := range refs {
		names[i] = Name{
			Span: r.Span, Kind: kindOf(r.Binding),
			Binds: r.Role == core.Binds, Assigns: r.Role == core.Assigns, Builtin: r.Binding.Entry != nil,
		}
	}
	return names
}

// Highlights lists the occurrences, in its own file, of the binding that is named at offset.
func Highlights(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]Name, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	if local := d.unexpandedLocalAt(offset); local != nil {
		return local.names(offset), nil
	}
	return d.highlights(offset), nil
}

func (d *document) highlights(offset int32) []Name {
	wanted := targetOf(d.referencesAt(offset))
	return namesOf(referencesIn(d.programs, func(r *core.Reference) bool { return d.owns(r.Span) && wanted.matches(r.Binding) }))
}

// Names lists the bound names and library names that touch a range, in order and without overlap.
func Names(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) ([]Name, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	inRange := func(span source.Span) bool { return span.End > start && span.Start < end && d.owns(span) }
	names := namesOf(referencesIn(d.programs, func(r *core.Reference) bool { return r.Binding.Kind != core.Free && inRange(r.Span) }))
	for _, mention := range libraryMentions(d.programs) {
		if inRange(mention.span) {
			names = append(names, d.libraryWords(mention)...)
		}
	}
	slices.SortStableFunc(names, func(a, b Name) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	reached := int32(0)
	return slices.DeleteFunc(names, func(name Name) bool {
		overlaps := name.Span.Start < reached || name.Span.Start == name.Span.End
		if !overlaps {
			reached = name.Span.End
		}
		return overlaps
	}), nil
}

func (d *document) libraryWords(mention libraryMention) []Name {
	n := locate.NodeAt(d.tree, mention.span)
	if n == nil {
		return nil
	}
	if !locate.IsList(n) {
		return []Name{mention.name(mention.span)}
	}
	var words []Name
	for i := range n.Children {
		if part := &n.Children[i]; !locate.IsList(part) {
			words = append(words, mention.name(d.spanOf(part)))
		}
	}
	return words
}
