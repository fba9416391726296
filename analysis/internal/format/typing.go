package format

import (
	"strings"

	"schemelint/parser"
)

// NewLine returns the edits that indent the line around offset, which the user has just begun, and
// trim the line above it. Only the text before the line decides, so the code need not be finished.
// A line inside a string or a block comment gets none.
func (o Options) NewLine(tree *parser.Tree, offset int32) []Edit {
	src := tree.Source
	offset = min(max(offset, 0), int32(len(src)))
	start := int32(strings.LastIndexAny(src[:offset], "\r\n") + 1)
	// No line is in this indenter's range, so it takes each as it stands.
	in := &indenter{src: src, start: -1, end: -1, style: styleOf(tree, o)}
	doubtful := doubtfulBlanks{src: src}
	for t := range parser.Tokens(src, tree.Dialect) {
		if t.Kind == parser.TokenSpace {
			continue
		}
		if t.Start >= start {
			break
		}
		if t.End >= start {
			return nil
		}
		// A list in column 0 starts a new form, whatever was left unclosed above it.
		if t.Kind == parser.TokenOpen && t.Start > 0 && isLineEnd(src[t.Start-1]) {
			in.open = in.open[:0]
		}
		doubtful.token(t)
		in.token(t)
	}
	in.start, in.end = 0, start
	if above := strings.TrimSuffix(strings.TrimSuffix(src[:start], "\n"), "\r"); int(in.done) < len(above) {
		in.trim(max(in.done, int32(strings.LastIndexAny(above, "\r\n")+1)), int32(len(above)))
	}
	in.placeNewLine(start)
	for _, c := range in.changes {
		if doubtful.touch(c) {
			return nil
		}
	}
	return in.edits()
}

func (in *indenter) placeNewLine(start int32) {
	rest := strings.TrimLeft(in.src[start:], " \t")
	end, column := int32(len(in.src)-len(rest)), 0
	if len(in.open) > 0 && !strings.HasPrefix(rest, ";;;") {
		column = in.open[len(in.open)-1].usualColumn(in.style)
	}
	if advance(0, in.src[start:end]) != column {
		in.changes = append(in.changes, change{start, end, column})
	}
	above := in.src[:start]
	in.tabVotes = strings.Count(above, "\n\t") - strings.Count(above, "\n"+strings.Repeat(" ", tabWidth))
}
