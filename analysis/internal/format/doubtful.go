package format

import (
	"sort"
	"strings"

	"schemelint/parser"
)

// doubtfulBlanks collects the white space that is part of a name to some readers, or under some
// read options: the blank in a\ , and all between the bars of |a b| where bars are plain characters.
type doubtfulBlanks struct {
	src string
	// ranges are sorted by their ends.
	ranges []Edit
	// bar is the end of the word that opened a bar, or 0.
	bar int32
}

func (d *doubtfulBlanks) token(t parser.Token) {
	if t.Kind != parser.TokenWord {
		return
	}
	word := d.src[t.Start:t.End]
	if (strings.Count(word, "|")-strings.Count(word, `\|`))%2 == 1 {
		if d.bar == 0 {
			d.bar = t.End
		} else {
			d.ranges, d.bar = append(d.ranges, Edit{Start: d.bar, End: t.Start}), 0
		}
	}
	if strings.HasSuffix(word, `\`) {
		rest := strings.TrimLeft(d.src[t.End:], " \t\r\n")
		end := int32(len(d.src) - len(rest))
		if int(t.End) < len(d.src) && !isLineEnd(d.src[t.End]) {
			end = t.End + 1
		}
		d.ranges = append(d.ranges, Edit{Start: t.End, End: end})
	}
}

func (d *doubtfulBlanks) touch(c change) bool {
	at := sort.Search(len(d.ranges), func(i int) bool { return d.ranges[i].End >= c.start })
	// Only a pair of bars can hold other ranges, and it follows them.
	for _, r := range d.ranges[at:] {
		if r.Start <= c.end {
			return true
		}
		if d.src[r.Start-1] != '\\' {
			break
		}
	}
	return false
}

// isUnknownSyntax reports whether a token is # syntax that no known system reads. The parser lets
// that pass in cond-expand, and in a file that extends the reader.
func isUnknownSyntax(t parser.Token, src string) bool {
	text := src[t.Start:t.End]
	if t.Kind != parser.TokenLiteral || text == "#t" || text == "#f" {
		return false
	}
	isLabel := len(text) > 2 && strings.Trim(text, "0123456789#") == ""
	if isLabel || strings.HasPrefix(text, `#\`) || strings.HasPrefix(text, "#:") || strings.HasPrefix(text, "#{") {
		return false
	}
	return len(parser.Parse(text, parser.Options{}).Errors) > 0
}
