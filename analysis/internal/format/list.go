package format

import (
	"strings"

	"schemelint/parser"
)

const (
	// bodyIndent is how far a body stands from its form's parenthesis.
	bodyIndent = 2
	// operandIndent is the same for an operand that comes before the body.
	operandIndent = 4
)

// list is an open list, with what decides the indentation of its next element.
type list struct {
	paren place
	// data means that the list is quoted, or a vector.
	data bool
	// head is the first element if that is a word, and rule its rule.
	head string
	rule rule
	// count is the number of elements so far.
	count int
	// first is the place of the first element, and second that of the next one on the same line.
	first, second place
	hasSecond     bool
	// previous is the place of the last element that started a line, and previousIndex its
	// index, or 0 if there is none.
	previous      place
	previousIndex int
	// body is the place of the first form after the operands.
	body place
	// keyword is the place of the first keyword on the line of the last element, if hasKeyword.
	keyword    place
	hasKeyword bool
}

// add notes the start of an element.
func (l *list) add(kind parser.TokenKind, text string, at place, leads bool, s *style) {
	switch {
	case l.count == 0:
		l.first = at
		if kind == parser.TokenWord && !isNumeric(text) {
			l.head, l.rule = text, s.ruleFor(text)
		}
	case leads:
		l.previous, l.previousIndex, l.hasKeyword = at, l.count, false
	case !l.hasSecond && l.previousIndex == 0:
		l.second, l.hasSecond = at, true
	}
	if l.count == 1 && l.rule.named && kind == parser.TokenWord {
		l.rule.operands++
	}
	if l.count == l.rule.operands+1 {
		l.body = at
	}
	if !l.hasKeyword && isKeyword(text) {
		l.keyword, l.hasKeyword = at, true
	}
	if text != "#;" || l.count == 0 {
		l.count++
	}
}

func isNumeric(word string) bool {
	digits := strings.TrimLeft(word, "+-.")
	return digits != "" && strings.Trim(digits, "0123456789./e-") == "" && digits[0] != 'e' && digits[0] != '/'
}

func isKeyword(text string) bool {
	return strings.HasPrefix(text, "#:") || strings.HasPrefix(text, "#!") ||
		len(text) > 1 && text[0] != '"' && (text[0] == ':') != (text[len(text)-1] == ':') && text[0] != '#'
}

// column returns the column for a line that starts with the text and now stands at old. The first
// cases are the customs, other than the usual one, that a line may keep.
func (l *list) column(text string, old int, s *style) int {
	bodyOnFirstLine := l.rule.kind == special && l.count > l.rule.operands+1 && l.previousIndex == 0
	mayAlign := l.head == "" || l.rule.kind == learned || l.rule.kind == hanging || l.rule.added
	switch offset := old - l.paren.old; {
	case l.count > 0 && l.permits(text, offset, s):
		return l.paren.new + offset
	case l.hasKeyword && old == l.keyword.old && (isKeyword(text) || text[0] == ';'):
		return l.keyword.new
	case l.hasSecond && old == l.second.old && (mayAlign || bodyOnFirstLine):
		return l.second.new
	case bodyOnFirstLine && old == l.body.old:
		return l.body.new
	case l.previousIndex > 0 && old == l.previous.old && l.rule.added && l.previous.old == l.paren.old+1:
		return l.previous.new
	}
	return l.usualColumn(s)
}

// permits reports whether a line may stay at an offset from the parenthesis.
func (l *list) permits(text string, offset int, s *style) bool {
	headAlone := l.count == 1 && l.head != ""
	switch offset {
	case 0:
		return s.indented && (l.rule.flush || strings.ContainsAny(text[:1], ")]}"))
	case 1:
		return l.data && l.previousIndex == 0 && l.rule.kind != special || headAlone && (l.rule.added || l.rule.operands > 0)
	case bodyIndent:
		// Some put the body of a clause two columns in, as in ((null? xs) and then its result.
		return headAlone || (s.twoSpace && l.head == "")
	}
	return false
}

// usualColumn returns the column that the style gives the next element.
func (l *list) usualColumn(s *style) int {
	body := l.paren.new + bodyIndent
	switch {
	case l.count == 0:
		return l.paren.new + 1
	case l.previousIndex == 0 && l.rule.kind != call && l.rule.kind != special:
		return body
	case l.previousIndex == 0 && l.rule.kind == special && s.twoSpace:
		return body
	case l.rule.kind != special:
		return l.alignedColumn()
	case l.count <= l.rule.operands && l.previousIndex > 0:
		return l.previous.new
	case l.count <= l.rule.operands:
		return l.paren.new + operandIndent
	case l.previousIndex > l.rule.operands && l.previous.new > l.paren.new:
		return l.previous.new
	case l.count == 1 || l.rule.operands > 0:
		return body
	}
	return l.alignedColumn()
}

// alignedColumn returns the column of the next element in a call or a plain list.
func (l *list) alignedColumn() int {
	switch {
	case l.previousIndex > 0:
		return l.previous.new
	case l.hasSecond && l.head != "":
		return l.second.new
	}
	return l.first.new
}
