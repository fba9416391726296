package parser

import (
	"fmt"
	"strings"
	"unicode"
)

// maxErrors bounds the errors of one text, which may not be Scheme at all.
const maxErrors = 100

// Error returns the message.
func (e *Error) Error() string { return e.Message }

// report records a fault that leaves the structure around it certain.
func (p *parser) report(start, end int, message, help string) {
	switch {
	case len(p.errors) < maxErrors:
		p.errors = append(p.errors, Error{int32(start), int32(end), message, help, int32(start), int32(end)})
	case len(p.errors) == maxErrors:
		message = fmt.Sprintf("more than %d syntax errors; the rest of the text is not checked", maxErrors)
		p.errors = append(p.errors, Error{int32(start), int32(end), message, "", int32(start), int32(len(p.src))})
	}
}

// guess records a fault that makes the structure of the definition around it uncertain.
func (p *parser) guess(start, end int, message, help string) {
	p.guessAround(start, end, Error{Start: int32(start), End: int32(end), Message: message, Help: help})
}

// guessAround is like guess, where the uncertain text is not the text that the error points at.
func (p *parser) guessAround(start, end int, e Error) {
	p.report(int(e.Start), int(e.End), e.Message, e.Help)
	if last := len(p.errors) - 1; last < maxErrors {
		p.errors[last].GuessStart, p.errors[last].GuessEnd = int32(start), int32(end)
		p.guesses = append(p.guesses, last)
	}
}

// reject reports the current token and puts a Bad node in its place.
func (p *parser) reject(message, help string) {
	p.report(p.start, p.pos, message, help)
	p.add(Bad, nil)
}

// quote returns a piece of source for a message: short, printable and on one line.
func quote(text string) string {
	const longest = 40
	var b strings.Builder
	b.WriteByte('`')
	for i, r := range text {
		if i >= longest || !unicode.IsPrint(r) {
			b.WriteString("...")
			break
		}
		b.WriteRune(r)
	}
	b.WriteByte('`')
	return b.String()
}

// lineNumber returns the line that holds an offset, counting from 1. It spares the work, and
// returns 0, for an error that nobody will see.
func (p *parser) lineNumber(offset int) int {
	if len(p.errors) > maxErrors || p.templates > 0 {
		return 0
	}
	before := p.src[:offset]
	return 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
}
