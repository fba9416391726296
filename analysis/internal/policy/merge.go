package policy

import (
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// share is what one program finds in one file.
type share struct {
	findings []diag.Diagnostic
	// foreign is the text that the program has no say about.
	foreign ranges
	// despite lists the starts of the findings that hold there all the same.
	despite []int32
}

func (s *share) hasSay(at source.Span) bool {
	return !s.foreign.touch(at) || slices.Contains(s.despite, at.Start)
}

func shareOf(checked Checked, file *source.File, rate func(*finding.Finding) diag.Diagnostic) (s share) {
	var foreign []source.Span
	for _, span := range checked.Program.Foreign {
		// The whole file is listed where some other clause includes or loads it as well.
		if span.File == file && int(span.End-span.Start) < len(file.Text) {
			foreign = append(foreign, span)
		}
	}
	s.foreign = newRanges(foreign)
	for i := range checked.Findings {
		if found := &checked.Findings[i]; found.Span.File == file {
			d := rate(found)
			if found.InAnySystem {
				s.despite = append(s.despite, d.Span.Start)
			} else if s.foreign.touch(subject(d)) {
				d.Severity = diag.Off
			}
			s.findings = append(s.findings, d)
		}
	}
	return s
}

// merge joins the findings of all the programs that include a file. One that depends on the scope
// gets the least severity that any of them gives it: a helper is not unused if one includer calls it.
func merge(shares []share) []diag.Diagnostic {
	if len(shares) == 1 {
		return shares[0].findings
	}
	type key struct {
		rule string
		span source.Span
	}
	severities := make([]map[key]diag.Severity, len(shares))
	for i, s := range shares {
		severities[i] = map[key]diag.Severity{}
		for _, d := range s.findings {
			severities[i][key{d.Rule, d.Span}] = max(d.Severity, severities[i][key{d.Rule, d.Span}])
		}
	}
	var merged []diag.Diagnostic
	for i, s := range shares {
		for _, d := range s.findings {
			for j, other := range shares {
				severity := severities[j][key{d.Rule, d.Span}]
				if j < i && severity >= d.Severity {
					d.Severity = diag.Off // already said, if in other words
				} else if finding.Rule(d.Rule).DependsOnScope() && !other.foreign.touch(subject(d)) {
					d.Severity = min(d.Severity, severity)
				}
			}
			merged = append(merged, d)
		}
	}
	return merged
}
