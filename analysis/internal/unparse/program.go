// Package unparse prints expanded programs, and data, as readable Scheme.
//
// A program is printed by editing its source. Each top-level form is an item, which is replaced by
// the core forms that it expanded to; imports, exports, library headers and comments stay as they
// are. Meaning comes first: a form stays as written if its expansion needs a name that is not
// visible there, or holds opaque code in which names might clash. The definitions of macros are
// left out, but for those that other files, or text kept as written, may still use.
package unparse

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/format"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

const lineWidth = 80

// Program returns the program's file with its macros expanded. It is best given a program that
// was expanded with an index of its MacroUses: then only the single use stays as written where an
// expansion cannot be printed, not the whole definition around it.
func Program(program *core.Program) string {
	s := newSplitter(program)
	main := s.split(program.File)
	p := newPlan(program, s.all)
	for _, it := range s.all {
		p.convert(it)
	}
	p.settle(s)
	var out strings.Builder
	main.write(&out)
	text := out.String()
	if formatted, err := format.Text(parser.Parse(text, parser.Options{Dialect: program.Dialect})); err == nil {
		return formatted
	}
	return text
}

// plan decides which items are expanded, which kept, and which left out.
type plan struct {
	*namer
	items []*item
	uses  map[source.Span]bool
	// declared holds the names in the items that are kept from the start, such as export lists.
	declared map[string]bool
	// definers holds the items that define a macro, by its name.
	definers map[string][]*item
	// sharers holds the items that mention each top-level name that a macro introduced.
	sharers map[*core.Binding][]*item
	// pending holds the kept items whose needs are still to be met.
	pending []*item
	room    int
}

func newPlan(program *core.Program, items []*item) *plan {
	p := &plan{
		namer: newNamer(program), items: items, uses: map[source.Span]bool{}, declared: map[string]bool{},
		definers: map[string][]*item{}, sharers: map[*core.Binding][]*item{},
	}
	for _, use := range program.MacroUses {
		p.uses[use.Span] = true
	}
	p.room = baseOutput
	for _, it := range items {
		p.room += outputPerSource * len(it.span.Text())
		for _, name := range namesIn(it.span.Text(), program.Dialect) {
			p.words[name] = true
			p.declared[name] = p.declared[name] || it.kept
		}
		for _, m := range it.macros {
			if m.TopLevel() {
				p.definers[m.Name.Name()] = append(p.definers[m.Name.Name()], it)
			}
		}
		for _, b := range hiddenGlobals(it) {
			p.sharers[b] = append(p.sharers[b], it)
		}
	}
	for _, unit := range program.Units {
		p.unit = unit
		for _, b := range unit.Body.Bindings {
			p.declareGlobal(b)
		}
	}
	return p
}

// hiddenGlobals lists the top-level names, introduced by macros, that an item defines or uses.
func hiddenGlobals(it *item) (found []*core.Binding) {
	note := func(bindings ...*core.Binding) {
		for _, b := range bindings {
			if b != nil && b.Kind == core.Global && b.Generated {
				found = append(found, b)
			}
		}
	}
	visit := func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Ref:
			note(e.Binding)
		case *core.Set:
			note(e.Target.Binding)
		case *core.Opaque:
			note(e.Mentions...)
		case *core.Define:
			if note(e.Binding); e.Values != nil {
				note(append([]*core.Binding{e.Values.Rest}, e.Values.Required...)...)
			}
		case *core.Record:
			if e.Generated { // a written one may make names too, but those can be spelled
				note(e.Type, e.Constructor, e.Predicate)
				for _, f := range e.Fields {
					note(f.Accessor, f.Modifier)
				}
			}
		}
		return true
	}
	for _, e := range it.forms {
		core.Walk(e, visit)
	}
	return found
}

func (p *plan) convert(it *item) {
	if it.kept || len(it.forms) == 0 {
		return
	}
	p.unit = it.unit
	c := converter{namer: p.namer, uses: p.uses, room: &p.room, localMacros: map[string]bool{}}
	for _, m := range it.macros {
		c.localMacros[m.Name.Name()] = !m.TopLevel()
	}
	c.uses[it.span] = false // the item itself is kept with a reason
	it.docs = c.forms(it.forms, func(e core.Expr) doc {
		if define, ok := e.(*core.Define); ok && p.exportsItself(define.Binding) {
			return c.define(define, "define-public")
		}
		return c.statement(e)
	})
	c.checkFragments()
	it.fragments, it.reason, it.kept = c.written, c.obstacle, c.obstacle != ""
}

// exportsItself reports whether only its definition exports a variable, as Guile's define-public does.
func (p *plan) exportsItself(b *core.Binding) bool {
	return b != nil && b.Exported && !b.Unit.Script && dialect.Of(p.program.Dialect).Traits.DefinePublic && !p.declared[b.Name.Name()]
}

// settle keeps whatever the text that is kept as written depends on.
func (p *plan) settle(s *splitter) {
	for _, it := range p.items {
		if it.kept {
			p.pending = append(p.pending, it)
		}
	}
	for _, it := range p.items {
		for _, f := range it.fragments {
			p.keepMacros(f.names)
		}
		// A macro that has no use here may be meant for other files, and eval may use any.
		if slices.ContainsFunc(it.macros, func(m *core.Binding) bool {
			return m.TopLevel() && (!m.Used || m.Exported && !m.Unit.Script || p.words["eval"])
		}) {
			p.keep(it)
		}
	}
	inlined := map[*source.File]bool{nil: true}
	for _, it := range p.items {
		inlined[it.span.File] = true
	}
	for file := range s.inclusions {
		if !inlined[file] {
			p.keepMacros(namesIn(file.Text, p.program.Dialect))
		}
	}
	for len(p.pending) > 0 {
		it := p.pending[0]
		p.pending = p.pending[1:]
		p.keepMacros(namesIn(it.span.Text(), p.program.Dialect))
		for _, b := range hiddenGlobals(it) {
			p.keep(p.sharers[b]...)
			delete(p.sharers, b)
		}
	}
}

func (p *plan) keepMacros(names []string) {
	for _, name := range names {
		p.keep(p.definers[name]...)
		delete(p.definers, name)
	}
}

func (p *plan) keep(items ...*item) {
	for _, it := range items {
		if !it.kept {
			it.kept, p.pending = true, append(p.pending, it)
		}
	}
}

// write prints the file with each item replaced.
func (d *document) write(out *strings.Builder) {
	text, done := d.file.Text, 0
	lines := source.NewMapper(text)
	for _, it := range d.items {
		out.WriteString(text[done:it.span.Start])
		done = int(it.span.End)
		if it.kept || len(it.docs)+len(it.included) > 0 {
			it.write(out, min(lines.Position(it.span.Start, source.CodePoints).Column, lineWidth/2))
			continue
		}
		// An item that is left out takes the white space after it along.
		done = len(text) - len(strings.TrimLeft(text[done:], " \t\r\n"))
	}
	out.WriteString(text[done:])
}

func (it *item) write(out *strings.Builder, column int) {
	newLine := "\n" + strings.Repeat(" ", column)
	switch {
	case it.kept:
		if it.reason != "" {
			out.WriteString(";; Not expanded: " + strings.Join(strings.Fields(it.reason), " ") + "." + newLine)
		}
		out.WriteString(it.span.Text())
	case len(it.included) > 0:
		it.writeIncluded(out)
	default:
		for i, d := range it.docs {
			if i > 0 {
				out.WriteString(newLine)
			}
			out.WriteString(layout(d, column, lineWidth))
		}
	}
}

func (it *item) writeIncluded(out *strings.Builder) {
	out.WriteString("(begin")
	endsInForm := false
	for _, d := range it.included {
		var part strings.Builder
		d.write(&part)
		text := "\n" + strings.TrimRight(part.String(), "\r\n")
		lastLine := text[strings.LastIndexAny(text, "\r\n"):]
		endsInForm = strings.HasSuffix(lastLine, ")") && !strings.Contains(lastLine, ";")
		out.WriteString(text)
	}
	if !endsInForm {
		out.WriteString("\n") // the file may end in a comment
	}
	out.WriteString(")")
}
