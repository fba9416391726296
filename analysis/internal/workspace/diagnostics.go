package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/suppress"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// maxFindings is the most findings that one file reports.
const maxFindings = 1000

// Diagnostics returns the findings in a file, sorted by position. The caller must not change them.
func (s *Snapshot) Diagnostics(ctx context.Context, path string) ([]diag.Diagnostic, error) {
	v, f := s.open(path, forChecking)
	result := v.verdictOf(ctx, f)
	if err := cmp.Or(ctx.Err(), result.err); err != nil {
		return nil, err
	}
	return result.findings, nil
}

func (v *view) verdictOf(ctx context.Context, f *file) verdict {
	return f.verdict.get(ctx, func() (result verdict) {
		note, skipped := whySkipped(f.document)
		if !skipped && f.header().racket && len(v.ownersOf(ctx, f)) == 0 {
			note, skipped = languageNote(f.document, "(module "), true
		}
		if skipped {
			if f.config.Severity(note.Rule, note.Severity) != diag.Off {
				result.findings = []diag.Diagnostic{note}
			}
			return result
		}
		if f.err != nil {
			return verdict{err: f.err}
		}
		if err := guard(f.Path, func() { result = v.judge(ctx, f) }); err != nil {
			return verdict{err: err}
		}
		return result
	})
}

// whySkipped returns the one finding of a file that is not Scheme text.
func whySkipped(doc *document) (diag.Diagnostic, bool) {
	if other := doc.otherLanguage(); other != "" {
		return diag.Diagnostic{
			Rule: "syntax", Severity: diag.Hint, Span: source.Span{File: doc.File},
			Message: "this file seems to be " + other + ", not Scheme, and is left alone",
		}, true
	}
	if errors.Is(doc.err, source.ErrTooLarge) {
		return diag.Diagnostic{
			Rule: "syntax", Severity: diag.Error, Span: source.Span{File: doc.File}, Message: cause(doc.err).Error(),
			Help: "if it is not meant to be checked, list it under exclude in schemelint.toml",
		}, true
	}
	if marker := doc.hints().languageMarker; marker != "" {
		return languageNote(doc, marker), true
	}
	return diag.Diagnostic{}, false
}

// languageNote covers the rest of the line on which a marker first stands.
func languageNote(doc *document, marker string) diag.Diagnostic {
	start := max(strings.Index(doc.Text, marker), 0)
	line := strings.TrimRight(doc.Text[start:nextLine(doc.Text, start)], "\r\n")
	return diag.Diagnostic{
		Rule: "syntax", Severity: diag.Hint, Span: source.Span{File: doc.File, Start: int32(start), End: int32(start + len(line))},
		Message: "this file chooses a language of its own, as Racket's do with #lang, and is not checked",
	}
}

// coverage is the expansions that have a say about a file.
type coverage struct {
	expansions []*expansion
	// unseenScope means that the file is included in a way that the expander could not follow, so
	// that it was expanded alone; foreign, that it is included only for other implementations.
	unseenScope, foreign bool
}

func (v *view) coverageOf(ctx context.Context, f *file) (c coverage) {
	owners := v.ownersOf(ctx, f)
	mentioned := false
	for _, owner := range owners {
		e := v.expansionOf(ctx, owner, whole)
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
	if e := v.expansionOf(ctx, f, whole); e != nil {
		c.expansions = []*expansion{e}
	}
	c.unseenScope, c.foreign = len(owners) > 0, mentioned
	return c
}

// includes reports whether a program's own code holds a file, and whether it names it at all.
func includes(program *core.Program, file *source.File) (active, named bool) {
	for _, include := range program.Includes {
		if include.File == file && !include.Loaded {
			named = true
			active = active || !isForeign(program, include.Span)
		}
	}
	return active, named
}

// judge assembles a file's findings. Those that are not to be reported get the severity Off at
// first, so that a comment that suppresses them still counts as used.
func (v *view) judge(ctx context.Context, f *file) verdict {
	c := v.coverageOf(ctx, f)
	var opinions []opinion
	for _, e := range c.expansions {
		checked := e.check(ctx)
		if checked.err != nil {
			return checked
		}
		opinions = append(opinions, newOpinion(e.program, checked.findings, f.File))
	}
	if ctx.Err() != nil {
		return verdict{}
	}
	tree := v.treeOf(ctx, f)
	findings := suppress.Apply(f.File, tree, append(merge(opinions), SyntaxErrors(f.File, tree)...))
	guesses := guessedSpans(tree)
	kept := findings[:0]
	for _, d := range findings {
		if d.Severity == diag.Off || d.Rule != "syntax" && (c.doubts(d) || guesses.touch(subject(d)) || !anyHasSay(opinions, subject(d))) {
			continue
		}
		if d.Severity = v.allowForSystem(ctx, f, d); d.Severity == diag.Off {
			continue
		}
		if d.Severity = f.config.Severity(d.Rule, d.Severity); d.Severity != diag.Off {
			d.Related = slices.DeleteFunc(slices.Clone(d.Related), func(r diag.Related) bool { return source.IsWithheld(r.Span.File) })
			kept = append(kept, d)
		}
	}
	v.proveFixes(ctx, f, c, tree, kept)
	return verdict{findings: limited(sorted(kept))}
}

// subject returns the offsets that a finding is about. A suppression comment is about its line.
func subject(d diag.Diagnostic) source.Span {
	span := source.Span{Start: d.Span.Start, End: d.Span.Start + 1}
	if d.Rule == "unused-suppression" {
		span.Start = int32(strings.LastIndexAny(d.Span.File.Text[:span.Start], "\r\n") + 1)
	}
	return span
}

// doubts reports whether the scope that could not be seen might prove a finding wrong.
func (c coverage) doubts(d diag.Diagnostic) bool {
	return c.foreign || c.unseenScope && (dependsOnScope(d.Rule) || d.Rule == "unused-suppression" || d.Rule == "unknown-library")
}

func guessedSpans(tree *parser.Tree) ranges {
	var spans []source.Span
	for _, e := range tree.Errors {
		spans = append(spans, source.Span{Start: e.GuessStart, End: e.GuessEnd})
	}
	return newRanges(spans)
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
	if len(findings) <= maxFindings {
		return findings
	}
	slices.SortStableFunc(findings, func(a, b diag.Diagnostic) int { return cmp.Compare(b.Severity, a.Severity) })
	first := findings[maxFindings]
	note := diag.Diagnostic{
		Rule: first.Rule, Severity: first.Severity, Span: first.Span,
		Message: fmt.Sprintf("too many findings in this file: this one and %d more are not shown (the limit is %d)",
			len(findings)-maxFindings-1, maxFindings),
	}
	return sorted(append(slices.Clone(findings[:maxFindings]), note))
}
