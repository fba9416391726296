package policy

import (
	"context"
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// rater gives the findings of one file their severities, by what the whole file shows.
type rater struct {
	*File
	hosted   hostNames
	isRecord bool
	prose    ranges
	meant    map[source.Span]bool
	retrier  retrier

	// gapAt has the gap for which a finding stands, and unbound the name of one that is only a warning.
	gapAt   map[source.Span]Gap
	unbound map[source.Span]string
	causes  map[source.Span]cause
	// slips holds the misspellings that stand though the file's scope is not known.
	slips map[source.Span]bool
}

func newRater(ctx context.Context, f *File) *rater {
	return &rater{
		File: f, hosted: f.hostNames(), isRecord: f.isRecord(), prose: f.proseLines(), meant: f.meantRedefinitions(),
		retrier: retrier{ctx: ctx, file: f}, gapAt: map[source.Span]Gap{}, unbound: map[source.Span]string{},
		causes: map[source.Span]cause{}, slips: map[source.Span]bool{},
	}
}

func (r *rater) rate(found *finding.Finding) diag.Diagnostic {
	if explained, gap, ok := r.explain(*found); ok {
		found, r.gapAt[found.Span] = &explained, gap
	}
	d := diagnostic(found, severityOn(&r.Target, found))
	isUnbound := found.Rule == finding.UnboundIdentifier
	switch {
	case r.isRecord && found.Rule != finding.UnusedSuppression, r.prose.touch(subject(d)):
		d.Severity = diag.Off
	case isUnbound && r.hosted.names[found.Span] != "":
		d.Severity = min(d.Severity, r.hosted.severity)
	case found.BySpelling && r.Target.IsUsedElsewhere != nil && r.Target.IsUsedElsewhere(found.Name):
		d.Severity = diag.Off
	case found.UnlessInScript && r.IsInScript(found.Name):
		d.Severity = diag.Off
	case found.Rule == finding.DuplicateBinding && r.meant[found.Span]:
		d.Severity = min(d.Severity, diag.Hint)
	case found.Rule == finding.UnusedBinding && found.Name != "" && r.IsReached(found.Name):
		d.Severity = diag.Off
	case d.Severity > diag.Hint && r.isOnPurpose(found):
		d.Severity = diag.Hint
	case d.Severity == diag.Error && r.retrier.mayBeWrongGuess(found):
		d.Severity = diag.Warning
	}
	if (r.Foreign || r.UnseenScope) && d.Severity > diag.Hint && r.isSlipInAnyScope(found) {
		d.Severity, r.slips[found.Span] = diag.Warning, true
	}
	if isUnbound && d.Severity == diag.Warning {
		r.unbound[found.Span] = found.Name
	}
	if d.Severity == diag.Warning {
		r.noteCause(found)
	}
	return d
}

// isSlipInAnyScope reports whether a name is a near spelling that no other file has, so that no includer can bind it.
func (r *rater) isSlipInAnyScope(found *finding.Finding) bool {
	isSlip := found.Rule == finding.UnboundIdentifier && !found.MayBeHosted && len(found.Fixes) > 0
	return isSlip && r.Target.IsUsedElsewhere != nil && !r.Target.IsUsedElsewhere(found.Name) && !library.IsKnown(found.Name)
}

func (r *rater) ofProse() []diag.Diagnostic {
	if len(r.prose) == 0 {
		return nil
	}
	found := proseFinding(r.prose)
	if r.Target.IsExercise {
		found.Certainty = finding.Advisory // An answer in words is not meant to be loaded.
	}
	return []diag.Diagnostic{diagnostic(&found, severityOn(&r.Target, &found))}
}

// oncePerName keeps the first of the warnings about each unbound name, as the rule does for its own.
func (r *rater) oncePerName(all []diag.Diagnostic) []diag.Diagnostic {
	said := map[string]bool{}
	return slices.DeleteFunc(all, func(d diag.Diagnostic) bool {
		name := r.unbound[d.Span]
		if name == "" || d.Severity != diag.Warning || finding.Rule(d.Rule) != finding.UnboundIdentifier {
			return false
		}
		again := said[name]
		said[name] = true
		return again
	})
}
