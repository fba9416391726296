package ide

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/probe"
	"schemelint/internal/source"
)

// What the search for an example may try: calls that it evaluates, procedures whose calls it seeks,
// and other files that it looks into for each of those.
const (
	exampleCalls      = 4
	exampleProcedures = 6
	exampleFiles      = 3
	exampleTime       = 50 * time.Millisecond
	exampleWidth      = 60
)

// showExample shows the value that an expression has in some call that the project makes, and reports
// whether there is one. It serves an expression that depends on a parameter.
func (d *document) showExample(p *page, result probe.Result, sites []site) bool {
	if !result.ByParameter || len(sites) != 1 {
		return false
	}
	example, call := d.findExample(sites[0])
	if call == nil {
		return false
	}
	showValues(p, example)
	parts := []any{"for ", code(clip(strings.Join(trimmedLines(call.Text()), " "), exampleWidth)), " at " + source.Place(call.Span)}
	if example.Repeats {
		parts = append(parts, ", the first time that it gets here")
	}
	p.paragraph(parts...)
	return true
}

func trimmedLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}

// findExample tries the calls of the procedures around an expression. Where a call passes on a
// parameter, it goes on to the calls of the procedures around that.
func (d *document) findExample(target site) (probe.Result, *core.Call) {
	procedures, tried := proceduresAround(target), 0
	for i := 0; i < min(len(procedures), exampleProcedures); i++ {
		for caller := range d.callsOf(procedures[i]) {
			call := caller.expr.(*core.Call)
			if !passesParameter(call) {
				options := d.probeOptions(caller.program, exampleTime)
				if result := probe.Example(d.ctx, caller.program, call, target.expr.Where().Span, options); result.IsKnown() {
					return result, call
				}
				if tried++; tried == exampleCalls {
					return probe.Result{}, nil
				}
			}
			if len(procedures) >= exampleProcedures {
				continue
			}
			for _, outer := range proceduresAround(caller) {
				if !slices.Contains(procedures, outer) {
					procedures = append(procedures, outer)
				}
			}
		}
	}
	return probe.Result{}, nil
}

// proceduresAround lists the variables whose procedures hold an expression, innermost first.
func proceduresAround(s site) []*core.Binding {
	var found []*core.Binding
	for _, b := range s.program.Bindings {
		if lambda, ok := b.Init.(*core.Lambda); ok && lambda.Contains(s.expr.Where().Span) {
			found = append(found, b)
		}
	}
	slices.SortStableFunc(found, func(a, b *core.Binding) int { return cmp.Compare(b.Init.Where().Start, a.Init.Where().Start) })
	return found
}

func passesParameter(call *core.Call) bool {
	return slices.ContainsFunc(call.Args, func(e core.Expr) bool {
		ref, ok := e.(*core.Ref)
		return ok && ref.Binding.Kind == core.Parameter
	})
}

// callsOf yields the written calls of a procedure from outside it: first those of its own program.
func (d *document) callsOf(b *core.Binding) func(yield func(site) bool) {
	return func(yield func(site) bool) {
		home := b.Unit.Program
		if !eachCall(home, b, yield) || !b.TopLevel() || !b.Exported {
			return
		}
		paths := d.snapshot.Callers(d.ctx, d.file.Path, b.Name)
		for _, path := range paths[:min(len(paths), exampleFiles)] {
			if !d.snapshot.MayEdit(d.ctx, d.file.Path, path) {
				continue // It is not the project's own.
			}
			programs, _ := d.snapshot.Programs(d.ctx, path) // A file that cannot be had has no example.
			if len(programs) > 0 && programs[0] != home && !eachCall(programs[0], b, yield) {
				return
			}
		}
	}
}

// eachCall reports whether yield asks for more.
func eachCall(program *core.Program, b *core.Binding, yield func(site) bool) bool {
	more, definition := true, b.Init.Where()
	visit := func(e core.Expr) bool {
		call, ok := e.(*core.Call)
		if ok && more && !call.Generated && names(call.Proc, b) && !definition.Contains(call.Span) && !source.IsWithheld(call.File) {
			more = yield(site{program, call})
		}
		return more
	}
	for _, unit := range program.Units {
		if unit.Body != nil && (b.TopLevel() || unit == b.Unit) {
			for _, form := range unit.Body.Forms {
				core.Walk(form, visit)
			}
		}
	}
	return more
}

// names compares places, since a program that loads a file has bindings of its own for it.
func names(operator core.Expr, b *core.Binding) bool {
	ref, ok := operator.(*core.Ref)
	return ok && (ref.Binding == b || ref.Binding.Name == b.Name && ref.Binding.Span == b.Span)
}
