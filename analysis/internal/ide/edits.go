package ide

import (
	"context"
	"errors"
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/format"
	"schemelint/analysis/internal/imports"
	"schemelint/analysis/internal/suppress"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
)

// Indent returns the edits that format the lines of a range. A file that cannot be read gets
// none, and no error: its findings say why, and editors format on every save.
func Indent(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) ([]diag.Edit, error) {
	d, err := read(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	if len(snapshot.Unformattable(ctx, path)) > 0 {
		return nil, nil
	}
	changes, err := Style(snapshot, path).Edits(d.tree, start, end)
	if errors.As(err, new(*format.UnknownSyntaxError)) {
		return nil, nil
	}
	return d.editsOf(changes), err
}

// IndentNewLine returns the edits that indent the line that the user has just begun at offset.
func IndentNewLine(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]diag.Edit, error) {
	d, err := read(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	return d.editsOf(Style(snapshot, path).NewLine(d.tree, offset)), nil
}

func (d *document) editsOf(changes []format.Edit) []diag.Edit {
	edits := make([]diag.Edit, len(changes))
	for i, change := range changes {
		edits[i] = diag.Edit{Span: d.span(change.Start, change.End), NewText: change.NewText}
	}
	return edits
}

// Style returns the style in which a file is indented. Under a faulty configuration it is the default.
func Style(snapshot *workspace.Snapshot, path string) format.Options {
	settings, _ := snapshot.Config(path)
	return settings.Format(path)
}

// Fixes lists a finding's own fixes. For an unbound name it first offers to import each of the
// project's libraries that exports it, which is too much work for every check.
func Fixes(ctx context.Context, snapshot *workspace.Snapshot, found diag.Diagnostic) ([]diag.Fix, error) {
	if finding.Rule(found.Rule) != finding.UnboundIdentifier {
		return found.Fixes, nil
	}
	d, err := open(ctx, snapshot, found.Span.File.Path)
	if err != nil {
		return nil, err
	}
	name, importer := datum.Intern(nameAt(found.Span)), d.unitAt(found.Span.Start)
	programs, err := d.programsSpelling(name.Name())
	var fixes []diag.Fix
	for _, mention := range libraryMentions(programs) {
		if importer == nil || !mention.declares || mention.library == importer.Name {
			continue
		}
		// A built-in that a library passes on is better taken from where it belongs.
		if b := mention.unit.Exports[name]; b == nil || b.Entry != nil {
			continue
		}
		fix := diag.Fix{Title: "Import " + name.Name() + " from " + mention.library}
		sameTitle := func(other diag.Fix) bool { return other.Title == fix.Title }
		edit, ok := imports.Add(importer, mention.library, found.Span.Text())
		if ok && !slices.ContainsFunc(fixes, sameTitle) && !slices.ContainsFunc(found.Fixes, sameTitle) {
			fix.Edits = []diag.Edit{edit}
			fixes = append(fixes, fix)
		}
	}
	return append(fixes, found.Fixes...), err
}

// Suppression returns the fix that silences a finding with a comment, where there is one.
func Suppression(ctx context.Context, snapshot *workspace.Snapshot, found diag.Diagnostic) (diag.Fix, bool) {
	d, err := read(ctx, snapshot, found.Span.File.Path)
	if err != nil || finding.Rule(found.Rule) == finding.Syntax {
		return diag.Fix{}, false
	}
	return suppress.Here(d.tree, found)
}
