// Package eval runs core forms in a sandbox.
package eval

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/prim"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Options control an evaluation. The zero value has the default limits and discards output.
type Options struct {
	// Dialect is the system to behave as. Run takes the program's own.
	Dialect parser.Dialect
	// Timeout limits the time, and Memory the bytes of live data.
	Timeout time.Duration
	Memory  int64
	// Output receives what the program writes to its output port, and ErrorOutput what it writes
	// to its error port, OutputLimit bytes at most in all. ErrorOutput defaults to Output.
	Output, ErrorOutput io.Writer
	OutputLimit         int
	// Print makes Run write the program's last values to Output, each on a line of its own.
	Print bool
	// Expand is how eval and environment expand code. Its Host finds the user's libraries.
	Expand expand.Options
	// Observe is called each time that an expression for which Watch is true completes normally.
	Watch   func(core.Expr) bool
	Observe func(core.Expr, datum.Value)
	// Unspecified is told each time that the evaluation depends on something unspecified, such as
	// "the order of a hash table's entries". Where it is nil, Run goes on, and a Session's
	// evaluation ends in an Unspecified error.
	Unspecified func(what string)
	// SpoilUpdated makes a Session choose otherwise where it is free to: see Session.FreeChoice.
	SpoilUpdated bool
}

// Run evaluates a program that has no syntax errors or expander problems, after the libraries
// that it imports. It returns the values of the last form: none where that is unspecified. The
// error is an *Error.
func Run(ctx context.Context, program *core.Program, options Options) ([]datum.Value, error) {
	options.Dialect = program.Dialect
	m := newMachine(ctx, options)
	defer m.console.flush()
	for _, unit := range program.Units {
		if unit.Name == "" {
			m.script = unit
		}
	}
	thunk, err := m.compile(m.unstartedForms(program.Units)...)
	if err != nil {
		return nil, err
	}
	result, err := m.execute(thunk)
	var values []datum.Value
	switch {
	case err != nil && err.Kind == Exited && err.Message == "":
		err = nil
	case err == nil && result != datum.Unspecified:
		values = unpackValues(result)
		if options.Print {
			_, err = m.execute(m.builtin("%print-results"), values...)
		}
	}
	if err == nil && m.failedTests > 0 {
		err = &Error{Kind: TestsFailed, Message: diag.Count(m.failedTests, "test") + " failed", Span: m.firstFailure}
	}
	if err == nil {
		return values, nil
	}
	if options.Print && options.ErrorOutput != nil && m.console.midLine {
		m.console.flush()
		fmt.Fprintln(options.ErrorOutput) // on a terminal, the caller's message should start a line
	}
	return nil, err
}

func newMachine(ctx context.Context, options Options) *machine {
	options.Expand.Run = true
	if options.Expand.Host != nil {
		options.Expand.Host = &sealedHost{Host: options.Expand.Host}
	}
	m := &machine{
		fuel:            callsPerCheck,
		dynamic:         &dynamicState{},
		underflow:       &instruction{next: &instruction{op: opUnderflow}},
		options:         options,
		globals:         map[*core.Binding]*global{},
		builtins:        map[string]*global{},
		implementations: map[*core.Binding]string{},
		started:         map[*core.Unit]bool{},
	}
	m.budget = budget{ctx: ctx, timeout: cmp.Or(options.Timeout, defaultTimeout), memory: cmp.Or(options.Memory, defaultMemory)}
	m.budget.deadline = time.Now().Add(m.budget.timeout)
	m.meter = prim.NewMeter(&m.budget)
	m.meter.Unspecified, m.meter.Profile, m.meter.OtherFill = m.dependOn, dialect.Of(options.Dialect), options.SpoilUpdated
	m.console.open(options)
	return m
}

// unstartedForms returns the forms that instantiate units and all that they import, once each.
func (m *machine) unstartedForms(units []*core.Unit) []core.Expr {
	var forms []core.Expr
	for _, unit := range Instantiation(units) {
		if !m.started[unit] && unit.Body != nil {
			m.started[unit] = true
			forms = append(forms, unit.Body.Forms...)
		}
	}
	return forms
}

// Instantiation lists units and all that they import, each once and after its imports.
func Instantiation(units []*core.Unit) []*core.Unit {
	type visit struct {
		unit *core.Unit
		// done means that the unit's imports have been listed.
		done bool
	}
	var order []*core.Unit
	var todo []visit
	for _, unit := range slices.Backward(units) {
		todo = append(todo, visit{unit: unit})
	}
	seen := map[*core.Unit]bool{nil: true}
	for len(todo) > 0 {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if next.done {
			order = append(order, next.unit)
		} else if !seen[next.unit] {
			seen[next.unit] = true
			todo = append(todo, visit{next.unit, true})
			for _, imported := range slices.Backward(next.unit.Imports) {
				todo = append(todo, visit{unit: imported.Unit})
			}
		}
	}
	return order
}
