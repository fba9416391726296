package parser

import "schemelint/internal/dialect"

// A feature is a notation that only some dialects have. Auto has every feature.
type feature struct {
	// owner names the best-known system that has it.
	owner    string
	notation dialect.Notations
}

var (
	hashKeywords     = feature{"Guile and CHICKEN", dialect.HashKeywords}
	syntaxQuotes     = feature{"R6RS", dialect.SyntaxQuotes}
	r7rsBytevector   = feature{"R7RS", dialect.R7RSBytevectors}
	r6rsBytevector   = feature{"R6RS", dialect.R6RSBytevectors}
	packedVectors    = feature{"SRFI 4", dialect.PackedVectors}
	sizedVectors     = feature{"Guile and Chez Scheme", dialect.SizedVectors}
	fixnumVectors    = feature{"Chez Scheme", dialect.FixnumVectors}
	bitvectors       = feature{"Guile", dialect.Bitvectors}
	byteStrings      = feature{"SRFI 207", dialect.ByteStrings}
	bangObjects      = feature{"MIT Scheme, CHICKEN and Chez Scheme", dialect.BangObjects}
	nilObject        = feature{"Guile", dialect.Nil}
	boxes            = feature{"Chez Scheme", dialect.Boxes}
	bracedSymbols    = feature{"Guile", dialect.BracedSymbols}
	primitiveNames   = feature{"Chez Scheme", dialect.PrimitiveNames}
	namespacedNames  = feature{"CHICKEN", dialect.NamespacedNames}
	sharpPrefixes    = feature{"CHICKEN", dialect.SharpPrefixes}
	casePrefixes     = feature{"CHICKEN", dialect.CasePrefixes}
	debugPrefixes    = feature{"Gauche", dialect.DebugPrefixes}
	readTimeEval     = feature{"Guile", dialect.ReadTimeEval}
	gexps            = feature{"Guile", dialect.Gexps}
	music            = feature{"Guile", dialect.EmbeddedMusic}
	anyRadix         = feature{"Chez Scheme", dialect.AnyRadix}
	numberExtensions = feature{"Gauche", dialect.NumberExtensions}
	hereDocuments    = feature{"CHICKEN", dialect.HereDocuments}
	foreignBlocks    = feature{"CHICKEN", dialect.ForeignCode}
	interpolation    = feature{"Gauche", dialect.Interpolation}
	patterns         = feature{"Gauche", dialect.Patterns}
	s7Literals       = feature{"s7", dialect.S7Literals}
)

// has reports whether the dialect's own profile has a feature. Auto's has none: where two systems
// give the same text different meanings, this picks the one that is read.
func (l *lexer) has(f feature) bool { return l.lexical.Notations.Has(f.notation) }

// require reports the text from start to end if the dialect lacks the feature. It is read anyway.
func (p *parser) require(f feature, start, end int) {
	if p.dialect != Auto && !p.has(f) {
		p.reportForeign(f.owner, start, end)
	}
}

// reportForeign reports the text from start to end as the syntax of another system.
func (p *parser) reportForeign(owner string, start, end int) {
	if p.insideCondExpand() {
		return
	}
	p.report(start, end,
		quote(p.src[start:end])+" is syntax of "+owner+", which "+dialect.Of(p.dialect).Title+" does not read",
		"if this file is for another system, set its dialect")
}

// insideCondExpand reports whether the text being read may be meant for another system.
func (p *parser) insideCondExpand() bool {
	const outermost = 32 // bounds the cost in deep nests
	for _, f := range p.frames[:min(len(p.frames), outermost)] {
		if f.role == listFrame && int(f.base) < len(p.stack) && symbolName(&p.stack[f.base]) == "cond-expand" {
			return true
		}
	}
	return false
}
