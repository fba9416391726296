package rules

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// valueRules are the rules that ask what is known of values.
var valueRules = []*Rule{
	dottedListWithoutEnd, circularListWithoutEnd, startAfterEnd, indexOutOfRange, indexNotExactInteger,
	elementType, arity, argumentType, keywordArgument, notAProcedure, divisionByZero, useBeforeInit,
	mutatedLiteral, srfi274NotImported, elementOutsideRange,
}

// reportFaults returns the run of a rule that reports the faults of one kind. Fixes may be nil.
func reportFaults(rule finding.Rule, fixes func(*fault.Fault) []diag.Fix) func(*pass) {
	return func(p *pass) {
		early := map[*core.Binding]bool{}
		templates := firstUses{}
		for _, f := range p.flow.Faults {
			if f.Rule != rule {
				continue
			}
			if rule == finding.KeywordArgument && templates.repeats(f) {
				continue
			}
			// One definition that stands too late is one finding, however often it is missed.
			if ref, ok := f.Expr.(*core.Ref); ok && rule == finding.UseBeforeInit {
				if early[ref.Binding] {
					continue
				}
				early[ref.Binding] = true
			}
			d := finding.Finding{Span: f.Span, Message: f.Message, Help: f.Help, Related: f.Related}
			d.Certainty, d.Procedure = f.Certainty, f.Entry
			if f.Call != nil {
				d.Arguments = new(len(f.Call.Args))
			}
			if call, ok := f.Expr.(*core.Call); ok {
				d.Span = narrowed(d.Span, call)
			}
			if lacksRange(p, f) {
				d.Help = "pass a proper list, or take " + f.Entry.Name + " from SRFI 274 and " + f.Help
			} else if fixes != nil && f.Call != nil {
				d.Fixes = fixes(f)
			}
			p.report(d)
		}
	}
}

// narrowed moves a finding from a macro's use of several lines to the call that the user wrote there, and that
// the macro has taken apart and put together again. That is the only list with its operator and its count of operands.
func narrowed(at source.Span, call *core.Call) source.Span {
	const longest = 64 << 10
	operator, ok := call.Proc.(*core.Ref)
	if !ok || !call.Generated || at != call.Span || at.End-at.Start > longest || !strings.Contains(at.Text(), "\n") {
		return at
	}
	var alike []*parser.Node
	var search func(nodes []parser.Node)
	search = func(nodes []parser.Node) {
		for i := range nodes {
			n := &nodes[i]
			if n.Kind == parser.List && len(n.Children) == len(call.Args)+1 && n.Children[0].Value == datum.Value(operator.Binding.Name) {
				alike = append(alike, n)
			}
			search(n.Children)
		}
	}
	if search(parser.Parse(at.Text(), parser.Options{}).Forms); len(alike) != 1 {
		return at
	}
	return source.Span{File: at.File, Start: at.Start + alike[0].Start, End: at.Start + alike[0].End}
}

// firstUses holds, for each faulty call in a macro's template, the first use of the macro that shows the fault.
type firstUses map[templateCall]source.Span

type templateCall struct {
	file      *source.File
	macro     string
	callee    *core.Binding
	certainty finding.Certainty
}

// repeats reports whether an earlier use of the same macro has shown a fault. An argument that the use itself
// supplies is a fault of its own.
func (s firstUses) repeats(f *fault.Fault) bool {
	call, ok := f.Expr.(*core.Call)
	if !ok || !call.Generated || f.Span != call.Span {
		return false
	}
	proc, ok := call.Proc.(*core.Ref)
	if !ok {
		return false
	}
	key := templateCall{call.File, keywordOf(call.Span).Text(), proc.Binding, f.Certainty}
	if _, ok := s[key]; !ok {
		s[key] = call.Span
	}
	return s[key] != call.Span
}

func oneEdit(title string, edit diag.Edit) []diag.Fix {
	return []diag.Fix{{Title: title, Edits: []diag.Edit{edit}}}
}

// RestsOnValues reports whether a finding is one that other code could refute by changing a value.
func RestsOnValues(f finding.Finding) bool {
	return slices.ContainsFunc(valueRules, func(r *Rule) bool { return r.Name == string(f.Rule) })
}
