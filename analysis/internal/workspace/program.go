package workspace

import (
	"cmp"
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/policy"
	"schemelint/internal/diag"
	"schemelint/internal/source"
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
		result.Faults = append(result.Faults, policy.MissingLibraries(programs[i])...)
		for _, unit := range programs[i].Units {
			for _, imported := range unit.Imports {
				if imported.Unit != nil && !slices.Contains(programs, imported.Unit.Program) {
					programs = append(programs, imported.Unit.Program)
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
	return policy.Conceal(fault, func(file *source.File) bool {
		doc := v.document(file.Path)
		return doc != f.Document && doc.Err == nil && v.withholdsLibrary(doc)
	})
}

func (v *view) program(ctx context.Context, f *file) (Program, error) {
	if fault, unrunnable := policy.WhyUnrunnable(f.Document); unrunnable {
		return Program{Faults: []diag.Diagnostic{fault}}, nil
	}
	if err := cmp.Or(f.Err, f.configErr); err != nil {
		return Program{}, err
	}
	e := v.expansionOf(ctx, f, whole)
	if err := ctx.Err(); err != nil {
		return Program{}, err
	}
	if e.err != nil {
		return Program{}, e.err
	}
	return Program{e.program, v.expandOptions(&host{lens: v.at(ctx), file: f}), v.faults(ctx, e.program)}, nil
}

// faults returns a program's syntax errors, or if it has none the errors of its expansion.
func (v *view) faults(ctx context.Context, program *core.Program) []diag.Diagnostic {
	h := host{lens: v.at(ctx), file: v.file(v.document(program.File.Path))}
	faults := policy.SyntaxErrors(program.File, h.tree(h.file.Document))
	for _, included := range program.Includes {
		if included.File != nil && !included.Loaded && !source.IsWithheld(included.File) && !program.IsForeign(included.Span) {
			doc := v.document(included.File.Path)
			faults = append(faults, policy.SyntaxErrors(included.File, doc.Tree(h.readingOfIncluded(doc)))...)
		}
	}
	if len(faults) > 0 {
		return faults
	}
	return policy.Obstacles(program, v.purpose == forRunning)
}
