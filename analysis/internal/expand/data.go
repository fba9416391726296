package expand

import (
	"slices"

	"schemelint/parser"
)

// enoughEntries is how many entries that cannot be code it takes to make a table.
const enoughEntries = 10

// isData reports whether a file holds data for a program to read, such as a table of records.
// No form of such a file looks like a call of a name, and many of its lists could not be calls.
func isData(forms []node) bool {
	if len(forms) == 1 && isStringList(&forms[0]) {
		return true
	}
	uncallable := 0
	for i := range forms {
		switch form := &forms[i]; {
		case isTable(form):
			uncallable = enoughEntries
		case form.Kind != parser.Dotted && definedName(form).Kind == parser.Symbol && !isRecordList(form):
			return false
		default:
			uncallable += countUncallable(form, enoughEntries-uncallable)
		}
	}
	return uncallable >= enoughEntries
}

// isTable recognizes a long list of lists, which as code would call the result of a call.
func isTable(n *node) bool {
	return n.Kind == parser.List && len(n.Children) >= enoughEntries && spelling(first(first(n))) != "lambda" &&
		!slices.ContainsFunc(n.Children[:enoughEntries], func(item node) bool { return !isPair(&item) })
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
