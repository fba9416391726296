package workspace

import (
	"cmp"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// opinion is what one program finds in one file.
type opinion struct {
	findings []diag.Diagnostic
	// foreign is the text that the program has no say about.
	foreign ranges
}

func newOpinion(program *core.Program, findings []diag.Diagnostic, file *source.File) (o opinion) {
	var foreign []source.Span
	for _, span := range program.Foreign {
		// The whole file is listed where some other clause includes or loads it as well.
		if span.File == file && int(span.End-span.Start) < len(file.Text) {
			foreign = append(foreign, span)
		}
	}
	o.foreign = newRanges(foreign)
	for _, d := range findings {
		if d.Span.File == file {
			if o.foreign.touch(subject(d)) {
				d.Severity = diag.Off
			}
			o.findings = append(o.findings, d)
		}
	}
	return o
}

func anyHasSay(opinions []opinion, span source.Span) bool {
	return slices.ContainsFunc(opinions, func(o opinion) bool { return !o.foreign.touch(span) })
}

// dependsOnScope reports whether a rule's finding in one scope says nothing about another.
func dependsOnScope(rule string) bool {
	switch rule {
	case "unbound-identifier", "unused-binding", "unused-import", "srfi274-not-imported":
		return true
	}
	return false
}

// merge joins the findings of all the programs that include a file. One that depends on the scope
// gets the least severity that any of them gives it, which is Off if one does not find it.
func merge(opinions []opinion) []diag.Diagnostic {
	if len(opinions) == 1 {
		return opinions[0].findings
	}
	type key struct {
		rule string
		span source.Span
	}
	severities := make([]map[key]diag.Severity, len(opinions))
	for i, o := range opinions {
		severities[i] = map[key]diag.Severity{}
		for _, d := range o.findings {
			severities[i][key{d.Rule, d.Span}] = max(d.Severity, severities[i][key{d.Rule, d.Span}])
		}
	}
	var merged []diag.Diagnostic
	for i, o := range opinions {
		for _, d := range o.findings {
			for j, other := range opinions {
				severity := severities[j][key{d.Rule, d.Span}]
				if j < i && severity >= d.Severity {
					d.Severity = diag.Off // already said, if in other words
				} else if dependsOnScope(d.Rule) && !other.foreign.touch(subject(d)) {
					d.Severity = min(d.Severity, severity)
				}
			}
			merged = append(merged, d)
		}
	}
	return merged
}

// ranges are sorted, disjoint spans of one file.
type ranges []source.Span

func newRanges(spans []source.Span) (joined ranges) {
	slices.SortFunc(spans, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	for _, span := range spans {
		if last := len(joined) - 1; last >= 0 && span.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, span.End)
		} else {
			joined = append(joined, span)
		}
	}
	return joined
}

func (r ranges) touch(span source.Span) bool {
	i, _ := slices.BinarySearchFunc(r, span.Start+1, func(s source.Span, end int32) int { return cmp.Compare(s.End, end) })
	return i < len(r) && r[i].Start < span.End
}
