package parser

import (
	"errors"
	"strings"
	"unicode/utf8"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

// readWord reads a number, a keyword or a symbol that needs no decoding.
func (p *parser) readWord(word string) {
	if c := word[0]; (isDigit(c) || len(word) > 1 && (c == '-' || c == '+' || c == '.')) && p.readNumber(word, 10) {
		return
	}
	word = p.folded(word)
	if name, ok := p.keyword(word); ok {
		p.add(Atom, datum.Keyword(name))
		return
	}
	p.add(Symbol, p.symbols.intern(word))
}

// keyword returns the name in CHICKEN's key: or Gauche's :key. Colons alone are symbols.
func (p *parser) keyword(word string) (name string, ok bool) {
	if p.lexical.SuffixKeywords {
		name, ok = strings.CutSuffix(word, ":")
	}
	if p.lexical.PrefixKeywords && !ok {
		name, ok = strings.CutPrefix(word, ":")
	}
	return name, ok && strings.Trim(name, ":") != ""
}

// readNumber reads the current token if it has the form of a number.
func (p *parser) readNumber(word string, radix int) bool {
	// With #e and an exponent, a few bytes make a large number, so the whole text has a budget.
	const spareBits = 1 << 27
	exact := word != "" && word[0] == '#' && strings.Contains(strings.ToLower(word), "#e")
	if exact && p.exactBits > spareBits {
		p.reject("cannot read the number "+quote(word)+": the exact numbers of this text are too large together", "")
		return true
	}
	value, err := number.Parse(word, radix)
	switch {
	case err == nil:
		if exact {
			p.exactBits += number.Bits(value)
		}
		p.add(Atom, value)
	case errors.Is(err, number.ErrSyntax):
		return false
	case errors.Is(err, number.ErrDivisionByZero) && word[0] != '#' && p.lexical.ZeroRatioSymbols:
		return false // 1/0 is a symbol there
	default:
		p.reject("cannot read the number "+quote(word)+": "+err.Error(), "")
	}
	return true
}

// readOddWord reads a word with bars, escapes or characters outside ASCII.
func (p *parser) readOddWord() {
	word := p.text()
	inside := p.lexical.LoneBarsInside && word[0] != '|'
	if p.unclosed && !p.lexical.LoneBars && !inside && !p.insideCondExpand() {
		p.reject("the `|` in "+quote(word)+" is never closed", "a symbol between bars is written `|like this|`")
		return
	}
	name, escaped := p.decodeWord(p.start)
	switch _, isKeyword := p.keyword(word); {
	case !escaped && name != "":
		p.readWord(name)
	case isKeyword:
		name, _ = p.keyword(name)
		p.add(Atom, datum.Keyword(name))
	default:
		p.add(Symbol, p.symbols.intern(name))
	}
}

// decodeWord returns the name from start to the end of the token, and whether it had any escape.
func (p *parser) decodeWord(start int) (name string, escaped bool) {
	var b strings.Builder
	for i := start; i < p.pos; {
		r, size := utf8.DecodeRuneInString(p.src[i:])
		text, length := p.wordEscape(i)
		switch {
		case length > 0:
			size, escaped = length, true
		case isInvisible(r):
			p.report(i, i+size, describe(r)+" inside a name", "delete it")
		default:
			text = p.folded(p.src[i : i+size])
		}
		b.WriteString(text)
		i += size
	}
	return b.String(), escaped
}

// wordEscape decodes the bars or the backslash at an offset. The length is 0 for other text.
func (p *parser) wordEscape(at int) (text string, length int) {
	if p.class[p.src[at]] != oddByte {
		return "", 0
	}
	switch p.src[at] {
	case '|':
		end := p.closingBar(p.src[:p.pos], at)
		if end < 0 {
			return "", 0
		}
		if p.lexical.RawBars {
			return p.src[at+1 : end], end + 1 - at
		}
		return p.unescape(at+1, end), end + 1 - at
	case '\\':
		if r, size := hexEscape(p.src[at:p.pos]); size > 0 && !p.lexical.NoHexInSymbols {
			return string(r), size
		}
		if size := p.wordEscapeLength(at); size > 1 {
			return p.src[at+1 : at+size], size
		}
	}
	return "", 0
}
