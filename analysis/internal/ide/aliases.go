package ide

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
)

// aliases holds those references to one binding that stand in exports or give it a new name,
// in the order of the text.
type aliases []*core.Reference

func aliasesAmong(refs []*core.Reference) aliases {
	return slices.DeleteFunc(slices.Clone(refs), func(r *core.Reference) bool {
		return r.Role != core.Exports && r.Role != core.ExportsAs && r.Role != core.ImportsAs
	})
}

// origin follows a name back through imports and exports. It returns the renaming export or
// import that gave the name, or nil where it is the definition's own.
func (a aliases) origin(r *core.Reference) *core.Reference {
	// Each step leads to another of the references, so more steps would be a cycle.
	for range len(a) + 1 {
		if r == nil || r.Role == core.ExportsAs || r.Role == core.ImportsAs {
			return r
		}
		if r.Via == nil {
			return nil
		}
		if renamed := a.inImport(r); renamed != nil {
			return renamed
		}
		r = a.inExporter(r)
	}
	return nil
}

// inImport finds the outermost renaming, in the import that r came through, that r can see.
func (a aliases) inImport(r *core.Reference) *core.Reference {
	word, set := nameAt(r.Span), r.Via.Span
	var found *core.Reference
	for _, alias := range a {
		if alias.Role != core.ImportsAs || !set.Contains(alias.Span) || set.Contains(r.Span) && r.Span.Start < alias.Span.Start {
			continue
		}
		if _, ok := cutName(word, nameAt(alias.Span)); ok {
			found = alias
		}
	}
	return found
}

// inExporter finds the export that r came through: the longest that ends r's name.
func (a aliases) inExporter(r *core.Reference) *core.Reference {
	exporter, word := r.Via.Unit, nameAt(r.Span)
	if exporter == nil {
		return nil
	}
	var found *core.Reference
	longest := ""
	for name, b := range exporter.Exports {
		if _, ok := cutName(word, name.Name()); ok && len(name.Name()) > len(longest) && identify(b) == identify(r.Binding) {
			longest = name.Name()
		}
	}
	for _, alias := range a {
		prefix, ok := cutName(nameAt(alias.Span), longest)
		if !ok || prefix != "" || alias.Role == core.ImportsAs || !declaredIn(exporter, alias) {
			continue
		}
		if found == nil || alias.Role == core.ExportsAs {
			found = alias
		}
	}
	return found
}

func declaredIn(unit *core.Unit, r *core.Reference) bool {
	program := unit.Program
	inProgram := r.Span.File == program.File ||
		slices.ContainsFunc(program.Includes, func(include core.Include) bool { return include.File == r.Span.File })
	return inProgram && locate.UnitAround(program, r.Span) == unit
}

func sameOrigin(a, b *core.Reference) bool {
	return a == b || a != nil && b != nil && a.Span == b.Span
}
