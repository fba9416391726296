package expand

import (
	"slices"
	"strings"
	"sync/atomic"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// macro is a compiled transformer. A use that its clauses do not settle is left to its code. It does not change once its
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
	// isParameter means that define-syntax-parameter made it.
	isParameter bool
	// transformer is the expression for a procedural macro's transformer, once that is expanded.
	transformer core.Expr
	// reference is the template of an identifier-syntax, and assignment the clause for set!.
	reference, assignment *macro
	// code is its definition, or nil where that is too large.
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
	// dropped lists the slots that the template does not use.
	dropped []int
}

// defineSyntax expands (define-syntax keyword transformer) and (define-syntax (keyword form) body ...).
func (x *expander) defineSyntax(b *body, u use) {
	name := syntax.DefinedName(&u.args[0])
	if name.Kind != parser.Symbol {
		if !x.isSymbolicKeyword(name) {
			x.misused(u, name, "the keyword must be an identifier")
		}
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
	binding.Transformer = transformer
	if m, ok := transformer.(*macro); ok && u.form.name == "define-syntax-parameter" && !syntax.IsIdentifier(&u.args[len(u.args)-1]) {
		m.isParameter = true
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
			if spec := x.afterDefinitions(b, n, m, t); spec != nil && x.meter.Enter(1) {
				defer x.meter.Leave(1)
				return x.transformerSpec(b, spec)
			}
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
	return x.procedural(b, &macro{}, proceduralMacro, n, func() core.Expr { return x.expr(n) })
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
		// Most that a macro writes for one body are never used, as with syntax-parameterize.
		if len(items) < 3 || x.isPassing(n) {
			return nil
		}
		parameters, _ := syntax.Split(&items[1])
		m := x.plainSyntaxCase(u, parameters, items[2:])
		if m != nil {
			x.procedural(b, m, proceduralMacro, n, func() core.Expr { return x.expr(n) })
		}
		return m
	}
	return nil
}

// afterDefinitions scans the definitions in SRFI 147's (begin definition ... transformer), and returns
// the transformer. It returns nil for any other form.
func (x *expander) afterDefinitions(b *body, n *node, head meaning, f *form) *node {
	items, tail := syntax.Split(n)
	hasScope := b.top != nil || !x.atTopLevel()
	if f.name != "begin" || tail != nil || len(items) < 2 || !hasScope {
		return nil
	}
	definitions := items[1 : len(items)-1]
	if slices.ContainsFunc(definitions, func(d node) bool { return !x.isDefinition(&d) }) {
		return nil
	}
	x.refer(&items[0], head, core.Reads)
	syntax.Each(definitions, func(d *node) { x.scan(b, d) })
	return &items[len(items)-1]
}

// identifierSyntax compiles (identifier-syntax template), and the form for a keyword that may be
// assigned: (identifier-syntax (name template) ((set! name pattern) template)).
func (x *expander) identifierSyntax(b *body, u use) *macro {
	m := &macro{home: x.here(), kind: identifierMacro, code: u.node}
	clause := func(input, output *node, ignoreHead bool) *macro {
		rules := x.newRules(u, nil, nil)
		rules.quiet = true
		rules.add(input, output, ignoreHead)
		return rules.finish(b)
	}
	isClause := func(n *node) bool { return n.Kind == parser.List && len(n.Children) == 2 }
	switch args := u.args; {
	case len(args) == 1:
		anything := node{Kind: parser.Symbol, Flags: parser.Generated, Value: &scope.Temporaries(1, scope.Scope{}, nil)[0]}
		m.reference = clause(&anything, &args[0], false)
	case len(args) == 2 && isClause(&args[0]) && isClause(&args[1]) && syntax.IsPair(&args[1].Children[0]):
		m.reference = clause(&args[0].Children[0], &args[0].Children[1], false)
		m.assignment = clause(&args[1].Children[0], &args[1].Children[1], true)
	default:
		b.later = append(b.later, x.item(u.node, func() core.Expr {
			syntax.Each(u.args, x.mentionEscaping)
			return nil
		}))
	}
	return m
}

// transformerValue expands a transformer that stands where a value is expected, as a procedure on syntax.
func (x *expander) transformerValue(u use) core.Expr {
	procedure := &core.Binding{Name: syntax.Symbol(syntax.First(u.node)), Kind: core.Builtin}
	return x.macroExpr(u.node, procedure, builtinSyntax(u.form.name+"-procedure").(builtinMacro)())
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
