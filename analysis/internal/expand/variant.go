package expand

import (
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

// The code in a cond-expand clause that is not taken is checked in a variant: another expansion of the
// file, for the system that the clause names. A variant has no code for the definitions that have
// nothing to do with its clauses, and runs no macro, so it costs little.

// noteUntaken asks for a variant in which a clause may be taken, if it has code of its own. It reports whether it did.
func (x *expander) noteUntaken(clause *node) bool {
	if x.variant != nil || x.options.Outline || syntax.Generated(clause) || x.inWithheldFile() || !hasCode(clause) {
		return false
	}
	if !x.profile.Portable && !x.top.unit.Script {
		return false // No other system reads this one's modules.
	}
	d := x.options.Dialect
	if system := systemNamed(syntax.First(clause)); system != nil && system != x.profile {
		d = parser.Dialect(system.ID())
	} else if !x.profile.Portable || syntax.Spelling(syntax.First(clause)) != "else" {
		return false
	}
	variants := &x.program.Variants
	i := slices.IndexFunc(*variants, func(v core.Variant) bool { return v.Dialect == d })
	if i < 0 {
		i, *variants = len(*variants), append(*variants, core.Variant{Dialect: d})
	}
	(*variants)[i].Clauses = append((*variants)[i].Clauses, x.span(clause))
	return true
}

func hasCode(clause *node) bool {
	parts, _ := syntax.Split(clause)
	return slices.ContainsFunc(parts[1:], func(n node) bool {
		keyword := syntax.Spelling(syntax.First(&n))
		return syntax.IsPair(&n) && libraryForm(keyword) == nil && keyword != "include" && keyword != "error"
	})
}

// systemNamed returns the first system with a dialect that a requirement asks for, or nil.
func systemNamed(requirement *node) *dialect.Profile {
	if keyword := syntax.Spelling(syntax.First(requirement)); keyword == "and" || keyword == "or" {
		for i := range requirement.Children[1:] {
			if system := systemNamed(&requirement.Children[i+1]); system != nil {
				return system
			}
		}
	}
	name := syntax.Spelling(requirement)
	if system := dialect.Dialects().ByName(name); system != nil && !system.Portable && slices.Contains(system.Libraries.Features, name) {
		return system
	}
	return nil
}

// expandVariants makes the programs that noteUntaken asked for.
func (x *expander) expandVariants(ctx context.Context) {
	for i := range x.program.Variants {
		v := &x.program.Variants[i]
		options := Options{Dialect: v.Dialect, Features: x.options.Features, LintAs: x.options.LintAs, Host: x.options.Host}
		other := newExpander(ctx, x.program.File, options)
		other.variant, other.lacksLibraries = v, v.Dialect == x.options.Dialect
		// The system's own reader may take a name: for a keyword.
		if tree := parser.Parse(x.program.File.Text, parser.Options{Dialect: v.Dialect}); len(tree.Errors) == 0 {
			v.Program = other.expandFile(tree)
		}
	}
	x.program.Variants = slices.DeleteFunc(x.program.Variants, func(v core.Variant) bool { return v.Program == nil })
}

// isBesideClauses reports whether a variant has no use for the code of a top-level definition.
func (x *expander) isBesideClauses(definition source.Span) bool {
	return x.variant != nil && x.atTopLevel() && !slices.ContainsFunc(x.variant.Clauses, func(clause source.Span) bool {
		return clause.Contains(definition) || definition.Contains(clause)
	})
}
