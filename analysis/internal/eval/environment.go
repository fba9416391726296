package eval

import (
	"context"
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// environment is what eval evaluates in.
type environment struct {
	names *expand.Environment
	// outer is the program's own top level, which the interaction environment shares.
	outer *core.Unit
}

func (*environment) String() string { return "#<environment>" }

func (t nativeTable) addEnvironments() {
	t.add("environment", 0, many, func(m *machine, args []value) value {
		if len(args) == 0 {
			return m.newEnvironment(only(schemeLibrary("base")))
		}
		return m.newEnvironment(slices.Clone(args)...)
	})
	t.add("scheme-report-environment", 1, 1, func(m *machine, args []value) value {
		checkReportVersion("scheme-report-environment", args[0])
		return m.newEnvironment(schemeLibrary("r5rs"))
	})
	t.add("null-environment", 1, 1, func(m *machine, args []value) value {
		checkReportVersion("null-environment", args[0])
		return m.newEnvironment(only(schemeLibrary("r5rs"),
			"and", "begin", "case", "cond", "define", "define-syntax", "delay", "do", "if", "lambda", "let", "let*",
			"let-syntax", "letrec", "letrec-syntax", "or", "quasiquote", "quote", "set!", "syntax-rules",
			"else", "=>", "...", "unquote", "unquote-splicing"))
	})
	t.add("interaction-environment", 0, 0, func(m *machine, _ []value) value {
		m.observeAmbient("the interaction environment")
		if m.interaction == nil {
			m.interaction = m.newEnvironment()
			m.interaction.outer = m.script
		}
		return m.interaction
	})
	t.add("%compile", 2, 2, func(m *machine, args []value) value {
		return m.compileDatum(args[0], argument[*environment]("eval", args[1], "an environment"))
	})
}

// sealedHost finds the user's libraries for eval, but no files.
type sealedHost struct {
	expand.Host
	// refusal is the answer to the latest request for a file, which the expander takes lightly.
	refusal error
}

func (h *sealedHost) Include(_ *source.File, name string, _ bool) (*source.File, *parser.Tree, error) {
	h.refusal = fmt.Errorf("no access to %q: the sandbox has no files", name)
	return nil, nil, h.refusal
}

func only(library value, names ...string) value {
	set := []value{datum.Intern("only"), library}
	for _, name := range names {
		set = append(set, datum.Intern(name))
	}
	return datum.List(set...)
}

func checkReportVersion(who string, version value) {
	if version != int64(5) {
		panic(wrongType(who, "the version 5", version))
	}
}

// expanding runs a task of the expander under the evaluation's deadline.
func (m *machine) expanding(who string, task func(context.Context) error) {
	ctx, cancel := context.WithDeadline(m.budget.ctx, m.budget.deadline)
	defer cancel()
	err := task(ctx)
	check(m.budget.Spend(0, 0))
	if host, ok := m.options.Expand.Host.(*sealedHost); ok && host.refusal != nil {
		err, host.refusal = host.refusal, nil
		m.observeAmbient("a file")
		panic(fault(FileError, "%s: %v", who, err))
	}
	if err != nil {
		panic(fault(BadForm, "%s: %v", who, err))
	}
}

func (m *machine) newEnvironment(importSets ...value) *environment {
	env := &environment{}
	m.expanding("environment", func(ctx context.Context) (err error) {
		env.names, err = expand.NewEnvironment(ctx, importSets, m.options.Expand)
		return err
	})
	return env
}

// compileDatum returns a thunk that evaluates code, after any libraries that it is the first to need.
func (m *machine) compileDatum(code value, env *environment) value {
	var expr core.Expr
	m.expanding("eval", func(ctx context.Context) (err error) {
		expr, err = env.names.Expand(ctx, code)
		return err
	})
	var units []*core.Unit
	for _, imported := range env.names.Imports() {
		units = append(units, imported.Unit)
	}
	forms := m.unstartedForms(units)
	if len(forms) > 0 {
		m.observeAmbient("a library that only eval imports")
	}
	c := m.newCompiler()
	c.outer = env.outer
	return c.thunk(append(forms, expr)...)
}
