package parser

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func (p *parser) readString() {
	if p.unclosed {
		p.unbalanced = true
		p.truncated = p.start != p.cutStart
		p.guess(p.start, lineEnd(p.src[:p.pos], p.start), "this string is never closed", "end it with `\"`")
		p.push(Node{Kind: String, Flags: Unclosed, Start: int32(p.start), End: int32(p.pos), Value: p.src[p.start+1 : p.pos]})
		return
	}
	p.add(String, p.unescape(p.start+1, p.pos-1))
}

// unescape decodes the text of a string, or of a symbol between bars.
func (p *parser) unescape(start, end int) string {
	text := p.src[start:end]
	if strings.IndexByte(text, '\\') < 0 && strings.IndexByte(text, '\r') < 0 {
		return text
	}
	var b strings.Builder
	b.Grow(len(text))
	for i := start; i < end; {
		switch c := p.src[i]; c {
		case '\\':
			i += p.decodeEscape(&b, i, end)
		case '\r':
			b.WriteByte('\n')
			i = nextLine(p.src, i)
		default:
			b.WriteByte(c)
			i++
		}
	}
	return b.String()
}

// decodeEscape writes the meaning of the escape at an offset, and returns its length.
func (p *parser) decodeEscape(b *strings.Builder, at, end int) int {
	text := p.src[at:end]
	if i := skipBlanks(text, 1); i < len(text) && (text[i] == '\n' || text[i] == '\r') {
		if p.lexical.EscapeKeepsIndent && !p.followsR6RS() {
			return nextLine(text, i)
		}
		return skipBlanks(text, nextLine(text, i))
	}
	if r, size := p.numericEscape(text); size > 0 {
		if !utf8.ValidRune(r) {
			p.report(at, at+size, quote(text[:size])+" is not a Unicode character", "")
		}
		b.WriteRune(r)
		return size
	}
	r, size := utf8.DecodeRuneInString(text[1:])
	meaning, universal := simpleEscape(r)
	b.WriteRune(meaning)
	switch {
	case universal, p.lexical.AnyEscape, strings.ContainsRune(p.lexical.Escapes, r):
	case p.dialect == Auto && r < utf8.RuneSelf && unicode.In(r, unicode.Punct, unicode.Symbol):
	case p.dialect == Auto && p.extendsReader(): // the string may be part of its own # syntax
	case r == 'x':
		p.report(at, at+2, "malformed `\\x` escape", "write hex digits and a semicolon, as in `\\x41;`")
	case !p.insideCondExpand():
		p.report(at, at+1+size, "unknown escape "+quote(text[:1+size]), "write `\\\\` for a backslash")
	}
	return 1 + size
}

// followsR6RS reports whether #!r6rs has switched the reader's own escapes off.
func (p *parser) followsR6RS() bool { return p.r6rs && p.lexical.R6RSDirective }

// simpleEscape returns the meaning of a backslash and one character, and whether every dialect has it.
func simpleEscape(c rune) (meaning rune, universal bool) {
	switch c {
	case 'a':
		return '\a', true
	case 'b':
		return '\b', true
	case 't':
		return '\t', true
	case 'n':
		return '\n', true
	case 'r':
		return '\r', true
	case 'f':
		return '\f', true
	case 'v':
		return '\v', true
	case '"', '\\', '|':
		return c, true
	case '0':
		return 0, false
	}
	return c, false
}

// numericEscape decodes an escape that gives a character's code. The size is 0 if there is none.
func (p *parser) numericEscape(text string) (r rune, size int) {
	if len(text) < 2 {
		return 0, 0
	}
	switch text[1] {
	case 'x', 'X':
		const twoDigits = len(`\x41;`)
		r, size = hexEscape(text)
		bare := p.lexical.ShortHexEscapes && !p.followsR6RS()
		endsWithSemicolon := size > 0 && (size != twoDigits || !bare)
		if endsWithSemicolon || p.lexical.StrictHexEscapes {
			return r, size
		}
		return fixedEscape(text, 2, 2, 16)
	case 'u':
		return fixedEscape(text, 2, 4, 16)
	case 'U':
		if p.lexical.SixDigitEscapes {
			return fixedEscape(text, 2, 6, 16)
		}
		return fixedEscape(text, 2, 8, 16)
	}
	if p.lexical.NoOctalEscapes {
		return 0, 0
	}
	if r, size = fixedEscape(text, 1, 3, 8); size == 0 && p.lexical.ShortOctalEscapes {
		return fixedEscape(text, 1, 2, 8)
	}
	return r, size
}

// fixedEscape decodes a given number of digits after a lead of a given length.
func fixedEscape(text string, lead, digits, base int) (r rune, size int) {
	if len(text) < lead+digits {
		return 0, 0
	}
	r, ok := parseCode(text[lead:lead+digits], base)
	if !ok {
		return 0, 0
	}
	return r, lead + digits
}

// hexEscape decodes the \xHH...; that starts the text. The size is 0 if there is none.
func hexEscape(text string) (r rune, size int) {
	const longest = 32
	end := strings.IndexByte(text[:min(len(text), longest)], ';')
	if end < 3 || text[1]|0x20 != 'x' {
		return 0, 0
	}
	r, ok := parseCode(text[2:end], 16)
	if !ok {
		return 0, 0
	}
	return r, end + 1
}

// parseCode reads digits as a character code, which need not be a valid one.
func parseCode(digits string, base int) (rune, bool) {
	code, err := strconv.ParseUint(digits, base, 64)
	return rune(min(code, utf8.MaxRune+1)), err == nil
}
