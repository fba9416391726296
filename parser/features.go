package parser

// dialectSet is a set of dialects, one bit each.
type dialectSet uint16

const (
	inR6RS    dialectSet = 1 << R6RS
	inGuile   dialectSet = 1 << Guile
	inChez    dialectSet = 1 << Chez
	inChicken dialectSet = 1 << Chicken
	inGauche  dialectSet = 1 << Gauche
	inChibi   dialectSet = 1 << Chibi
	inMIT     dialectSet = 1 << MIT
	inAuto    dialectSet = 1 << Auto

	// Code for a report runs on some implementation, and borrows its more common extensions.
	inReports dialectSet = 1<<R7RS | 1<<R6RS | 1<<R5RS
	inAll     dialectSet = 1<<len(dialectNames) - 1
)

func (s dialectSet) has(d Dialect) bool { return s&(1<<d) != 0 }

// A feature is lexical syntax that only some dialects have. Auto has every feature.
type feature struct {
	// owner names the best-known system that has it.
	owner    string
	dialects dialectSet
}

var (
	hashKeywords   = feature{"Guile and CHICKEN", inGuile | inChicken | inChez | inGauche | inReports}
	syntaxQuotes   = feature{"R6RS", inAll &^ inMIT}
	r6rsBytevector = feature{"R6RS", inGuile | inChez | inGauche | inReports}
	packedVectors  = feature{"SRFI 4", inAll &^ inChez}
	bangObjects    = feature{"MIT Scheme, CHICKEN and Chez Scheme", inAll &^ inGuile}
	bitvectors     = feature{"Guile", inGuile | inMIT | inGauche | inReports}
	byteStrings    = feature{"SRFI 207", inGuile | inGauche | inChibi | inReports}
	sizedVectors   = feature{"Guile and Chez Scheme", inGuile | inChez | inGauche | inChibi}
	bracedSymbols  = feature{"Guile", inGuile | inChez}
	primitiveNames = feature{"Chez Scheme", inChez | inChicken}
	sharpPrefixes  = feature{"CHICKEN", inChicken | inGuile}
	anyRadix       = feature{"Chez Scheme", inChez | inGauche}
	guileOnly      = feature{"Guile", inGuile}
	chezOnly       = feature{"Chez Scheme", inChez}
	chickenOnly    = feature{"CHICKEN", inChicken}
	gaucheOnly     = feature{"Gauche", inGauche}
	s7Only         = feature{"s7", 0}
)

// title returns the dialect's name as its authors write it.
func (d Dialect) title() string {
	return [...]string{
		"Scheme", "R7RS", "R6RS", "R5RS", "Guile", "Chez Scheme", "CHICKEN", "Gauche", "Chibi", "MIT Scheme",
	}[d]
}

// require reports the text from start to end if the dialect lacks the feature. It is read anyway.
func (p *parser) require(f feature, start, end int) {
	if (f.dialects | inAuto).has(p.dialect) || p.insideCondExpand() {
		return
	}
	p.report(start, end,
		quote(p.src[start:end])+" is syntax of "+f.owner+", which "+p.dialect.title()+" does not read",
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
