package parser

import (
	"slices"
	"strings"
)

// A missing quote turns the rest of the text inside out: code becomes strings, and strings code.
// Recovery scores each string by how much it looks like code. It then tries ending each of the
// first suspects on its first line, and keeps the choice that leaves the least suspicious text.

const (
	// suspicious is the score from which a string is probably not one.
	suspicious = 2
	// neverClosed is the score of a string that reaches the end of the text.
	neverClosed = 20
)

// findUnclosedString returns the start of the string that lacks its closing quote, or -1, and the
// place where it should end.
func findUnclosedString(l lexer) (start, end int) {
	best, suspects := scoreStrings(l)
	start, best = -1, best-suspicious
	for _, suspect := range suspects {
		l.cutStart, l.cutEnd = suspect, likelyStringEnd(l.src, suspect)
		if score, _ := scoreStrings(l); score < best {
			best, start, end = score, l.cutStart, l.cutEnd
		}
	}
	return start, end
}

// likelyStringEnd returns the end of the string's first line, less the closing brackets there.
func likelyStringEnd(src string, start int) int {
	return start + len(strings.TrimRight(src[start:lineEnd(src, start)], ")] \t"))
}

// scoreStrings returns the total score of the text's strings, and where the first suspects start.
func scoreStrings(l lexer) (total int, suspects []int) {
	const maxSuspects, lookBack = 8, 2
	var recent []int // strings of several lines that looked innocent
	for s := l.next(); s != endOfText; s = l.next() {
		if s != quoted || l.start == l.cutStart {
			continue
		}
		score, multiline := l.stringScore()
		total += score
		switch {
		case len(suspects) >= maxSuspects || !multiline && !l.unclosed:
		case score >= suspicious:
			suspects = slices.Concat(suspects, recent[max(0, len(recent)-lookBack):], []int{l.start})
			recent = recent[:0]
		default:
			recent = append(recent, l.start)
		}
	}
	return total, suspects
}

// stringScore tells how much the current string looks like code.
func (l *lexer) stringScore() (score int, multiline bool) {
	if l.unclosed {
		score += neverClosed
	} else if !l.endsWord(l.pos) {
		score += suspicious
	}
	text := l.text()
	firstLine := text[:lineEnd(text, 0)]
	if len(firstLine) == len(text) {
		return score, false
	}
	if strings.HasSuffix(firstLine, ")") {
		score++
	}
	for _, sign := range [...]string{"\n(", "\n;", "))", "  ("} {
		if strings.Contains(text, sign) {
			score++
		}
	}
	return score, true
}
