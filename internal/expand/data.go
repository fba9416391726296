package expand

import (
	"slices"

	"schemelint/parser"
)

// isData reports whether a file holds data for a program to read, such as a table of records.
// No form of such a file starts with a name, and many of its lists could not be calls.
func isData(forms []node) bool {
	const enough = 10
	if len(forms) == 1 && isStringList(&forms[0]) {
		return true
	}
	uncallable := 0
	for i := range forms {
		if head := definedName(&forms[i]); head.Kind == parser.Symbol && !isRecordList(&forms[i]) {
			return false
		}
		uncallable += countUncallable(&forms[i], enough-uncallable)
	}
	return uncallable >= enough
}

func isStringList(n *node) bool {
	const shortest = 3
	return len(n.Children) >= shortest && !slices.ContainsFunc(n.Children, func(item node) bool { return item.Kind != parser.String })
}

// isRecordList recognizes an association list such as ((a . 1) ...).
func isRecordList(n *node) bool {
	head := first(n)
	return head != nil && head.Kind == parser.Dotted
}

// countUncallable counts, up to about limit, the lists in n that are dotted or start with a constant.
func countUncallable(n *node, limit int) int {
	count := 0
	if head := first(n); n.Kind == parser.Dotted || head != nil && (head.Kind == parser.Atom || head.Kind == parser.String) {
		count++
	}
	for i := 0; i < len(n.Children) && count < limit; i++ {
		count += countUncallable(&n.Children[i], limit-count)
	}
	return count
}
