package workspace

import (
	"context"
	"slices"

	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/proof"
	"schemelint/internal/diag"
)

// Sources lists the files of the project around path, with those that they include, sorted.
func (s *Snapshot) Sources(ctx context.Context, path string) (found []string, err error) {
	v, f := s.open(path, forChecking)
	for _, doc := range v.at(ctx).Sources() {
		if v.InProject(doc) {
			found = append(found, doc.Path)
		}
	}
	found = append(found, f.Path)
	slices.Sort(found)
	return slices.Compact(found), ctx.Err()
}

// MayEdit reports whether a refactoring that starts in one file may change another, or the same.
func (s *Snapshot) MayEdit(ctx context.Context, from, path string) bool {
	v, start := s.open(from, forChecking)
	doc := v.document(clean(path))
	return s.IsScheme(path) && !s.Vendored(ctx, path) && (doc == start.Document || v.InProject(doc))
}

// Unformattable returns the errors for which a file's blanks must stay as they are.
func (s *Snapshot) Unformattable(ctx context.Context, path string) []diag.Diagnostic {
	v, f := s.open(path, forChecking)
	if found := policy.SyntaxErrors(f.File, v.at(ctx).tree(f.Document)); len(found) > 0 {
		return found
	}
	if extended, found := s.ExtendedSyntax(ctx, path); found {
		return []diag.Diagnostic{extended}
	}
	return nil
}

// ExtendedSyntax returns an error at the first text of a file that a reader extension may take.
func (s *Snapshot) ExtendedSyntax(ctx context.Context, path string) (diag.Diagnostic, bool) {
	v, f := s.open(path, forChecking)
	written := proof.File{Document: f.Document, Files: v.at(ctx), Parsed: v.at(ctx).tree(f.Document)}
	token, operator, found := written.ExtendedSyntax()
	return policy.Refusal(token, "a reader extension ("+operator+") may read this, and the blanks after it", ""), found
}

// MayChangeImports reports whether nothing in the project depends on the imports that a fix to a file touches.
func (s *Snapshot) MayChangeImports(ctx context.Context, path string, fix diag.Fix) bool {
	v, f := s.open(path, forChecking)
	programs, err := s.Programs(ctx, path)
	written := proof.File{Document: f.Document, Files: v.at(ctx), Programs: programs, UnseenScope: v.coverageOf(ctx, f).unseenScope}
	return err == nil && written.MayChangeImports(fix)
}
