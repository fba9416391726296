package ide

import (
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser/datum"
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
	if keyword.Kind != core.Free {
		return keyword.Entry != nil && slices.Contains(spellingBlind, keyword.Entry.Name)
	}
	if isFreeInScript(keyword) {
		definitions, err := r.scriptDefinitions(keyword.Name)
		if err != nil || slices.ContainsFunc(definitions, (*core.Binding).IsSyntax) {
			return false
		}
	}
	// With nothing to supply a macro, it is a host's procedure or a slip of the pen.
	unread := slices.ContainsFunc(user.Program.Includes, func(include core.Include) bool { return include.File == nil })
	return keyword.Span.File == nil && !unread && !slices.ContainsFunc(user.Imports, func(im *core.Import) bool {
		return !im.Builtin && (im.Unit == nil || im.Unit.OpenExports)
	})
}

// compareRuns refuses a rename that shows in what a transformer computes: (define-counter hits) may
// define hits-next!, or put out "hits".
func compareRuns(old, next *core.Program, from, to string) error {
	for i, before := range old.Runs {
		same := i < len(next.Runs) && before.Size == next.Runs[i].Size && slices.EqualFunc(before.Words, next.Runs[i].Words, func(a, b datum.Value) bool {
			return a == b || (before.TakesPlainData && isRenamed(a, b, from, to))
		})
		if !same {
			return fmt.Errorf("the macro %s at %s also uses its spelling", before.Macro.Name.Name(), source.Place(before.Span))
		}
	}
	return nil
}

// isRenamed reports whether two symbols are the old name and the new.
func isRenamed(a, b datum.Value, from, to string) bool {
	before, wasSymbol := a.(*datum.Symbol)
	after, isSymbol := b.(*datum.Symbol)
	return wasSymbol && isSymbol && before.Name() == from && after.Name() == to
}
