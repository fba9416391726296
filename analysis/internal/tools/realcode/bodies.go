package main

import (
	"slices"
	"strings"

	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// body is the head of a procedure's body: the start of its first expression, after any
// documentation string and definitions.
type body struct {
	file   *source.File
	offset int32
	// name and parameters are set for (define (name parameter ...) ...) with a fixed count.
	name       string
	parameters int
}

// findBodies goes by the tree alone, so that it also picks bodies that the expander cannot see. It
// leaves out only data and macro templates, which are not yet code.
func findBodies(file *source.File, forms []parser.Node) (bodies []body) {
	for i := range forms {
		form := &forms[i]
		if form.Kind != parser.List || len(form.Children) == 0 {
			continue
		}
		switch operator(form) {
		case "quote", "quasiquote", "syntax", "quasisyntax", "syntax-rules", "define-syntax-rule", "identifier-syntax":
			continue
		case "lambda", "lambda*", "named-lambda":
			bodies = appendBody(bodies, body{file: file}, form)
		case "define", "define*", "define-public":
			if len(form.Children) > 1 && len(form.Children[1].Children) > 0 {
				bodies = appendBody(bodies, namedBody(file, form), form)
			}
		}
		bodies = append(bodies, findBodies(file, form.Children)...)
	}
	return bodies
}

func namedBody(file *source.File, form *parser.Node) body {
	signature := &form.Children[1]
	name := operator(signature)
	isPlain := signature.Kind == parser.List && operator(form) != "define*" && name != "" &&
		!slices.ContainsFunc(signature.Children[1:], func(n parser.Node) bool { return symbol(&n) == "" || symbol(&n) == name })
	if !isPlain {
		return body{file: file}
	}
	written := &signature.Children[0]
	return body{file: file, name: file.Text[written.Start:written.End], parameters: len(signature.Children) - 1}
}

func appendBody(bodies []body, b body, form *parser.Node) []body {
	if len(form.Children) < 3 {
		return bodies
	}
	forms := form.Children[2:]
	if len(forms) > 1 && forms[0].Kind == parser.String {
		forms = forms[1:]
	}
	for i := range forms {
		if name := operator(&forms[i]); !strings.HasPrefix(name, "def") && name != "declare" && name != "import" {
			b.offset = forms[i].Start
			return append(bodies, b)
		}
	}
	return bodies
}

func operator(form *parser.Node) string {
	if len(form.Children) == 0 {
		return ""
	}
	return symbol(&form.Children[0])
}

func symbol(n *parser.Node) string {
	if s, ok := n.Value.(*datum.Symbol); ok {
		return s.Name()
	}
	return ""
}
