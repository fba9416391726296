package syntax

import (
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// WriteBrief prints the start of a form.
func WriteBrief(out *strings.Builder, n *node) {
	const longest = 160
	switch {
	case out.Len() > longest:
	case n.Kind == parser.Symbol:
		out.WriteString(Spelling(n))
	case n.Kind == parser.List || n.Kind == parser.Dotted:
		out.WriteByte('(')
		for i := 0; i < len(n.Children) && out.Len() <= longest; i++ {
			if i > 0 {
				out.WriteByte(' ')
			}
			if n.Kind == parser.Dotted && i == len(n.Children)-1 {
				out.WriteString(". ")
			}
			WriteBrief(out, &n.Children[i])
		}
		out.WriteByte(')')
	case n.Kind == parser.Atom || n.Kind == parser.String:
		out.WriteString(datum.Brief(n.Datum()))
	default:
		out.WriteString("...")
	}
}
