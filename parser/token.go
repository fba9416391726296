package parser

import "iter"

// TokenKind tells what a Token is.
type TokenKind uint8

// The kinds of token.
const (
	// TokenSpace is white space.
	TokenSpace TokenKind = iota
	// TokenComment is a line comment without its line end, a block comment or a directive.
	TokenComment
	// TokenOpen starts a list or a vector: ( [ #( #u8( and so on.
	TokenOpen
	// TokenClose ends one.
	TokenClose
	// TokenPrefix applies to the datum after it: ' ` , ,@ #' #; #0= and so on.
	TokenPrefix
	// TokenDot is the dot of a dotted list.
	TokenDot
	// TokenWord is a symbol, or a number or keyword that does not start with #.
	TokenWord
	// TokenString is a string of any style, with its quotes.
	TokenString
	// TokenLiteral is any other literal, whether or not it is valid.
	TokenLiteral
)

// Token is a piece of the text. Start and End are byte offsets, End exclusive.
type Token struct {
	Kind       TokenKind
	Start, End int32
}

// Tokens yields the tokens of a text. They are never empty, and together they are the whole text.
func Tokens(text string, dialect Dialect) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		l := newLexer(text, dialect)
		for {
			previous := l.pos
			shape := l.next()
			if l.start > previous && !yield(Token{TokenSpace, int32(previous), int32(l.start)}) {
				return
			}
			if shape == endOfText || !yield(Token{shape.kind(), int32(l.start), int32(l.pos)}) {
				return
			}
		}
	}
}

// shape is the lexer's own, finer kind of token.
type shape uint8

const (
	endOfText shape = iota
	oddSpace        // an invisible character that is not plain white space
	comment
	directive
	opener
	closer
	prefix
	dot
	plainWord // ASCII, with nothing to decode
	oddWord   // with bars, escapes or other scripts
	quoted    // "..."
	interpolated
	hereDocument
	curlyQuoted
	character
	hashWord
	regexpLiteral
	charSetLiteral
	byteString
	blob        // #${...}
	foreignCode // #> ... <#
	bracedSymbol
	embeddedMusic // LilyPond's #{ ... #}
)

func (s shape) kind() TokenKind {
	switch s {
	case oddSpace:
		return TokenSpace
	case comment, directive:
		return TokenComment
	case opener:
		return TokenOpen
	case closer:
		return TokenClose
	case prefix:
		return TokenPrefix
	case dot:
		return TokenDot
	case plainWord, oddWord:
		return TokenWord
	case quoted, interpolated, hereDocument:
		return TokenString
	default:
		return TokenLiteral
	}
}
