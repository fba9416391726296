package policy

// What a finding is worth where the system is known only slightly, or not at all.

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

// severityEverywhere rates a finding for a system that we know Barely. No system takes a list conversion
// lightly. Other procedures may take further arguments and types there, but hardly fewer arguments.
func severityEverywhere(f *finding.Finding) diag.Severity {
	if isConversion(f) {
		return severity(f)
	}
	if !hasWrongCount(f) {
		return diag.Off
	}
	standard := library.Default(parser.R7RS).Lookup(f.Procedure.Name)
	isTooFew := standard != nil && len(standard.Arities) > 0 && *f.Arguments < standard.Arities[0].Min
	if isTooFew && !someSystemTakes(f) {
		return min(severity(f), diag.Warning)
	}
	return diag.Off
}

func isConversion(f *finding.Finding) bool {
	return f.Procedure != nil && f.Procedure.Range != library.Unrelated
}

// hasWrongCount reports whether a finding is that of a built-in's call such as (cons 1).
func hasWrongCount(f *finding.Finding) bool {
	return f.Rule == finding.Arity && f.Procedure != nil && f.Arguments != nil && !f.Procedure.Accepts(*f.Arguments)
}

// someSystemTakes reports whether a known system accepts a call that hasWrongCount.
func someSystemTakes(f *finding.Finding) bool {
	return slices.ContainsFunc(implementations(), func(d parser.Dialect) bool {
		own := library.Default(d).Lookup(f.Procedure.Name)
		isAlike := own != nil && (own.Standard == f.Procedure.Standard || f.Certainty == finding.IfRunAsWritten)
		return isAlike && len(own.Arities) > 0 && own.Accepts(*f.Arguments)
	})
}

// mayRunOn reports whether code of a dialect may work in spite of a finding.
func mayRunOn(p *dialect.Profile, f *finding.Finding) bool {
	if f.Rule == finding.MutatedLiteral {
		return p.Traits.MutableLiterals || p.Traits.AnyHost
	}
	return p.Traits.AnyHost && isCountOfSomeSystem(f)
}

func isCountOfSomeSystem(f *finding.Finding) bool {
	return hasWrongCount(f) && !isConversion(f) && someSystemTakes(f)
}

// syntaxErrors returns those that hold on the file's system. One that we know Barely has notations of
// its own, such as #unspecified, "\d" and (a . < . b), and a library that is absent may add some.
func (f *File) syntaxErrors() []diag.Diagnostic {
	all := SyntaxErrors(f.Source, f.Tree)
	if system := f.Target.System; system != nil && system.Knowledge == dialect.Barely {
		return slices.DeleteFunc(all, func(d diag.Diagnostic) bool {
			text := f.Tree.Source[d.Span.Start:]
			return isOwnSharp(text) || (text != "" && strings.IndexByte(`\.|`, text[0]) >= 0)
		})
	}
	for i := range all {
		if f.someReaderTakes(all[i].Span) {
			all[i].Severity = diag.Warning
		}
	}
	if len(all) == 0 || !f.mayExtendReader() {
		return all
	}
	said := map[string]bool{}
	for i := range all {
		if d := &all[i]; isOwnSharp(d.Span.Text()) && said[d.Span.Text()] {
			d.Severity = diag.Off
		} else if isOwnSharp(d.Span.Text()) {
			d.Severity, said[d.Span.Text()] = diag.Warning, true
		}
	}
	return all
}

// someReaderTakes reports whether text at which the reader fails is right for the report that the file
// follows, as a no-break space is for R6RS, or for a system that it may be meant for, as (lambda (. args) ...) is.
func (f *File) someReaderTakes(at source.Span) bool {
	p := f.Target.Dialect
	if strings.HasPrefix(at.Text(), "\u00a0") {
		return p.Lexical.UnicodeSpaces
	}
	isLeadingDot := at.Text() == "." && strings.HasSuffix(at.File.Text[:at.Start], "(")
	return isLeadingDot && f.Target.IsExercise && (p.Traits.Textbook || p.Traits.AnyHost)
}
