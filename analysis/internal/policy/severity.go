// Package policy is the one stage that turns findings into diagnostics. It decides the severity of
// each, and which are reported at all.
//
// A rule's severity is for a proof, on a system that we know. It is lowered, in this order, by the
// finding's certainty, by what is known of the system, by what the rest of the file shows, and by the
// other programs that share the file. Then suppression comments and the configuration have the last word.
package policy

import (
	"sync"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/project/detect"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
)

var defaults = sync.OnceValue(func() map[finding.Rule]diag.Severity {
	severities := map[finding.Rule]diag.Severity{}
	for _, rule := range rules.All() {
		severities[finding.Rule(rule.Name)] = rule.Severity
	}
	return severities
})

// Rate gives findings the severities that they have on a known system, without a configuration.
func Rate(findings []finding.Finding) (rated []diag.Diagnostic) {
	for i := range findings {
		rated = append(rated, diagnostic(&findings[i], severity(&findings[i])))
	}
	return rated
}

func diagnostic(f *finding.Finding, severity diag.Severity) diag.Diagnostic {
	d := diag.Diagnostic{
		Rule: string(f.Rule), Severity: severity, Span: f.Span, Message: f.Message, Help: f.Help, Fixes: f.Fixes,
	}
	for _, related := range f.Related {
		if !source.IsWithheld(related.Span.File) {
			d.Related = append(d.Related, related)
		}
	}
	return d
}

// severity keeps invariant 1: an error is a proof.
func severity(f *finding.Finding) diag.Severity {
	switch f.Certainty {
	case finding.Proved:
		return defaults()[f.Rule]
	case finding.Advisory:
		return diag.Hint
	}
	return min(defaults()[f.Rule], diag.Warning)
}

// severityOn is severity for a file that will run on a target.
func severityOn(target *detect.Target, f *finding.Finding) diag.Severity {
	system, severity := target.System, severity(f)
	isPresumed := f.Certainty == finding.IfRunAsWritten
	isOfForeignBuiltin := isPresumed && f.InAnySystem && f.Procedure != nil
	if isOfForeignBuiltin || (system != nil && system.Knowledge == dialect.Barely) {
		return severityEverywhere(f)
	}
	if isPresumed && isCountOfSomeSystem(f) {
		return diag.Off
	}
	redefines := target.Dialect.Traits.Redefinitions || target.IsExercise
	if f.Rule == finding.DuplicateBinding && f.Certainty == finding.Tolerated && redefines {
		return diag.Hint
	}
	// An answer repeats the book's code, of which it needs a part, and is run a form at a time.
	isOutOfOrder := f.Rule == finding.UseBeforeInit && f.Certainty == finding.UnlessDefinedElsewhere
	if target.IsExercise && (f.Rule == finding.UnusedBinding || isOutOfOrder) {
		return diag.Hint
	}
	if f.Rule == finding.Arity && f.Certainty == finding.UnlessDefinedElsewhere && target.IsExercise {
		return diag.Hint // The book's definition may be meant, and not another answer's.
	}
	tolerated := system != nil && system.Tolerates&f.Cause() != 0
	if severity == diag.Error && (tolerated || target.InImplementation || isBoundByHost(target, f) || mayRunOn(target.Dialect, f)) {
		return diag.Warning
	}
	return severity
}

func isBoundByHost(target *detect.Target, f *finding.Finding) bool {
	return f.Rule == finding.UnboundIdentifier && target.HostBinds != nil && target.HostBinds(f.Name)
}
