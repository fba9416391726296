package expand

import (
	"slices"
	"sync"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/spell"
)

// knownFeatures lists the names and the features of all systems.
var knownFeatures = sync.OnceValue(func() (all []string) {
	for _, p := range slices.Concat(dialect.Dialects(), dialect.Slight()) {
		all = slices.Concat(all, p.Signs.Names, p.Libraries.Features, p.Libraries.MachineFeatures)
	}
	return all
})

// checkFeatures reports a feature in a requirement that is one slip away from a known one, as chiken is.
func (x *expander) checkFeatures(requirement *node) {
	const shortest = 6
	switch syntax.Spelling(syntax.First(requirement)) {
	case "and", "or", "not":
		syntax.Each(requirement.Children[1:], x.checkFeatures)
	}
	name := syntax.Spelling(requirement)
	if len(name) < shortest || syntax.Generated(requirement) || slices.Contains(knownFeatures(), name) || slices.Contains(x.options.Features, name) {
		return
	}
	if i := slices.IndexFunc(knownFeatures(), func(known string) bool { return spell.EditBetween(name, known) > spell.Plural }); i >= 0 {
		near, at := knownFeatures()[i], x.span(requirement)
		x.report(finding.Finding{
			Rule: finding.UnreachableClause, Certainty: finding.UnlessDefinedElsewhere, Span: at, InAnySystem: true,
			Message: "no known system has the feature " + name, Help: "did you mean " + near + "?",
			Fixes: []diag.Fix{{Title: "Change to " + near, Edits: []diag.Edit{{Span: at, NewText: near}}}},
		})
	}
}
