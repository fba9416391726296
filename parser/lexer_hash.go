package parser

import (
	"strings"
	"unicode/utf8"
)

// scanHash scans a token that starts with #. The position is just after the #.
func (l *lexer) scanHash() shape {
	if l.pos == len(l.src) {
		return hashWord
	}
	l.pos++
	switch l.src[l.pos-1] {
	case '(':
		return opener
	case '\\':
		l.scanCharacter()
		return character
	case '|':
		l.scanBlockComment()
		return comment
	case '!':
		return l.scanBang()
	case '`':
		if l.has(interpolation) && l.accept('"') {
			l.scanEscaped('"')
			return interpolated
		}
		return prefix
	case '$':
		if !l.has(gexps) && l.accept('{') {
			l.scanUntil("}")
			return blob
		}
		l.accept('@')
		return prefix
	case ',', '+':
		l.accept('@')
		return prefix
	case ';', '\'', '&', '~', '.':
		return prefix
	case '"':
		l.scanEscaped('"')
		return interpolated
	case '/':
		l.scanEscaped('/')
		l.accept('i')
		return regexpLiteral
	case '[':
		l.scanCharSet()
		return charSetLiteral
	case '{':
		return l.scanBraced()
	case '>':
		l.scanUntil("<#")
		return foreignCode
	case '<':
		if l.accept('<') || l.accept('#') {
			l.scanHereDocument()
			return hereDocument
		}
	}
	l.pos = l.start + 1
	return l.scanHashWord()
}

func (l *lexer) scanCharacter() {
	r, size := utf8.DecodeRuneInString(l.src[l.pos:])
	l.pos += size
	if r < utf8.RuneSelf && !isAlphanumeric(byte(r)) {
		return
	}
	for !l.endsWord(l.pos) && strings.IndexByte("#,'`", l.src[l.pos]) < 0 {
		l.pos++
		// After one of MIT's modifier keys, as in #\c-\], any character may be escaped.
		if l.src[l.pos-2:l.pos] == `-\` && l.pos < len(l.src) {
			l.pos++
		}
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isAlphanumeric(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' }

func (l *lexer) scanBlockComment() { l.scanNested("#|", "|#") }

// scanNested moves past the end that matches a start just read. Both are two bytes long.
func (l *lexer) scanNested(start, end string) {
	for depth := 1; depth > 0; {
		if l.pos+2 > len(l.src) {
			l.pos, l.unclosed = len(l.src), true
			return
		}
		switch l.src[l.pos : l.pos+2] {
		case end:
			depth--
			l.pos += 2
		case start:
			depth++
			l.pos += 2
		default:
			l.pos++
		}
	}
}

// scanBang scans what starts with #!: a script header, a directive, an object such as #!eof, or
// Guile's block comment.
func (l *lexer) scanBang() shape {
	afterBang := l.pos
	for isAlphanumeric(l.at(l.pos)) || l.at(l.pos) == '-' {
		l.pos++
	}
	name := l.src[afterBang:l.pos]
	if _, ok := bangObject(name); ok {
		return hashWord
	}
	if isDirective(name) {
		return directive
	}
	named := name != "" && l.endsWord(l.pos)
	if end := l.bangCommentEnd(afterBang, named); end >= 0 {
		l.pos = end
		return comment
	}
	switch {
	case named:
		return directive
	case l.lexical.BangComments && l.start > 0:
		l.pos, l.unclosed = len(l.src), true
	default:
		l.pos = lineEnd(l.src, afterBang)
	}
	return comment
}

func isDirective(name string) bool {
	switch name {
	case "fold-case", "no-fold-case", "r6rs", "r7rs", "chezscheme", "curly-infix", "curly-infix-and-bracket-lists":
		return true
	}
	return false
}

// bangCommentEnd returns the offset after the !# that ends a block comment, or -1. Without BangComments
// only a !# that ends its line counts, as any other is more likely part of a string.
func (l *lexer) bangCommentEnd(from int, named bool) int {
	if named && !l.lexical.BangComments && l.dialect != Auto {
		return -1
	}
	for !l.noBangHash {
		i := strings.Index(l.src[from:], "!#")
		if i < 0 {
			l.noBangHash = true
			break
		}
		from += i + 2
		if after := l.at(skipBlanks(l.src, from)); l.lexical.BangComments || after == '\n' || after == '\r' {
			return from
		}
	}
	return -1
}

func skipBlanks(src string, i int) int {
	for i < len(src) && (src[i] == ' ' || src[i] == '\t') {
		i++
	}
	return i
}

// scanCharSet scans Gauche's #[...], which may hold classes such as [:alpha:].
func (l *lexer) scanCharSet() {
	inClass := false
	for ; l.pos < len(l.src); l.pos++ {
		switch c := l.src[l.pos]; {
		case c == '\\':
			l.pos++
		case c == '[' && l.at(l.pos+1) == ':':
			inClass = true
		case c == ']' && inClass:
			inClass = false
		case c == ']':
			l.pos++
			return
		}
	}
	l.pos, l.unclosed = len(l.src), true
}

// scanBraced scans Guile's #{symbol}#, Chez's #{gensym name} or LilyPond's #{ music #}.
func (l *lexer) scanBraced() shape {
	inside := l.pos
	spaced := l.class[l.at(inside)] == spaceByte || l.at(inside) == '\\'
	for {
		l.scanUntil("}")
		switch {
		case l.unclosed || l.lexical.Gensyms:
			return bracedSymbol
		case l.src[l.pos-2] == '#' && l.at(l.pos) != '#':
			l.pos = inside
			l.scanNested("#{", "#}")
			return embeddedMusic
		case l.accept('#'), !l.has(bracedSymbols) && !spaced:
			return bracedSymbol
		}
	}
}

// scanHereDocument scans CHICKEN's #<<TAG or #<#TAG, up to the line that holds only the tag.
func (l *lexer) scanHereDocument() {
	end := lineEnd(l.src, l.pos)
	tag := strings.TrimSpace(l.src[l.pos:end])
	for end < len(l.src) {
		start := nextLine(l.src, end)
		end = lineEnd(l.src, start)
		if l.src[start:end] == tag {
			l.pos = end
			return
		}
	}
	l.pos, l.unclosed = len(l.src), true
}

// scanHashWord scans a # that a name or digits follow.
func (l *lexer) scanHashWord() shape {
	if s, ok := l.scanNumbered(); ok {
		return s
	}
	rest := l.src[l.start:]
	switch {
	case strings.HasPrefix(rest, "#lang ") || strings.HasPrefix(rest, "#reader"):
		l.pos = lineEnd(l.src, l.pos)
		return directive
	case strings.HasPrefix(rest, "#?=") || strings.HasPrefix(rest, "#?,"),
		strings.HasPrefix(rest, "#ci") || strings.HasPrefix(rest, "#cs"):
		l.pos = l.start + 3
		return prefix
	}
	l.scanWordRest()
	switch tag := l.src[l.start+1 : l.pos]; {
	case l.at(l.pos) == '(' && isVectorTag(tag):
		l.pos++
		return opener
	case l.at(l.pos) == '"' && (tag == "u8" || tag == "*" || tag == "**"):
		l.pos++
		l.scanEscaped('"')
		return byteString
	}
	return hashWord
}

// scanNumbered scans #0=, #0#, and Chez's #%, #2% and #3%.
func (l *lexer) scanNumbered() (shape, bool) {
	i := l.pos
	for isDigit(l.at(i)) {
		i++
	}
	switch c := l.at(i); {
	case c == '=' && i > l.pos, c == '%' && !l.lexical.PercentSymbols:
		l.pos = i + 1
		return prefix, true
	case c == '#' && i > l.pos:
		l.pos = i + 1
		return hashWord, true
	}
	return 0, false
}
