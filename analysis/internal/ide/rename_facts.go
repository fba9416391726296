package ide

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser"
)

// programFacts tells what became of a piece of text in a program. It indexes the program on demand.
type programFacts struct {
	program *core.Program
	refs    map[source.Span][]*core.Reference

	indexed bool
	// constants holds the text of the literals, and inert those that can only be compared or shown.
	constants, inert []source.Span
	// quotedAlone holds the symbols that a macro took from its operands and quoted.
	quotedAlone map[source.Span]bool
	opaque      []*core.Opaque
	records     []*core.Record
}

func (f *programFacts) index() *programFacts {
	if f.indexed {
		return f
	}
	f.indexed, f.quotedAlone = true, map[source.Span]bool{}
	for e := range f.program.Forms() {
		switch e := e.(type) {
		case *core.Const:
			f.addConstant(e.File, e.Syntax)
		case *core.Case:
			for _, clause := range e.Clauses {
				for _, c := range clause.Data {
					f.addConstant(c.File, c.Syntax)
					f.inert = append(f.inert, c.Span)
				}
			}
		case *core.Call:
			for _, arg := range e.Args {
				if c, ok := arg.(*core.Const); ok && !c.Generated && keepsNoSymbol(e.Proc) {
					f.inert = append(f.inert, c.Span)
				}
			}
		case *core.Opaque:
			f.opaque = append(f.opaque, e)
		case *core.Record:
			f.records = append(f.records, e)
		}
	}
	return f
}

// addConstant notes the written parts of a literal. A macro's expansion is bounded, and so is this.
func (f *programFacts) addConstant(file *source.File, n *parser.Node) {
	switch {
	case n == nil:
	case n.Flags&parser.Generated == 0:
		span := source.Span{File: file, Start: n.Start, End: n.End}
		f.constants = append(f.constants, span)
		f.quotedAlone[span] = n.Kind == parser.Symbol
	default:
		for i := range n.Children {
			f.addConstant(file, &n.Children[i])
		}
	}
}

// keepsNoSymbol reports whether a procedure only compares its arguments, or raises an error.
func keepsNoSymbol(proc core.Expr) bool {
	ref, ok := proc.(*core.Ref)
	if !ok || ref.Binding.Entry == nil {
		return false
	}
	entry := ref.Binding.Entry
	return entry.Result.Type == library.None || slices.Contains([]string{"eq?", "eqv?", "equal?", "display", "write"}, entry.Standard)
}

func (f *programFacts) referencesAt(span source.Span) []*core.Reference {
	if f.refs == nil {
		f.refs = map[source.Span][]*core.Reference{}
		for i := range f.program.References {
			ref := &f.program.References[i]
			f.refs[ref.Span] = append(f.refs[ref.Span], ref)
		}
	}
	return f.refs[span]
}

func within(spans []source.Span, inner source.Span) bool {
	return slices.ContainsFunc(spans, func(span source.Span) bool { return span.Contains(inner) })
}

func (f *programFacts) isConstant(span source.Span) bool { return within(f.index().constants, span) }

func (f *programFacts) isInert(span source.Span) bool { return within(f.index().inert, span) }

// isLabel reports whether a symbol is part of a library's name, or a record's name or field.
func (f *programFacts) isLabel(span source.Span, name string) bool {
	for _, unit := range f.program.Units {
		if unit.NameSpan.Contains(span) || slices.ContainsFunc(unit.Imports, func(im *core.Import) bool { return im.NameSpan.Contains(span) }) {
			return true
		}
	}
	return slices.ContainsFunc(f.index().records, func(record *core.Record) bool {
		return record.Contains(span) && slices.ContainsFunc(record.Fields, func(field core.Field) bool {
			return field.Name != nil && field.Name.Name() == name
		})
	})
}

// quoter returns the user's macro that makes a symbol of the name at span, or nil. One that quotes
// a whole expression, as a test does to show it, does not count.
func (f *programFacts) quoter(span source.Span) (macro *core.Binding) {
	if !f.index().quotedAlone[span] {
		return nil
	}
	for _, use := range f.program.MacroUses {
		if use.Span.Contains(span) && use.Macro.Kind == core.Macro {
			macro = use.Macro
		}
	}
	return macro
}

// opaqueKeyword returns the keyword of the unexpanded use that has an operand at span, or nil.
func (f *programFacts) opaqueKeyword(span source.Span) *core.Binding {
	for _, e := range f.index().opaque {
		if !e.Contains(span) {
			continue
		}
		if e.Syntax != nil && len(e.Syntax.Children) > 0 && e.Syntax.Children[0].Kind == parser.Symbol {
			if operands := e.Syntax.Children[1:]; holdsWritten(operands, span) {
				return e.Meanings[e.Syntax.Children[0].Value]
			}
			continue
		}
		if keyword := f.firstReference(e.Span); keyword != nil && keyword.Span != span {
			return keyword.Binding
		}
	}
	return nil
}

func holdsWritten(nodes []parser.Node, span source.Span) bool {
	return slices.ContainsFunc(nodes, func(n parser.Node) bool {
		if n.Flags&parser.Generated == 0 {
			return n.Start <= span.Start && span.End <= n.End
		}
		return holdsWritten(n.Children, span)
	})
}

func (f *programFacts) firstReference(form source.Span) (first *core.Reference) {
	for i := range f.program.References {
		if ref := &f.program.References[i]; form.Contains(ref.Span) && (first == nil || ref.Span.Start < first.Span.Start) {
			first = ref
		}
	}
	return first
}

// inTransformer reports whether a span is part of a procedural macro's code.
func (f *programFacts) inTransformer(span source.Span) bool {
	return slices.ContainsFunc(f.program.Units, func(unit *core.Unit) bool {
		return slices.ContainsFunc(unit.Transformers, func(code *core.Lambda) bool { return code.Contains(span) })
	})
}

// isLispTemplate reports whether a name stands in the outermost quote of a define-macro, which is code.
func (f *programFacts) isLispTemplate(span source.Span, nodes []*parser.Node) bool {
	return f.inTransformer(span) && slices.ContainsFunc(nodes, func(n *parser.Node) bool {
		if len(n.Children) == 0 {
			return false
		}
		keyword := source.Span{File: span.File, Start: n.Children[0].Start, End: n.Children[0].End}
		return slices.ContainsFunc(f.referencesAt(keyword), func(ref *core.Reference) bool {
			return ref.Binding.Entry != nil && slices.Contains([]string{"define-macro", "defmacro", "defmacro-public"}, ref.Binding.Entry.Form)
		})
	})
}

func libraryName(n *parser.Node) string {
	name, _ := expand.LibraryName(n)
	return name
}
