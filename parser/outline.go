package parser

import (
	"strings"
	"unicode/utf8"
)

// outline is what recovery needs to know of a text: its brackets, and where its lines start.
type outline struct {
	brackets []bracket
	// lines has an entry for each line on which code starts.
	lines []line
	// owed is the number of opening brackets less the number of closing ones.
	owed int
}

type bracket struct {
	at, column int32
	// closer is the closing bracket of its kind.
	closer byte
	closes bool
	// leads means that it is the first code on its line.
	leads bool
	head  head
}

type line struct {
	column int32
	// first and last delimit the line's brackets, last exclusive.
	first, last int32
	// end is where a missing bracket would go.
	end int32
	// closes means that the line starts with a closing bracket.
	closes bool
	head   head
}

// head classifies a list by its first word.
type head uint8

const (
	otherHead head = iota
	definitionHead
	libraryHead
	// groupHead is a form, other than a library, whose elements may be top-level definitions.
	groupHead
)

func headOf(word string) head {
	switch word {
	case "define-library", "library", "module":
		return libraryHead
	case "begin", "cond-expand", "eval-when":
		return groupHead
	}
	if strings.HasPrefix(word, "define") {
		return definitionHead
	}
	return otherHead
}

func outlineOf(l lexer) outline {
	const bytesPerBracket, bytesPerLine = 8, 32
	o := outline{
		brackets: make([]bracket, 0, len(l.src)/bytesPerBracket),
		lines:    make([]line, 0, len(l.src)/bytesPerLine),
	}
	var columns columnCounter
	previous, newLine := endOfText, true
	for {
		gap := l.pos
		s := l.next()
		if s == endOfText {
			break
		}
		if max(o.owed, -o.owed) > MaxDepth {
			return outline{} // beyond repair
		}
		newLine = newLine || lineEnd(l.src[:l.start], gap) < l.start
		if s == comment || s == directive || s == oddSpace {
			continue
		}
		if newLine {
			o.lines = append(o.lines, line{column: columns.at(l.src, l.start), first: int32(len(o.brackets)), closes: s == closer})
		}
		switch {
		case s == opener || s == closer:
			o.addBracket(&l, columns.at(l.src, l.start), s == closer, newLine)
		case s == plainWord && previous == opener:
			o.setHead(headOf(l.text()))
		}
		current := &o.lines[len(o.lines)-1]
		current.last, current.end = int32(len(o.brackets)), int32(l.pos)
		previous, newLine = s, false
	}
	o.includeTrailingBlanks(l.src)
	return o
}

func (o *outline) addBracket(l *lexer, column int32, closes, leads bool) {
	b := bracket{at: int32(l.start), column: column, closer: l.src[l.pos-1], closes: closes, leads: leads}
	if closes {
		o.owed--
	} else {
		o.owed++
		b.closer = closerOf(b.closer)
	}
	o.brackets = append(o.brackets, b)
}

func (o *outline) setHead(h head) {
	b := &o.brackets[len(o.brackets)-1]
	b.head = h
	if b.leads {
		o.lines[len(o.lines)-1].head = h
	}
}

// includeTrailingBlanks lets an unfinished form reach the cursor after a typed space.
func (o *outline) includeTrailingBlanks(src string) {
	for i := range o.lines {
		o.lines[i].end = int32(skipBlanks(src, int(o.lines[i].end)))
	}
}

// columnCounter gives the display columns of offsets that only increase.
type columnCounter struct {
	offset int
	column int32
}

func (c *columnCounter) at(src string, offset int) int32 {
	const tabWidth = 8
	for ; c.offset < offset; c.offset++ {
		switch b := src[c.offset]; {
		case b == '\n' || b == '\r' || b == '\f':
			c.column = 0
		case b == '\t':
			c.column += tabWidth - c.column%tabWidth
		case utf8.RuneStart(b):
			c.column++
		}
	}
	return c.column
}
