package expand

import (
	"cmp"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// inspection gathers the summary of one macro from its definition, and from the helpers and the
// macros that this leads to.
type inspection struct {
	*summarizer
	summary
	// left bounds the nodes visited, and with them the depth of the recursion.
	left int
	// seen holds the macros and helpers visited, and listed the symbols.
	seen   map[any]bool
	listed map[*datum.Symbol]bool
}

// walk goes over one definition.
type walk struct {
	*inspection
	home scope.Scope
	// isOwn means that the definition is that of the macro itself.
	isOwn bool
	// bound holds the definition's own variables, whose names say nothing.
	bound map[scope.Identifier]bool
}

// position tells code that runs from text that it puts out.
type position uint8

const (
	inCode position = iota
	inTemplate
	inQuotation
)

func (i *inspection) newWalk(home scope.Scope) *walk {
	return &walk{inspection: i, home: home, bound: map[scope.Identifier]bool{}}
}

func (i *inspection) firstVisit(what any) bool {
	seen := i.seen[what]
	i.seen[what] = true
	return !seen
}

// formOf returns the Form of the built-in keyword that heads n, or "".
func (w *walk) formOf(n *node) string {
	head := syntax.First(n)
	if head == nil || head.Kind != parser.Symbol || w.bound[head.Value] {
		return ""
	}
	switch b := w.peek(head, w.home); {
	case b == nil || b.Kind == core.Free:
		return syntax.Spelling(head) // perhaps imported for this phase alone
	case b.Entry != nil:
		return b.Entry.Form
	}
	return ""
}

func (w *walk) visit(n *node, at position) {
	if w.left--; w.left < 0 {
		return
	}
	if n.Kind == parser.Symbol {
		w.identifier(n, at)
	}
	if len(n.Children) == 0 {
		return
	}
	form := w.formOf(n)
	switch {
	case at != inCode:
		if strings.HasPrefix(form, "unquote") || strings.HasPrefix(form, "unsyntax") {
			at = inCode
		}
	case form == "quote" || form == "quasiquote":
		at = inQuotation
		syntax.Each(n.Children[1:], w.output)
	case form == "syntax" || form == "quasisyntax" || form == "define-syntax-rule":
		at = inTemplate
		w.bindVariables(n, form)
		w.output(&n.Children[len(n.Children)-1])
	case form == "syntax-rules":
		at = inTemplate
		w.bindVariables(n, form)
		syntax.Each(n.Children, func(rule *node) { syntax.Each(rule.Children[min(1, len(rule.Children)):], w.output) })
	default:
		w.bindVariables(n, form)
		// A helper from a library that we lack may compute names.
		w.builds = w.builds || (form != "" && w.isUnknown(&n.Children[0]))
	}
	for i := range n.Children {
		w.visit(&n.Children[i], at)
	}
}

// bindVariables notes the variables that the form n binds. They count to the end of the definition.
func (w *walk) bindVariables(n *node, form string) {
	operands := n.Children[1:]
	if len(operands) == 0 {
		return
	}
	bindFirsts := func(lists []node) {
		syntax.Each(lists, func(list *node) { w.bindAll(syntax.First(list)) })
	}
	switch form {
	case "lambda", "lambda*", "define", "define*", "define-values", "receive", "define-macro", "define-syntax", "define-syntax-rule":
		w.bindAll(&operands[0])
	case "defmacro", "defmacro-public":
		syntax.Each(operands[:min(2, len(operands))], w.bindAll)
	case "let", "let*", "letrec", "letrec*", "let-values", "let*-values", "do", "with-syntax", "match-let", "match-let*":
		if operands[0].Kind == parser.Symbol && len(operands) > 1 {
			w.bindAll(&operands[0])
			operands = operands[1:]
		}
		bindFirsts(operands[0].Children)
	case "syntax-case":
		bindFirsts(operands[min(2, len(operands)):])
	case "syntax-rules", "match":
		bindFirsts(operands[1:])
	case "case-lambda", "match-lambda":
		bindFirsts(operands)
	}
}

func (w *walk) bindAll(n *node) {
	if w.left--; n == nil || w.left < 0 {
		return
	}
	if n.Kind == parser.Symbol {
		w.bound[n.Value] = true
	}
	syntax.Each(n.Children, w.bindAll)
}

func (w *walk) identifier(n *node, at position) {
	if w.bound[n.Value] && at != inQuotation {
		return
	}
	symbol := syntax.Symbol(n)
	if w.isOwn && !w.listed[symbol] {
		w.listed[symbol], w.symbols = true, append(w.symbols, symbol)
	}
	switch b := w.peek(n, w.home); {
	case b == nil:
		w.builtin(symbol.Name(), false, at)
	case b.Kind == core.Builtin || b.Kind == core.Free:
		w.builtin(b.Name.Name(), b.Kind == core.Builtin, at)
	case at == inCode:
		w.follow(b)
	}
}

// builtin notes what a name that the user has not defined shows. Known means that it is built in.
func (w *walk) builtin(name string, known bool, at position) {
	switch name {
	case "datum->syntax", "datum->syntax-object", "with-implicit", "make-syntactic-closure",
		"er-macro-transformer", "ir-macro-transformer", "sc-macro-transformer", "rsc-macro-transformer":
		w.unhygienic = w.unhygienic || w.isOwn
	case "string->symbol", "symbol-append":
		w.builds = true
	case "symbol": // a common name for other things too
		w.builds = w.builds || (at == inCode && known)
	case "export", "re-export", "define-public", "define*-public", "defmacro-public", "module-export!", "module-re-export!":
		w.exports = true
	case "read", "read-syntax", "get-datum":
		w.includes = w.includes || at == inCode
	case "call-with-input-file", "with-input-from-file", "open-input-file", "open-file-input-port":
		w.opensFile = w.opensFile || at == inCode
	case "set!", "generalized-set!":
		w.assigns = w.assigns || (w.isOwn && at != inCode)
	case "make-record-type", "make-record-type-descriptor", "make-struct/no-tail", "make-struct/simple":
		w.records = true
	}
}

// follow goes into the definition of a helper or a macro.
func (i *inspection) follow(b *core.Binding) {
	if m := macroOf(b); m != nil {
		if m.code != nil && i.firstVisit(m) {
			i.newWalk(m.home).visit(m.code, inCode)
		}
		return
	}
	if b.Unit == nil || !i.firstVisit(b) {
		return
	}
	w := i.newWalk(scope.Scope{Top: b.Unit.Names, Level: b.Depth})
	if definition := i.definitions[b]; definition != nil {
		w.visit(definition, inCode)
		return
	}
	// Of another file's helper only the core forms are left.
	core.Walk(b.Init, func(e core.Expr) bool {
		i.left--
		if ref, ok := e.(*core.Ref); ok && ref.Binding.Kind == core.Builtin {
			w.builtin(ref.Binding.Name.Name(), true, inCode)
		} else if ok && ref.Binding.Kind == core.Global && i.left > 0 {
			i.follow(ref.Binding)
		}
		return i.left > 0
	})
}

// output looks at text that may be a whole expansion. Only there can a definition reach the body
// around the use: #'(begin (define x 1)) defines x, and #'(let () (define x 1) x) does not.
func (w *walk) output(n *node) {
	head := cmp.Or(syntax.First(n), n) // a keyword may be quoted alone, as in (list 'define name)
	if w.left--; w.left < 0 || head.Kind != parser.Symbol || w.bound[head.Value] {
		return
	}
	switch w.formOf(n) {
	case "begin", "eval-when", "let-syntax", "letrec-syntax":
		syntax.Each(syntax.Plain(n).Children[1:], w.output)
		return
	}
	var signs *summary
	switch b := w.peek(head, w.home); {
	case b == nil:
		signs = summaryOfName(syntax.Spelling(head))
	case macroOf(b) == nil:
		signs = w.of(b)
	default:
		w.follow(b)
		return
	}
	w.includes, w.defines, w.records = w.includes || signs.includes, w.defines || signs.defines, w.records || signs.records
}

// isUnknown reports whether the identifier n has no binding, and is no standard name either.
func (w *walk) isUnknown(n *node) bool {
	b, name := w.peek(syntax.Plain(n), w.home), syntax.Spelling(n)
	return (b == nil || b.Kind == core.Free) && nativeForm(name) == nil && library.Standard(name) == nil
}
