package unparse

import (
	"strings"
	"unicode/utf8"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/format"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// doc is code that is ready to be laid out: an atom, or items between brackets.
type doc struct {
	// prefix stands directly before it, as a quote does.
	prefix string
	// text is an atom's text, or a list's opening bracket.
	text string
	// variable, if set, gives an atom's text. The name may change until the layout is made.
	variable *variable
	items    []doc
	isList   bool
}

func atom(text string) doc { return doc{text: text} }

func list(items ...doc) doc { return doc{text: "(", items: items, isList: true} }

func prefixed(prefix string, d doc) doc {
	d.prefix = prefix + d.prefix
	return d
}

// start returns the text up to the first item.
func (d *doc) start() string {
	if d.variable != nil {
		return d.prefix + d.variable.spelling
	}
	return d.prefix + d.text
}

// Code lays a datum out as code, in lines of about the given width. Cycles get labels, and a very
// large datum is cut short with "...".
func Code(v datum.Value, width int) string {
	const limit = 16 << 10
	text, err := datum.Printer{Limit: limit}.Append(nil, v)
	if err != nil {
		text = append(text[:strings.LastIndexAny(string(text), " (")+1], "..."...)
	}
	tree := parser.Parse(string(text), parser.Options{})
	if len(tree.Forms) != 1 {
		return string(text)
	}
	return layout(docOf(tree.Source, &tree.Forms[0]), 0, width)
}

// docOf turns a node into a doc, with its atoms as written.
func docOf(src string, n *parser.Node) doc {
	switch {
	case n.Kind == parser.Label, n.Flags&parser.Abbreviated != 0:
		last := &n.Children[len(n.Children)-1]
		return prefixed(strings.Fields(src[n.Start:last.Start])[0], docOf(src, last))
	case n.Kind == parser.List && len(n.Children) == 2 && abbreviation(&n.Children[0]) != "" && src[n.Children[1].Start] != '@':
		return prefixed(abbreviation(&n.Children[0]), docOf(src, &n.Children[1]))
	case n.Kind != parser.List && n.Kind != parser.Dotted && n.Kind != parser.Vector:
		return atom(src[n.Start:n.End])
	}
	d := list()
	for i := range n.Children {
		d.items = append(d.items, docOf(src, &n.Children[i]))
	}
	switch last := len(d.items) - 1; n.Kind {
	case parser.Vector:
		d.text = "#("
	case parser.Dotted:
		d.items[last] = prefixed(". ", d.items[last])
	default:
	}
	return d
}

func abbreviation(head *parser.Node) string {
	switch syntax.Spelling(head) {
	case "quote":
		return "'"
	case "quasiquote":
		return "`"
	case "unquote":
		return ","
	case "unquote-splicing":
		return ",@"
	}
	return ""
}

// printer breaks a list that does not fit, with the indentation that package format would give it.
type printer struct {
	out           strings.Builder
	column, width int
}

// layout returns the text of a doc that starts at a column.
func layout(d doc, column, width int) string {
	p := printer{column: column, width: width}
	p.print(&d)
	return p.out.String()
}

func (p *printer) write(text string) {
	p.out.WriteString(text)
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		p.column, text = 0, text[i+1:]
	}
	p.column += utf8.RuneCountInString(text)
}

func (p *printer) newLine(column int) {
	// Past twice the width, more indentation would only make the text quadratic in its depth.
	p.write("\n" + strings.Repeat(" ", min(column, 2*p.width)))
}

// room returns the width left on the line. Deep code still gets some.
func (p *printer) room() int { return max(p.width-p.column, p.width/3) }

func (p *printer) print(d *doc) {
	fits := spare(d, p.room()) >= 0
	p.write(d.start())
	if !d.isList {
		return
	}
	switch operands, hasBody := operandsOf(d); {
	case fits || len(d.items) == 0:
		p.printOnLine(d.items)
	case hasBody:
		p.printWithBody(d.items, operands)
	default:
		p.printAligned(d)
	}
	p.write(")")
}

// operandsOf returns the number of operands before the body, if the doc is a form with a body.
func operandsOf(d *doc) (int, bool) {
	if len(d.items) < 2 || d.items[0].isList {
		return 0, false
	}
	head := d.items[0].start()
	n, ok := format.OperandsBeforeBody(head)
	if head == "let" && !d.items[1].isList {
		n++
	}
	return min(n, len(d.items)-1), ok
}

// spare returns what is left of room after the doc, and a negative number if it needs more lines.
func spare(d *doc, room int) int {
	start := d.start()
	if room -= len(start); room < 0 || strings.Contains(start, "\n") || isTall(d) {
		return -1
	}
	for i := 0; i < len(d.items) && room >= 0; i++ {
		room = spare(&d.items[i], room) - 1
	}
	return room
}

// isTall reports whether custom puts the form on several lines, however short it is.
func isTall(d *doc) bool {
	if len(d.items) < 3 || d.prefix != "" {
		return false
	}
	operands, hasBody := operandsOf(d)
	head := d.items[0].start()
	return hasBody && len(d.items) > operands+2 || head == "cond" || strings.HasPrefix(head, "let") && hasBody
}

func (p *printer) printOnLine(items []doc) {
	for i := range items {
		if i > 0 {
			p.write(" ")
		}
		p.print(&items[i])
	}
}

func (p *printer) printLines(items []doc, column int) {
	for i := range items {
		p.newLine(column)
		p.print(&items[i])
	}
}

func (p *printer) printWithBody(items []doc, operands int) {
	const bodyIndent, operandIndent = 2, 4
	paren, onFirstLine := p.column-1, 1+operands
	if operands > 1 && items[1].isList && spare(&doc{items: items[:onFirstLine]}, p.room()) < 0 {
		onFirstLine = 2
	}
	p.printOnLine(items[:onFirstLine])
	p.printLines(items[onFirstLine:1+operands], paren+operandIndent)
	p.printLines(items[1+operands:], paren+bodyIndent)
}

// printAligned puts the elements under each other, but fills lines with a run of atoms.
func (p *printer) printAligned(d *doc) {
	const shortHead, fewOperands = 4, 4
	items, column := d.items, p.column
	p.print(&items[0])
	isCall := !items[0].isList && len(items) > 1 && d.text == "(" && items[0].start() != "else"
	if isCall && (p.column < p.width*2/3 || p.column-column <= shortHead) {
		p.write(" ")
		items, column = items[1:], p.column
		p.print(&items[0])
	}
	fill := len(items) > fewOperands || d.prefix != ""
	for i := 1; i < len(items); i++ {
		if fill && !items[i-1].isList && !items[i].isList && spare(&items[i], p.width-p.column-1) >= 0 {
			p.write(" ")
		} else {
			p.newLine(column)
		}
		p.print(&items[i])
	}
}
