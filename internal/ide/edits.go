package ide

import (
	"context"
	"errors"

	"schemelint/internal/diag"
	"schemelint/internal/format"
	"schemelint/internal/suppress"
	"schemelint/internal/workspace"
)

// Indent returns the edits that format the lines of a range. A file that cannot be read gets
// none, and no error: its findings say why, and editors format on every save.
func Indent(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) ([]diag.Edit, error) {
	d, err := read(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	changes, err := format.Edits(d.tree, start, end)
	if unreadable := new(format.SyntaxError); errors.As(err, &unreadable) {
		return nil, nil
	}
	edits := make([]diag.Edit, len(changes))
	for i, change := range changes {
		edits[i] = diag.Edit{Span: d.span(change.Start, change.End), NewText: change.NewText}
	}
	return edits, err
}

// Suppression returns the fix that silences a finding with a comment, where there is one.
func Suppression(ctx context.Context, snapshot *workspace.Snapshot, finding diag.Diagnostic) (diag.Fix, bool) {
	d, err := read(ctx, snapshot, finding.Span.File.Path)
	if err != nil || finding.Rule == "syntax" {
		return diag.Fix{}, false
	}
	return suppress.Here(d.tree, finding)
}
