package expand

import (
	"context"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// These caches are shared by all expansions. Their keys come from the built-in tables alone.
var (
	builtinForms      sync.Map // Form name to *form or *builtinMacro
	builtinMacroNames sync.Map // *datum.Symbol to *core.Binding
)

// builtinMacro is built-in syntax that is written as syntax-rules. It is compiled on first use.
type builtinMacro func() *macro

// macroOf returns the macro of a keyword, be it the user's or a built-in one, or nil.
func macroOf(keyword *core.Binding) *macro {
	if compile, ok := keyword.Transformer.(builtinMacro); ok {
		return compile()
	}
	m, _ := keyword.Transformer.(*macro)
	return m
}

// builtinSyntax returns the transformer for a Form: a *form, a builtinMacro, or nil if it is opaque.
func builtinSyntax(name string) any {
	if name == "" {
		return nil
	}
	if known, ok := builtinForms.Load(name); ok {
		return known
	}
	var transformer any
	if f := nativeForm(name); f != nil {
		f.name = name
		transformer = f
	} else if text := library.Macro(name); text != "" {
		transformer = builtinMacro(sync.OnceValue(func() *macro { return compileBuiltin(text) }))
	} else {
		return nil
	}
	transformer, _ = builtinForms.LoadOrStore(name, transformer)
	return transformer
}

// compileBuiltin compiles a syntax-rules form in the scope that has no top level.
func compileBuiltin(text string) *macro {
	x := newExpander(context.Background(), &source.File{Text: text}, Options{})
	x.top = x.newTopLevel("", source.Span{})
	rules := &parser.Parse(text, parser.Options{}).Forms[0]
	if syntax.Spelling(syntax.First(rules)) == "define-syntax" {
		rules = &rules.Children[2]
	}
	m := x.syntaxRules(use{node: rules, args: rules.Children[1:]}).macro
	m.home = scope.Scope{}
	for _, c := range m.clauses {
		for i := range c.template.Names {
			c.template.Names[i].Origin = source.Span{}
		}
	}
	return m
}

// builtinMacroName resolves a free identifier in a built-in macro.
func builtinMacroName(symbol *datum.Symbol) *core.Binding {
	if known, ok := builtinMacroNames.Load(symbol); ok {
		return known.(*core.Binding)
	}
	name := symbol.Name()
	entry := library.Standard(name)
	switch {
	case builtinSyntax(name) != nil:
		entry = &library.Entry{Name: name, Kind: library.Syntax, Form: name}
	case entry == nil && strings.HasPrefix(name, "%"):
		entry = &library.Entry{Name: name, Standard: name, Result: library.Result{Type: library.Any, Element: library.Any, Multiple: true}}
	}
	b := outerBinding(symbol, entry, nil)
	known, _ := builtinMacroNames.LoadOrStore(symbol, &b)
	return known.(*core.Binding)
}

// HasForm reports whether the expander implements the built-in syntax with the given Form.
func HasForm(name string) bool { return builtinSyntax(name) != nil }
