package language

import (
	"strings"
	"unicode"

	"schemelint/parser"
)

const (
	// enoughCode is how many bytes of plain forms settle the question, so that most files cost
	// only their first lines.
	enoughCode = 1 << 10
	// longestLook bounds the text that is looked at in any case.
	longestLook = 256 << 10
)

// outline counts how the lines of a text start.
type outline struct {
	// formLines lie in a bracketed form or a comment; strayLines hold words outside any.
	formLines, strayLines int
	// forms counts the top-level forms, and queries those with a capture, as in (comment) @comment.
	forms, queries int
	// undecided counts the stray lines since the last line that started at the margin.
	undecided int
}

func (o outline) isQuery() bool { return 2*o.queries > o.forms }

func outlineOf(text string) (o outline) {
	text = afterShebang(text[:min(len(text), longestLook)])
	for code := 0; text != ""; {
		line := text[:lineEnd(text)]
		rest := strings.TrimLeftFunc(line, isBlank)
		length := len(line)
		if len(rest) == len(line) && rest != "" {
			o.undecided = 0
		}
		switch {
		case rest == "":
		case rest[0] == ';':
			o.formLines++
		case opensDatum(rest):
			indent := len(line) - len(rest)
			d := readPiece(text[indent:])
			o.count(d, text[indent:][:d.length])
			if length = indent + d.length; d.isCall {
				code += length
			}
		case opensField(rest):
			d := readPiece(text)
			if length = d.length; d.captures {
				o.count(d, text[:length])
			} else {
				o.strayLines++
			}
		case strings.HasSuffix(strings.TrimSpace(rest), ")") && strings.Count(rest, ")") > strings.Count(rest, "("):
			o.closeLostForm()
		case isStray(line):
			o.strayLines++
			o.undecided++
		}
		if code >= enoughCode && o.strayLines+o.queries == 0 {
			break
		}
		text = text[length:]
	}
	return o
}

// closeLostForm takes the latest lines for what is left of a form that lost its start: define x 1)
func (o *outline) closeLostForm() {
	o.formLines, o.strayLines, o.undecided = o.formLines+o.undecided+1, o.strayLines-o.undecided, 0
}

func (o *outline) count(d piece, text string) {
	if d.closesTooMuch {
		o.closeLostForm()
	}
	if d.isForm {
		o.forms++
	}
	if d.captures {
		o.queries++
	}
	if d.isForm || d.isComment {
		o.formLines += max(1, strings.Count(text, "\n"), strings.Count(text, "\r"))
	}
}

// afterShebang drops a script's header, which is for the shell and may run to !#.
func afterShebang(text string) string {
	if !strings.HasPrefix(text, "#!") {
		return text
	}
	for _, end := range [...]string{"\n!#", "\n|#"} {
		if _, rest, found := strings.Cut(text, end); found {
			return rest
		}
	}
	if line := text[:lineEnd(text)]; !strings.Contains(line, "(") {
		return text[len(line):]
	}
	return text
}

// isBlank also knows what pasting leaves: a byte-order mark, a zero-width or non-breaking space.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

// lineEnd returns the offset at which the second line starts.
func lineEnd(text string) int {
	if i := strings.IndexAny(text, "\r\n"); i >= 0 {
		return i + 1
	}
	return len(text)
}

// opensDatum reports whether a line starts as only Scheme's do. "# a" and "#a b" are comments elsewhere.
func opensDatum(line string) bool {
	if strings.IndexByte("(['`\"", line[0]) >= 0 {
		return true
	}
	word := strings.Fields(line)[0]
	return word[0] == '#' && strings.ContainsAny(word, `(|;!\'"<>`)
}

// opensField reports whether a line starts as a query's does in: body: [(block) (list)] @fold
func opensField(line string) bool {
	name, value, _ := strings.Cut(line, ": ")
	return !strings.Contains(name, " ") && (strings.HasPrefix(value, "(") || strings.HasPrefix(value, "["))
}

// isStray reports whether a line outside any form is more than the one atom that Scheme may have there.
func isStray(line string) bool {
	line, _, _ = strings.Cut(line, ";")
	words := strings.Fields(line)
	isIndented := line[0] == ' ' || line[0] == '\t'
	return len(words) > 1 || isIndented || len(words) == 1 && strings.ContainsAny(words[0][len(words[0])-1:], ":{},")
}

// piece is what starts at a line, up to the end of the line on which it closes.
type piece struct {
	length                           int
	isForm, isComment, closesTooMuch bool
	// isCall means that it starts with a parenthesis and a name, as code does.
	isCall, captures bool
}

func readPiece(text string) (d piece) {
	depth, previous := 0, parser.Token{Kind: parser.TokenSpace}
	for token := range parser.Tokens(text, parser.Auto) {
		word := text[token.Start:token.End]
		switch token.Kind {
		case parser.TokenSpace:
			endsLine := previous.Kind != parser.TokenSpace && strings.ContainsAny(word, "\r\n")
			if depth <= 0 && endsLine && !isCapture(text[token.End:]) {
				d.length = int(token.Start) + lineEnd(word)
				return d
			}
			continue
		case parser.TokenComment:
			d.isComment = true
		case parser.TokenOpen:
			depth, d.isForm = depth+1, true
		case parser.TokenClose:
			depth--
			d.closesTooMuch = depth < 0
		case parser.TokenString:
			d.isForm = true
		case parser.TokenWord:
			d.isCall = d.isCall || depth == 1 && previous.Kind == parser.TokenOpen
			followsPattern := previous.Kind == parser.TokenClose || previous.Kind == parser.TokenString || isQuantifier(text[previous.Start:previous.End])
			d.captures = d.captures || followsPattern && isCapture(word)
		}
		previous = token
	}
	d.length = len(text)
	return d
}

func isCapture(text string) bool {
	return len(text) > 1 && text[0] == '@' && (text[1] == '_' || text[1]|0x20 >= 'a' && text[1]|0x20 <= 'z')
}

func isQuantifier(word string) bool { return word == "+" || word == "*" || word == "?" || word == "_" }
