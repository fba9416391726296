package expand

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// summary is what a use of an opaque keyword may do. For a macro of the user's it comes from the
// bindings that the definition refers to, never from the macro's name or those of its locals.
type summary struct {
	// expression means that it is sure to define nothing.
	expression bool
	// defines means that it expands to a definition, and records that it makes a record type or a class.
	defines, records bool
	// unhygienic means that symbols, the names in its code, may refer to or bind names where it is used.
	unhygienic bool
	symbols    []*datum.Symbol
	// builds means that it computes names, exports that it exports some, includes that it reads a
	// file, and assigns that it has a set!.
	builds, exports, includes, assigns bool
	// opensFile means that its code opens some file, whose text it may then insert.
	opensFile bool
}

// summaryOfName is for a name that has no binding, so that its spelling is the only sign.
func summaryOfName(name string) *summary {
	return &summary{
		defines:  looksLikeDefinition(name),
		records:  containsAny(name, "record", "struct", "type", "class"),
		includes: strings.HasPrefix(name, "include"),
	}
}

func looksLikeDefinition(name string) bool {
	startsSo := strings.HasPrefix(name, "def") && !strings.HasPrefix(name, "default")
	saysSo := strings.Contains(name, "define") && !strings.Contains(name, "defined")
	return startsSo || saysSo || strings.HasSuffix(name, "-def")
}

func containsAny(name string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) })
}

// summary says what a form of the expander does.
func (f *form) summary() *summary {
	s := &summary{assigns: f.name == "set!"}
	switch f.name {
	case "include", "include-ci", "include-from-path":
		s.includes = true
	case "define-record-type", "r6rs-define-record-type", "define-condition-type", "define-class", "define-class-with-slot-list":
		s.defines, s.records = true, true
	default:
		isDefinition := f.declare != nil && (f.expr == nil || objectForm(f.name) != nil) && libraryForm(f.name) == nil
		s.records = structureForm(f.name) != nil
		s.defines = isDefinition || s.records
	}
	return s
}

// summarizer makes the summaries for one expansion.
type summarizer struct {
	locals *scope.Stack
	// definitions holds the define forms of this program. A transformer's helpers are among them,
	// and are not expanded yet when the macro is used.
	definitions map[*core.Binding]*node
	// own holds the summaries of this program's macros. A finished library's macro keeps its own.
	own map[*macro]*summary
}

// ofHead summarizes what the head of the form n means in a scope.
func (s *summarizer) ofHead(n *node, in scope.Scope) *summary {
	head := syntax.First(n)
	if head == nil || head.Kind != parser.Symbol {
		return &summary{}
	}
	if b := s.peek(head, in); b != nil {
		return s.of(b)
	}
	return summaryOfName(syntax.Spelling(head))
}

// of summarizes a keyword. A variable does none of those things.
func (s *summarizer) of(keyword *core.Binding) *summary {
	m := macroOf(keyword)
	switch f, isNative := keyword.Transformer.(*form); {
	case isNative:
		return f.summary()
	case keyword.Kind == core.Free:
		return summaryOfName(keyword.Name.Name())
	case m == nil && keyword.Entry != nil:
		return &summary{defines: keyword.Entry.Defines, records: keyword.Entry.DefinesType}
	case m == nil || m.code == nil:
		return &summary{}
	}
	if known := cmp.Or(s.own[m], m.summary.Load()); known != nil {
		return known
	}
	made := s.inspect(m)
	if top, _ := m.home.Top.(*topLevel); top == nil || top.frozen {
		m.summary.Store(made)
	} else {
		s.own[m] = made
	}
	return made
}

// peek resolves the identifier n without counting that as a use. It returns nil for an unbound one.
func (s *summarizer) peek(n *node, in scope.Scope) *core.Binding {
	b, top, symbol := s.locals.Resolve(in, n.Value)
	switch {
	case b != nil:
		return b
	case top == nil:
		return builtinMacroName(symbol)
	}
	return top.Lookup(symbol)
}

func (s *summarizer) inspect(m *macro) *summary {
	const steps = 100_000
	i := inspection{summarizer: s, left: steps, seen: map[any]bool{m: true}, listed: map[*datum.Symbol]bool{}}
	i.unhygienic, i.expression = m.kind == unhygienicMacro, m.kind == identifierMacro
	own := i.newWalk(m.home)
	own.isOwn = true
	own.visit(m.code, inCode)
	if m.kind == rulesMacro {
		return &summary{defines: i.defines, records: i.records, includes: i.includes, assigns: i.assigns}
	}
	if !i.unhygienic {
		i.symbols = nil
	}
	made := i.summary
	return &made
}

// builtinName returns the spelling of the identifier n, or "" if the user has bound it.
func (x *expander) builtinName(n *node) string {
	if n == nil || n.Kind != parser.Symbol {
		return ""
	}
	if b := x.summaries.peek(n, x.here()); b != nil && b.Kind != core.Builtin && b.Kind != core.Free {
		return ""
	}
	return syntax.Spelling(n)
}
