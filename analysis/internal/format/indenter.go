package format

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"schemelint/parser"
)

const (
	tabWidth = 8
	// marginColumn is the column from which a lone ; comment counts as a remark in the margin.
	marginColumn = 32
)

// place is a column before and after formatting.
type place struct{ old, new int }

// change gives the blanks from start to end a new width.
type change struct {
	start, end int32
	width      int
}

type indenter struct {
	src string
	// start and end delimit the lines that may change.
	start, end int32
	style      *style
	open       []list
	at         place
	// done is the end of the last token other than white space.
	done int32
	// prefixed means that the next datum belongs to a prefix, and quoted that the prefix quotes it.
	prefixed, quoted bool
	// remark is the place of the comment that ends the previous line, if hasRemark.
	remark    place
	hasRemark bool

	changes []change
	growth  int
	// tabVotes counts the well-indented deep lines that use tabs, less those that do not.
	tabVotes int
}

func newIndenter(tree *parser.Tree, options Options, start, end int32) *indenter {
	src := tree.Source
	start = min(max(start, 0), int32(len(src)))
	end = min(max(end, start), int32(len(src)))
	if end > start && isLineEnd(src[end-1]) {
		end-- // a selection of whole lines does not take in the next one
	}
	start = int32(strings.LastIndexAny(src[:start], "\r\n") + 1)
	for int(end) < len(src) && !isLineEnd(src[end]) {
		end++
	}
	return &indenter{src: src, start: start, end: end, style: styleOf(tree, options)}
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func isBlank(text string) bool { return strings.Trim(text, " \t") == "" }

func (in *indenter) token(t parser.Token) {
	if t.Kind == parser.TokenSpace {
		return
	}
	text := in.src[t.Start:t.End]
	lineStart := in.trimLines(t.Start)
	leads := lineStart > in.done || in.done == 0
	if leads {
		in.indent(lineStart, t, text)
	} else {
		in.advance(in.src[in.done:t.Start])
	}
	in.hasRemark = text[0] == ';' && (!leads || in.hasRemark && in.at.old == in.remark.old)
	in.remark = in.at
	in.record(t.Kind, text, leads)
	in.advance(text)
	in.done = t.End
}

// trimLines removes the trailing blanks in the white space before an offset, and returns the start
// of the last line that begins there.
func (in *indenter) trimLines(offset int32) int32 {
	from := in.done
	for i := from; i < offset; i++ {
		if isLineEnd(in.src[i]) {
			in.trim(from, i)
			from = i + 1
		}
	}
	return from
}

func (in *indenter) trim(start, end int32) {
	start += int32(len(strings.TrimRight(in.src[start:end], " \t")))
	if start < end && in.start <= start && end <= in.end {
		in.changes = append(in.changes, change{start, end, 0})
	}
}

func (in *indenter) finish() {
	end := int32(len(in.src))
	in.trim(in.trimLines(end), end)
}

// indent places the first token of a line.
func (in *indenter) indent(lineStart int32, t parser.Token, text string) {
	blanks := in.src[lineStart:t.Start]
	old := advance(0, blanks)
	in.at = place{old, old}
	if lineStart < in.start || lineStart > in.end || !isBlank(blanks) {
		return
	}
	if t.Kind == parser.TokenComment {
		in.at.new = in.commentColumn(text, old)
	} else {
		in.at.new = in.codeColumn(text, old)
	}
	switch {
	case in.at.new != old:
		in.changes = append(in.changes, change{lineStart, t.Start, in.at.new})
		in.growth += in.at.new - len(blanks)
	case old >= tabWidth && blanks[0] == '\t':
		in.tabVotes++
	case old >= tabWidth:
		in.tabVotes--
	}
}

func (in *indenter) codeColumn(text string, old int) int {
	if len(in.open) == 0 {
		return 0
	}
	return in.open[len(in.open)-1].column(text, old, in.style)
}

func (in *indenter) commentColumn(text string, old int) int {
	single := text[0] == ';' && !strings.HasPrefix(text, ";;")
	switch {
	case in.hasRemark && old == in.remark.old && text[0] == ';':
		return in.remark.new
	case strings.HasPrefix(text, ";;;"), strings.ContainsAny(text, "\r\n"):
		return old // a heading, or a block whose other lines could not move with it
	case single && (old == 0 || old >= marginColumn):
		return old // code that was commented out, or a remark in the margin
	}
	return in.codeColumn(text, old)
}

// record notes a token's part in the structure.
func (in *indenter) record(kind parser.TokenKind, text string, leads bool) {
	switch kind {
	case parser.TokenComment:
		return
	case parser.TokenClose:
		in.open = in.open[:max(len(in.open)-1, 0)]
		return
	default:
	}
	if len(in.open) > 0 && !in.prefixed {
		in.open[len(in.open)-1].add(kind, text, in.at, leads, in.style)
	}
	if kind == parser.TokenOpen {
		paren := place{in.at.old + len(text) - 1, in.at.new + len(text) - 1}
		inData := len(in.open) > 0 && in.open[len(in.open)-1].data && !in.prefixed
		in.open = append(in.open, list{paren: paren, data: in.quoted || inData || len(text) > 1})
	}
	in.prefixed = kind == parser.TokenPrefix
	in.quoted = text == "'" || text == "`"
}

func (in *indenter) advance(text string) {
	in.at = place{advance(in.at.old, text), advance(in.at.new, text)}
}

// advance returns the display column after a text that starts at the given one.
func advance(column int, text string) int {
	for _, r := range text {
		switch {
		case r == '\n' || r == '\r' || r == '\f':
			column = 0
		case r == '\t':
			column += tabWidth - column%tabWidth
		case r <= unicode.MaxASCII:
			column++
		case !unicode.In(r, unicode.Mn, unicode.Cf):
			column++
			if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
				column++
			}
		}
	}
	return column
}

// edits turns the changes into text, with tabs if the file's well-indented lines have them.
func (in *indenter) edits() []Edit {
	edits := make([]Edit, 0, len(in.changes))
	for _, c := range in.changes {
		tabs := 0
		if in.tabVotes > 0 {
			tabs = c.width / tabWidth
		}
		blanks := strings.Repeat("\t", tabs) + strings.Repeat(" ", c.width-tabs*tabWidth)
		for blanks != "" && c.start < c.end && in.src[c.start] == blanks[0] {
			blanks = blanks[1:]
			c.start++
		}
		edits = append(edits, Edit{c.start, c.end, blanks})
	}
	return edits
}
