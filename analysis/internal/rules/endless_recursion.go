package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

var endlessRecursion = &Rule{
	Name:     string(finding.EndlessRecursion),
	Severity: diag.Warning,
	Summary:  "A recursive call or a loop that cannot end",
	Doc: "A procedure calls itself whatever its arguments are, or passes on unchanged all the parameters that its " +
		"tests read, so that it takes the same path for ever. A loop that may leave by some other way, or that " +
		"repeats an effect without any test, is not reported.",
	Bad:  `(define (size xs) (if (null? xs) 0 (+ 1 (size xs))))`,
	Good: `(define (size xs) (if (null? xs) 0 (+ 1 (size (cdr xs)))))`,
	on:   &hooks{procedure: inspectRecursion},
}

// parameterSet has a bit for each parameter of a procedure, by position.
type parameterSet uint64

const (
	mostParameters              = 64
	allParameters  parameterSet = 1<<mostParameters - 1
)

// recursion follows the paths from the start of a procedure, for as long as nothing on them can change
// the outcome of a test or leave the procedure. So it reads little of most.
type recursion struct {
	self       *core.Binding
	parameters []*core.Binding
	// locals are the variables in scope, and sources the parameters on which the value of each depends.
	locals  []*core.Binding
	sources []parameterSet
	endless []endlessCall
}

type endlessCall struct {
	call *core.Call
	path
}

// path is what is known of the way to a form.
type path struct {
	// tested holds the parameters that the tests on the way read, and isConditional says that there are tests.
	tested        parameterSet
	isConditional bool
	// isOperand means that the form's value is waited for. afterOutput means that something was printed.
	isOperand, afterOutput bool
}

func inspectRecursion(in *inspection, b *core.Binding, lambda *core.Lambda) {
	if b.ByMacro || (b.Generated && formOf(in.unit, lambda.Span) != "do") {
		return
	}
	for i := range lambda.Clauses {
		inspectClause(in, b, &lambda.Clauses[i])
	}
}

func inspectClause(in *inspection, b *core.Binding, clause *core.Clause) {
	if clause.Rest != nil || len(clause.Optional)+len(clause.Keys) > 0 || len(clause.Required) > mostParameters {
		return
	}
	r := recursion{self: b, parameters: clause.Required}
	r.follow(clause.Body, &path{})
	if len(r.endless) > 0 && !isDeliberate(in, b, clause, r.endless[0]) {
		in.report(r.describe(r.endless[0]))
	}
}

// isDeliberate recognizes (let loop () (loop)), a wait for another thread, and (define (car x) (car x)),
// by which an implementation makes a procedure of what its compiler inlines.
func isDeliberate(in *inspection, b *core.Binding, clause *core.Clause, e endlessCall) bool {
	if len(clause.Required) == 0 {
		return !e.isOperand || e.isConditional
	}
	return clause.Body == core.Expr(e.call) && library.Default(in.unit.Dialect).Lookup(b.Name.Name()) != nil
}

// follow returns the parameters on which a form's value depends, and whether the path goes on after it.
func (r *recursion) follow(e core.Expr, at *path) (parameterSet, bool) {
	switch e := e.(type) {
	case nil, *core.Const:
		return 0, true
	case *core.Lambda:
		return allParameters, true
	case *core.Ref:
		return r.sourcesOf(e.Binding), !e.Binding.Assigned && e.Binding.Kind != core.Free
	case *core.Call:
		return r.call(e, at)
	case *core.Prim:
		if e.Op == core.OpCons || e.Op == core.OpSplice {
			return r.operands(e.Args, at)
		}
	case *core.If:
		return r.choice(e.Test, at, e.Then, e.Else)
	case *core.Or:
		if len(e.Exprs) == 2 {
			return r.choice(e.Exprs[0], at, e.Exprs[1])
		}
	case *core.Let:
		return r.scope(e.Inits, at, e.Body)
	case *core.Block:
		return r.scope(nil, at, e.Forms...)
	case *core.Define:
		return 0, r.bind(e.Init, at)
	}
	return 0, false
}

func (r *recursion) sourcesOf(b *core.Binding) parameterSet {
	if i := slices.Index(r.parameters, b); i >= 0 {
		return 1 << i
	}
	if i := slices.Index(r.locals, b); i >= 0 {
		return r.sources[i]
	}
	return 0
}

func (r *recursion) bind(init core.Init, at *path) bool {
	sources, goesOn := r.operands([]core.Expr{init.Value}, at)
	if !goesOn || init.Binding == nil || len(r.locals) == mostParameters {
		return false
	}
	r.locals, r.sources = append(r.locals, init.Binding), append(r.sources, sources)
	return true
}

func (r *recursion) scope(inits []core.Init, at *path, forms ...core.Expr) (sources parameterSet, goesOn bool) {
	for _, init := range inits {
		if !r.bind(init, at) {
			return 0, false
		}
	}
	for _, form := range forms {
		if sources, goesOn = r.follow(form, at); !goesOn {
			break
		}
	}
	return sources, goesOn
}

func (r *recursion) choice(test core.Expr, at *path, branches ...core.Expr) (parameterSet, bool) {
	tested, goesOn := r.operands([]core.Expr{test}, at)
	if !goesOn {
		return 0, false
	}
	sources := tested
	for _, branch := range branches {
		inner := *at
		inner.tested, inner.isConditional = at.tested|tested, true
		more, branchGoesOn := r.follow(branch, &inner)
		sources, goesOn, at.afterOutput = sources|more, goesOn && branchGoesOn, at.afterOutput || inner.afterOutput
	}
	return sources, goesOn
}

// operands follows forms that run in any order. If one may have an effect, a test may come out
// otherwise next time, so only a call that is under no test stays endless.
func (r *recursion) operands(forms []core.Expr, at *path) (sources parameterSet, goesOn bool) {
	before, stops := len(r.endless), 0
	for _, form := range forms {
		inner := *at
		inner.isOperand = true
		more, formGoesOn := r.follow(form, &inner)
		if sources |= more; !formGoesOn {
			stops++
		}
		at.afterOutput = at.afterOutput || inner.afterOutput
	}
	if stops > 1 {
		kept := slices.DeleteFunc(r.endless[before:], func(e endlessCall) bool { return e.isConditional })
		r.endless = r.endless[:before+len(kept)]
	}
	return sources, stops == 0
}

func (r *recursion) call(e *core.Call, at *path) (parameterSet, bool) {
	callee, isNamed := e.Proc.(*core.Ref)
	if !isNamed || callee.Binding.Kind == core.Free {
		return 0, false // It may be a macro that delays its operands.
	}
	sources, goesOn := r.operands(e.Args, at)
	if !goesOn {
		return 0, false
	}
	if callee.Binding == r.self {
		runsForItsEffect := at.afterOutput && !at.isOperand && at.tested == 0
		if len(e.Args) == len(r.parameters) && r.changedBy(e)&at.tested == 0 && !runsForItsEffect && (!e.Generated || r.self.Generated) {
			r.endless = append(r.endless, endlessCall{e, *at})
		}
		return 0, false
	}
	if entry := builtinOf(callee); entry != nil && entry.Effect == library.External && entry.Result.Void && entry.Standard != "" {
		at.afterOutput = true
		return 0, true
	}
	return sources, isPureCall(e)
}

func (r *recursion) changedBy(call *core.Call) (changed parameterSet) {
	for i, arg := range call.Args {
		if ref, ok := arg.(*core.Ref); !ok || ref.Binding != r.parameters[i] {
			changed |= 1 << i
		}
	}
	return changed
}

func (r *recursion) describe(e endlessCall) finding.Finding {
	name := r.self.Name.Name()
	d := finding.Finding{Span: e.call.Span, Message: name + " calls itself whatever its arguments are, so it never returns", Help: "add a case that ends it"}
	if e.isOperand {
		d.Help += "; an argument is computed before the call, unless a lambda or a macro delays it"
	}
	if !e.isConditional {
		return d
	}
	d.Message, d.Help = "this call of "+name+" cannot end: it changes nothing that the tests before it read", "test a parameter that changes"
	if r.self.Generated {
		d.Span, d.Message = keywordOf(e.call.Span), "this loop cannot end: its steps change nothing that its test reads"
	}
	for i, parameter := range r.parameters {
		if e.tested&(1<<i) != 0 {
			d.Help = "give " + parameter.Name.Name() + " a value that is nearer to the end"
			break
		}
	}
	return d
}
