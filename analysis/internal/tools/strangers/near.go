package main

import (
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/rules"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// openNames returns the places in a file of the names that have no known binding, but may well have one. A
// warning about such a name is a guess from its likeness to another.
func openNames(ctx context.Context, snapshot *workspace.Snapshot, path string) map[int32]string {
	programs, _ := snapshot.Programs(ctx, path)
	names := map[int32]string{}
	for _, program := range programs {
		for _, at := range rules.Unresolved(program) {
			if at.File.Path == path && !isUnbound(program, at) {
				names[at.Start] = at.Text()
			}
		}
	}
	return names
}

func isUnbound(program *core.Program, at source.Span) bool {
	return slices.ContainsFunc(program.Unbound, func(use core.Unbound) bool { return use.Span == at && !use.Plausible })
}

func warnsOfName(d diag.Diagnostic) bool {
	return finding.Rule(d.Rule) == finding.UnboundIdentifier && d.Severity >= diag.Warning
}

// nearSpellings returns the warnings about open names, and counts those names, each once a file.
func (p *project) nearSpellings(ctx context.Context) (alarms []string, considered int) {
	for _, file := range p.Files {
		if p.isUnsupported(file) {
			continue
		}
		names, distinct := openNames(ctx, p.snapshot, file.Path), map[string]bool{}
		for _, name := range names {
			distinct[name] = true
		}
		considered += len(distinct)
		for _, d := range p.Diagnostics {
			if d.Span.File.Path == file.Path && warnsOfName(d) && names[d.Span.Start] == d.Span.Text() {
				alarms = append(alarms, p.line(d.Span, d.Message+"; "+d.Help))
			}
		}
	}
	return alarms, considered
}
