package ide

import (
	"cmp"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// operatorOf returns the binding of the name that a list starts with, or nil.
func (d *document) operatorOf(form *parser.Node) *core.Binding {
	if locate.Head(form) == "" || !locate.HasParentheses(form) {
		return nil
	}
	if r := d.referenceAt(form.Children[0].Start); r != nil {
		if r.Role == core.Binds {
			return nil
		}
		return r.Binding
	}
	// The expander has not come this far, since a form around this one is unfinished.
	if unit := d.unitAt(form.Start); unit != nil {
		return unit.Names.Lookup(datum.Intern(locate.Head(form)))
	}
	return nil
}

// builtinOperator returns the own name of the built-in that a list starts with, under whatever name it
// was imported. A declaration of a library has no binding, and is known by its spelling.
func (d *document) builtinOperator(form *parser.Node) string {
	switch b := d.operatorOf(form); {
	case b == nil || b.Kind == core.Free:
		return locate.Head(form)
	case b.Entry != nil:
		return b.Entry.Name
	}
	return ""
}

// indexIn returns the position in a list of the element that starts at offset, or would.
func indexIn(list *parser.Node, offset int32) int {
	return locate.LastFrom(list.Children, offset-1) + 1
}

// bindsNewName reports whether the word stands where a name is made up, so that no other helps.
func (c *completer) bindsNewName(around []*parser.Node) bool {
	if r := c.referenceAt(c.word.Start); r != nil && r.Span == c.word && r.Role == core.Binds {
		return true
	}
	// An unfinished form, such as (let ((x|))), binds nothing yet, so its shape must tell.
	const deepest = 4
	var path []int
	inner := c.word.Start
	for _, form := range slices.Backward(around[max(0, len(around)-deepest):]) {
		path, inner = slices.Insert(path, 0, indexIn(form, inner)), form.Start
		if b := c.operatorOf(form); b != nil && b.Entry != nil && path[0] > 0 {
			if bindsAt(b.Entry.Name, form, path) || bindsAt(cmp.Or(b.Entry.Form, b.Entry.Name), form, path) {
				return true
			}
		}
	}
	return false
}

// bindsAt reports whether a built-in form binds the name that a path of positions leads to. In
// (let ((a 1) (b 2))), b has the path 1, 1, 0.
func bindsAt(keyword string, form *parser.Node, path []int) bool {
	depth := len(path)
	// A parameter may stand first in a list with its default.
	inFormals := path[0] == 1 && (depth <= 2 || path[2] == 0)
	switch keyword {
	case "define", "define*", "define-public", "define*-public", "define-inlinable", "define-integrable", "define-once",
		"define-syntax", "define-syntax-rule", "define-macro", "define-values", "lambda", "lambda*", "named-lambda", "receive":
		return inFormals
	case "let", "let*", "letrec", "letrec*", "let-syntax", "letrec-syntax", "do":
		bindings := 1
		if len(form.Children) > 1 && form.Children[1].Kind == parser.Symbol {
			bindings = 2
		}
		isName := depth == 1 && path[0] == 1
		isVariable := depth == 3 && path[0] == bindings && path[2] == 0
		return isName || isVariable
	case "let-values", "let*-values":
		return depth >= 3 && path[0] == 1 && path[2] == 0
	case "case-lambda", "case-lambda*":
		return (depth == 2 || depth == 3) && path[1] == 0
	case "guard":
		return slices.Equal(path, []int{1, 0})
	case "define-record-type":
		return depth == 1 || (depth == 2 && path[0] == 1)
	}
	return false
}
