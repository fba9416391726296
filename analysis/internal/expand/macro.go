package expand

import (
	"strings"
	"sync/atomic"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// macro is a compiled transformer. Without clauses it is opaque. It does not change once its
// unit is expanded, and other expansions share it.
type macro struct {
	// home is the scope of its definition.
	home    scope.Scope
	clauses []clause
	// complete means that a use which matches no clause is a syntax error.
	complete bool
	// listsOnly means that the keyword is an error anywhere but at the head of a list.
	listsOnly bool
	// standIn means that cond-expand chose it for want of knowing the implementation, whose own
	// version may accept more: (cond-expand (else (define-syntax assert ...))).
	standIn bool
	kind    macroKind
	// code is its definition, or nil where that is too large or built in.
	code *node
	// summary is set on demand, once its unit is frozen.
	summary atomic.Pointer[summary]
}

// macroKind tells how a transformer is written.
type macroKind uint8

const (
	rulesMacro      macroKind = iota // syntax-rules
	identifierMacro                  // identifier-syntax
	proceduralMacro                  // a procedure on syntax
	unhygienicMacro                  // define-macro
)

// clause is one pattern and its template.
type clause struct {
	pattern pattern.Pattern
	slots   int
	// template is nil where code would have to run to choose or build the output.
	template *pattern.Template
	// identifiers lists the slots that a fender requires to hold identifiers.
	identifiers []int
	// injections fill further slots with names that capture on purpose.
	injections []injection
	// dropped lists the slots that the template does not use.
	dropped []int
}

// defineSyntax expands (define-syntax keyword transformer) and (define-syntax (keyword form) body ...).
func (x *expander) defineSyntax(b *body, u use) {
	name := syntax.DefinedName(&u.args[0])
	if name.Kind != parser.Symbol {
		x.misused(u, name, "the keyword must be an identifier")
		x.abandonDeclaration(b, u)
		return
	}
	if syntax.IsPair(&u.args[0]) {
		x.defineProcedural(b, u, name, &u.args[0], u.args[1:], false)
		return
	}
	if len(u.args) > 2 && x.profile.Portable {
		x.misused(u, &u.args[2], "too many operands")
	}
	// The transformer sees the keyword's old meaning only where it is a plain alias.
	transformer := x.transformerSpec(b, &u.args[len(u.args)-1])
	binding := x.declare(b, name, u.node, core.Macro)
	if u.form.name != "define-syntax-parameter" {
		binding.Transformer = transformer
	}
	x.whileDefining(b, binding)
}

// whileDefining makes the work just put off for a macro count as part of its definition, so
// that a macro which only calls itself is still unused.
func (x *expander) whileDefining(b *body, binding *core.Binding) {
	if len(b.later) == 0 || !binding.Form.Contains(x.span(b.later[len(b.later)-1].node)) {
		return
	}
	last := &b.later[len(b.later)-1]
	work := last.expand
	last.expand = func() core.Expr {
		x.defining = append(x.defining, binding)
		work()
		x.defining = x.defining[:len(x.defining)-1]
		return nil
	}
}

func (x *expander) defineSyntaxRule(b *body, u use) {
	name := syntax.First(&u.args[0])
	if name == nil || name.Kind != parser.Symbol {
		x.misused(u, &u.args[0], "the pattern must be a list that starts with the keyword")
		x.abandonDeclaration(b, u)
		return
	}
	binding := x.declare(b, name, u.node, core.Macro)
	if !x.meter.Affords(u.node) {
		return
	}
	rules := x.newRules(u, nil, nil)
	rules.add(&u.args[0], &u.args[len(u.args)-1], true)
	binding.Transformer = rules.finish(b)
	x.whileDefining(b, binding)
}

// transformerSpec compiles the right side of a keyword's binding. It returns a *macro, or the
// transformer of the keyword that n names. What must wait for the whole scope is added to b.
func (x *expander) transformerSpec(b *body, n *node) any {
	if !x.meter.Affords(n) {
		return nil
	}
	if syntax.IsIdentifier(n) {
		m := x.resolve(n)
		if m.binding.IsSyntax() {
			return x.transformer(x.refer(n, m, core.Reads))
		}
	} else if head := syntax.First(n); head != nil && head.Kind == parser.Symbol {
		m := x.resolve(head)
		switch t := x.transformer(m.binding).(type) {
		case *form:
			if compiled := x.nativeTransformer(b, n, m, t); compiled != nil {
				return compiled
			}
		case *macro:
			if x.meter.Start(n) {
				defer x.unmeter()
			}
			x.refer(head, m, core.Reads)
			if expansion := x.transcribe(n, m.binding, t); expansion != nil && x.meter.Enter(1) {
				defer x.meter.Leave(1)
				return x.transformerSpec(b, expansion)
			}
		}
	}
	x.checkTransformerCode(b, n, func() core.Expr { return x.expr(n) })
	return x.describe(&macro{}, proceduralMacro, n)
}

// nativeTransformer compiles the kinds of transformer that need no code to run, or returns nil.
func (x *expander) nativeTransformer(b *body, n *node, head meaning, f *form) *macro {
	items, tail := syntax.Split(n)
	if tail != nil {
		return nil
	}
	u := use{node: n, args: items[1:], form: f}
	switch f.name {
	case "syntax-rules":
		x.refer(&items[0], head, core.Reads)
		return x.syntaxRules(u).finish(b)
	case "identifier-syntax":
		x.refer(&items[0], head, core.Reads)
		return x.identifierSyntax(b, u)
	case "lambda":
		if len(items) < 3 {
			return nil
		}
		parameters, _ := syntax.Split(&items[1])
		m := x.plainSyntaxCase(u, parameters, items[2:])
		if m != nil {
			x.describe(m, proceduralMacro, n)
			x.checkTransformerCode(b, n, func() core.Expr { return x.expr(n) })
		}
		return m
	}
	return nil
}

// identifierSyntax makes a keyword whose uses are opaque, and define nothing.
func (x *expander) identifierSyntax(b *body, u use) *macro {
	b.later = append(b.later, x.item(u.node, func() core.Expr {
		syntax.Each(u.args, x.mentionEscaping)
		return nil
	}))
	return &macro{home: x.here(), kind: identifierMacro, code: u.node}
}

// checkTransformerCode has a transformer's own code expanded and analysed, though never run.
func (x *expander) checkTransformerCode(b *body, n *node, expand func() core.Expr) {
	if x.options.Run {
		return
	}
	unit := x.top.unit
	b.later = append(b.later, x.item(n, func() core.Expr {
		code := x.thunk(n, expand)
		unit.Transformers = append(unit.Transformers, code)
		return nil
	}))
}

// transformerValue expands a transformer that stands where a value is expected.
func (x *expander) transformerValue(u use) core.Expr {
	return x.opaque(u.node, "a transformer is not a value")
}

func (x *expander) syntaxError(u use) core.Expr {
	var message strings.Builder
	for i := range u.args {
		if i > 0 {
			message.WriteByte(' ')
		}
		if text, ok := u.args[i].Value.(string); ok && u.args[i].Kind == parser.String {
			message.WriteString(text)
		} else {
			syntax.WriteBrief(&message, &u.args[i])
		}
	}
	isTheReports := x.profile.Portable && !x.top.unit.Script
	// Written by hand and not by a macro, it is often a procedure of a dialect's that has the name.
	if syntax.Generated(u.node) || isTheReports {
		x.malformed(u.node, "%s", strings.Join(strings.Fields("syntax-error: "+message.String()), " "))
	}
	return x.opaque(u.node, "it is a syntax error")
}
