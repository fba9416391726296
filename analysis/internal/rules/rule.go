// Package rules holds the checks, one to a file. A rule is a plain value that knows no driver.
package rules

import (
	"context"
	"slices"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/state"
	"schemelint/internal/diag"
)

// Rule is one check. Its texts are its only documentation.
type Rule struct {
	Name     string
	Severity diag.Severity
	// Summary is one line; Doc is a paragraph or two of Markdown.
	Summary, Doc string
	// Bad is a program that draws the finding, and Good the same program mended.
	Bad, Good string
	// run is nil for a rule whose findings the parser, the expander or the driver makes.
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
}

// pass is the run of the rules over one program.
type pass struct {
	ctx      context.Context
	program  *core.Program
	settings Settings
	flow     *flow.Result
	written  *writtenForms
	rule     *Rule
	found    []finding.Finding
}

// report records a finding of the running rule.
func (p *pass) report(d finding.Finding) {
	d.Rule = finding.Rule(p.rule.Name)
	p.found = append(p.found, d)
}

// longProgram is the number of bindings from which a second processor is worth waking.
const longProgram = 1000

// Check runs every rule over a program and adds the expander's own findings, in no order.
func Check(ctx context.Context, program *core.Program, settings Settings) []finding.Finding {
	p := &pass{ctx: ctx, program: program, settings: settings}
	written := sync.OnceValue(func() *writtenForms { return findWrittenForms(program) })
	if program.LastSerial > longProgram {
		go func() {
			defer func() { _ = recover() }() // The call below panics again, where that is handled.
			written()
		}()
	}
	p.flow = flow.Analyze(ctx, program, settings.State)
	p.written = written()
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
	return p.found
}

// All lists the rules, those about values first.
func All() []*Rule {
	return slices.Concat(valueRules, []*Rule{
		circularCode, syntaxError, badForm, unboundIdentifier, duplicateBinding, assignedImport,
		badImport, undefinedExport, importCycle, unknownLibrary, missingInclude, limitExceeded, importConflict,
		unusedBinding, unusedImport, unusedSuppression,
		unreachableClause, duplicateCaseDatum, eqOnLiteral, unquoteInQuote, formatArguments,
	})
}
