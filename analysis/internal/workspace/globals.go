package workspace

import (
	"context"
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// globalKind tells how scripts define a name. It is a set of bits.
type globalKind uint8

const (
	definedGlobally globalKind = 1 << iota
	definedAsSyntax
)

// globalScan gathers the names that a script may define. It errs toward too many, since a name
// that it misses would be called unbound.
type globalScan map[*datum.Symbol]globalKind

func findGlobals(forms []parser.Node) map[*datum.Symbol]globalKind {
	found := globalScan{}
	found.forms(forms)
	return found
}

func (g globalScan) forms(forms []parser.Node) {
	for i := range forms {
		form := &forms[i]
		switch operator := operatorOf(form); {
		case len(form.Children) < 2:
			g.forms(form.Children)
		case strings.HasPrefix(operator, "def") || strings.Contains(operator, "define"):
			g.definition(operator, form.Children[1:])
		case operator == "set!" || operator == "set-top-level-value!":
			g.name(&form.Children[1], definedGlobally)
		case !hasOwnScope(operator):
			g.forms(form.Children)
		}
	}
}

func hasOwnScope(operator string) bool {
	switch operator {
	case "quote", "lambda", "let", "let*", "letrec", "letrec*", "do", "define-library", "library":
		return true
	}
	return false
}

func (g globalScan) definition(operator string, operands []parser.Node) {
	switch {
	case speaksOfSyntax(operator) || len(operands) == 2 && operands[0].Kind == parser.Symbol && speaksOfSyntax(operatorOf(&operands[1])):
		g.name(&operands[0], definedGlobally|definedAsSyntax)
	case strings.Contains(operator, "values"):
		g.everyName(operands[:1], func(name string) { g.add(name) })
	case strings.Contains(operator, "record") || strings.Contains(operator, "struct") ||
		strings.Contains(operator, "class") || strings.Contains(operator, "condition-type"):
		g.record(operands)
	default:
		g.name(&operands[0], definedGlobally)
	}
}

// speaksOfSyntax recognizes the operators that define a macro, or make one as a value.
func speaksOfSyntax(operator string) bool {
	return strings.Contains(operator, "syntax") || strings.Contains(operator, "macro") ||
		strings.Contains(operator, "transformer") || strings.Contains(operator, "classifier")
}

// name adds the name in a, (a x), ((a x) y) or 'a.
func (g globalScan) name(target *parser.Node, kind globalKind) {
	if operatorOf(target) == "quote" && len(target.Children) == 2 {
		target = &target.Children[1]
	}
	for len(target.Children) > 0 {
		target = &target.Children[0]
	}
	if symbol, ok := target.Value.(*datum.Symbol); ok {
		g[symbol] |= kind
	}
}

// record adds each name in a record definition, and those that the usual forms derive from them.
func (g globalScan) record(operands []parser.Node) {
	record := ""
	g.everyName(operands, func(name string) {
		if record == "" {
			record = name
			g.add("make-"+record, record+"?", "copy-"+record)
		}
		field := record + "-" + name
		g.add(name, field, field+"-set!", "set-"+field+"!")
	})
}

func (g globalScan) everyName(nodes []parser.Node, visit func(string)) {
	for i := range nodes {
		if name := symbolName(&nodes[i]); name != "" {
			visit(name)
		}
		g.everyName(nodes[i].Children, visit)
	}
}

func (g globalScan) add(names ...string) {
	for _, name := range names {
		g[datum.Intern(name)] |= definedGlobally
	}
}

// globalKind tells how the scripts other than asker define a name.
func (v *view) globalKind(ctx context.Context, asker *document, name *datum.Symbol) (kind globalKind) {
	for _, doc := range v.definers(ctx, name) {
		if doc != asker {
			kind |= doc.header().globals[name]
		}
	}
	return kind
}

func (v *view) definers(ctx context.Context, name *datum.Symbol) (docs []*document) {
	for _, doc := range v.withOverlays(v.index(ctx).definers(ctx)[name]) {
		if doc.mayShareGlobals() && doc.header().globals[name] != 0 {
			docs = append(docs, doc)
		}
	}
	return docs
}

// mayShareGlobals tells without parsing most libraries that they have no globals.
func (d *document) mayShareGlobals() bool {
	hints := d.hints()
	return len(hints.libraries) == 0 || hints.mayLoad || hints.apparent == parser.Auto
}
