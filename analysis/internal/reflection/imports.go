package reflection

import (
	"strings"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// ImportedNames returns a function that lists the other names under which a library may export
// what a file calls by some name: width for cfg:width, or for w after (rename (cfg) (width w)).
func ImportedNames(tree *parser.Tree) func(*datum.Symbol) []*datum.Symbol {
	prefixes, renamed := importPrefixes(tree), map[*datum.Symbol][]*datum.Symbol{}
	notePairs := func(pairs []parser.Node) {
		for _, pair := range pairs {
			if len(pair.Children) == 2 {
				inner, _ := pair.Children[0].Value.(*datum.Symbol)
				if outer, ok := pair.Children[1].Value.(*datum.Symbol); ok && inner != nil {
					renamed[outer] = append(renamed[outer], inner)
				}
			}
		}
	}
	mayRename := strings.Contains(tree.Source, "(rename") || strings.Contains(tree.Source, ":select")
	for i := 0; mayRename && i < len(tree.Forms); i++ {
		eachList(&tree.Forms[i], func(list *parser.Node) {
			items := list.Children
			if len(items) > 2 && syntax.Spelling(&items[0]) == "rename" {
				notePairs(items[2:])
			}
			for at := 1; at < len(items); at++ {
				if items[at-1].Value == datum.Keyword("select") {
					notePairs(items[at].Children)
				}
			}
		})
	}
	return func(name *datum.Symbol) []*datum.Symbol {
		names := renamed[name]
		for _, prefix := range prefixes {
			if rest, ok := strings.CutPrefix(name.Name(), prefix); ok {
				names = append(names[:len(names):len(names)], datum.Intern(rest))
			}
		}
		return names
	}
}
