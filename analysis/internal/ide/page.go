package ide

import (
	"fmt"
	"strings"
	"unicode"
)

// page builds a hover in Markdown and in plain text at once. Whatever it is given stays text.
type page struct {
	markdown, plain strings.Builder
	// divided means that a dividing line is due before the next block.
	divided bool
}

// Within a paragraph, code is set as code and strong in bold.
type (
	code   string
	strong string
)

func (p *page) add(markdown, plain string) {
	if p.plain.Len() > 0 {
		p.markdown.WriteString("\n\n")
		p.plain.WriteString("\n\n")
		if p.divided {
			p.markdown.WriteString("---\n\n")
		}
	}
	p.divided = false
	p.markdown.WriteString(markdown)
	p.plain.WriteString(plain)
}

// divide starts a new section.
func (p *page) divide() { p.divided = true }

// block adds preformatted text. language is "scheme" or "text".
func (p *page) block(language, text string) {
	text = printable(strings.TrimRight(text, "\n"))
	fence := strings.Repeat("`", max(3, longestBackticks(text)+1))
	p.add(fence+language+"\n"+text+"\n"+fence, text)
}

// paragraph adds one line, made of strings and of code and strong parts.
func (p *page) paragraph(parts ...any) { p.add(line(parts)) }

func line(parts []any) (inMarkdown, inPlain string) {
	var markdown, plain strings.Builder
	for _, part := range parts {
		text := oneLine(fmt.Sprint(part))
		if text == "" {
			continue
		}
		switch plain.WriteString(text); part.(type) {
		case strong:
			markdown.WriteString("**" + escape(text, false) + "**")
		case code:
			markdown.WriteString(codeSpan(text))
		default:
			markdown.WriteString(escape(text, markdown.Len() == 0))
		}
	}
	return markdown.String(), plain.String()
}

// prose adds the user's own documentation. It keeps the lines, and the indentation of examples.
func (p *page) prose(text string) {
	for paragraph := range strings.SplitSeq(printable(text), "\n\n") {
		paragraph = strings.Trim(paragraph, "\n")
		if strings.HasPrefix(paragraph, " ") || strings.Contains(paragraph, "\n ") {
			p.block("text", withoutMarks(paragraph))
		} else if paragraph != "" {
			lines := strings.Split(paragraph, "\n")
			for i := range lines {
				lines[i], _ = line(texinfoParts(lines[i]))
			}
			p.add(strings.Join(lines, "  \n"), withoutMarks(paragraph))
		}
	}
}

func oneLine(text string) string { return strings.ReplaceAll(printable(text), "\n", " ") }

// printable replaces the control characters that could disturb an editor in a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

// escape adds as few backslashes as it can, since some editors show them.
func escape(text string, startsLine bool) string {
	var b strings.Builder
	for i, r := range text {
		marksBlock := startsLine && i == 0 && strings.ContainsRune("#>+-=|:", r)
		endsNumber := startsLine && (r == '.' || r == ')') && i > 0 && strings.Trim(text[:i], "0123456789") == ""
		if marksBlock || endsNumber || strings.ContainsRune("\\`*_[<&~", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

func codeSpan(text string) string {
	ticks := strings.Repeat("`", longestBackticks(text)+1)
	if len(ticks) > 1 {
		text = " " + text + " "
	}
	return ticks + text + ticks
}

func longestBackticks(text string) int {
	longest, run := 0, 0
	for i := range len(text) {
		if run++; text[i] != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}
