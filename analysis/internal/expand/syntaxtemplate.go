package expand

import (
	"cmp"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// templateParts gathers the variables of a syntax or quasisyntax form, each with the code for its value.
type templateParts struct {
	x         *expander
	variables pattern.Variables
	sources   []transform.Source
	args      []core.Expr
}

// syntaxTemplate expands syntax and quasisyntax. The template may become code anywhere.
func (x *expander) syntaxTemplate(u use) core.Expr {
	if !x.meter.Affords(u.node) {
		return x.abandoned(u.node)
	}
	t, level := templateParts{x: x, variables: pattern.Variables{}}, 0
	if u.form.name == "quasisyntax" {
		level = 1
	}
	written := t.read(&u.args[0], &u.args[0], level)
	compiler := x.syntaxCaseCompiler(nil)
	template, parts := compiler.Template(&written, x.file, t.variables)
	if len(parts.Faults) > 0 {
		return x.unknown(x.place(u.node), t.args...)
	}
	return transform.Operation(x.place(u.node), transform.Filler(template, t.sources, x.templateHome()), t.args...)
}

// read notes the names in n, and returns it with a variable in place of each unsyntax of level 1:
// (a #,b #,@c) becomes (a t1 t2 ...).
func (t *templateParts) read(n, head *node, level int) node {
	if n.Kind == parser.Symbol {
		t.identifier(n, head)
	}
	if len(n.Children) == 0 || n.Kind > parser.Vector {
		return *n
	}
	result := *n
	result.Children = make([]node, 0, len(n.Children))
	for i := range n.Children {
		child := &n.Children[i]
		// A keyword in the last but one place stands for a dotted tail.
		if mayHead := n.Kind == parser.List && (i == 0 || i == len(n.Children)-2); mayHead && level > 0 {
			if level += levelChange(child); level == 0 {
				return t.withTail(result, n.Children[i:])
			}
		}
		isTail := n.Kind == parser.Dotted && i == len(n.Children)-1
		if level == 1 && !isTail && child.Kind == parser.List && levelChange(syntax.First(child)) < 0 {
			result.Children = append(result.Children, t.escapes(child.Children)...)
		} else {
			result.Children = append(result.Children, t.read(child, &n.Children[0], level))
		}
	}
	return result
}

func levelChange(keyword *node) int {
	switch syntax.Spelling(keyword) {
	case "quasisyntax":
		return 1
	case "unsyntax", "unsyntax-splicing":
		return -1
	}
	return 0
}

// withTail ends a list with the escape (keyword operand ...).
func (t *templateParts) withTail(list node, escape []node) node {
	variables := t.escapes(escape)
	if len(variables) != 1 {
		return node{Kind: parser.Bad}
	}
	return syntax.MakeList(&list, list.Children, &variables[0])
}

// escapes returns the elements that stand for (keyword operand ...).
func (t *templateParts) escapes(form []node) (elements []node) {
	t.x.mention(&form[0])
	splices := syntax.Spelling(&form[0]) == "unsyntax-splicing"
	names := scope.Temporaries(len(form)-1, scope.Scope{}, nil)
	for i := range names {
		variable := node{Kind: parser.Symbol, Flags: parser.Generated, Value: &names[i]}
		if elements = append(elements, variable); splices {
			t.add(&variable, 1, transform.UnsyntaxSplicing, t.x.expr(&form[i+1]))
			elements = append(elements, node{Kind: parser.Symbol, Flags: parser.Generated, Value: cmp.Or[datum.Value](t.x.running.ellipsis, datum.Intern("..."))})
		} else {
			t.add(&variable, 0, transform.Unsyntax, t.x.expr(&form[i+1]))
		}
	}
	return slices.Clip(elements)
}

func (t *templateParts) add(id *node, depth int, source transform.Source, value core.Expr) {
	if _, isNew := t.variables.Add(id, depth); isNew {
		t.sources, t.args = append(t.sources, source), append(t.args, value)
	}
}

func (t *templateParts) identifier(n, head *node) {
	x := t.x
	m := x.resolve(n)
	if v, ok := m.binding.Transformer.(*pattern.Variable); ok {
		t.add(n, v.Depth, transform.Source(v.Slot), x.madeRef(n, x.refer(n, m, core.Reads)))
	} else if b := x.refer(n, m, core.Mentions); x.owns(b) {
		x.exposeToImporters(b, pattern.Insertion{ID: n, Head: head})
	}
}

// syntaxQuote expands Chibi's quote that leaves the identifiers in a form as they are.
func (x *expander) syntaxQuote(u use) core.Expr {
	if !x.meter.Affords(u.node) {
		return x.abandoned(u.node)
	}
	x.mention(&u.args[0])
	return transform.Operation(x.place(u.node), transform.SyntaxQuote(&u.args[0], x.program, x.top))
}
