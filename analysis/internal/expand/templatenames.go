package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// templateNames finds the names that a library's macro inserts and that have no binding there. A use of
// the macro would show them, but its uses may all be in other projects.
//
// It reads the template as code for as far as the forms are plain. A name that also stands anywhere
// else, as tmp does in (let ((tmp a)) tmp), may be bound by the template and is left alone.
type templateNames struct {
	x         *expander
	variables pattern.Variables
	evaluated []*node
	elsewhere map[scope.Identifier]bool
	// mayBuildNames means that it has a definition such as (define-record-type point (fields x)).
	mayBuildNames bool
}

// checkTemplateLater checks a template once all the names of its unit are known.
func (x *expander) checkTemplateLater(template *node, variables pattern.Variables) {
	top := x.top
	if !x.atTopLevel() || top.unit.Name == "" || top.finished || syntax.Generated(template) || !syntax.IsPair(template) || x.options.Outline || x.options.Run {
		return
	}
	top.body.later = append(top.body.later, x.item(template, func() core.Expr {
		t := templateNames{x: x, variables: variables, elsewhere: map[scope.Identifier]bool{}}
		t.code(template)
		for _, id := range t.evaluated {
			if !t.elsewhere[id.Value] && !t.mayBuildNames {
				top.unknown.Use(core.Unbound{Name: syntax.Symbol(id), Span: x.span(id), Unit: top.unit})
			}
		}
		return nil
	}))
}

func (t *templateNames) isVariable(id *node) bool {
	_, ok := t.variables[id.Value]
	return ok
}

func (t *templateNames) name(id *node) {
	if t.isVariable(id) || syntax.Generated(id) || nativeForm(syntax.Spelling(id)) != nil {
		return
	}
	if m := t.x.resolve(id); m.name != nil && m.name.unbound && m.name.top == t.x.top {
		t.evaluated = append(t.evaluated, id)
	}
}

func (t *templateNames) other(nodes ...node) {
	for i := range nodes {
		t.x.eachIdentifier(&nodes[i], func(id, _ *node) { t.elsewhere[id.Value] = true })
	}
}

func (t *templateNames) all(nodes []node) { syntax.Each(nodes, t.code) }

func (t *templateNames) code(n *node) {
	if n.Kind == parser.Symbol {
		t.name(n)
		return
	}
	if (n.Kind != parser.List && n.Kind != parser.Dotted) || len(n.Children) == 0 || !t.x.meter.Enter(1) {
		t.other(*n)
		return
	}
	defer t.x.meter.Leave(1)
	head, operands := &n.Children[0], n.Children[1:]
	if head.Kind != parser.Symbol {
		t.all(n.Children)
		return
	}
	t.name(head)
	operator := t.x.resolve(head).binding
	switch f, isNative := t.x.transformer(operator).(*form); {
	case t.isVariable(head), operator.Kind == core.Free:
		t.other(operands...)
	case isNative && len(operands) > 0:
		t.native(f, operands)
	case operator.IsSyntax():
		t.other(operands...)
	default:
		t.all(operands)
	}
}

func (t *templateNames) native(f *form, operands []node) {
	first, rest := &operands[0], operands[1:]
	switch f.name {
	case "if", "when", "unless", "and", "or", "begin", "set!", "delay", "delay-force":
		t.all(operands)
	case "lambda", "lambda*", "define", "define*", "define-public", "define-values":
		t.other(*first)
		t.all(rest)
	case "let", "let*", "letrec", "letrec*", "let-values", "let*-values", "parameterize":
		if first.Kind == parser.Symbol && len(rest) > 0 && f.name == "let" && !t.isVariable(first) {
			t.other(*first)
			first, rest = &rest[0], rest[1:]
		} else if first.Kind == parser.Symbol {
			t.other(operands...) // The loop's name, or the whole list of bindings.
			return
		}
		t.clauses(first.Children, 1)
		t.all(rest)
	case "cond":
		t.clauses(operands, 0)
	case "case":
		t.code(first)
		t.clauses(rest, 1)
	default:
		t.mayBuildNames = t.mayBuildNames || (f.declare != nil && f.name != "define-syntax")
		t.other(operands...)
	}
}

// clauses reads lists whose elements are code but for the first few.
func (t *templateNames) clauses(lists []node, skipped int) {
	for i := range lists {
		parts := lists[i].Children
		t.other(parts[:min(skipped, len(parts))]...)
		t.all(parts[min(skipped, len(parts)):])
	}
}
