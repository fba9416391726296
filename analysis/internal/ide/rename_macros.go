package ide

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
)

// spellingBlind lists the built-in syntax that takes no name for a symbol.
var spellingBlind = []string{
	"lambda", "define", "define-syntax", "syntax-case", "syntax-rules", "syntax", "quasisyntax", "unsyntax", "unsyntax-splicing",
	"with-syntax", "let", "let*", "letrec", "letrec*", "let-values", "let*-values", "let-syntax", "if", "cond", "else", "=>",
	"and", "or", "when", "unless", "begin", "set!", "do", "parameterize", "guard", "...", "_",
	"while", "with-fluids", "false-if-exception", "receive", "and-let*", "case-lambda", "fluid-let", "delay", "cut", "cute",
}

// keepsOperands reports whether a keyword that cannot be expanded is sure to treat the names in its
// operands as identifiers, so that renaming all of them alike keeps its meaning.
func (r *renaming) keepsOperands(keyword *core.Binding, user *core.Unit) bool {
	seen := map[identity]bool{}
	if keyword.Kind != core.Free {
		return r.isBlind(keyword, seen)
	}
	if isFreeInScript(keyword) {
		definitions, err := r.scriptDefinitions(keyword.Name)
		if err != nil || slices.ContainsFunc(definitions, func(b *core.Binding) bool { return b.IsSyntax() && !r.isBlind(b, seen) }) {
			return false
		}
	}
	// With nothing to supply a macro, it is a host's procedure or a slip of the pen.
	unread := slices.ContainsFunc(user.Program.Includes, func(include core.Include) bool { return include.File == nil })
	return keyword.Span.File == nil && !unread && !slices.ContainsFunc(user.Imports, func(im *core.Import) bool {
		return !im.Builtin && (im.Unit == nil || im.Unit.OpenExports)
	})
}

// isBlind reports whether nothing in a definition, or in what that uses, can learn how a name is spelled.
func (r *renaming) isBlind(b *core.Binding, seen map[identity]bool) bool {
	switch {
	case seen[identify(b)]:
		return true
	case b.Entry != nil && b.Entry.Kind == library.Syntax:
		return slices.Contains(spellingBlind, b.Entry.Name)
	case b.Entry != nil:
		return !slices.Contains([]string{"syntax->datum", "syntax-object->datum", "datum->syntax", "syntax-expression"}, b.Entry.Name)
	case b.Kind == core.Free || b.Form.File == nil || source.IsWithheld(b.Form.File):
		return false
	}
	seen[identify(b)] = true
	// The binding's own program may be only the outline of a module in a cycle.
	programs, _ := r.snapshot.Programs(r.ctx, b.Form.File.Path)
	used := referencesIn(programs, func(ref *core.Reference) bool { return b.Form.Contains(ref.Span) && !b.Form.Contains(ref.Binding.Span) })
	for _, ref := range used {
		// A template may name a variable freely: that gets values, not syntax.
		isVariableInTemplate := ref.Role == core.Mentions && !ref.Binding.IsSyntax()
		if !isVariableInTemplate && !r.isBlind(ref.Binding, seen) {
			return false
		}
	}
	// 'x leaves no reference to quote.
	return len(used) > 0 && !quotesAnything(b.Form.Text())
}

func quotesAnything(code string) bool {
	for i := range len(code) {
		if isQuote := code[i] == '\'' || code[i] == '`'; isQuote && (i == 0 || code[i-1] != '#') {
			return true
		}
	}
	return false
}
