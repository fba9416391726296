// Package fix applies safe fixes to text, shows changes as diffs, and writes them to disk.
//
// Fixing goes in rounds. Each takes, in every file, the safe fixes that do not touch one another,
// and has the new text checked again; what was left out comes back with fresh offsets. A round that
// gives a file a new error is taken back, and that file is left alone from then on. Nothing is
// written until the text is stable.
package fix

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// maxRounds ends fixes that undo each other. Neighbours halve each round, so real code needs few.
const maxRounds = 32

// Change is a new text for a file.
type Change struct {
	Path          string
	Before, After string
	// Fixes counts the fixes that went into it.
	Fixes int
}

// Checker returns all findings, given the text that now stands for some of the files.
type Checker func(texts map[string]string) ([]diag.Diagnostic, error)

// Safe returns the fix that may be applied to a finding unattended, or nil.
func Safe(finding diag.Diagnostic) *diag.Fix {
	elsewhere := func(edit diag.Edit) bool { return edit.Span.File.Path != finding.Span.File.Path }
	for i, fix := range finding.Fixes {
		if fix.Safe && len(fix.Edits) > 0 && !slices.ContainsFunc(fix.Edits, elsewhere) {
			return &finding.Fixes[i]
		}
	}
	return nil
}

// UntilStable applies safe fixes until none is left. It returns the changes, sorted by path, and
// the findings that remain after them.
func UntilStable(findings []diag.Diagnostic, check Checker) ([]Change, []diag.Diagnostic, error) {
	changes, settled := map[string]Change{}, map[string]bool{}
	for range maxRounds {
		round := plan(findings, settled)
		if len(round) == 0 {
			break
		}
		texts, undo := map[string]string{}, map[string]string{}
		for _, step := range round {
			texts[step.Path] = step.After
		}
		next, err := check(texts)
		if err != nil {
			return nil, nil, err
		}
		worse := withNewErrors(findings, next)
		for _, step := range round {
			if worse[step.Path] {
				undo[step.Path], settled[step.Path] = step.Before, true
				continue
			}
			if earlier, ok := changes[step.Path]; ok {
				step.Before, step.Fixes = earlier.Before, earlier.Fixes+step.Fixes
			}
			changes[step.Path] = step
		}
		if findings = next; len(undo) > 0 {
			if findings, err = check(undo); err != nil {
				return nil, nil, err
			}
		}
	}
	maps.DeleteFunc(changes, func(_ string, c Change) bool { return c.Before == c.After })
	return slices.SortedFunc(maps.Values(changes), func(a, b Change) int { return cmp.Compare(a.Path, b.Path) }), findings, nil
}

// plan returns one round's change to each file that has safe fixes and is not settled.
func plan(findings []diag.Diagnostic, settled map[string]bool) []Change {
	byPath := map[string][]*diag.Fix{}
	for _, finding := range findings {
		if fix, path := Safe(finding), finding.Span.File.Path; fix != nil && !settled[path] {
			byPath[path] = append(byPath[path], fix)
		}
	}
	var round []Change
	for _, fixes := range byPath {
		if change := apply(fixes[0].Edits[0].Span.File, fixes); change.After != change.Before {
			round = append(round, change)
		}
	}
	return round
}

// apply makes each fix that touches no earlier one. Findings that share a fix are all mended by it.
func apply(file *source.File, fixes []*diag.Fix) Change {
	change := Change{Path: file.Path, Before: file.Text}
	var edits []diag.Edit
	var last *diag.Fix
	for _, fix := range fixes {
		if last != nil && slices.Equal(last.Edits, fix.Edits) {
			change.Fixes++
		} else if !slices.ContainsFunc(fix.Edits, func(edit diag.Edit) bool { return touches(edits, edit) }) {
			edits, last = append(edits, fix.Edits...), fix
			change.Fixes++
		}
	}
	slices.SortStableFunc(edits, func(a, b diag.Edit) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	var text strings.Builder
	at := int32(0)
	for _, edit := range edits {
		text.WriteString(file.Text[at:max(at, edit.Span.Start)])
		text.WriteString(edit.NewText)
		at = max(at, edit.Span.End)
	}
	change.After = text.String() + file.Text[at:]
	return change
}

// touches counts neighbours too: removing the last two items of a list is not removing each.
func touches(edits []diag.Edit, edit diag.Edit) bool {
	return slices.ContainsFunc(edits, func(other diag.Edit) bool {
		return other.Span.Start <= edit.Span.End && edit.Span.Start <= other.Span.End
	})
}

// withNewErrors returns the paths at which some rule has more errors than before.
func withNewErrors(before, after []diag.Diagnostic) map[string]bool {
	type kind struct{ path, rule string }
	allowance := map[kind]int{}
	for _, finding := range before {
		if finding.Severity == diag.Error {
			allowance[kind{finding.Span.File.Path, finding.Rule}]++
		}
	}
	worse := map[string]bool{}
	for _, finding := range after {
		// An error with a safe fix of its own is the next round's work.
		if k := (kind{finding.Span.File.Path, finding.Rule}); finding.Severity == diag.Error && Safe(finding) == nil {
			if allowance[k]--; allowance[k] < 0 {
				worse[k.path] = true
			}
		}
	}
	return worse
}
