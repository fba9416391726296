package scan

import (
	"slices"
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// globals are the names that a script may define. They err toward too many, since a name that is
// missed would be called unbound in every other script.
type globals map[*datum.Symbol]Global

func globalsOf(definitions []*parser.Node) globals {
	found := globals{}
	for _, form := range definitions {
		found.definition(Operator(form), form.Children[1:])
	}
	return found
}

func mayDefine(operator string) bool {
	return strings.HasPrefix(operator, "def") || strings.Contains(operator, "define") || assigns(operator)
}

// assigns knows that many systems let (set! x 1) at the top level define x.
func assigns(operator string) bool { return operator == "set!" || operator == "set-top-level-value!" }

func hasOwnScope(operator string) bool {
	switch operator {
	case "quote", "lambda", "let", "let*", "letrec", "letrec*", "do", "define-library", "library":
		return true
	}
	return false
}

func (g globals) definition(operator string, operands []parser.Node) {
	hasTransformer := len(operands) == 2 && operands[0].Kind == parser.Symbol && speaksOfSyntax(Operator(&operands[1]))
	switch {
	case assigns(operator):
		g.name(&operands[0], Defined)
	case speaksOfSyntax(operator) || hasTransformer:
		g.name(&operands[0], Defined|DefinedAsSyntax)
	case strings.Contains(operator, "values"):
		g.everyName(operands[:1], func(name string) { g.add(name) })
	case operator == "define-record-type" && namesAllItsProcedures(operands):
		g.everyName(operands, func(name string) { g.add(name) })
	case strings.Contains(operator, "record") || strings.Contains(operator, "struct") ||
		strings.Contains(operator, "class") || strings.Contains(operator, "condition-type") ||
		strings.HasPrefix(operator, "define-type"):
		g.record(operands)
	default:
		g.name(&operands[0], procedureKind(operator, operands))
	}
}

// speaksOfSyntax recognizes the operators that define a macro, or make one as a value.
func speaksOfSyntax(operator string) bool {
	return strings.Contains(operator, "syntax") || strings.Contains(operator, "macro") ||
		strings.Contains(operator, "transformer") || strings.Contains(operator, "classifier")
}

// name adds the name in a, (a x), ((a x) y) or 'a.
func (g globals) name(target *parser.Node, kind Global) {
	if Operator(target) == "quote" && len(target.Children) == 2 {
		target = &target.Children[1]
	}
	for len(target.Children) > 0 {
		target = &target.Children[0]
	}
	if symbol, ok := target.Value.(*datum.Symbol); ok {
		g[symbol] |= kind
	}
}

// namesAllItsProcedures tells R7RS's record definition from those that derive names, such as R6RS's
// (define-record-type point (fields x y)) and SRFI 99's (define-record-type point #t #t x y).
func namesAllItsProcedures(operands []parser.Node) bool {
	lacksAccessor := func(field parser.Node) bool { return len(field.Children) < 2 || symbolName(&field.Children[1]) == "" }
	return len(operands) >= 3 && len(operands[1].Children) > 0 && operands[2].Kind == parser.Symbol &&
		!slices.ContainsFunc(operands[3:], lacksAccessor)
}

// record adds each name in a record definition, and those that the usual forms derive from them.
func (g globals) record(operands []parser.Node) {
	record := ""
	g.everyName(operands, func(name string) {
		if record == "" {
			record = strings.Trim(name, "<>")
			g.add("make-"+name, name+"?")
			g.add("make-"+record, record+"?", "copy-"+record)
		}
		field := record + "-" + name
		g.add(name, field, field+"-set!", "set-"+field+"!")
	})
}

func (g globals) everyName(nodes []parser.Node, visit func(string)) {
	for i := range nodes {
		if name := symbolName(&nodes[i]); name != "" {
			visit(name)
		}
		g.everyName(nodes[i].Children, visit)
	}
}

func (g globals) add(names ...string) {
	for _, name := range names {
		g[datum.Intern(name)] |= Defined
	}
}
