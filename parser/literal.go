package parser

import (
	"strconv"
	"strings"

	"schemelint/parser/datum"
)

// readLiteral reads a token that is a whole datum, other than a plain word.
func (p *parser) readLiteral(s shape) {
	if what, end := s.terminator(); p.unclosed && what != "" {
		p.reportUnclosed(what, end)
		p.add(Bad, nil)
		return
	}
	switch s {
	case quoted:
		p.readString()
	case oddWord:
		p.readOddWord()
	case character:
		p.readCharacter()
	case hashWord:
		p.readHashWord()
	case curlyQuoted:
		p.readCurlyQuoted()
	case interpolated:
		p.readInterpolated()
	case hereDocument:
		p.readHereDocument()
	case bracedSymbol:
		p.readBracedSymbol()
	case embeddedMusic:
		p.require(music, p.start, p.start+2)
		p.readTemplate(p.start+2, p.pos-2, "#$")
	case foreignCode, blob:
		if !p.inString {
			p.require(foreignBlocks, p.start, p.start+2)
		}
		p.addForeign()
	case byteString:
		p.require(byteStrings, p.start, p.pos)
		p.addForeign()
	default:
		p.require(patterns, p.start, p.pos)
		p.addForeign()
	}
}

// terminator names a literal that may run to the end of the text, and says what ends it.
func (s shape) terminator() (what, end string) {
	switch s {
	case interpolated, byteString:
		return "string", "`\"`"
	case hereDocument:
		return "here-document", "its tag, alone on a line"
	case regexpLiteral:
		return "regular expression", "`/`"
	case charSetLiteral:
		return "character set", "`]`"
	case foreignCode:
		return "foreign code", "`<#`"
	case blob:
		return "blob", "`}`"
	case bracedSymbol:
		return "symbol", "`}#`"
	case embeddedMusic:
		return "LilyPond code", "`#}`"
	default:
		return "", ""
	}
}

// addForeign keeps the current token as written.
func (p *parser) addForeign() { p.add(Atom, &datum.Foreign{Text: p.text()}) }

func (p *parser) readBracedSymbol() {
	p.require(bracedSymbols, p.start, p.pos)
	inside, endsWithHash := strings.CutSuffix(p.text()[2:], "}#")
	if !endsWithHash {
		p.add(Symbol, p.symbols.intern(p.text())) // the text tells one gensym from another
		return
	}
	var name strings.Builder
	for i := 0; i < len(inside); i++ {
		if inside[i] == '\\' && i+1 < len(inside) {
			if r, size := hexEscape(inside[i:]); size > 0 {
				name.WriteRune(r)
				i += size - 1
				continue
			}
			i++
		}
		name.WriteByte(inside[i])
	}
	p.add(Symbol, p.symbols.intern(name.String()))
}

func (p *parser) readHashWord() {
	text := p.text()
	switch strings.ToLower(text[:min(len(text), len("#false")+1)]) {
	case "#t", "#true":
		p.add(Atom, true)
		return
	case "#f", "#false":
		p.add(Atom, false)
		return
	case "#nil":
		p.require(nilObject, p.start, p.pos)
		p.addForeign()
		return
	case "#":
		p.readUnknown()
		return
	}
	switch c := text[1]; {
	case c == ':':
		p.readHashKeyword()
	case c == '!':
		p.require(bangObjects, p.start, p.pos)
		object, _ := bangObject(text[2:])
		p.add(Atom, object)
	case isDigit(c) && strings.HasSuffix(text, "#"):
		p.readLabelRef()
	case c == '#' && len(text) > 2, c == '%':
		p.require(namespacedNames, p.start, p.pos)
		p.add(Symbol, p.symbols.intern(text))
	case c == '*' && strings.Trim(text[2:], "01") == "":
		p.require(bitvectors, p.start, p.pos)
		p.addForeign()
	case c == '_' && len(text) > 2, c == '<' && isS7Constant(text):
		p.require(s7Literals, p.start, p.pos)
		p.addForeign()
	case isDigit(c) && p.readRadix(text):
	case !p.readNumber(text, 10) && !p.readExtendedNumber(text):
		p.readUnknown()
	}
}

// readExtendedNumber reads the current token if it is a number such as #xffff_ffff or #e#36rZZ.
func (p *parser) readExtendedNumber(text string) bool {
	plain := strings.ReplaceAll(text, "_", "")
	rest, exact := strings.CutPrefix(plain, "#e#")
	read := exact && p.readRadix("#"+rest) || plain != text && p.readNumber(plain, 10)
	if read {
		p.require(numberExtensions, p.start, p.pos)
	}
	return read
}

// readRadix reads the current token if it is a number such as #36rZZ.
func (p *parser) readRadix(text string) bool {
	base, digits, _ := strings.Cut(strings.ToLower(text[1:]), "r")
	radix, err := strconv.Atoi(base)
	if err != nil || radix < 2 || radix > 36 || !p.readNumber(digits, radix) {
		return false
	}
	p.require(anyRadix, p.start, p.pos)
	return true
}

func isS7Constant(text string) bool {
	return text == "#<eof>" || text == "#<unspecified>" || text == "#<undefined>"
}

func (p *parser) readHashKeyword() {
	p.require(hashKeywords, p.start, p.pos)
	name, _ := p.decodeWord(p.start + 2)
	if p.lexical.Gensyms {
		p.add(Symbol, p.symbols.intern("#:"+name))
		return
	}
	p.add(Atom, datum.Keyword(name))
}

// bangObject returns the object written as #! and a name.
func bangObject(name string) (datum.Value, bool) {
	switch name {
	case "void":
		return datum.Unspecified, true
	case "optional", "rest", "key", "eof", "default", "unspecific", "aux", "bwp", "base-rtd", "reclaimed",
		"unbound", "unbound2", "null":
		return datum.Special("#!" + name), true
	}
	return nil, false
}

// readUnknown reads a # that no known system gives a meaning, though a reader extension may.
func (p *parser) readUnknown() {
	text := p.text()
	switch {
	case p.insideCondExpand() || p.extendsReader():
		p.addForeign()
	case len(text) > 2 && strings.IndexByte("xXoObBdDeEiI", text[1]) >= 0:
		p.reject("malformed number "+quote(text), "")
	case strings.HasPrefix(text, "#<"):
		p.reject(quote(text)+" is how an object is printed; it cannot be read back", "")
	default:
		p.reject("unknown `#` syntax "+quote(text), "")
	}
}

// extendsReader reports whether the text seems to define # syntax of its own, or to be for s7,
// which reads any.
func (p *parser) extendsReader() bool {
	if !p.searchedForExtension {
		p.searchedForExtension = true
		for _, name := range [...]string{"read-hash-extend", "-read-syntax!", "*#readers*", "*s7*", "(curlet)", "define-reader-"} {
			p.hasExtension = p.hasExtension || strings.Contains(p.src, name)
		}
	}
	return p.hasExtension
}
