// Package rules holds the checks, one to a file. A rule is a plain value that knows no driver.
package rules

import (
	"cmp"
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/state"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
)

// Rule is one check. Its texts are its only documentation.
type Rule struct {
	Name     string
	Severity diag.Severity
	// Summary is one line; Doc is a paragraph or two of Markdown.
	Summary, Doc string
	// Bad is a program that draws the finding, and Good the same program mended.
	Bad, Good string
	// isStyle means that it judges how a person wrote the code, and so spares a file that a program wrote.
	isStyle bool
	// on holds the hooks of a rule that looks at one form at a time, and run is for one that needs the whole
	// program. Both are nil for a rule whose findings the parser, the expander or the driver makes. After
	// an edit the program may lack some forms: see whole.go.
	on  *hooks
	run func(*pass)
}

// Settings are the parts of the configuration that rules consult.
type Settings struct {
	// Builtin274 says that the target's own list->vector and its kin take start and end.
	Builtin274 bool
	// IsGlobal reports whether the host application supplies a name. It may be nil.
	IsGlobal func(name string) bool
	// State tells what code outside the program may change. It may be nil.
	State *state.Account
	// Trace, unless nil, is handed to value flow.
	Trace *flow.Trace
}

// pass is the run of the rules over one program.
type pass struct {
	ctx      context.Context
	program  *core.Program
	profile  *dialect.Profile
	settings Settings
	flow     *flow.Result
	written  *writtenForms
	rule     *Rule
	found    []finding.Finding
}

// report records a finding of the running rule.
func (p *pass) report(d finding.Finding) {
	p.found = p.rule.add(p.found, d)
}

// add appends a finding, as the rule's own unless it names another.
func (r *Rule) add(found []finding.Finding, d finding.Finding) []finding.Finding {
	if r.isStyle && isGeneratedFile(d.Span.File) {
		return found
	}
	d.Rule = cmp.Or(d.Rule, finding.Rule(r.Name))
	return append(found, d)
}

// Check runs every rule over a program and adds the expander's own findings, in no order.
func Check(ctx context.Context, program *core.Program, settings Settings) []finding.Finding {
	p := &pass{ctx: ctx, program: program, profile: dialect.Of(program.Dialect), settings: settings}
	p.flow = flow.AnalyzeTraced(ctx, program, settings.State, settings.Trace)
	p.written = findWrittenForms(program)
	p.found = p.written.found
	for _, d := range program.Problems {
		if d.Rule != finding.LimitExceeded { // which its rule reports
			p.found = append(p.found, d)
		}
	}
	for _, rule := range All() {
		if rule.run != nil && ctx.Err() == nil {
			p.rule = rule
			rule.run(p)
		}
	}
	for i := range program.Variants {
		checkVariant(p, &program.Variants[i])
	}
	checkPresumed(p)
	return p.found
}

// All lists the rules, those about values first.
func All() []*Rule {
	return slices.Concat(valueRules, []*Rule{
		circularCode, syntaxError, badForm, unboundIdentifier, duplicateBinding, assignedImport,
		badImport, undefinedExport, importCycle, unknownLibrary, missingInclude, limitExceeded, importConflict,
		unusedBinding, unusedImport, unusedSuppression,
		unreachableClause, duplicateCaseDatum, eqOnLiteral, unquoteInQuote, formatArguments,
		formatNotImported, quotedCaseDatum, discardedValue, misleadingIndentation, unusedParameter, swappedArguments,
		endlessRecursion, repeatedTest, degenerateExpression, definitionAfterExpression, missingBaseImport,
		macroBeforeDefinition, redefinedImport, duplicateLibrary, stringEscape, recordPattern, valueCount,
		unreachableCode, unquotedPattern,
	})
}
