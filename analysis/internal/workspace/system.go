package workspace

// What is an error by the reports may run well on the system that a file is really meant for.

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser"
)

// allowForSystem lowers a finding that the likely system of a file may prove wrong.
func (v *view) allowForSystem(ctx context.Context, f *file, d diag.Diagnostic) diag.Severity {
	r := v.readingOf(ctx, f)
	switch {
	case d.Rule == "syntax", r.configured:
		return d.Severity
	case v.isForS7(ctx, f) && !strings.HasPrefix(d.Message, "list->"):
		return diag.Off
	case d.Severity != diag.Error:
		return d.Severity
	case r.dialect == parser.R7RS && v.ownBaseLibrary(ctx, f) != nil, variesBySystem(d.Rule) && v.isForLaxSystem(ctx, f),
		d.Rule == "unbound-identifier" && v.chezScriptSees(ctx, f, d.Span.Text()):
		return diag.Warning
	}
	return d.Severity
}

func variesBySystem(rule string) bool {
	switch rule {
	case "bad-form", "arity", "unbound-identifier", "undefined-export", "bad-import", "duplicate-binding", "import-cycle":
		return true
	}
	return false
}

func (v *view) isForLaxSystem(ctx context.Context, f *file) bool {
	return f.header().laxSystem || slices.ContainsFunc(v.ownersOf(ctx, f), func(owner *file) bool { return owner.header().laxSystem })
}

// isForS7 reports whether a file seems written for s7. Apart from the list conversions, its forms
// and procedures take much that no other system does.
func (v *view) isForS7(ctx context.Context, f *file) bool {
	if f.header().dialect != parser.Auto {
		return false
	}
	dir := filepath.Dir(f.Path)
	return showsS7(f.document) || filepath.IsAbs(dir) && v.s7Folders.get(ctx, dir, func() bool {
		const fewest = 3
		docs, votes := documentsUnder(v.documents(ctx), dir), 0
		for _, doc := range docs {
			votes += oneIf(showsS7(doc))
		}
		return votes >= fewest && 4*votes >= len(docs)
	})
}

func showsS7(doc *document) bool {
	return doc.hints().starred && doc.header().bareDefaults && doc.header().dialect == parser.Auto
}

// hasBareDefault reports whether a parameter has a default that no keyword announces.
func hasBareDefault(parameters []parser.Node) bool {
	for i := range parameters {
		if p := &parameters[i]; p.Kind != parser.Symbol || strings.HasPrefix(symbolName(p), ":") {
			return len(p.Children) == 2 && (i > 0 || p.Children[1].Kind != parser.Symbol)
		}
	}
	return false
}

// ownBaseLibrary returns the source of (scheme base) in a folder above f, or nil. A tree that has
// one is an implementation's, and its other libraries may rely on what that one adds.
func (v *view) ownBaseLibrary(ctx context.Context, f *file) *document {
	for above := range ancestors(filepath.Dir(f.Path)) {
		if !withinAny(v.scope.roots, above) {
			break
		}
		path := filepath.Join(above, "scheme", "base.sld")
		if v.present.get(ctx, path, func() bool { return exists(path) }) && declares(v.document(path), "(scheme base)") {
			return v.document(path)
		}
	}
	return nil
}

// chezScriptSees reports whether an R6RS program may well be run as a script of Chez Scheme's, where
// its imports only add to that system's environment, and has a name there.
func (v *view) chezScriptSees(ctx context.Context, f *file, name string) bool {
	if f.header().dialect != parser.R6RS || len(f.header().libraries) > 0 ||
		library.Default(parser.Chez).Lookup(name) == nil || library.Default(parser.R6RS).Lookup(name) != nil && !isFromR5RS(name) {
		return false
	}
	claimsR6RS := dialectOfExtension(f.Path) == parser.R6RS || strings.Contains(f.Text, "#!r6rs")
	return !claimsR6RS || v.dialectOfNeighbours(ctx, f) == parser.Chez
}

// isFromR5RS reports whether (rnrs) leaves a name to the library of R5RS's leftovers.
func isFromR5RS(name string) bool {
	return library.Find("(rnrs r5rs)", parser.R6RS).Lookup(name) != nil
}
