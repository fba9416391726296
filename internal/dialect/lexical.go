package dialect

// Lexical describes a system's reader. The zero value of each switch is what the reports say.
type Lexical struct {
	// Notations are those that it reads. Any other is still parsed, and reported. Text that shows
	// no dialect may use them all.
	Notations Notations

	// Delimiters end a word, as white space, brackets, quotes and semicolons always do.
	Delimiters string
	// Special lists those of | \ and , that are more than a letter inside a word.
	Special string
	// Characters lists, between spaces, its character names beyond those that every system has.
	Characters string
	// Escapes lists what may follow a backslash in a string, beyond a b t n r f v " \ and |.
	Escapes string

	FoldsCase        bool // CAR is car
	UnicodeSpaces    bool // a no-break space separates words
	LeadingDot       bool // (. x) is x
	BangComments     bool // #! starts a comment anywhere, which ends at the next !#
	PrefixKeywords   bool // :key
	SuffixKeywords   bool // key:
	Gensyms          bool // #:g and #{g unique} are symbols
	BracesAreSymbols bool // { and } are not brackets
	PercentSymbols   bool // #%car is one symbol, not a prefix and a symbol
	ZeroRatioSymbols bool // 1/0 is a symbol
	PackedText       bool // #u8("ab" #\c)

	RawBars         bool // a backslash between bars is itself
	LoneBars        bool // a bar that nothing closes is a letter
	LoneBarsInside  bool // the same, but not at the start of a word
	BackslashQuotes bool // a\ b is one symbol
	NoHexInSymbols  bool // a\x41; is not aA

	ASCIICharacters   bool // #\soh, #\del and the other abbreviations of ASCII
	AnyCharacterName  bool // it may have any name that some system has
	AnyCharacterCode  bool // #\xd800, which is not in Unicode
	ModifierKeys      bool // #\c-a
	AnyEscape         bool // "\q" is "q"
	ShortHexEscapes   bool // "\x41;" is "A;"
	StrictHexEscapes  bool // "\x41" lacks its semicolon
	SixDigitEscapes   bool // "\U01F600", where others take eight digits
	NoOctalEscapes    bool // "\101" is not "A"
	ShortOctalEscapes bool // "\33" is the escape character, with two digits
	EscapeKeepsIndent bool // a backslash at the end of a line leaves the next line's blanks
	R6RSDirective     bool // #!r6rs turns ShortHexEscapes and EscapeKeepsIndent off
}

// Notations is a set of the notations that only some systems read.
type Notations uint64

// The notations, each with an example.
const (
	HashKeywords     Notations = 1 << iota // #:key
	SyntaxQuotes                           // #'x #`x #,x
	R7RSBytevectors                        // #u8(1)
	R6RSBytevectors                        // #vu8(1)
	PackedVectors                          // #f64(1.0)
	SizedVectors                           // #3(a) #2f64((1.0))
	FixnumVectors                          // #vfx(1)
	Bitvectors                             // #*101
	ByteStrings                            // #u8"ab"
	BangObjects                            // #!eof #!optional
	Nil                                    // #nil
	Boxes                                  // #&x
	BracedSymbols                          // #{a b}#
	PrimitiveNames                         // #%car #3%car
	NamespacedNames                        // ##sys#error
	SharpPrefixes                          // #+feature x, #$x
	CasePrefixes                           // #ci x
	DebugPrefixes                          // #?=x
	ReadTimeEval                           // #.(+ 1 2)
	Gexps                                  // #~x #$x #+x, which Guix adds
	EmbeddedMusic                          // #{ c4 #}, which LilyPond adds
	AnyRadix                               // #36rZZ
	NumberExtensions                       // #xffff_ffff #e#36rZZ
	HereDocuments                          // #<<END
	ForeignCode                            // #> int x; <# and #${00ff}
	Interpolation                          // #"a ~b"
	Patterns                               // #/a+/ #[a-z]
	S7Literals                             // #i(1) #_car #<eof>

	// Code for a report runs on some implementation, and borrows its more common extensions.
	commonNotations = HashKeywords | SyntaxQuotes | R7RSBytevectors | R6RSBytevectors | PackedVectors |
		Bitvectors | ByteStrings | BangObjects
)

// Has reports whether the set has all of the given notations.
func (s Notations) Has(n Notations) bool { return s&n == n }
