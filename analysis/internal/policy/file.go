package policy

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/project/detect"
	"schemelint/analysis/internal/suppress"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// MaxFindings is the most findings that one file reports.
const MaxFindings = 1000

// File is all that was found about one file.
type File struct {
	Source *source.File
	Tree   *parser.Tree
	Config *config.Config
	// Programs are the file's own, or those that include it.
	Programs []Checked
	// UnseenScope means that the file is included in a way that the expander could not follow, so
	// that it was expanded alone; Foreign, that it is included only for other implementations.
	UnseenScope, Foreign bool
	Target               detect.Target
	// Absence tells of a library that the file imports and that cannot be found.
	Absence func(library string) Absence
	// IsInScript reports whether another script defines a name.
	IsInScript func(name string) bool
	// IsReached reports whether another file may use a definition that is not exported.
	IsReached func(name string) bool
}

// Checked is a program with its findings, in whichever of its files.
type Checked struct {
	Program  *core.Program
	Findings []finding.Finding
}

// Diagnostics returns what is to be reported of a file, sorted by position, and the gap for which
// each of some hints among them stands.
//
// What is not to be reported gets the severity Off at first, so that a comment that suppresses it
// still counts as used.
func (f *File) Diagnostics(ctx context.Context) ([]diag.Diagnostic, map[Gap]diag.Diagnostic) {
	r := newRater(ctx, f)
	var shares []share
	for _, checked := range f.Programs {
		shares = append(shares, shareOf(checked, f.Source, r.rate))
	}
	all, unused := suppress.Apply(f.Source, f.Tree, slices.Concat(merge(shares), r.ofProse(), f.syntaxErrors()))
	for i := range unused {
		all = append(all, r.rate(&unused[i]))
	}
	unread := newRanges(append(repairedSpans(f.Tree), f.inOtherNotation()...))
	// A finding stands if the text was read as written, in a scope that is known, by a program that
	// has a say about it.
	stands := func(d diag.Diagnostic) bool {
		at := subject(d)
		return !unread.touch(at) && (r.slips[d.Span] || !f.isOutOfScope(finding.Rule(d.Rule))) &&
			slices.ContainsFunc(shares, func(s share) bool { return s.hasSay(at) })
	}
	kept := all[:0]
	for _, d := range all {
		if d.Severity != diag.Off && (finding.Rule(d.Rule) == finding.Syntax || stands(d)) {
			if d.Severity = f.Config.Severity(d.Rule, d.Severity); d.Severity != diag.Off {
				kept = append(kept, d)
			}
		}
	}
	return f.withGaps(limited(r.oncePerCause(r.hosted.join(r.oncePerName(sorted(kept)), f.Target.Dialect))), r.gapAt)
}

// withGaps keeps the first hint for each gap. Where the user has made them graver, it keeps them all.
func (f *File) withGaps(all []diag.Diagnostic, gapAt map[source.Span]Gap) (kept []diag.Diagnostic, gaps map[Gap]diag.Diagnostic) {
	gaps = map[Gap]diag.Diagnostic{}
	if system := f.Target.System; system != nil {
		if hint, gap := systemGap(f.Source, system); f.Config.Severity(hint.Rule, hint.Severity) != diag.Off {
			kept, gaps[gap] = append(kept, hint), hint
		}
	}
	for _, d := range all {
		if gap := gapAt[d.Span]; gap != (Gap{}) && d.Severity == diag.Hint {
			if _, said := gaps[gap]; said {
				continue
			}
			gaps[gap] = d
		}
		kept = append(kept, d)
	}
	return kept, gaps
}

// isOutOfScope reports whether the scope that could not be seen might prove a rule's finding wrong.
func (f *File) isOutOfScope(rule finding.Rule) bool {
	needsScope := rule.DependsOnScope() || rule == finding.UnusedSuppression || rule == finding.UnknownLibrary
	return f.Foreign || (f.UnseenScope && needsScope)
}

// subject returns the offsets that a finding is about. A suppression comment is about its line.
func subject(d diag.Diagnostic) source.Span {
	span := source.Span{Start: d.Span.Start, End: d.Span.Start + 1}
	if finding.Rule(d.Rule) == finding.UnusedSuppression {
		span.Start = int32(strings.LastIndexAny(d.Span.File.Text[:span.Start], "\r\n") + 1)
	}
	return span
}

// repairedSpans are those whose structure the parser had to guess.
func repairedSpans(tree *parser.Tree) (spans []source.Span) {
	for _, e := range tree.Errors {
		spans = append(spans, source.Span{Start: e.GuessStart, End: e.GuessEnd})
	}
	return spans
}

// sorted orders findings by position and removes duplicates, keeping the gravest.
func sorted(findings []diag.Diagnostic) []diag.Diagnostic {
	place := func(a, b diag.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End), cmp.Compare(a.Rule, b.Rule))
	}
	slices.SortStableFunc(findings, func(a, b diag.Diagnostic) int {
		return cmp.Or(place(a, b), cmp.Compare(a.Message, b.Message), cmp.Compare(b.Severity, a.Severity))
	})
	return slices.CompactFunc(findings, func(a, b diag.Diagnostic) bool { return place(a, b) == 0 && a.Message == b.Message })
}

// limited keeps the gravest findings of a file that has too many, and says how many it left out.
func limited(findings []diag.Diagnostic) []diag.Diagnostic {
	if len(findings) <= MaxFindings {
		return findings
	}
	slices.SortStableFunc(findings, func(a, b diag.Diagnostic) int { return cmp.Compare(b.Severity, a.Severity) })
	first := findings[MaxFindings]
	note := diag.Diagnostic{
		Rule: first.Rule, Severity: first.Severity, Span: first.Span,
		Message: fmt.Sprintf("too many findings in this file: this one and %d more are not shown (the limit is %d)",
			len(findings)-MaxFindings-1, MaxFindings),
	}
	return sorted(append(slices.Clone(findings[:MaxFindings]), note))
}
