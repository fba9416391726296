package scan

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/expand"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// systemSigns keeps what a tree shows of the systems that are no dialect.
type systemSigns struct {
	// declared is the first that a module form or an import shows.
	declared    *dialect.Profile
	ownLanguage bool
	// operated is the first that another top-level form suggests, and operator is that form's.
	operated *dialect.Profile
	operator string
}

func (s *systemSigns) note(p *dialect.Profile) { s.declared = cmp.Or(s.declared, p) }

// module notes the operands of a module form, and reports whether the form is such a system's.
func (s *systemSigns) module(operands []parser.Node, certain bool) bool {
	var byLanguage *dialect.Profile
	if len(operands) > 1 && !isExportList(&operands[1]) {
		byLanguage = dialect.Slight().ByLanguage(startOf(&operands[1]))
	}
	p := cmp.Or(byLanguage, byClauses(operands))
	if certain {
		s.note(p)
		s.ownLanguage = s.ownLanguage || byLanguage != nil
	}
	return p != nil
}

// isExportList tells (lib main) from the language (lib "eopl.ss" "eopl").
func isExportList(n *parser.Node) bool {
	return n.Kind == parser.List && (len(n.Children) < 2 || n.Children[1].Kind != parser.String)
}

// byClauses recognizes (module a (main start) (import b)). In (module a (main start) (import scheme)
// (include "a.scm")) the first list holds exports, as the import of a language shows.
func byClauses(operands []parser.Node) *dialect.Profile {
	if operands[0].Kind != parser.Symbol {
		return nil
	}
	var operators []string
	for _, clause := range operands[1:] {
		importsLanguage := Operator(&clause) == "import" && slices.ContainsFunc(clause.Children[1:], isLanguageImport)
		if importsLanguage || len(clause.Children) < 2 {
			return nil
		}
		operators = append(operators, Operator(&clause))
	}
	return dialect.Slight().ByModuleClauses(operators)
}

func isLanguageImport(set parser.Node) bool {
	name, _ := expand.LibraryName(innermostSet(&set))
	return dialect.IsReserved(name) || dialect.Dialects().ByLibrary(name) != nil
}

// form notes a top-level form that is no declaration.
func (s *systemSigns) form(operator string, form *parser.Node) {
	if s.operated != nil {
		return
	}
	s.operated, s.operator = dialect.Slight().ByOperator(operator), operator
	if operator != "require" || len(form.Children) < 2 {
		return
	}
	if file, ok := form.Children[1].Value.(string); ok {
		s.operated = dialect.Slight().ByExtension(filepath.Ext(file))
	} else if start := startOf(&form.Children[1]); start != "" {
		s.operated = dialect.Slight().ByRequire(start)
	}
}

// startOf returns a symbol's name, or "(a" for the list (a ...), or else "".
func startOf(n *parser.Node) string {
	if operator := Operator(n); operator != "" {
		return "(" + operator
	}
	return symbolName(n)
}

// conclude returns the system, or nil. A file that states or plainly shows an implementation is for
// that one, unless the system's code looks like that one's.
func (s *systemSigns) conclude(preview *Preview, tree *parser.Tree, shown *dialect.Profile, defined func() globals) *dialect.Profile {
	if preview.StatedSystem != nil || !dialect.Of(preview.Stated).Portable {
		return preview.StatedSystem
	}
	p := s.declared
	if p == nil && s.operated != nil && defined()[datum.Intern(s.operator)] == 0 {
		p = s.operated
	}
	if shown == nil && p == nil {
		return cmp.Or(byWords(tree, defined), byBracketDefaults(tree))
	}
	if shown != nil && p != nil && !p.Resembles(shown) {
		return nil
	}
	return p
}

func byBracketDefaults(tree *parser.Tree) *dialect.Profile {
	for i := range tree.Forms {
		form := &tree.Forms[i]
		if Operator(form) != "define" || len(form.Children) < 3 {
			continue
		}
		if header := form.Children[1].Children; len(header) > 1 && tree.Source[header[len(header)-1].Start] == '[' && hasBareDefault(header) {
			return dialect.Slight().ByBracketDefaults()
		}
	}
	return nil
}

// byWords returns the system that the first telling word suggests, outside a cond-expand.
func byWords(tree *parser.Tree, defined func() globals) *dialect.Profile {
	// A search for the spellings spares most files the lexer.
	if !slightWords().In(tree.Source) {
		return nil
	}
	own, forms, skipUntil := defined(), tree.Forms, int32(0)
	for token := range parser.Tokens(tree.Source, parser.Auto) {
		for ; len(forms) > 0 && forms[0].Start <= token.Start; forms = forms[1:] {
			if strings.Contains(tree.Source[forms[0].Start:forms[0].End], "cond-expand") {
				skipUntil = forms[0].End
			}
		}
		if token.Start < skipUntil || token.Kind == parser.TokenSpace {
			continue
		}
		word := tree.Source[token.Start:token.End]
		// A name that is quoted is data, as in a compiler that writes 'java.lang.Object.
		isQuoted := token.Start > 0 && tree.Source[token.Start-1] == '\''
		if p := dialect.Slight().ByWord(word); p != nil && !isQuoted && own[datum.Intern(word)] == 0 {
			return p
		}
	}
	return nil
}

var slightWords = sync.OnceValue(func() *source.Words {
	var words []string
	for _, p := range dialect.Slight() {
		for _, word := range p.Signs.Words {
			words = append(words, strings.TrimSuffix(word, "*"))
		}
	}
	return source.NewWords(words)
})
