package refactor

import (
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// reading says how to undo a refactoring while a program's core forms are written out.
type reading struct {
	// dissolved holds the variables that are left out, with the expression that stands for each use.
	dissolved map[*core.Binding]core.Expr
	// replace, if set, may return another expression for one.
	replace func(core.Expr) core.Expr
	// byStandard takes all the versions of a standard procedure for one.
	byStandard bool
}

// dissolve returns the reading in which each use of some variables is the variable's value.
func dissolve(bindings []*core.Binding) reading {
	r := reading{dissolved: map[*core.Binding]core.Expr{}}
	for _, b := range bindings {
		r.dissolved[b] = b.Init
	}
	return r
}

// checkSameMeaning compares two programs, up to the places of their forms and the nesting of sequences.
func checkSameMeaning(old *core.Program, before reading, next *core.Program, after reading) error {
	was, is := before.words(old), after.words(next)
	for i := range min(len(was), len(is)) {
		if a, b := was[i], is[i]; a.text != b.text {
			return difference(a, b)
		}
	}
	if len(was) != len(is) {
		return errors.New("the program would gain or lose a form")
	}
	return nil
}

func difference(was, is word) error {
	at := "here"
	if was.span.File != nil {
		at = "at " + source.Place(was.span)
	}
	switch {
	case was.binding != nil && is.binding != nil && was.binding.Name == is.binding.Name:
		return fmt.Errorf("the name %s %s would mean something else", was.binding.Name.Name(), at)
	case is.unexpanded && !was.unexpanded:
		return fmt.Errorf("the code %s could no longer be expanded: %s", at, is.reason)
	}
	return fmt.Errorf("the code %s would expand to something else: a macro may look at its text, or a keyword be hidden", at)
}

// word is a part of a core form, in a text that is the same for programs that mean the same.
type word struct {
	text    string
	span    source.Span
	binding *core.Binding
	// unexpanded marks opaque code, with its reason.
	unexpanded bool
	reason     string
}

type writer struct {
	reading
	words []word
	// numbers stand for the variables that have no name at a top level.
	numbers map[*core.Binding]int
	count   int
	// hidesNumbers is set where transformers have run, since they may put their own line in the code.
	hidesNumbers bool
	at           source.Span
}

func (r reading) words(program *core.Program) []word {
	w := writer{reading: r, numbers: map[*core.Binding]int{}, hidesNumbers: len(program.Runs) > 0}
	for _, unit := range program.Units {
		w.add("unit")
		for _, e := range w.flatten(unit.Body.Forms...) {
			w.form(e)
		}
	}
	return w.words
}

func (w *writer) add(parts ...any) {
	w.words = append(w.words, word{text: fmt.Sprint(parts...), span: w.at})
}

func (w *writer) keeps(b *core.Binding) bool { return w.dissolved[b] == nil }

func (w *writer) keepsInit(init core.Init) bool { return w.keeps(init.Binding) }

// flatten returns the sequence that some expressions stand for.
func (w *writer) flatten(exprs ...core.Expr) (forms []core.Expr) {
	for _, e := range exprs {
		if w.replace != nil && e != nil {
			e = w.replace(e)
		}
		parts, isGroup := w.parts(e)
		if isGroup {
			forms = append(forms, w.flatten(parts...)...)
		} else {
			forms = append(forms, e)
		}
	}
	return forms
}

// parts takes apart a form that is no more than a sequence, once the dissolved variables are gone.
func (w *writer) parts(e core.Expr) ([]core.Expr, bool) {
	switch e := e.(type) {
	case *core.Ref:
		return []core.Expr{w.dissolved[e.Binding]}, !w.keeps(e.Binding)
	case *core.Define:
		return nil, !w.keepsInit(e.Init)
	case *core.Let:
		return []core.Expr{e.Body}, !slices.ContainsFunc(e.Inits, w.keepsInit)
	case *core.Block:
		return e.Forms, !slices.ContainsFunc(e.Bindings, w.keeps)
	}
	return nil, false
}

func (w *writer) exprs(exprs ...core.Expr) {
	for _, e := range exprs {
		w.sequence(w.flatten(e))
	}
}

func (w *writer) sequence(forms []core.Expr) {
	if len(forms) != 1 {
		w.add("begin")
		defer w.add("end")
	}
	for _, e := range forms {
		w.form(e)
	}
}

var digits = regexp.MustCompile(`[0-9]+`)

func (w *writer) form(e core.Expr) {
	if e == nil {
		w.add("nothing")
		return
	}
	w.at = e.Where().Span
	switch e := e.(type) {
	case *core.Const:
		w.constant(e.Value, e.Generated)
		return
	case *core.Ref:
		w.variable(e.Binding)
		return
	case *core.Opaque:
		w.opaque(e)
		return
	}
	w.add(reflect.TypeOf(e))
	w.compound(e)
	w.add("end")
}

func (w *writer) constant(value datum.Value, generated bool) {
	text, _ := datum.Printer{Limit: source.MaxSize}.Append(nil, value)
	if generated && w.hidesNumbers {
		text = digits.ReplaceAll(text, nil)
	}
	w.add("'", string(text))
}

func (w *writer) opaque(e *core.Opaque) {
	w.words = append(w.words, word{text: "opaque", span: w.at, unexpanded: true, reason: e.Reason})
	if e.Syntax != nil {
		w.constant(e.Syntax.Datum(), true)
	} else if !e.Generated && e.File != nil {
		w.add(strings.Join(strings.Fields(e.Text()), " "))
	}
	for _, b := range e.Mentions {
		w.variable(b)
	}
}

func (w *writer) compound(e core.Expr) {
	switch e := e.(type) {
	case *core.Set:
		w.variable(e.Target.Binding)
		w.exprs(e.Value)
	case *core.If:
		w.exprs(e.Test, e.Then, e.Else)
	case *core.Or:
		w.exprs(e.Exprs...)
	case *core.Case:
		w.exprs(e.Key, e.Else)
		for _, clause := range e.Clauses {
			for _, c := range clause.Data {
				w.constant(c.Value, false)
			}
			w.add("=>")
			w.exprs(clause.Body)
		}
	case *core.Lambda:
		for i := range e.Clauses {
			w.clause(&e.Clauses[i])
		}
	case *core.Call:
		w.exprs(e.Proc)
		w.exprs(e.Args...)
	case *core.Prim:
		w.add(e.Op)
		w.exprs(e.Args...)
	case *core.Let:
		for _, init := range e.Inits {
			w.init(init, w.bind)
		}
		w.exprs(e.Body)
	case *core.Block:
		for _, b := range e.Bindings {
			w.bind(b)
		}
		w.sequence(w.flatten(e.Forms...))
	case *core.Define:
		w.init(e.Init, w.variable)
	case *core.Record:
		w.record(e)
	}
}

func (w *writer) init(init core.Init, name func(*core.Binding)) {
	if !w.keepsInit(init) {
		return
	}
	w.exprs(init.Value)
	if name(init.Binding); init.Values != nil {
		w.formals(init.Values, name)
	}
}

func (w *writer) formals(formals *core.Formals, name func(*core.Binding)) {
	for _, b := range formals.Required {
		name(b)
	}
	w.add(".")
	name(formals.Rest)
}

func (w *writer) clause(c *core.Clause) {
	w.formals(&c.Formals, w.bind)
	w.add(len(c.Optional), len(c.Keys))
	for _, p := range slices.Concat(c.Optional, c.Keys) {
		w.exprs(p.Default)
		w.bind(p.Binding)
	}
	w.exprs(c.Body)
}

func (w *writer) record(r *core.Record) {
	w.add(r.Arguments)
	for _, b := range [...]*core.Binding{r.Type, r.Constructor, r.Predicate} {
		w.variable(b)
	}
	for _, field := range r.Fields {
		w.variable(field.Accessor)
		w.variable(field.Modifier)
	}
	w.exprs(children(r)...)
}

// bind gives a new number each time, so that a dissolved lambda equals each of its copies.
func (w *writer) bind(b *core.Binding) {
	if b != nil && w.keeps(b) {
		w.count++
		w.numbers[b] = w.count
		w.add("bind ", b.Name.Name())
	}
}

func (w *writer) variable(b *core.Binding) {
	if b == nil {
		w.add("nothing")
		return
	}
	if b.Kind == core.Global && b.Generated && w.numbers[b] == 0 {
		w.count++
		w.numbers[b] = w.count
	}
	text := strconv.Itoa(w.numbers[b])
	switch e := b.Entry; {
	case e != nil && e.Standard != "" && w.byStandard:
		text = e.Standard
	case e != nil:
		text = e.Name + " " + e.Library
	case w.numbers[b] == 0:
		text = identity(b)
	}
	w.words = append(w.words, word{text: "variable " + text, span: w.at, binding: b})
}

// identity is the same for a top-level binding and its counterpart in an edited project.
func identity(b *core.Binding) string {
	switch {
	case b.Entry != nil:
		return b.Entry.Name + " " + b.Entry.Library
	case b.Kind == core.Free || b.Span.File == nil:
		return b.Name.Name()
	}
	return b.Name.Name() + " " + b.Unit.Name + " " + b.Span.File.Path
}
