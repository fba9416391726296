package policy

// What keeps a file from being checked, printed or run.

import (
	"errors"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/project/document"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// SyntaxErrors returns the errors of a tree.
func SyntaxErrors(file *source.File, tree *parser.Tree) (found []diag.Diagnostic) {
	for _, e := range tree.Errors {
		found = append(found, Refusal(source.Span{File: file, Start: e.Start, End: e.End}, e.Message, e.Help))
	}
	return found
}

// Refusal is an error for text that cannot be read.
func Refusal(at source.Span, message, help string) diag.Diagnostic {
	return diag.Diagnostic{Rule: string(finding.Syntax), Severity: diag.Error, Span: at, Message: message, Help: help}
}

func note(at source.Span, message string) diag.Diagnostic {
	return diag.Diagnostic{Rule: string(finding.Syntax), Severity: diag.Hint, Span: at, Message: message}
}

// WhyUnchecked returns the one diagnostic of a file that is not checked.
func WhyUnchecked(doc *document.Document) (diag.Diagnostic, bool) {
	start := source.Span{File: doc.File}
	if other := doc.Preview().OtherLanguage; other != "" {
		return note(start, "this file seems to be "+other+", not Scheme, and is left alone"), true
	}
	if errors.Is(doc.Err, source.ErrTooLarge) {
		return Refusal(start, doc.Problem(), "if it is not meant to be checked, list it under exclude in schemelint.toml"), true
	}
	if marker := doc.Preview().LanguageMarker; marker != "" {
		return languageNote(doc, marker), true
	}
	return diag.Diagnostic{}, false
}

// languageNote covers the rest of the line on which a marker first stands.
func languageNote(doc *document.Document, marker string) diag.Diagnostic {
	start := max(strings.Index(doc.Text, marker), 0)
	end := start + strings.IndexAny(doc.Text[start:]+"\n", "\r\n")
	return note(source.Span{File: doc.File, Start: int32(start), End: int32(end)},
		"this file chooses a language of its own, by #lang or as a module, and is not checked")
}

// WhyUnrunnable returns the error of a file that has no program. Whoever asks to run a text means
// it as Scheme, even where it is only: 1 2
func WhyUnrunnable(doc *document.Document) (diag.Diagnostic, bool) {
	if doc.Preview().OtherLanguage != "" && doc.Err == nil {
		return diag.Diagnostic{}, false
	}
	d, unchecked := WhyUnchecked(doc)
	d.Severity = diag.Error
	return d, unchecked
}

// Obstacles returns, as errors, the findings that leave the expansion of a program short of the
// whole. To run it, the files that it includes must be there too.
func Obstacles(program *core.Program, toRun bool) (errors []diag.Diagnostic) {
	for i := range program.Problems {
		f := &program.Problems[i]
		stops := severity(f) == diag.Error || f.Rule == finding.LimitExceeded || (toRun && f.Rule == finding.MissingInclude)
		if stops && !program.IsForeign(f.Span) && !source.IsWithheld(f.Span.File) {
			errors = append(errors, diagnostic(f, diag.Error))
		}
	}
	return limited(sorted(errors))
}

// MissingLibraries returns an error for each import that a program cannot be run without.
func MissingLibraries(program *core.Program) (errors []diag.Diagnostic) {
	for _, unit := range program.Units {
		for _, im := range unit.Imports {
			if im.Unit == nil && !im.Builtin && !im.Cyclic && !program.IsForeign(im.Span) {
				errors = append(errors, diagnostic(&finding.Finding{
					Rule: finding.UnknownLibrary, Span: im.NameSpan,
					Message: "cannot find the library " + im.Library, Help: "add its folder with --library-path",
				}, diag.Error))
			}
		}
	}
	return errors
}

// Conceal takes from a diagnostic the text of each file that is hidden.
func Conceal(d diag.Diagnostic, hidden func(*source.File) bool) diag.Diagnostic {
	if hidden(d.Span.File) {
		return diag.Diagnostic{
			Rule: d.Rule, Severity: d.Severity, Span: source.Span{File: source.Withhold(d.Span.File), Start: d.Span.Start, End: d.Span.Start},
			Message: "the program fails in this file, which lies outside the project and is not shown",
			Help:    "give its folder with --library-path to see the cause",
		}
	}
	d.Related = slices.DeleteFunc(slices.Clone(d.Related), func(r diag.Related) bool { return hidden(r.Span.File) })
	return d
}
