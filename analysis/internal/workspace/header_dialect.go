package workspace

import (
	"cmp"
	"strings"

	"schemelint/parser"
)

func (s *headerScan) noteDialect(d parser.Dialect) {
	if isImplementation(d) {
		s.implementation = cmp.Or(s.implementation, d)
	} else {
		s.report = cmp.Or(s.report, d)
	}
}

func (s *headerScan) noteDeclaration(operator, name string, nameIsSymbol bool) {
	switch {
	case operator == "define-library":
		s.noteDialect(parser.R7RS)
		if strings.HasPrefix(name, "(chibi ") {
			s.noteDialect(parser.Chibi)
		}
	case operator == "library":
		s.noteDialect(parser.R6RS)
	case operator == "module":
		s.suggested = parser.Chicken
	case nameIsSymbol:
		s.noteDialect(parser.Gauche)
	default:
		s.noteDialect(parser.Guile)
	}
}

func (s *headerScan) noteDeclarations(declarations []parser.Node) {
	for i := range declarations {
		switch operatorOf(&declarations[i]) {
		case "usual-integrations", "integrate-external":
			s.noteDialect(parser.MIT)
		case "unit", "uses":
			s.noteDialect(parser.Chicken)
		}
	}
}

func (s *headerScan) noteImportForm(operator string, first *parser.Node) {
	switch {
	case operator == "use-modules":
		s.noteDialect(parser.Guile)
	case operator == "use" && strings.Contains(symbolName(first), "."):
		s.noteDialect(parser.Gauche)
	case operator == "use" && first.Kind == parser.Symbol:
		// CHICKEN 4 has this form too, and Gauche's open environment suits that better than CHICKEN 5's.
		s.suggested = cmp.Or(s.suggested, parser.Gauche)
	case operator == "require-extension", operator == "import" && first.Kind == parser.Symbol:
		s.suggested = cmp.Or(s.suggested, parser.Chicken)
	}
}
