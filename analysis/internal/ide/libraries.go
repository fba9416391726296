package ide

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
)

// libraryMention is a library's name, in its declaration or in an import.
type libraryMention struct {
	library string
	span    source.Span
	// unit is nil for a library that is built in or not found.
	unit              *core.Unit
	declares, builtin bool
}

func (m libraryMention) name(span source.Span) Name {
	return Name{Span: span, Kind: KindLibrary, Binds: m.declares, Builtin: m.builtin}
}

func libraryMentions(programs []*core.Program) []libraryMention {
	var mentions []libraryMention
	for _, program := range programs {
		for _, unit := range program.Units {
			if isNamed(unit) {
				mentions = append(mentions, libraryMention{library: unit.Name, span: unit.NameSpan, unit: unit, declares: true})
			}
			for _, imp := range unit.Imports {
				if imp.Style != core.Implicit && imp.NameSpan.File != nil && imp.NameSpan != imp.Form {
					mentions = append(mentions, libraryMention{library: imp.Library, span: imp.NameSpan, unit: imp.Unit, builtin: imp.Builtin})
				}
			}
		}
	}
	return mentions
}

func (d *document) libraryAt(offset int32) (libraryMention, bool) {
	for _, mention := range libraryMentions(d.programs) {
		if d.touches(mention.span, offset) {
			return mention, true
		}
	}
	return libraryMention{}, false
}

func (d *document) includeAt(offset int32) (core.Include, bool) {
	for _, program := range d.programs {
		for _, include := range program.Includes {
			if include.File != nil && d.touches(include.Span, offset) {
				return include, true
			}
		}
	}
	return core.Include{}, false
}

// lastWord returns the last part of a library's name, which every spelling of the name holds.
func lastWord(library string) string {
	return strings.TrimSuffix(library[strings.LastIndexAny(library, "( ")+1:], ")")
}

func (d *document) libraryReferences(library string) ([]Name, error) {
	programs, err := d.programsSpelling(lastWord(library))
	var names []Name
	for _, mention := range libraryMentions(programs) {
		if mention.library == library {
			names = append(names, mention.name(mention.span))
		}
	}
	slices.SortFunc(names, func(a, b Name) int { return compareSpans(a.Span, b.Span) })
	return slices.Compact(names), err
}
