package ide

import (
	"context"
	"errors"
	"slices"

	"schemelint/internal/core"
	"schemelint/internal/source"
	"schemelint/internal/unparse"
	"schemelint/internal/workspace"
)

const expansionWidth = 72

// ExpandMacro returns one step of the expansion of the innermost macro use around a range.
func ExpandMacro(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) (string, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return "", err
	}
	forms := d.formsAt(start)
	if within := formsWithin(d.tree.Forms, start, end); len(within) > 0 {
		forms = append(forms, within[0])
	}
	for _, n := range slices.Backward(forms) {
		if use := d.macroUse(d.spanOf(n)); use != nil {
			return expansion(use), nil
		}
	}
	return "", errors.New("there is no use of a macro here that can be expanded")
}

// macroUse returns the use with exactly a span, or nil.
func (d *document) macroUse(span source.Span) *core.MacroUse {
	for _, program := range d.programs {
		for i := range program.MacroUses {
			if use := &program.MacroUses[i]; use.Span == span && use.Expansion != nil {
				return use
			}
		}
	}
	return nil
}

func expansion(use *core.MacroUse) string {
	return unparse.Code(use.Expansion.Datum(), expansionWidth)
}
