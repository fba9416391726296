package proof

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scan"
	"schemelint/analysis/internal/reflection"
	"schemelint/internal/dialect"
)

// IsReached reports whether another file may use a name that a module of this one does not export. It
// must spell the name, and open the module, as with (@@ (m) name) or (extend m).
func (f *File) IsReached(name string) bool {
	for _, program := range f.Programs {
		for _, unit := range program.Units {
			if unit.Name != "" && f.isReachedIn(unit, name) {
				return true
			}
		}
	}
	return false
}

func (f *File) isReachedIn(unit *core.Unit, name string) bool {
	opens := func(site reflection.Site) bool {
		if site.Power&reflection.OpensModule == 0 || site.Module() != unit.Name {
			return false
		}
		if member := site.Member(); member != nil {
			return member.Name() == name
		}
		return site.Span.File != f.File && scan.HasWord(site.Span.File.Text, name)
	}
	inherits := func(doc *document.Document) bool {
		return doc != f.Document && scan.HasWord(doc.Text, name) &&
			slices.ContainsFunc(doc.Header().Imports, func(im scan.Import) bool { return im.Inherits && im.Name == unit.Name })
	}
	mayBeExtended := dialect.Of(unit.Dialect).Traits.ImportIsUse
	return slices.ContainsFunc(f.Files.FarSites(), opens) || (mayBeExtended && slices.ContainsFunc(f.Files.Sources(), inherits))
}
