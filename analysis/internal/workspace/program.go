package workspace

import (
	"cmp"
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Program is a file expanded as a program of its own.
type Program struct {
	// Program is nil for a file that is not Scheme text.
	Program *core.Program
	// Options are those with which it was expanded.
	Options expand.Options
	// Faults are the errors that reading and expanding it met.
	Faults []diag.Diagnostic
}

// Expanded expands a file in order to print it.
func (s *Snapshot) Expanded(ctx context.Context, path string) (Program, error) {
	v, f := s.open(path, forPrinting)
	return v.program(ctx, f)
}

// Runnable expands a file for the evaluator. Its Faults include those of the libraries that it
// needs, and each library or included file that is missing.
func (s *Snapshot) Runnable(ctx context.Context, path string) (Program, error) {
	v, f := s.open(path, forRunning)
	result, err := v.program(ctx, f)
	if err != nil || result.Program == nil {
		return result, err
	}
	programs := []*core.Program{result.Program}
	for i := 0; i < len(programs); i++ {
		if i > 0 {
			result.Faults = append(result.Faults, v.faults(ctx, programs[i])...)
		}
		for _, unit := range programs[i].Units {
			for _, imported := range unit.Imports {
				switch {
				case imported.Unit != nil && !slices.Contains(programs, imported.Unit.Program):
					programs = append(programs, imported.Unit.Program)
				case imported.Unit == nil && !imported.Builtin && !imported.Cyclic && !isForeign(programs[i], imported.Span):
					result.Faults = append(result.Faults, diag.Diagnostic{
						Rule: "unknown-library", Severity: diag.Error, Span: imported.NameSpan,
						Message: "cannot find the library " + imported.Library,
						Help:    "add its folder with --library-path",
					})
				}
			}
		}
	}
	for i, fault := range result.Faults {
		result.Faults[i] = s.Conceal(path, fault)
	}
	return result, ctx.Err()
}

// Conceal takes the text from a fault that running the program at path met outside its project.
func (s *Snapshot) Conceal(path string, fault diag.Diagnostic) diag.Diagnostic {
	v, f := s.open(path, forChecking)
	hidden := func(file *source.File) bool {
		doc := v.document(file.Path)
		return doc != f.document && doc.err == nil && v.withholdsLibrary(doc)
	}
	if hidden(fault.Span.File) {
		return diag.Diagnostic{
			Rule: fault.Rule, Severity: fault.Severity, Span: source.Span{File: source.Withhold(fault.Span.File), Start: fault.Span.Start, End: fault.Span.Start},
			Message: "the program fails in this file, which lies outside the project and is not shown",
			Help:    "give its folder with --library-path to see the cause",
		}
	}
	fault.Related = slices.DeleteFunc(slices.Clone(fault.Related), func(r diag.Related) bool { return hidden(r.Span.File) })
	return fault
}

func (v *view) program(ctx context.Context, f *file) (Program, error) {
	// Whoever asks to run a text means it as Scheme, even where it is only: 1 2
	if note, skipped := whySkipped(f.document); skipped && f.hints().otherLanguage == "" {
		note.Severity = diag.Error
		return Program{Faults: []diag.Diagnostic{note}}, nil
	}
	if err := cmp.Or(f.err, f.configErr); err != nil {
		return Program{}, err
	}
	e := v.expansionOf(ctx, f, whole)
	if err := ctx.Err(); err != nil {
		return Program{}, err
	}
	if e.err != nil {
		return Program{}, e.err
	}
	return Program{e.program, v.expandOptions(&host{ctx: ctx, view: v, file: f}), v.faults(ctx, e.program)}, nil
}

// faults returns a program's syntax errors, or if it has none the errors of its expansion.
func (v *view) faults(ctx context.Context, program *core.Program) []diag.Diagnostic {
	h := host{ctx: ctx, view: v, file: v.file(v.document(program.File.Path))}
	faults := SyntaxErrors(program.File, v.treeOf(ctx, h.file))
	for _, include := range program.Includes {
		if include.File != nil && !include.Loaded && !source.IsWithheld(include.File) && !isForeign(program, include.Span) {
			included := v.file(v.document(include.File.Path))
			faults = append(faults, SyntaxErrors(include.File, included.tree(h.readingOfIncluded(included)))...)
		}
	}
	if len(faults) > 0 {
		return faults
	}
	for _, d := range program.Problems {
		if (d.Severity == diag.Error || v.purpose == forRunning && d.Rule == "missing-include") && !isForeign(program, d.Span) && !source.IsWithheld(d.Span.File) {
			d.Severity = diag.Error
			faults = append(faults, d)
		}
	}
	return limited(sorted(faults))
}

func isForeign(program *core.Program, span source.Span) bool {
	return slices.ContainsFunc(program.Foreign, func(foreign source.Span) bool { return foreign.Contains(span) })
}

// SyntaxErrors returns the errors of a tree as findings.
func SyntaxErrors(file *source.File, tree *parser.Tree) (findings []diag.Diagnostic) {
	for _, e := range tree.Errors {
		findings = append(findings, diag.Diagnostic{
			Rule: "syntax", Severity: diag.Error, Message: e.Message, Help: e.Help,
			Span: source.Span{File: file, Start: e.Start, End: e.End},
		})
	}
	return findings
}
