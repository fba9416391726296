package report

import (
	"fmt"
	"strings"
	"unicode"

	"schemelint/internal/diag"
)

// Printable returns one line of text with each character that could steer a terminal, or hide
// what the line says, replaced by its code point.
func Printable(text string) string {
	return escape(text, isUnprintable, codePoint)
}

// PrintableLines is Printable for a text whose line ends and tabs are to stay.
func PrintableLines(text string) string {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return escape(text, func(r rune) bool { return r != '\n' && r != '\t' && isUnprintable(r) }, codePoint)
}

const codePoint = "<U+%04X>"

func isUnprintable(r rune) bool {
	if r < 0xA0 {
		return unicode.IsControl(r)
	}
	const zeroWidthSpace, byteOrderMark = 0x200B, 0xFEFF
	return r == zeroWidthSpace || r == byteOrderMark || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

func escape(text string, needed func(rune) bool, format string) string {
	text = strings.ToValidUTF8(text, "\uFFFD")
	if !strings.ContainsFunc(text, needed) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if needed(r) {
			fmt.Fprintf(&out, format, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// style is the parameter of an ANSI Select Graphic Rendition sequence.
type style string

const (
	bold   style = "1"
	red    style = "1;31"
	yellow style = "1;33"
	blue   style = "1;34"
	cyan   style = "1;36"
)

func styleOf(severity diag.Severity) style {
	return [...]style{diag.Off: bold, diag.Hint: cyan, diag.Warning: yellow, diag.Error: red}[severity]
}

func (r Report) paint(s style, text string) string {
	if !r.Color {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}
