package workspace

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/project/detect"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/analysis/internal/proof"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/panics"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// outcome is what is reported of a file, or the reason why it could not be checked.
type outcome struct {
	diagnostics []diag.Diagnostic
	gaps        map[policy.Gap]diag.Diagnostic
	err         error
}

// Diagnostics returns the findings in a file, sorted by position. The caller must not change them.
func (s *Snapshot) Diagnostics(ctx context.Context, path string) ([]diag.Diagnostic, error) {
	v, f := s.open(path, forChecking)
	if s.isVisited(f.Path) {
		return nil, nil
	}
	result := v.diagnose(ctx, f)
	if err := cmp.Or(ctx.Err(), result.err); err != nil {
		return nil, err
	}
	return result.diagnostics, nil
}

// isVisited reports whether an editor has left its folders for an installed library, as after "go
// to definition".
func (s *Snapshot) isVisited(path string) bool {
	return s.isEditor() && len(s.folders) > 0 && s.view(s.mainScope(), forChecking).isInstalled(path)
}

func (v *view) diagnose(ctx context.Context, f *file) outcome {
	return f.outcome.Get(ctx, func() (result outcome) {
		if note, skipped := policy.WhyUnchecked(f.Document); skipped {
			if f.config.Severity(note.Rule, note.Severity) != diag.Off {
				result.diagnostics = []diag.Diagnostic{note}
			}
			return result
		}
		if f.Err != nil {
			return outcome{err: f.Err}
		}
		if err := panics.Catch(f.Path, func() { result = v.check(ctx, f) }); err != nil {
			return outcome{err: err}
		}
		return result
	})
}

// isSkipped reports whether a file is known to be no Scheme text.
func isSkipped(doc *document.Document) bool {
	return !doc.Preview().IsScheme() || errors.Is(doc.Err, source.ErrTooLarge)
}

// check hands the findings of each program that holds a file to the policy.
func (v *view) check(ctx context.Context, f *file) outcome {
	l := v.at(ctx)
	c, tree := v.checkables(ctx, f)
	programs, err := c.programs()
	if err != nil {
		return outcome{err: err}
	}
	var checks []policy.Checked
	for _, e := range c.expansions {
		checked := e.check(l)
		if checked.err != nil {
			return outcome{err: checked.err}
		}
		v.rebase(ctx, e)
		findings := append(slices.Clip(checked.findings), l.findingsBeyond(f, tree, e.program)...)
		checks = append(checks, policy.Checked{Program: e.program, Findings: findings})
	}
	if ctx.Err() != nil {
		return outcome{}
	}
	written := proof.File{Document: f.Document, Files: l, Parsed: tree, Programs: programs, UnseenScope: c.unseenScope}
	found := policy.File{
		Source: f.File, Tree: written.Parsed, Config: f.config, Programs: checks,
		UnseenScope: c.unseenScope, Foreign: c.foreign,
		Target: detect.TargetOf(l, f.Document, l.Reading(f.Document)),
		Absence: func(library string) policy.Absence {
			near, isSlip := resolve.Slip(l, f.Document, l.Reading(f.Document).Dialect, library)
			return policy.Absence{IsSlip: isSlip, Near: near, Collection: resolve.Collection(l, library)}
		},
		IsInScript: func(name string) bool { return l.globalKind(f.Document, datum.Intern(name)) != 0 },
		IsReached:  written.IsReached,
	}
	diagnostics, gaps := found.Diagnostics(ctx)
	written.ProveFixes(diagnostics)
	return outcome{diagnostics: diagnostics, gaps: gaps}
}

// checkable returns what the findings of the program in f are to come from, at the least cost: an excerpt
// if it is edited, the earlier expansion if no edit affects it, and else its whole expansion.
func (v *view) checkable(ctx context.Context, f *file) *expansion {
	if !v.isEditor() {
		return v.expansionOf(ctx, f, whole) // A run lets go of each expansion as soon as it can.
	}
	return f.checkable.Get(ctx, func() *expansion {
		if e := v.excerpted(ctx, f); e != nil {
			return e
		}
		if e := v.unaffected(ctx, f); e != nil {
			return e
		}
		if v.overlays[f.Path] != nil && v.history.find(v.keyOf(f, whole)) == nil {
			v.at(ctx).prefetch(f)
		}
		return v.expansionOf(ctx, f, whole)
	})
}

// checkables is coverageOf for findings alone. It also returns the file's tree, which may be abridged.
func (v *view) checkables(ctx context.Context, f *file) (coverage, *parser.Tree) {
	v.inheritFromBases(f)
	c := v.coverageBy(ctx, f, func(owner *file) *expansion { return v.checkable(ctx, owner) })
	l := v.at(ctx)
	if tree := c.abridgedTree(l, f); tree != nil && !c.expansions[0].mayBeRetried() && !rules.ChecksEscapes(tree, l.Reading(f.Document).Dialect) {
		return c, tree
	}
	return c, l.tree(f.Document)
}

// mayBeRetried reports whether the policy may check a form of an excerpt again that has others inside it,
// as a library has. It must then find them all.
func (e *expansion) mayBeRetried() bool {
	alone, _ := e.checked.Peek()
	return slices.ContainsFunc(e.ledger.Forms, func(f *expand.Form) bool {
		return f.Kind == expand.Container && f.Span.End-f.Span.Start <= policy.MaxRetried &&
			slices.ContainsFunc(alone.findings, func(found finding.Finding) bool { return f.Span.Contains(found.Span) })
	})
}

// Checked returns the tree and the programs from which a file's Diagnostics come. After an edit they may
// lack the forms that have no finding and were not edited.
func (s *Snapshot) Checked(ctx context.Context, path string) (*parser.Tree, []*core.Program, error) {
	if _, err := s.Diagnostics(ctx, path); err != nil {
		return nil, nil, err
	}
	v, f := s.open(path, forChecking)
	if isSkipped(f.Document) {
		return parser.Parse("", parser.Options{}), nil, nil
	}
	c, tree := v.checkables(ctx, f)
	programs, err := c.programs()
	return tree, programs, cmp.Or(err, ctx.Err())
}

// coverage is the expansions that have a say about a file.
type coverage struct {
	expansions []*expansion
	// unseenScope and foreign are as in policy.File.
	unseenScope, foreign bool
}

// programs fails if one of the expansions did.
func (c coverage) programs() (programs []*core.Program, err error) {
	for _, e := range c.expansions {
		if e.err != nil {
			return nil, e.err
		}
		programs = append(programs, e.program)
	}
	return programs, nil
}

// abridgedTree returns the tree that an excerpt has for a file, if it alone covers that; or else nil.
func (c coverage) abridgedTree(l lens, f *file) *parser.Tree {
	if len(c.expansions) != 1 || !c.expansions[0].isExcerpt() {
		return nil
	}
	if read := c.expansions[0].texts[f.Path]; read.reading == l.Reading(f.Document) {
		return read.tree
	}
	return nil
}

func (v *view) coverageOf(ctx context.Context, f *file) coverage {
	return v.coverageBy(ctx, f, func(owner *file) *expansion { return v.expansionOf(ctx, owner, whole) })
}

func (v *view) coverageBy(ctx context.Context, f *file, expansionOf func(*file) *expansion) (c coverage) {
	owners := v.at(ctx).owners(f)
	mentioned := false
	for _, owner := range owners {
		e := expansionOf(owner)
		if e == nil {
			return coverage{}
		}
		if e.program == nil {
			continue
		}
		active, named := includes(e.program, f.File)
		if mentioned = mentioned || named; active {
			c.expansions = append(c.expansions, e)
		}
	}
	if len(c.expansions) > 0 {
		return c
	}
	if e := expansionOf(f); e != nil {
		c.expansions = []*expansion{e}
	}
	c.unseenScope, c.foreign = len(owners) > 0, mentioned
	return c
}

// includes reports whether a program's own code holds a file, and whether it names it at all.
func includes(program *core.Program, file *source.File) (active, named bool) {
	for _, included := range program.Includes {
		if included.File == file && !included.Loaded {
			named = true
			active = active || !program.IsForeign(included.Span)
		}
	}
	return active, named
}
