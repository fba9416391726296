package scan

import (
	"slices"
	"sync"

	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// CallsOutside reports whether the file, whose tree is given, calls a wanted name that it does not define.
func (h *Header) CallsOutside(tree *parser.Tree, wanted func(name string) bool) bool {
	return callsAny(tree.Forms, func(name *datum.Symbol) bool { return wanted(name.Name()) && h.Globals[name] == 0 })
}

func callsAny(forms []parser.Node, wanted func(*datum.Symbol) bool) bool {
	for i := range forms {
		form := &forms[i]
		switch Operator(form) {
		case "quote", "cond-expand":
			continue
		case "":
		default:
			if wanted(form.Children[0].Value.(*datum.Symbol)) {
				return true
			}
		}
		if callsAny(form.Children, wanted) {
			return true
		}
	}
	return false
}

// hosts lists the systems whose entry points a file calls.
func (h *Header) hosts(tree *parser.Tree) (found dialect.Profiles) {
	if !entryPoints().In(tree.Source) {
		return nil
	}
	for _, system := range slices.Concat(dialect.Dialects(), dialect.Slight()) {
		entries := system.Signs.EntryPoints
		if len(entries) > 0 && h.CallsOutside(tree, func(name string) bool { return slices.Contains(entries, name) }) {
			found = append(found, system)
		}
	}
	return found
}

var entryPoints = sync.OnceValue(func() *source.Words {
	var words []string
	for _, system := range slices.Concat(dialect.Dialects(), dialect.Slight()) {
		words = append(words, system.Signs.EntryPoints...)
	}
	return source.NewWords(words)
})
