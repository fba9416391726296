package rules

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/internal/diag"
)

var degenerateExpression = &Rule{
	Name:     string(finding.DegenerateExpression),
	Severity: diag.Warning,
	Summary:  "An expression whose outcome cannot depend on its operands",
	Doc: "It compares one value with nothing or with itself, takes a remainder by 1, has the same code in both " +
		"branches, assigns a variable to itself, or tests what is never `#f`: a procedure that is not called, or " +
		"the result of one such as `length`. Or it tests a result for what that never is, as `(null? (memq x xs))` does. An operand or a pair of parentheses is probably missing. " +
		"`(= x x)`, the test for a NaN, and code outside procedures are not reported.",
	Bad:     `(define (size x) (cond (null? x) (else (length x))))`,
	Good:    `(define (size x) (cond ((null? x) 0) (else (length x))))`,
	isStyle: true,
	on:      &hooks{call: inspectOperands, branch: inspectBranches, or: inspectOrOperands, assignment: inspectSelfAssignment},
}

func (in *inspection) degenerate(e core.Expr, message, help string) {
	if in.inProcedure {
		in.report(finding.Finding{Span: e.Where().Span, Message: message, Help: help})
	}
}

// comparisons are the standard procedures that compare their arguments.
var comparisons = map[string]bool{
	"eq?": true, "eqv?": true, "equal?": true, "=": true, "<": true, ">": true, "<=": true, ">=": true,
	"char=?": true, "char<?": true, "char>?": true, "char<=?": true, "char>=?": true, "char-ci=?": true,
	"string=?": true, "string<?": true, "string>?": true, "string<=?": true, "string>=?": true, "string-ci=?": true,
	"symbol=?": true, "boolean=?": true,
}

func inspectOperands(in *inspection, call *core.Call) {
	entry := builtinOf(call.Proc)
	if entry == nil || entry.Standard == "" {
		return
	}
	name, standard := call.Proc.Where().Text(), entry.Standard
	switch args := call.Args; {
	case len(args) == 1 && entry.Result.Type == library.Boolean && comparisons[standard] && entry.Accepts(1):
		in.degenerate(call, name+" has nothing to compare its one argument with, so it is always true", "add the other operand, or look for a misplaced parenthesis")
	case len(args) == 1 && entry.TrueOnlyOf != library.None:
		if yields := resultType(args[0]); yields&entry.TrueOnlyOf == 0 {
			in.neverTrue(call, args[0], yields)
		}
	case len(args) != 2:
	case strings.HasPrefix(standard, "eq") && comparisons[standard] && isConstant(args[0]) != isConstant(args[1]):
		value, constant := args[0], args[1]
		if isConstant(value) {
			value, constant = constant, value
		}
		if yields := resultType(value); yields&prim.TypeOf(constant.(*core.Const).Value) == 0 && !constant.Where().Generated {
			in.neverTrue(call, value, yields)
		}
	case isSame(args[0], args[1]):
		cancels := (comparisons[standard] && standard != "=") || standard == "min" || standard == "max"
		if cancels && mentions(args[0], func(b *core.Binding) bool { return b.Kind == core.Parameter }) && isPure(args[0]) {
			in.degenerate(call, name+" compares a value with itself", "change one of the operands")
		}
	case standard == "remainder" || standard == "modulo":
		if divisor, ok := args[1].(*core.Const); ok && !divisor.Generated && divisor.Value == int64(1) {
			in.degenerate(call, name+" by 1 is always 0", "mend the divisor")
		}
	}
}

// resultType returns what the written call of a built-in may yield, or Any for another expression.
func resultType(e core.Expr) library.Type {
	if call, ok := e.(*core.Call); ok && !call.Generated {
		if entry := builtinOf(call.Proc); entry != nil && entry.Standard != "" && entry.Result.Type != library.None && !entry.Result.Multiple {
			return entry.Result.Type
		}
	}
	return library.Any
}

func (in *inspection) neverTrue(test *core.Call, operand core.Expr, yields library.Type) {
	in.degenerate(test, operand.(*core.Call).Proc.Where().Text()+" yields "+yields.Phrase()+", so this test is always false", "test for what it does yield")
}

func inspectBranches(in *inspection, e *core.If) {
	before := len(in.found)
	if inspectTest(in, e.Test); len(in.found) > before {
		in.explained = e.Then
	}
	if isSame(e.Then, e.Else) && formOf(in.unit, e.Span) == "if" && e.Else.Where().End < e.End {
		in.degenerate(e.Else, "both branches of this if are the same", "change one of them, or drop the test")
	}
}

func inspectOrOperands(in *inspection, e *core.Or) {
	for _, operand := range e.Exprs[:len(e.Exprs)-1] {
		inspectTest(in, operand)
		if c, ok := operand.(*core.Const); ok && !c.Generated && formOf(in.unit, e.Span) == "or" {
			if _, isSwitch := c.Value.(bool); !isSwitch {
				in.degenerate(c, "or always yields this constant, and never looks at what follows it", "to compare a value with several, use memv, member or case")
				return
			}
		}
	}
}

func inspectTest(in *inspection, test core.Expr) {
	switch test := test.(type) {
	case *core.Ref:
		if !test.Generated && namesProcedure(test.Binding) {
			in.degenerate(test, test.Text()+" is a procedure, so this test is always true", "to call it, put it in parentheses with its arguments")
		}
	case *core.Call:
		entry := builtinOf(test.Proc)
		if test.Generated || entry == nil || entry.Standard == "" || entry.Result.Multiple {
			return
		}
		if testsForData := entry.TrueOnlyOf != library.None && entry.TrueOnlyOf&library.Proc == 0; testsForData && len(test.Args) == 1 {
			if ref, ok := test.Args[0].(*core.Ref); ok && !ref.Generated && namesProcedure(ref.Binding) {
				in.degenerate(ref, ref.Text()+" is a procedure, so this test is always false", "call it, or name the variable that is meant")
			}
		}
		if yields := entry.Result.Type; yields&library.False == 0 && isPureCall(test) {
			in.degenerate(test, test.Proc.Where().Text()+" yields "+yields.Phrase()+", so this test is always true", "only #f is false: compare the value, as with zero? or null?")
		}
	}
}

// inspectSelfAssignment leaves out top-level variables, where it keeps a compiler from inlining.
func inspectSelfAssignment(in *inspection, e *core.Set) {
	if e.Target.Binding.Depth > 0 && isSame(e.Target, e.Value) {
		in.degenerate(e, e.Target.Text()+" is assigned to itself", "if an inner variable hides the one that is meant, rename it")
	}
}
