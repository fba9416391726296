package expand

import (
	"slices"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/slab"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// A Ledger records what each top-level form of a file reads from its unit and does to it. With that, a
// later expansion can leave out the forms that an edit does not concern (omit.go).
//
// It does not know the forms of the language. It compares the unit before and after each one.
type Ledger struct {
	// Forms lists the forms in the order in which they were met. Some, such as a library, hold others.
	Forms []*Form
	// Irregular means that the expansion of one form may rest on that of another in a way that Forms
	// does not show, as when a macro counts its uses.
	Irregular bool
	// Load is the share of the file's budgets that was spent, from 0 to 1.
	Load float64

	names   []ledgerName
	tops    []*topLevel
	settled sync.Once
	recording
	omissions
}

// A Form is a datum of a file that stands at the top level of a unit.
type Form struct {
	Span source.Span
	Kind FormKind
	// Binding is the variable that it defines, or nil. It is not set for a Declaration.
	Binding *core.Binding
	// Code holds its core forms, and the code of the transformers in it.
	Code []core.Expr
	// Unknown lists the names without a binding in its code, and in the text that stays opaque.
	Unknown []*datum.Symbol
	// Omitted is the same form in the earlier ledger, if it was left out.
	Omitted *Form

	unit    int
	exports bool
	// imports counts the import sets that its unit had before it.
	imports int32
	uses    []nameUse
	// guessed lists, for each pass, the names that it may define unseen.
	guessed [secondPass + 1][]*datum.Symbol
}

// The passes over a body. Between them, the heads that are still unknown are settled.
const (
	firstPass = iota
	betweenPasses
	secondPass
)

// FormKind tells how much a form does to its unit. A greater one does more.
type FormKind uint8

const (
	// Quiet is an expression, or the definition of one variable.
	Quiet FormKind = iota
	// Marking is like Quiet, but leaves a mark: a finding, the first use of an unbound name, the first
	// set! of a global.
	Marking
	// Declaration is any other form: it may change what the forms around it expand to.
	Declaration
	// Container is a Declaration that holds further forms, as library and begin do.
	Container
)

// ledgerName is a name that was looked up at a top level.
type ledgerName struct {
	symbol *datum.Symbol
	unit   int
	name   *topName
	// providers are the positions of the import sets that have the name.
	providers []int
	isBuiltin bool
	// pass is the last one that looked it up, and at its place among the uses of that pass's form.
	pass, at int32
	// marks are those that it had when that pass began.
	marks bindingMarks
}

// nameUse is a look-up by one form. It refers to the name unless it only compares it, or defines it.
type nameUse struct {
	name   int32
	refers bool
}

// recording is the state of a ledger while its file is expanded.
type recording struct {
	formSlab slab.Of[Form]
	open     *Form
	// pass tells the turn that the open form has from all others, and passes counts them.
	pass, passes int32
	// transformers counts those of each unit that are in some form's Code.
	transformers map[*topLevel]int
	// seen holds the unbound names that have been used, and the globals that opaque code may have assigned.
	seen map[any]bool
	// keptState is set once a transformer has been run.
	keptState func() bool
}

// bindingMarks are the flags that any form may set on a top-level binding.
type bindingMarks struct{ assigned, exposed bool }

func marksOf(name *topName) bindingMarks {
	b := name.outer
	if name.definition != nil {
		b = name.definition.binding
	}
	if b == nil || b.Unit != name.top.unit {
		return bindingMarks{}
	}
	return bindingMarks{b.Assigned, b.Exposed}
}

// declarations is what a form must leave as it is in order to be no Declaration.
type declarations struct {
	top                                                          *topLevel
	units, includes, foreign, imports, introduced, loaded, later int
	items, defined, definitions, variables, exports              int
	generation                                                   int32
	guessedSyntax, exportsAll, exportsOpen                       bool
}

func (x *expander) declarations() declarations {
	top := x.top
	return declarations{
		top: top, units: len(x.tops), includes: len(x.program.Includes), foreign: len(x.program.Foreign),
		imports: len(top.unit.Imports), introduced: len(top.introduced), loaded: len(top.loaded), later: len(top.body.later),
		items: len(top.body.items), defined: len(top.defined), definitions: top.definitions,
		variables: len(top.body.bindings), exports: len(top.exports.specs),
		generation: top.generation, guessedSyntax: top.guessedSyntax, exportsAll: top.exports.all, exportsOpen: top.exports.open,
	}
}

// marks is what a form must leave as it is in order to be Quiet.
type marks struct {
	problems, obstacles, emptyLists, guesses int
	incomplete, guessed                      bool
}

func (x *expander) marks() marks {
	top := x.top
	return marks{
		problems: len(x.program.Problems), obstacles: len(x.program.Obstacles), emptyLists: len(top.emptyLists),
		guesses: top.unknown.Guesses(), incomplete: top.unit.Incomplete, guessed: top.unit.Guessed,
	}
}

// records reports whether n, which stands at a top level, is to be a Form of its own.
func (x *expander) records(n *node) bool {
	isWritten := x.meter.Form() == nil && !syntax.Generated(n) && len(x.spliced) == 0
	return x.ledger != nil && isWritten && !x.inWithheldFile() && !x.top.loaded[x.file]
}

// scanRecorded takes the first pass over a form of the ledger.
func (x *expander) scanRecorded(b *body, n *node) {
	l := x.ledger
	if l.open != nil {
		l.open.Kind = Container
	}
	f := l.formSlab.Add(Form{Span: x.span(n), unit: slices.Index(x.tops, x.top), imports: int32(len(x.top.imports.Sets))})
	l.Forms = append(l.Forms, f)
	if f.Omitted = l.omitted[f.Span]; f.Omitted != nil {
		x.scanOmitted(b, n, f)
		return
	}
	want := x.declarations()
	x.takeTurn(f, firstPass, func() { x.scanAny(b, n) })
	got := x.declarations()
	if want.items++; got.top == want.top && got.variables == want.variables+1 {
		f.Binding = got.top.body.bindings[want.variables]
		want.variables, want.defined, want.definitions = want.variables+1, want.defined+1, want.definitions+1
		if f.exports = got.exports == want.exports+1 && got.top.exports.specs[want.exports].names(f.Binding); f.exports {
			want.exports++
		}
	}
	if got != want || n.Kind != parser.List || (f.Binding != nil && f.Binding.Generated) {
		f.raise(Declaration)
	} else if f.Binding != nil && (f.Binding.Assigned || f.Binding.Exposed) {
		f.raise(Marking)
	}
}

// names reports whether a specification exports a binding under its own name.
func (s *exportSpec) names(b *core.Binding) bool {
	return !s.foreign && s.inner == s.outer && s.inner.Value == datum.Value(b.Name)
}

// settleRecorded is settleUnknownHead for any item, and adds to the ledger if it is of a Form.
func (x *expander) settleRecorded(b *body, it item) {
	switch f := it.form; {
	case f == nil || b.top == nil:
		x.settleUnknownHead(b, it.node)
	case f.Omitted != nil:
		x.guessAgain(f.Omitted, betweenPasses)
	default:
		x.takeTurn(f, betweenPasses, func() { x.settleUnknownHead(b, it.node) })
	}
}

// finishRecorded is finishItem for any item, and adds to the ledger if it is of a Form.
func (x *expander) finishRecorded(b *body, it *item) (e core.Expr) {
	f := it.form
	if f == nil || b.top == nil {
		return x.finishItem(it)
	}
	if f.Omitted != nil {
		return x.finishOmitted(f)
	}
	before := x.declarations()
	x.takeTurn(f, secondPass, func() { e = x.finishItem(it) })
	if e != nil {
		f.Code = append(f.Code, e)
	}
	if x.declarations() != before || !f.holds(e) {
		f.raise(Declaration)
	}
	return e
}

// holds reports whether e is what the first pass has led to expect: the definition of Binding, or none.
func (f *Form) holds(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Define:
		return e.Binding != nil && e.Binding == f.Binding
	case nil, *core.Record:
		return false
	}
	return f.Binding == nil
}

func (f *Form) raise(kind FormKind) { f.Kind = max(f.Kind, kind) }

// takeTurn runs one pass over a form.
func (x *expander) takeTurn(f *Form, pass int, expand func()) {
	l, top := x.ledger, x.top
	outer, outerPass := l.open, l.pass
	l.passes++
	l.open, l.pass = f, l.passes
	before, uses, assigned, unbound := x.marks(), len(f.uses), len(x.maybeAssigned), len(top.unknown.Uses())
	outerLog := top.unknown.Log
	top.unknown.Log = &f.guessed[pass]
	expand()
	l.open, l.pass, top.unknown.Log = outer, outerPass, outerLog

	isMarked := func(use nameUse) bool { return l.names[use.name].marks != marksOf(l.names[use.name].name) }
	if x.marks() != before || slices.ContainsFunc(f.uses[uses:], isMarked) {
		f.raise(Marking)
	}
	if l.seen == nil {
		l.seen, l.transformers = map[any]bool{}, map[*topLevel]int{}
	}
	for _, b := range x.maybeAssigned[assigned:] {
		if b.TopLevel() {
			l.markFirst(f, b)
		}
	}
	for _, use := range top.unknown.Uses()[min(unbound, len(top.unknown.Uses())):] {
		l.markFirst(f, top.names.Get(use.Name))
		f.Unknown = append(f.Unknown, use.Name) // A keyword that lacks its import is in no code.
	}
	for _, code := range top.unit.Transformers[l.transformers[top]:] {
		f.Code, l.transformers[top] = append(f.Code, code), l.transformers[top]+1
	}
}

// markFirst makes f a Marking form if it is the first to come to a thing.
func (l *Ledger) markFirst(f *Form, thing any) {
	if !l.seen[thing] {
		l.seen[thing] = true
		f.raise(Marking)
	}
}

// openForm returns the form that has its turn, or nil. The ledger may be nil.
func (l *Ledger) openForm() *Form {
	if l == nil {
		return nil
	}
	return l.open
}

// noteLookup records that the open form has looked a name up, and returns the record; or else nil.
func (r *resolver) noteLookup(name *topName, symbol *datum.Symbol) *nameUse {
	l := r.ledger
	if l.open == nil {
		return nil
	}
	if name.entry == 0 {
		l.names = append(l.names, ledgerName{symbol: symbol, unit: slices.Index(r.tops, name.top), name: name})
		name.entry = int32(len(l.names))
	}
	known := &l.names[name.entry-1]
	if known.pass != l.pass {
		known.pass, known.at, known.marks = l.pass, int32(len(l.open.uses)), marksOf(name)
		l.open.uses = append(l.open.uses, nameUse{name: name.entry - 1})
	}
	return &l.open.uses[known.at]
}

// noteReference records that the open form makes a name count as used.
func (r *resolver) noteReference(m meaning) {
	if r.ledger != nil && m.binding.Depth == 0 {
		r.noteTopReference(m.binding, m.name)
	}
}

func (r *resolver) noteTopReference(b *core.Binding, name *topName) {
	if !r.owns(b) || r.isBeingDefined(b) {
		return
	}
	if top := topOf(b); name == nil && top != nil && !b.Generated {
		name = top.names.Get(b.Name)
	}
	if name == nil {
		return
	}
	symbol := b.Name
	if name.entry > 0 {
		symbol = r.ledger.names[name.entry-1].symbol
	}
	if use := r.noteLookup(name, symbol); use != nil {
		use.refers = true
	}
}

// closeLedger settles what only the whole expansion shows.
func (x *expander) closeLedger() {
	l := x.ledger
	l.Irregular = l.Irregular || l.met != len(l.omitted) || (l.keptState != nil && l.keptState())
	// A text that is included twice has no one account.
	spans := map[source.Span]bool{}
	for i := 0; len(x.program.Includes) > 1 && i < len(l.Forms); i++ {
		l.Irregular, spans[l.Forms[i].Span] = l.Irregular || spans[l.Forms[i].Span], true
	}
	l.Load = x.meter.Load(len(x.program.File.Text))
	if x.running.context != nil {
		l.Load = max(l.Load, x.running.context.Load())
	}
	l.tops, l.recording, l.omissions = x.tops, recording{}, omissions{}
}
