package ide

import (
	"sort"
	"strings"

	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func isList(n *parser.Node) bool { return n.Kind == parser.List || n.Kind == parser.Dotted }

// hasParentheses is false of 'x and its kin, though they are lists.
func hasParentheses(n *parser.Node) bool {
	return (isList(n) || n.Kind == parser.Vector) && n.Flags&parser.Abbreviated == 0
}

func isUnclosed(n *parser.Node) bool {
	for n.Flags&parser.Abbreviated != 0 && len(n.Children) > 0 {
		n = &n.Children[len(n.Children)-1]
	}
	return n.Flags&parser.Unclosed != 0
}

// spelling returns the name of a symbol, and nothing for any other node.
func spelling(n *parser.Node) string {
	if symbol, ok := n.Value.(*datum.Symbol); ok && n.Kind == parser.Symbol {
		return symbol.Name()
	}
	return ""
}

// head returns the name that a list starts with, if any.
func head(n *parser.Node) string {
	if !isList(n) || len(n.Children) == 0 {
		return ""
	}
	return spelling(&n.Children[0])
}

// lastFrom returns the position of the last node that starts at or before offset, or -1.
func lastFrom(nodes []parser.Node, offset int32) int {
	return sort.Search(len(nodes), func(i int) bool { return nodes[i].Start > offset }) - 1
}

// nodesOver lists the nodes that hold the character at offset, outermost first.
func nodesOver(tree *parser.Tree, offset int32) []*parser.Node {
	var path []*parser.Node
	for nodes := tree.Forms; ; {
		i := lastFrom(nodes, offset)
		if i < 0 || nodes[i].End <= offset {
			return path
		}
		path, nodes = append(path, &nodes[i]), nodes[i].Children
	}
}

// nodesAround lists the nodes that a character typed at offset would be part of, outermost first.
// An unclosed list reaches as far as the next form.
func nodesAround(tree *parser.Tree, offset int32) []*parser.Node {
	var path []*parser.Node
	for nodes := tree.Forms; ; {
		i := lastFrom(nodes, offset-1)
		if i < 0 {
			return path
		}
		n := &nodes[i]
		if endsWord := offset == n.End && endsInWord(tree, n); offset >= n.End && !endsWord && !isUnclosed(n) {
			return path
		}
		path, nodes = append(path, n), n.Children
	}
}

func endsInWord(tree *parser.Tree, n *parser.Node) bool {
	return n.End > n.Start && !strings.ContainsRune(`)]}"`, rune(tree.Source[n.End-1]))
}

// nodeAt returns the outermost node with exactly a span's ends, or nil.
func nodeAt(tree *parser.Tree, span source.Span) *parser.Node {
	for _, n := range nodesOver(tree, span.Start) {
		if n.Start == span.Start && n.End == span.End {
			return n
		}
	}
	return nil
}

// commentBefore returns the position of the last comment that starts before offset, or -1.
func commentBefore(tree *parser.Tree, offset int32) int {
	return sort.Search(len(tree.Comments), func(i int) bool { return tree.Comments[i].Start >= offset }) - 1
}

// commentAround returns the comment that a character typed at offset would be part of.
func commentAround(tree *parser.Tree, offset int32) (parser.Comment, bool) {
	i := commentBefore(tree, offset)
	if i < 0 {
		return parser.Comment{}, false
	}
	c := tree.Comments[i]
	return c, offset < c.End || offset == c.End && tree.Source[c.Start] == ';'
}

// startsLine reports whether only blanks precede offset on its line.
func startsLine(text string, offset int32) bool {
	before := strings.TrimRight(text[:offset], " \t\f")
	return before == "" || before[len(before)-1] == '\n' || before[len(before)-1] == '\r'
}

// nextLine reports whether a text is white space that leads to the very next line.
func nextLine(between string) bool {
	rest := strings.Trim(between, " \t")
	return rest == "\n" || rest == "\r\n" || rest == "\r"
}

// written spells a name as source text does, with bars where it needs them.
func written(name string) string {
	if !strings.ContainsAny(name, " \t\r\n()|\";'") && name != "" {
		return name
	}
	return datum.Text(datum.Intern(name))
}
