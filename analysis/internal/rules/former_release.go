package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/dialect"
)

// Code for an earlier release of a system is told so once: at its first import of a library that has
// gone, or else at its first use of such a name.

func formerRelease(unit *core.Unit) *dialect.Release {
	return &dialect.Of(unit.Dialect).Libraries.Former
}

func isFormerLibrary(unit *core.Unit, im *core.Import) bool {
	return im.Unit == nil && !im.Builtin && !im.Cyclic && slices.Contains(formerRelease(unit).Libraries, im.Library)
}

func importsFormerLibrary(program *core.Program) bool {
	return slices.ContainsFunc(program.Units, func(unit *core.Unit) bool {
		return slices.ContainsFunc(unit.Imports, func(im *core.Import) bool { return isFormerLibrary(unit, im) })
	})
}

// blameRelease rewords the finding about a name or a library.
func blameRelease(d *finding.Finding, unit *core.Unit) {
	release := formerRelease(unit)
	d.Message, d.Help = d.Name+" is "+release.Title+"'s, so this code is for that release", release.Advice
}
