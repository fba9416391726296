package locate

import (
	"fmt"
	"path/filepath"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
)

// UnitAround returns the library or script of a program that a span belongs to, or nil.
func UnitAround(program *core.Program, span source.Span) *core.Unit {
	// An included file belongs where its name stands, which may be in another included file.
	for range program.Includes {
		for _, include := range program.Includes {
			if span.File != program.File && include.File == span.File {
				span = include.Span
			}
		}
		if span.File == program.File {
			break
		}
	}
	var found *core.Unit
	for _, unit := range program.Units {
		if unit.Span.Contains(span) && (found == nil || found.Span.Contains(unit.Span) && found.Span != unit.Span) {
			found = unit
		}
	}
	if found == nil && len(program.Units) > 0 {
		return program.Units[len(program.Units)-1]
	}
	return found
}

// Place names a span's start for a message.
func Place(span source.Span) string {
	return fmt.Sprintf("%s:%d", filepath.Base(span.File.Path), source.NewMapper(span.File.Text).Line(span.Start)+1)
}
