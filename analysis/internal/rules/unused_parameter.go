package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

var unusedParameter = &Rule{
	Name:     string(finding.UnusedParameter),
	Severity: diag.Hint,
	Summary:  "A parameter that its procedure never reads",
	Doc: "Callers pass a value that changes nothing. A procedure whose parameters something else dictates is not " +
		"reported: one without a name, a method, `main`, one that its file passes as a value, one of three with " +
		"the same parameters, and a stub that only yields a constant or raises an error. Nor is a rest parameter, or a name that starts with `_`. " +
		"A keyword parameter is reported also where the other parameters are dictated. So is the element of `for-each` over one list, " +
		"and that of `map` if the procedure reads the list in its place.",
	Bad: `(define (emit n port) (write n))
(emit 1 (current-error-port))`,
	Good: `(define (emit n port) (write n port))
(emit 1 (current-error-port))`,
	isStyle: true,
	on:      &hooks{visit: inspectElements},
	run:     reportUnusedParameters,
}

// ignoresParameter reports whether a procedure that the user wrote has a parameter which is never read.
func ignoresParameter(b *core.Binding) bool {
	lambda := procedureOf(b)
	if lambda == nil || lambda.Generated || b.Generated || b.ByMacro || len(lambda.Clauses) != 1 || b.Name.Name() == "main" {
		return false
	}
	return len(unusedParameters(&lambda.Clauses[0])) > 0 && !isStub(lambda.Clauses[0].Body)
}

func unusedParameters(c *core.Clause) (unused []*core.Binding) {
	note := func(b *core.Binding) {
		if !b.Used && !b.Generated && !meantUnused(b.Name.Name()) {
			unused = append(unused, b)
		}
	}
	for _, b := range c.Required {
		note(b)
	}
	// A rest parameter holds the keyword arguments too, and may pass them on.
	if c.Rest == nil || c.Rest.Generated {
		for _, optional := range slices.Concat(c.Optional, c.Keys) {
			note(optional.Binding)
		}
	}
	return unused
}

func isStub(body core.Expr) bool {
	switch body := body.(type) {
	case *core.Const, *core.Ref:
		return true
	case *core.Opaque:
		return !slices.ContainsFunc(body.Mentions, isLocalVariable)
	case *core.Call:
		entry := builtinOf(body.Proc)
		return entry != nil && (entry.Result.Type == library.None || len(body.Args) == 0)
	case *core.If:
		return isConstant(body.Test)
	case *core.Block:
		return !slices.ContainsFunc(body.Forms, func(e core.Expr) bool { return !isStub(e) })
	}
	return false
}

// family is how many procedures with the same parameters show that their caller dictates those.
const family = 3

// signature holds the names of a procedure's first parameters.
type signature [6]*datum.Symbol

func signatureOf(c *core.Clause) (names signature) {
	for i, b := range c.Required[:min(len(c.Required), len(names))] {
		names[i] = b.Name
	}
	return names
}

func reportUnusedParameters(p *pass) {
	// A macro may expand one piece of text several times, and use it in only some.
	var used map[source.Span]bool
	var signatures map[signature]int
	for _, b := range p.written.ignoring {
		clause := &procedureOf(b).Clauses[0]
		// Code that supplies unknown names may also dictate the parameters of what is offered to it.
		isOffered := b.Exported && (!b.Unit.Script || !b.Used)
		isHosted := isOffered && holdsUnknown(b.Init)
		// The finding about an unbound name says more, if that is a slip for the parameter.
		excused := p.written.passed[b] || b.Exposed || isHosted || slices.ContainsFunc(p.found, func(d finding.Finding) bool {
			return d.Rule == finding.UnboundIdentifier && !d.MayBeHosted && b.Form.Contains(d.Span)
		})
		if excused && len(clause.Keys) == 0 {
			continue
		}
		if used == nil {
			used, signatures = surveyParameters(p.program)
		}
		excused = excused || (len(clause.Required) > 1 && signatures[signatureOf(clause)] >= family)
		for _, parameter := range unusedParameters(clause) {
			// A keyword is there only to be read, whoever calls the procedure.
			isKey := slices.ContainsFunc(clause.Keys, func(key core.Optional) bool { return key.Binding == parameter })
			if !used[parameter.Span] && (isKey || !excused) {
				p.report(finding.Finding{
					Span: parameter.Span, Message: b.Name.Name() + " never reads its parameter " + parameter.Name.Name(),
					Help: "use it, remove it, or start its name with _",
				})
			}
		}
	}
}

// surveyParameters returns the parameters that are read, and counts the procedures of each signature.
func surveyParameters(program *core.Program) (used map[source.Span]bool, signatures map[signature]int) {
	used, signatures = map[source.Span]bool{}, map[signature]int{}
	for _, b := range program.Bindings {
		if b.Used && b.Kind == core.Parameter {
			used[b.Span] = true
		} else if lambda := procedureOf(b); lambda != nil && len(lambda.Clauses) == 1 {
			signatures[signatureOf(&lambda.Clauses[0])]++
		}
	}
	return used, signatures
}

func holdsUnknown(e core.Expr) (found bool) {
	core.Walk(e, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Opaque:
			found = true
		case *core.Ref:
			found = found || isUnknown(e.Binding)
		}
		return !found
	})
	return found
}

// inspectElements finds (for-each (lambda (line) (display lines)) lines).
func inspectElements(in *inspection, visitor *library.Entry, lambda *core.Lambda, lists []core.Expr) {
	clause := &lambda.Clauses[0]
	for i, element := range clause.Required[:min(len(clause.Required), len(lists))] {
		if element.Used || element.Generated || meantUnused(element.Name.Name()) || isMadeToCount(lists[i]) {
			continue
		}
		// (map (lambda (x) 0) xs) makes a list as long as another.
		whole, _ := lists[i].(*core.Ref)
		readsWhole := whole != nil && mentions(clause.Body, func(b *core.Binding) bool { return b == whole.Binding })
		if readsWhole || (!isStub(clause.Body) && visitor.Result.Void && len(lists) == 1) {
			in.report(finding.Finding{
				Span: element.Span, Message: "the element " + element.Name.Name() + " is never read", Help: "use it, or start its name with _",
			})
		}
	}
}

// isMadeToCount recognizes (iota n) and its kin.
func isMadeToCount(list core.Expr) bool {
	call, ok := list.(*core.Call)
	if !ok || len(call.Args) == 0 || builtinOf(call.Proc) == nil {
		return false
	}
	first := builtinOf(call.Proc).Param(0, len(call.Args))
	return first != nil && first.Type&^library.Number == 0
}
