package detect

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/scan"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// asLookalike tells whose module form a file has, where that form is its only sign. A module that
// imports only its language and its own kind, and calls what the guessed system has in no library,
// is the other's: (module m (f) (import scheme) (define (f x) (andmap odd? x))).
func asLookalike(doc *document.Document, guess parser.Dialect) parser.Dialect {
	header := doc.Header()
	if guess == parser.Auto || len(header.Libraries) == 0 {
		return guess
	}
	for _, other := range dialect.Dialects() {
		isAlien := func(im scan.Import) bool {
			return !slices.Contains(header.Libraries, im.Name) && !slices.Contains(other.Libraries.Reserved, im.Name)
		}
		if !other.Traits.LocalModules || !other.Resembles(dialect.Of(guess)) || slices.ContainsFunc(header.Imports, isAlien) {
			continue
		}
		theirs, own := library.Default(parser.Dialect(other.ID())), library.Default(guess)
		defined := definedIn(doc)
		if callsOutside(doc, func(name string) bool {
			isTheirs := own.Lookup(name) == nil && theirs.Lookup(name) != nil && !defined[name]
			return isTheirs && len(library.Exporters(name, guess)) == 0 && library.Unshipped(name, guess) == ""
		}) {
			return parser.Dialect(other.ID())
		}
	}
	return guess
}

// definedIn returns the names that a define at any depth of a file gives.
func definedIn(doc *document.Document) map[string]bool {
	defined := map[string]bool{}
	var visit func(forms []parser.Node)
	visit = func(forms []parser.Node) {
		for i := range forms {
			form := &forms[i]
			if strings.HasPrefix(scan.Operator(form), "define") && len(form.Children) > 1 {
				target := &form.Children[1]
				for len(target.Children) > 0 {
					target = &target.Children[0]
				}
				defined[datum.Text(target.Value)] = true
			}
			visit(form.Children)
		}
	}
	visit(doc.Tree(document.Reading{}).Forms)
	return defined
}
