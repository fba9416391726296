package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// What is assumed of a name that has no binding, and that nothing unseen may have defined. It is
// reported all the same, but the code around it is then not lost.

func isUnexplained(m meaning) bool {
	return m.name != nil && m.name.unbound && !m.name.top.unknown.Explains(m.binding.Name) && !m.name.top.imports.MayImport(m.binding.Name)
}

// lacksOnlyItsImport reports whether such a name is that of a standard procedure.
func lacksOnlyItsImport(m meaning) bool {
	if !isUnexplained(m) {
		return false
	}
	entry := library.Default(parser.R7RS).Lookup(m.binding.Name.Name())
	return entry != nil && entry.Kind == library.Procedure
}

// missingKeyword returns the built-in keyword that such a name surely is, or nil.
func (x *expander) missingKeyword(m meaning) *core.Binding {
	name := m.binding.Name
	switch {
	case m.binding.Kind != core.Free || m.binding.Span.File != nil || x.options.Run:
		return nil
	case writesMacros(name.Name()):
		return builtinMacroName(name)
	case !isUnexplained(m):
		return nil
	}
	keyword, known := x.missingKeywords[name]
	if !known {
		if entry := agreedKeyword(name.Name(), x.options.Dialect); entry != nil {
			keyword = new(outerBinding(name, entry, x.top.unit))
		}
		x.missingKeywords[name] = keyword
	}
	// A script that defines it as a macro only brings it to a system that lacks it.
	if keyword != nil && m.name.top.unit.Script && x.anotherScriptDefines(name) && !x.options.Host.DefinesSyntaxGlobally(name) {
		return nil
	}
	return keyword
}

// writesMacros knows the forms that mean the same in every system and library that has them.
func writesMacros(name string) bool {
	switch name {
	case "define-macro", "defmacro", "syntax-case", "with-syntax", "syntax", "quasisyntax":
		return true
	}
	return false
}

// withMissingKeyword expands the expression n if its head is such a keyword, or returns nil. The form
// is not held to any grammar.
func (x *expander) withMissingKeyword(n *node, head meaning) core.Expr {
	keyword := x.missingKeyword(head)
	if keyword == nil {
		return nil
	}
	x.assumedCalls++
	defer func() { x.assumedCalls-- }()
	switch t := x.transformer(keyword).(type) {
	case *form:
		if t.expr != nil && t.declare == nil {
			x.refer(syntax.First(n), head, core.Reads)
			return x.nativeExpr(n, t)
		}
	case *macro:
		x.refer(syntax.First(n), head, core.Reads)
		return x.macroExpr(n, keyword, t)
	}
	return nil
}

// scanMissingKeyword scans n if such a keyword defines a macro with it at the top of a script, where
// no later definition can give the head another meaning. It reports whether it did.
func (x *expander) scanMissingKeyword(b *body, n *node, head meaning) bool {
	if b.top == nil || !b.top.unit.Script {
		return false
	}
	keyword := x.missingKeyword(head)
	if keyword == nil {
		return false
	}
	f := macroForm(keyword.Entry.Form)
	if f == nil || f.expr != nil {
		return false
	}
	x.refer(syntax.First(n), head, core.Reads)
	x.assumedCalls++
	x.scanNative(b, n, head, keyword.Transformer.(*form))
	x.assumedCalls--
	return true
}

// agreedKeyword returns the keyword that all the dialect's libraries with a name mean by it, or nil.
// For text that may be meant for any system, two systems that agree do as well.
func agreedKeyword(name string, d parser.Dialect) *library.Entry {
	var entries []*library.Entry
	for _, exporter := range library.Exporters(name, d) {
		entries = append(entries, library.Find(exporter, d).Lookup(name))
	}
	if len(entries) == 0 && dialect.Of(d).Traits.AnyHost {
		entries = inEachSystem(name)
		if len(entries) == 1 {
			return nil
		}
	}
	differs := func(e *library.Entry) bool { return e.Form == "" || e.Form != entries[0].Form }
	if len(entries) == 0 || slices.ContainsFunc(entries, differs) {
		return nil
	}
	return &library.Entry{Name: name, Kind: library.Syntax, Form: entries[0].Form}
}

// inEachSystem returns what a name means without any import, in the dialects that have it.
func inEachSystem(name string) (entries []*library.Entry) {
	for _, system := range parser.Dialects() {
		if entry := library.Default(system).Lookup(name); entry != nil {
			entries = append(entries, entry)
		}
	}
	return entries
}
