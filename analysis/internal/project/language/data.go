package language

import (
	"slices"
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

const (
	// enoughEntries is how many lists that cannot be code it takes to make a table.
	enoughEntries = 10
	// shortestData is the length under which (1 2 3) is more likely a forgotten quote.
	shortestData = 32
)

// IsData reports whether a file's forms are data for a program to read, such as a table of records.
// No form of such a file looks like a call of a name, and many of its lists could not be calls.
func IsData(forms []parser.Node) bool {
	isOneList := len(forms) == 1 && isStringList(&forms[0])
	return isOneList || areRowsOfConstants(forms) || areRecords(forms)
}

// areRowsOfConstants recognizes ("Oslo" 59.9 10.7) ((1 2) (3 4)).
func areRowsOfConstants(forms []parser.Node) bool {
	length := int32(0)
	for i := range forms {
		if !isPair(&forms[i]) || !isConstant(innermostHead(&forms[i])) {
			return false
		}
		length += forms[i].End - forms[i].Start
	}
	return length >= shortestData
}

func areRecords(forms []parser.Node) bool {
	uncallable := 0
	for i := range forms {
		form := &forms[i]
		// ((a . 1) (b . 2)) starts with a name as ((f 1) 2) does, but is no call.
		isAssociation := form.Kind == parser.Dotted || (isPair(form) && form.Children[0].Kind == parser.Dotted)
		switch {
		case isTable(form):
			uncallable = enoughEntries
		case !isAssociation && innermostHead(form).Kind == parser.Symbol:
			return false
		default:
			uncallable += countUncallable(form, enoughEntries-uncallable)
		}
	}
	return uncallable >= enoughEntries
}

// isTable recognizes a long list of lists, which as code would call the result of a call.
func isTable(n *parser.Node) bool {
	return n.Kind == parser.List && len(n.Children) >= enoughEntries &&
		!slices.ContainsFunc(n.Children[:enoughEntries], func(item parser.Node) bool { return !isPair(&item) }) &&
		n.Children[0].Children[0].Value != datum.Value(datum.Intern("lambda"))
}

func isStringList(n *parser.Node) bool {
	const shortest = 3
	return len(n.Children) >= shortest && !slices.ContainsFunc(n.Children, func(item parser.Node) bool { return item.Kind != parser.String })
}

// countUncallable counts, up to about limit, the lists in n that are dotted or start with a constant.
func countUncallable(n *parser.Node, limit int) int {
	count := 0
	if n.Kind == parser.Dotted || (isPair(n) && isConstant(&n.Children[0])) {
		count++
	}
	for i := 0; i < len(n.Children) && count < limit; i++ {
		count += countUncallable(&n.Children[i], limit-count)
	}
	return count
}

func isPair(n *parser.Node) bool {
	return (n.Kind == parser.List || n.Kind == parser.Dotted) && len(n.Children) > 0
}

func isConstant(n *parser.Node) bool { return n.Kind == parser.Atom || n.Kind == parser.String }

func innermostHead(n *parser.Node) *parser.Node {
	for isPair(n) {
		n = &n.Children[0]
	}
	return n
}

// IsRecord reports whether a file is one form with the shape of a record: a tag, and fields that are
// keywords or lists with constants, as in (theme name: "night" ink: "white"). So has a list of such
// fields, ((push 1) (pop)), whose tag is that of the first.
func IsRecord(forms []parser.Node) (tag *parser.Node, ok bool) {
	if len(forms) != 1 || forms[0].Kind != parser.List || len(forms[0].Children) == 0 {
		return nil, false
	}
	if tag = innermostHead(&forms[0]); tag != &forms[0].Children[0] || tag.Kind != parser.Symbol {
		return tag, !slices.ContainsFunc(forms[0].Children, func(field parser.Node) bool { return !isPair(&field) })
	}
	const fewest = 2
	operands, fields := forms[0].Children[1:], 0
	for i := range operands {
		field := &operands[i]
		isKeyed := i > 0 && isKeyword(&operands[i-1]) && isConstant(field)
		isNamed := len(field.Children) > 1 && field.Children[0].Kind == parser.Symbol && isConstant(&field.Children[1])
		if isKeyed || isNamed {
			fields++
		}
	}
	return tag, fields >= fewest
}

// isKeyword knows #:a, :a and a:, whichever of them the dialect reads as one.
func isKeyword(n *parser.Node) bool {
	switch v := n.Value.(type) {
	case datum.Keyword:
		return true
	case *datum.Symbol:
		return IsKeyword(v.Name())
	}
	return false
}

// IsKeyword reports whether some system reads a name as a keyword.
func IsKeyword(name string) bool { return strings.HasPrefix(name, ":") || strings.HasSuffix(name, ":") }
