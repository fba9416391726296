package ide

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// spellingBlind lists the built-in syntax that takes no name for a symbol, beside the core forms below.
var spellingBlind = []string{
	"lambda", "define", "define-syntax", "syntax-case", "syntax-rules", "syntax", "quasisyntax", "unsyntax", "unsyntax-splicing",
	"with-syntax", "let", "let*", "letrec", "letrec*", "let-values", "let*-values", "let-syntax", "if", "cond", "else", "=>",
	"and", "or", "when", "unless", "begin", "set!", "do", "parameterize", "guard", "...", "_",
}

// keepsOperands reports whether a keyword that cannot be expanded is sure to treat the names in its
// operands as identifiers, so that renaming all of them alike keeps its meaning.
func (r *renaming) keepsOperands(keyword *core.Binding, user *core.Unit) bool {
	if keyword.Kind == core.Free {
		// With no import to supply a macro, it is a host's procedure or a slip of the pen.
		return keyword.Span.File == nil && !slices.ContainsFunc(user.Imports, func(im *core.Import) bool {
			return !im.Builtin && (im.Unit == nil || im.Unit.OpenExports)
		})
	}
	return isBlind(keyword, map[*core.Binding]bool{})
}

// isBlind reports whether nothing in a definition, or in what that uses, can learn how a name is spelled.
func isBlind(b *core.Binding, seen map[*core.Binding]bool) bool {
	switch {
	case seen[b]:
		return true
	case b.Entry != nil && b.Entry.Kind == library.Syntax:
		return slices.Contains(spellingBlind, b.Entry.Name)
	case b.Entry != nil:
		return !slices.Contains([]string{"syntax->datum", "syntax-object->datum", "datum->syntax", "syntax-expression"}, b.Entry.Name)
	case b.Kind == core.Free || b.Form.File == nil:
		return false
	}
	seen[b] = true
	for i := range b.Unit.Program.References {
		ref := &b.Unit.Program.References[i]
		if !b.Form.Contains(ref.Span) || b.Form.Contains(ref.Binding.Span) {
			continue
		}
		// A template may name a variable freely: that gets values, not syntax.
		isVariableInTemplate := ref.Role == core.Mentions && !ref.Binding.IsSyntax()
		if !isVariableInTemplate && !isBlind(ref.Binding, seen) {
			return false
		}
	}
	// 'x leaves no reference to quote.
	return !quotesAnything(b.Form.Text())
}

func quotesAnything(code string) bool {
	for i := range len(code) {
		if isQuote := code[i] == '\'' || code[i] == '`'; isQuote && (i == 0 || code[i-1] != '#') {
			return true
		}
	}
	return false
}
