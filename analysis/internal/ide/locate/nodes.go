// Package locate finds the nodes, comments and units at a place in the text.
package locate

import (
	"sort"
	"strings"

	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// IsList is true of dotted lists too.
func IsList(n *parser.Node) bool { return n.Kind == parser.List || n.Kind == parser.Dotted }

// HasParentheses is false of 'x and its kin, though they are lists.
func HasParentheses(n *parser.Node) bool {
	return (IsList(n) || n.Kind == parser.Vector) && n.Flags&parser.Abbreviated == 0
}

// IsUnclosed looks through quotes.
func IsUnclosed(n *parser.Node) bool {
	for n.Flags&parser.Abbreviated != 0 && len(n.Children) > 0 {
		n = &n.Children[len(n.Children)-1]
	}
	return n.Flags&parser.Unclosed != 0
}

// Spelling returns the name of a symbol, and nothing for any other node.
func Spelling(n *parser.Node) string {
	if symbol, ok := n.Value.(*datum.Symbol); ok && n.Kind == parser.Symbol {
		return symbol.Name()
	}
	return ""
}

// Head returns the name that a list starts with, if any.
func Head(n *parser.Node) string {
	if !IsList(n) || len(n.Children) == 0 {
		return ""
	}
	return Spelling(&n.Children[0])
}

// LastFrom returns the position of the last node that starts at or before offset, or -1.
func LastFrom(nodes []parser.Node, offset int32) int {
	return sort.Search(len(nodes), func(i int) bool { return nodes[i].Start > offset }) - 1
}

// NodesOver lists the nodes that hold the character at offset, outermost first.
func NodesOver(tree *parser.Tree, offset int32) []*parser.Node {
	var path []*parser.Node
	for nodes := tree.Forms; ; {
		i := LastFrom(nodes, offset)
		if i < 0 || nodes[i].End <= offset {
			return path
		}
		path, nodes = append(path, &nodes[i]), nodes[i].Children
	}
}

// NodesAround lists the nodes that a character typed at offset would be part of, outermost first.
// An unclosed list reaches as far as the next form.
func NodesAround(tree *parser.Tree, offset int32) []*parser.Node {
	var path []*parser.Node
	for nodes := tree.Forms; ; {
		i := LastFrom(nodes, offset-1)
		if i < 0 {
			return path
		}
		n := &nodes[i]
		if endsWord := offset == n.End && EndsInWord(tree, n); offset >= n.End && !endsWord && !IsUnclosed(n) {
			return path
		}
		path, nodes = append(path, n), n.Children
	}
}

// EndsInWord reports whether a character typed at the end of a node would be part of it.
func EndsInWord(tree *parser.Tree, n *parser.Node) bool {
	return n.End > n.Start && !strings.ContainsRune(`)]}"`, rune(tree.Source[n.End-1]))
}

// NodeAt returns the outermost node with exactly a span's ends, or nil.
func NodeAt(tree *parser.Tree, span source.Span) *parser.Node {
	for _, n := range NodesOver(tree, span.Start) {
		if n.Start == span.Start && n.End == span.End {
			return n
		}
	}
	return nil
}

// CommentBefore returns the position of the last comment that starts before offset, or -1.
func CommentBefore(tree *parser.Tree, offset int32) int {
	return sort.Search(len(tree.Comments), func(i int) bool { return tree.Comments[i].Start >= offset }) - 1
}

// CommentAround returns the comment that a character typed at offset would be part of.
func CommentAround(tree *parser.Tree, offset int32) (parser.Comment, bool) {
	i := CommentBefore(tree, offset)
	if i < 0 {
		return parser.Comment{}, false
	}
	c := tree.Comments[i]
	return c, offset < c.End || offset == c.End && tree.Source[c.Start] == ';'
}

// StartsLine reports whether only blanks precede offset on its line.
func StartsLine(text string, offset int32) bool {
	before := strings.TrimRight(text[:offset], " \t\f")
	return before == "" || before[len(before)-1] == '\n' || before[len(before)-1] == '\r'
}

// FormsWithin lists the outermost nodes that lie wholly in a range.
func FormsWithin(nodes []parser.Node, start, end int32) []*parser.Node {
	var forms []*parser.Node
	for i := max(LastFrom(nodes, start), 0); i < len(nodes) && nodes[i].Start < end; i++ {
		if n := &nodes[i]; start <= n.Start && n.End <= end {
			forms = append(forms, n)
		} else {
			forms = append(forms, FormsWithin(n.Children, start, end)...)
		}
	}
	return forms
}

// NextLine reports whether a text is white space that leads to the very next line.
func NextLine(between string) bool {
	rest := strings.Trim(between, " \t")
	return rest == "\n" || rest == "\r\n" || rest == "\r"
}
