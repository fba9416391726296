package parser

import (
	"strings"
	"unicode/utf8"

	"schemelint/internal/dialect"
)

// lexer finds the extent and shape of each token. It decodes nothing and reports nothing: it
// delimits every dialect's syntax, and the parser decides what the dialect allows.
type lexer struct {
	src        string
	dialect    Dialect
	lexical    *dialect.Lexical
	class      *[256]byteClass
	start, pos int // the current token
	// unclosed means that the current token lacks its closing delimiter.
	unclosed bool
	// noBangHash remembers a failed search for !#, so that the text is searched only once.
	noBangHash bool
	// inString means that the text is code inside a string, where a quote is written \".
	inString bool
	// cutStart and cutEnd give the extent that recovery chose for an unclosed string.
	cutStart, cutEnd int
}

type byteClass uint8

const (
	wordByte byteClass = iota
	oddByte            // may be part of a word, but needs a closer look
	spaceByte
	delimiterByte
)

// byteClasses holds a table for each dialect.
var byteClasses = func() (tables [dialect.Count][256]byteClass) {
	for d := range tables {
		table := &tables[d]
		for c := range table {
			if c < ' ' || c >= 0x7f {
				table[c] = oddByte
			}
		}
		for _, c := range []byte(" \t\n\v\f\r\x1a") {
			table[c] = spaceByte
		}
		lexical := &dialect.Of(Dialect(d)).Lexical
		for _, c := range []byte(lexical.Special) {
			table[c] = oddByte
		}
		for _, c := range []byte(`()[]";` + lexical.Delimiters) {
			table[c] = delimiterByte
		}
	}
	return tables
}()

func newLexer(text string, d Dialect) lexer {
	return lexer{src: text, dialect: d, lexical: &dialect.Of(d).Lexical, class: &byteClasses[d], cutStart: -1}
}

func (l *lexer) text() string { return l.src[l.start:l.pos] }

// at returns the byte at an offset, or a line feed past the end.
func (l *lexer) at(i int) byte {
	if i < len(l.src) {
		return l.src[i]
	}
	return '\n'
}

func (l *lexer) endsWord(i int) bool { return l.class[l.at(i)] >= spaceByte }

// next skips white space and scans one token.
func (l *lexer) next() shape {
	src, class, i := l.src, l.class, l.pos
	for i < len(src) && class[src[i]] == spaceByte {
		i++
	}
	l.start, l.pos, l.unclosed = i, i, false
	if i == len(src) {
		return endOfText
	}
	l.pos++
	switch c := src[i]; c {
	case '(', '[':
		return opener
	case ')', ']':
		return closer
	case '{', '}':
		if class[c] == delimiterByte {
			return l.braceShape(c)
		}
	case '\'', '`':
		return prefix
	case ',':
		l.accept('@')
		return prefix
	case ';':
		l.pos = lineEnd(src, i)
		return comment
	case '"':
		l.scanString()
		return quoted
	case '#':
		return l.scanHash()
	case '.':
		if l.endsWord(l.pos) {
			return dot
		}
	}
	for i < len(src) && class[src[i]] == wordByte {
		i++
	}
	l.pos = i
	if i == len(src) || class[src[i]] != oddByte {
		return plainWord
	}
	return l.scanOddWord()
}

func (l *lexer) braceShape(c byte) shape {
	switch {
	case l.lexical.BracesAreSymbols:
		return plainWord
	case c == '{':
		return opener
	}
	return closer
}

func (l *lexer) accept(c byte) bool {
	if l.at(l.pos) != c {
		return false
	}
	l.pos++
	return true
}

// lineEnd returns the offset of the first line end at or after i.
func lineEnd(src string, i int) int {
	// The search goes by windows, so that a file with only one kind of line end stays linear.
	const window = 256
	for ; i < len(src); i += window {
		part := src[i:min(i+window, len(src))]
		lf := strings.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := strings.IndexByte(part, '\r'); cr >= 0 {
			return i + cr
		}
		if lf >= 0 {
			return i + lf
		}
	}
	return len(src)
}

// nextLine returns the offset after the line end at i.
func nextLine(src string, i int) int {
	if strings.HasPrefix(src[i:], "\r\n") {
		return i + 2
	}
	return min(i+1, len(src))
}

func (l *lexer) scanString() {
	if l.start == l.cutStart {
		l.pos, l.unclosed = l.cutEnd, true
		return
	}
	l.scanEscaped('"')
}

// scanEscaped moves past the next end byte that no backslash escapes.
func (l *lexer) scanEscaped(end byte) {
	if i := indexUnescaped(l.src, l.pos, end); i >= 0 {
		l.pos = i + 1
		return
	}
	l.pos, l.unclosed = len(l.src), true
}

func indexUnescaped(src string, i int, end byte) int {
	for ; i < len(src); i++ {
		switch src[i] {
		case end:
			return i
		case '\\':
			i++
		}
	}
	return -1
}

// scanUntil moves past the next occurrence of end.
func (l *lexer) scanUntil(end string) {
	if i := strings.Index(l.src[l.pos:], end); i >= 0 {
		l.pos += i + len(end)
		return
	}
	l.pos, l.unclosed = len(l.src), true
}

// scanOddWord continues a token at a byte that is not a plain part of a word.
func (l *lexer) scanOddWord() shape {
	if l.pos == l.start {
		r, size := utf8.DecodeRuneInString(l.src[l.pos:])
		switch {
		case isOddSpace(r) || isInvisible(r):
			l.pos += size
			return oddSpace
		case isCurlyQuote(r):
			l.pos += size
			l.scanCurlyQuoted(r)
			return curlyQuoted
		case l.inString && strings.HasPrefix(l.src[l.pos:], `\"`):
			l.pos += 2
			l.scanUntil(`\"`)
			return foreignCode
		}
	}
	l.scanWordRest()
	return oddWord
}

// scanWordRest moves to the end of a word.
func (l *lexer) scanWordRest() {
	for !l.endsWord(l.pos) {
		r, size := utf8.DecodeRuneInString(l.src[l.pos:])
		switch {
		case l.class[l.src[l.pos]] == wordByte:
		case r == '|':
			size = l.barredLength()
		case r == '\\':
			size = l.wordEscapeLength(l.pos)
		case r == ',' && !l.endsWord(l.pos+1), isOddSpace(r):
			return
		}
		l.pos += size
	}
}

// barredLength returns the length of the |...| at pos, or 1 for a bar that stands alone.
func (l *lexer) barredLength() int {
	const longestNumber = 128
	before := l.src[l.start:l.pos]
	if isDigit(l.at(l.pos+1)) && before != "" && len(before) < longestNumber && strings.Trim(before, "0123456789.+-e") == "" {
		return 1 // R6RS's mantissa width, as in 1.5|53
	}
	end := l.closingBar(l.src, l.pos)
	if end < 0 {
		l.unclosed = true
		return 1
	}
	return end + 1 - l.pos
}

// closingBar returns the offset of the bar that closes the one at start, or -1. A symbol may span
// lines, but one that also holds parentheses or comments is code between two stray bars.
func (l *lexer) closingBar(src string, start int) int {
	end := -1
	if !l.lexical.RawBars {
		end = indexUnescaped(src, start+1, '|')
	} else if i := strings.IndexByte(src[start+1:], '|'); i >= 0 {
		end = start + 1 + i
	}
	if end < 0 || strings.ContainsAny(src[start:end], "\r\n") && strings.ContainsAny(src[start:end], "();") {
		return -1
	}
	return end
}

// wordEscapeLength returns the length of the escape that starts with the backslash at an offset.
func (l *lexer) wordEscapeLength(at int) int {
	if _, size := hexEscape(l.src[at:]); size > 0 && !l.lexical.NoHexInSymbols {
		return size
	}
	quotesNext := l.lexical.BackslashQuotes && at+1 < len(l.src)
	if quotesNext || l.at(at+1) == '|' {
		_, size := utf8.DecodeRuneInString(l.src[at+1:])
		return 1 + size
	}
	return 1
}

// scanCurlyQuoted takes in the pasted text that a curly quote starts.
func (l *lexer) scanCurlyQuoted(open rune) {
	const longest = 1024
	if open != '‘' && open != '’' {
		rest := l.src[l.pos:min(len(l.src), l.pos+longest)]
		rest = rest[:lineEnd(rest, 0)]
		if i := strings.IndexAny(rest, `“”„"`); i >= 0 {
			_, size := utf8.DecodeRuneInString(rest[i:])
			l.pos += i + size
			return
		}
	}
	l.scanWordRest()
	l.unclosed = false
}
