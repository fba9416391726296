package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"

	"schemelint/cmd/schemelint/internal/fix"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

const (
	// A line longer than maxLine characters is cut to maxBefore, maxMarked and maxAfter of them.
	maxLine   = 140
	maxBefore = 40
	maxMarked = 60
	maxAfter  = 30
	// maxRows is the most lines of one span that are shown in full.
	maxRows  = 3
	tabStop  = 8
	ellipsis = "..."
)

func (w *writer) short(finding diag.Diagnostic) {
	fmt.Fprintf(w.out, "%s: %s: %s [%s]\n", w.paint(bold, w.place(finding.Span)),
		w.paint(styleOf(finding.Severity), finding.Severity.String()), Printable(withHelp(finding)), finding.Rule)
}

func (w *writer) place(span source.Span) string {
	name, start, _ := w.locate(span)
	return fmt.Sprintf("%s:%d:%d", Printable(name), start.Line, start.Column)
}

func (w *writer) text(finding diag.Diagnostic) {
	label, color := finding.Severity.String(), styleOf(finding.Severity)
	if finding.Rule != "" {
		label += "[" + finding.Rule + "]"
	}
	fmt.Fprintf(w.out, "%s: %s\n", w.paint(color, label), w.paint(bold, Printable(finding.Message)))
	digits := w.gutterWidth(finding)
	w.excerpt(finding.Span, digits, "^", color)
	for _, related := range finding.Related {
		w.remark("note", related.Message)
		w.excerpt(related.Span, digits, "-", blue)
	}
	if finding.Help != "" {
		w.remark("help", finding.Help)
	}
	if safe := fix.Safe(finding); safe != nil {
		w.remark("fix", safe.Title+" (with --fix)")
	}
	fmt.Fprintln(w.out)
}

func (w *writer) remark(label, text string) {
	fmt.Fprintf(w.out, "%s: %s\n", w.paint(cyan, label), Printable(text))
}

// gutterWidth is the width of the largest line number, so that a finding's excerpts line up.
func (w *writer) gutterWidth(finding diag.Diagnostic) int {
	last := 0
	spans := convert(finding.Related, func(related diag.Related) source.Span { return related.Span })
	for _, span := range append(spans, finding.Span) {
		if span.File != nil {
			last = max(last, w.file(span).lines.Line(max(span.Start, span.End-1)))
		}
	}
	return len(strconv.Itoa(last + 1))
}

// excerpt shows the lines of a span, underlined. A failure at run time may have no span.
func (w *writer) excerpt(span source.Span, digits int, mark string, color style) {
	if span.File == nil {
		return
	}
	lines := w.file(span).lines
	first, last := lines.Line(span.Start), lines.Line(max(span.Start, span.End-1))
	gutter := func(number string) string { return w.paint(blue, fmt.Sprintf("%*s |", digits, number)) }
	fmt.Fprintf(w.out, "%*s%s %s\n", digits, "", w.paint(blue, "-->"), w.place(span))
	if span.File.Text == "" {
		return
	}
	fmt.Fprintln(w.out, gutter(""))
	for line := first; line <= last; line++ {
		if line > first && line < last && last-first >= maxRows {
			fmt.Fprintln(w.out, w.paint(blue, ellipsis))
			line = last
		}
		start, end := lines.LineSpan(line)
		text := span.File.Text
		from, to := min(max(span.Start, start), end), max(min(span.End, end), start)
		if line > first {
			from = to - int32(len(strings.TrimLeft(text[from:to], " \t")))
		}
		shown, indent, width := layOut(text[start:from], text[from:to], text[to:end])
		fmt.Fprintln(w.out, strings.TrimRight(gutter(strconv.Itoa(line+1))+" "+shown, " "))
		if line == first || width > 0 {
			fmt.Fprintf(w.out, "%s %*s%s\n", gutter(""), indent, "", w.paint(color, strings.Repeat(mark, max(1, width))))
		}
	}
}

// layOut returns a line as it is shown, and the cells before and under its marked part.
func layOut(before, marked, after string) (shown string, indent, width int) {
	if len(before)+len(marked)+len(after) > maxLine*utf8.UTFMax || utf8.RuneCountInString(before+marked+after) > maxLine {
		before, after = keepEnd(before, maxBefore), keepStart(after, maxAfter)
		if cut := keepStart(marked, maxMarked); cut != marked {
			marked, after = cut, ""
		}
	}
	before, indent = render(before, 0)
	marked, end := render(marked, indent)
	after, _ = render(after, end)
	return before + marked + after, indent, end - indent
}

// render expands tabs and escapes the unprintable in text that starts at a column, and returns
// the column after it.
func render(text string, column int) (string, int) {
	// Not the default condition, which follows the locale: output is the same everywhere.
	cells := runewidth.Condition{StrictEmojiNeutral: true}
	var out strings.Builder
	for i, part := range strings.Split(text, "\t") {
		if part = Printable(part); i > 0 {
			part = strings.Repeat(" ", tabStop-column%tabStop) + part
		}
		out.WriteString(part)
		column += cells.StringWidth(part)
	}
	return out.String(), column
}

func keepStart(text string, characters int) string {
	for offset := range text {
		if characters--; characters < 0 {
			return text[:offset] + ellipsis
		}
	}
	return text
}

func keepEnd(text string, characters int) string {
	start := len(text)
	for ; start > 0 && characters > 0; characters-- {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start == 0 {
		return text
	}
	return ellipsis + text[start:]
}
