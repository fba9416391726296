package scan

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/internal/dialect"
	"schemelint/parser"
)

// signs keeps the first sign of each weight that a tree shows. The profiles say what is a sign.
type signs struct {
	implementation, report, suggested, declared *dialect.Profile
	system                                      systemSigns
}

func idOf(p *dialect.Profile) parser.Dialect { return parser.Dialect(p.ID()) }

func (s *signs) plain(p *dialect.Profile) {
	switch {
	case p == nil:
	case p.Portable:
		s.report = cmp.Or(s.report, p)
	default:
		s.implementation = cmp.Or(s.implementation, p)
	}
}

func shapeOf(operands []parser.Node) dialect.Shape {
	switch {
	case len(operands) == 0 || operands[0].Kind != parser.Symbol:
		return dialect.NoSymbol
	case strings.Contains(symbolName(&operands[0]), "."):
		return dialect.DottedSymbol
	}
	return dialect.PlainSymbol
}

func (s *signs) form(operator string, operands []parser.Node) {
	p, weak := dialect.Dialects().ByForm(operator, shapeOf(operands))
	if rival := byFormerImport(operator, operands); rival != nil {
		s.suggested = rival
	} else if weak {
		s.suggested = cmp.Or(s.suggested, p)
	} else {
		s.plain(p)
	}
}

// byFormerImport returns the system whose earlier release had an import form, if this one is not that of
// the system which has it today: it has several operands, an import set, or one of that release's libraries.
func byFormerImport(operator string, operands []parser.Node) *dialect.Profile {
	for _, p := range dialect.Dialects() {
		if former := &p.Libraries.Former; slices.Contains(former.Names, operator) && len(operands) > 0 {
			hasSeveral := len(operands) > 1 && (operands[1].Kind == parser.List || isPlainName(&operands[1]))
			if hasSeveral || operands[0].Kind == parser.List || slices.Contains(former.Libraries, "("+symbolName(&operands[0])+")") {
				return p
			}
		}
	}
	return nil
}

// releases notes a cond-expand that only tells one system's releases apart, as with chicken-4 and
// chicken-5. Portable code asks for the system, not for its release.
func (s *signs) releases(clauses []parser.Node) {
	var system *dialect.Profile
	var tellsRelease func(requirement *parser.Node) bool
	tellsRelease = func(requirement *parser.Node) bool {
		if Operator(requirement) == "or" {
			return !slices.ContainsFunc(requirement.Children[1:], func(n parser.Node) bool { return !tellsRelease(&n) })
		}
		feature := symbolName(requirement)
		name := strings.TrimRight(feature, "-.0123456789")
		p := dialect.Dialects().ByName(name)
		system = cmp.Or(system, p)
		return feature == "else" || (name != feature && p != nil && p == system)
	}
	for i := range clauses {
		if len(clauses[i].Children) == 0 || !tellsRelease(&clauses[i].Children[0]) {
			return
		}
	}
	s.suggested = cmp.Or(s.suggested, system)
}

// declaration notes a library's own form, which outweighs what the imports before it suggested.
func (s *signs) declaration(operator, library string, name *parser.Node) {
	if p, weak := dialect.Dialects().ByForm(operator, shapeOf([]parser.Node{*name})); weak {
		s.suggested = p
	} else {
		s.plain(p)
	}
	if operator == "define-library" {
		s.plain(dialect.Dialects().ByOwnLibrary(library))
		s.system.note(dialect.Slight().ByOwnLibrary(library))
	}
}

// declarations notes the operands of a declare.
func (s *signs) declarations(declarations []parser.Node) {
	for i := range declarations {
		s.plain(dialect.Dialects().ByDeclaration(Operator(&declarations[i])))
		s.declared = cmp.Or(s.declared, dialect.Dialects().ByWeakDeclaration(Operator(&declarations[i])))
	}
}

func (s *signs) library(name string) {
	s.plain(dialect.Dialects().ByLibrary(name))
	s.system.note(dialect.Slight().ByLibrary(name))
}

func (s *signs) operator(name string) {
	if s.suggested == nil {
		s.suggested = dialect.Dialects().ByOperator(name)
	}
}

// conclude is told of the file's globals, since an operator that it defines itself is no sign.
func (s *signs) conclude(path string, preview *Preview, tree *parser.Tree, defined func() globals) (shown, suggested parser.Dialect, system *dialect.Profile) {
	for _, comment := range tree.Comments {
		if directive, ok := strings.CutPrefix(tree.Source[comment.Start:comment.End], "#!"); ok {
			s.plain(dialect.Dialects().ByName(directive))
		}
	}
	if system = s.system.conclude(preview, tree, s.implementation, defined); system != nil {
		// Whatever else it seems to show of an implementation is a likeness.
		return cmp.Or(preview.Stated, idOf(s.report)), parser.Auto, system
	}
	// In a.ss, (import (rnrs)) and (module m ...) are Chez Scheme's, which has them too.
	byExtension := dialect.Dialects().ByExtension(filepath.Ext(path))
	if byExtension != nil && (byExtension.Resembles(s.report) || byExtension.Resembles(s.suggested)) {
		s.plain(byExtension)
	}
	shown = narrower(preview.Stated, idOf(cmp.Or(s.implementation, s.report)))
	if suggested = idOf(s.suggested); shown == parser.Auto && s.suggested == nil {
		suggested = idOf(cmp.Or(s.declared, byTokens(tree), byExtension))
	}
	return shown, suggested, nil
}

// narrower returns the dialect that a file states, or the one that it shows where that says more.
func narrower(stated, shown parser.Dialect) parser.Dialect {
	if stated == parser.Auto || dialect.Of(shown).Extends == dialect.Of(stated) {
		return shown
	}
	return stated
}

// byTokens returns the dialect that the first telling token outside a cond-expand suggests.
func byTokens(tree *parser.Tree) *dialect.Profile {
	for i := range tree.Forms {
		form := &tree.Forms[i]
		text := tree.Source[form.Start:form.End]
		if !mayHoldSign(text) || strings.Contains(text, "cond-expand") {
			continue
		}
		for token := range parser.Tokens(text, parser.Auto) {
			if p := dialect.Dialects().ByToken(text[token.Start:token.End]); p != nil {
				return p
			}
		}
	}
	return nil
}

// mayHoldSign spares most forms the lexer. It also finds what stands in a string or a comment.
func mayHoldSign(text string) bool {
	for {
		i := strings.IndexByte(text, '#')
		if i < 0 || dialect.Dialects().ByToken(text[i:]) != nil {
			return i >= 0
		}
		text = text[i+1:]
	}
}
