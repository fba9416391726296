package state

// This file is the finder's knowledge of the forms that bind names.

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
)

func (f *finder) inScope(isProcedure bool, body func()) {
	outer, procedures := len(f.bound), f.procedures
	if f.depth++; isProcedure {
		f.procedures++
	}
	body()
	for _, u := range f.bound[outer:] {
		u.locals--
	}
	f.bound, f.depth, f.procedures = f.bound[:outer], f.depth-1, procedures
}

func (f *finder) bind(n *parser.Node) {
	if name := symbolOf(n); name != nil {
		u := f.usageOf(name)
		u.locals++
		f.bound = append(f.bound, u)
	}
}

// bindFormals binds x, or each name in (x (y default) . z).
func (f *finder) bindFormals(n *parser.Node) {
	f.bind(n)
	for i := range n.Children {
		f.bind(head(&n.Children[i]))
	}
}

// head returns the name in x, (x ...) or ((x ...) ...).
func head(n *parser.Node) *parser.Node {
	for len(n.Children) > 0 {
		n = &n.Children[0]
	}
	return n
}

// walkBinding walks a form that makes a scope, and reports whether the operator is one of those.
func (f *finder) walkBinding(operator string, operands []parser.Node) bool {
	switch operator {
	case "lambda", "lambda*", "λ", "named-lambda":
		f.inScope(true, func() {
			f.bindFormals(&operands[0])
			f.walkAll(operands)
		})
	case "case-lambda":
		for _, clause := range operands {
			if len(clause.Children) > 0 {
				f.walkBinding("lambda", clause.Children)
			}
		}
	case "let", "let*", "letrec", "letrec*", "do", "let-values", "let*-values":
		f.inScope(false, func() { f.walkLet(operands) })
	default:
		return false
	}
	return true
}

// walkLet walks all the inits before it binds any name, which errs toward globals.
func (f *finder) walkLet(operands []parser.Node) {
	name := &operands[0]
	if symbolOf(name) != nil && len(operands) > 1 {
		operands = operands[1:]
	}
	pairs := operands[0].Children
	for _, pair := range pairs {
		f.walkAll(pair.Children[min(1, len(pair.Children)):])
	}
	for _, pair := range pairs {
		if len(pair.Children) > 0 {
			f.bindFormals(&pair.Children[0])
		}
	}
	f.bind(name)
	f.walkAll(operands[1:])
}

// walkDefinition walks a form that may define names, and reports whether the operator is one of those.
func (f *finder) walkDefinition(operator string, operands []parser.Node) bool {
	target := &operands[0]
	switch operator {
	case "define-library", "library", "define-module", "module":
		f.declaresModule = f.declaresModule || f.depth == 0
		f.walkAll(operands[1:])
		return true
	case "define-method":
		f.noteName(head(target), write{how: extends})
	case "define-record-printer":
		f.note(write{how: prints})
	case "define-once":
		// It keeps a value that the name has already.
		f.noteName(target, write{how: reflects})
		f.define(target)
	case "define-values":
		f.define(target)
		for i := range target.Children {
			f.define(&target.Children[i])
		}
	case "define-record-type", "define-record", "define-structure":
		f.defineRecord(operator, operands)
		return true
	default:
		if !strings.HasPrefix(operator, "define") && !strings.HasPrefix(operator, "defmacro") || operator == "define!" ||
			operator == "defined?" || operator == "define-top-level-value" {
			return false
		}
		f.define(head(target))
	}
	isMacro := strings.Contains(operator, "syntax") || strings.Contains(operator, "macro")
	if name := symbolOf(head(target)); isMacro && name != nil && f.maySet(operands[1:]) {
		f.setters[name] = true
	}
	f.inScope(isMacro || len(target.Children) > 0, func() {
		for list := target; len(list.Children) > 0; list = &list.Children[0] {
			for i := 1; i < len(list.Children); i++ {
				f.bind(head(&list.Children[i]))
			}
		}
		f.walkAll(operands[1:])
	})
	return true
}

func (f *finder) define(n *parser.Node) {
	switch name := symbolOf(n); {
	case name == nil:
	case f.depth > 0:
		f.bind(n)
	default:
		u := f.usageOf(name)
		u.defined = u.defined || f.evaluated == 0
		f.noteName(n, write{how: defines})
	}
}

// defineRecord defines the procedures of a record type that are spelled out, and notes whether
// its fields can change.
func (f *finder) defineRecord(operator string, operands []parser.Node) {
	mutable := operator != "define-record-type"
	for i := range operands {
		spec := operands[i].Children
		switch isFields := syntax.Spelling(head(&operands[i])) == "fields"; {
		case i < 3 && !isFields:
			f.define(head(&operands[i]))
		case isFields:
			mutable = mutable || slices.ContainsFunc(spec, func(field parser.Node) bool { return syntax.Spelling(head(&field)) == "mutable" })
		default:
			mutable = mutable || len(spec) > 2
			for at := 1; at < len(spec); at++ {
				f.define(&spec[at])
			}
		}
	}
	if mutable {
		f.inProcedures.kinds |= library.Record
	}
}

// maySet reports whether a macro's text mentions set!, or another macro of the file that does.
func (f *finder) maySet(nodes []parser.Node) bool {
	return slices.ContainsFunc(nodes, func(n parser.Node) bool {
		return syntax.Spelling(&n) == "set!" || f.setters[symbolOf(&n)] || f.maySet(n.Children)
	})
}
