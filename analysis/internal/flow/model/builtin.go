package model

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/state"
	"schemelint/srfi274"
)

// Builtin is an entry of the built-in table, with what the analysis derives from it once.
type Builtin struct {
	*library.Entry
	// name is the standard procedure that it behaves as.
	name string
	// model computes the result of a call that passed the checks, and takes its effects.
	model modelFunc
	// ranged is set for the procedures of SRFI 274.
	ranged *srfi274.Procedure
	// keywords are the names of its Keys.
	keywords []string
	// fixed counts the leading required parameters.
	fixed int
	// plain means that its parameters demand nothing but types, and positional that some are
	// indices.
	plain, positional bool
	// reads is the first argument whose pairs or cells it neither changes nor passes on, and
	// readsTo the end of those arguments.
	reads, readsTo int
	// keepsLength means that its result is the length of its list, or a list as long.
	keepsLength bool
	Captures    bool
	Powers      state.Powers
	path        string
	order       domain.Order
	visitor     visitor
}

// A modelFunc returns the result of a call that has passed the checks of the table, and takes its
// effects on the heap. It must share every argument that it does not account for.
type modelFunc func(*Models, *Call) domain.Value

// OnlyReads reports whether the procedure neither changes nor keeps an argument, as length does not.
func (b *Builtin) OnlyReads(argument int) bool { return argument >= b.reads && argument < b.readsTo }

func (b *Builtin) param(i, count int) *library.Param {
	if i < b.fixed {
		return &b.Params[i]
	}
	return b.Param(i, count)
}

// newBuiltin derives what the models need from an entry. A procedure is modelled by its name only
// where the table describes it, since a system may give a familiar name another meaning.
func newBuiltin(e *library.Entry) *Builtin {
	b := &Builtin{Entry: e, name: e.Standard, plain: true, Powers: state.PowersOf(e)}
	if described := len(e.Params) > 0 && !e.Annotated; b.name == "" && (described || isDialectModel(e.Name)) {
		b.name = e.Name
	}
	for i := range e.Params {
		p := &e.Params[i]
		if b.fixed == i && !p.Optional && !p.Rest {
			b.fixed++
		}
		b.positional = b.positional || p.Role == library.Index || p.Role == library.Start || p.Role == library.End
		b.plain = b.plain && !demandsMore(p)
	}
	for i := range e.Keys {
		b.keywords = append(b.keywords, e.Keys[i].Name)
	}
	if e.Range != library.Unrelated {
		b.ranged = srfi274.Lookup(b.name)
	}
	b.Captures = CapturesContinuation(e) || e.Name == "call/ec" || e.Name == "call-with-escape-continuation"
	b.keepsLength = b.name == "length" || b.name == "reverse" || b.name == "map"
	b.path, b.order, b.visitor = accessorPath(b.name), orderNamed(b.name), visitorNamed(b.name)
	b.model = b.chooseModel()
	b.reads, b.readsTo = b.readArguments()
	return b
}

func demandsMore(p *library.Param) bool {
	return p.Proper || p.ProperIfAlone || p.Mutated || p.Element != library.Any || p.Bounds != nil ||
		p.Role != library.Plain || p.Calls != library.NotKnown
}

// isDialectModel reports whether a name means the same in every dialect that has it.
func isDialectModel(name string) bool {
	switch name {
	case "1+", "1-", "-1+", "add1", "sub1", "list*", "cons*", "list-head", "last-pair":
		return true
	}
	return holderModel(name) != nil
}

// readArguments returns the range of arguments that the procedure only reads. They stay private, so
// xs is still known after (length xs).
func (b *Builtin) readArguments() (from, to int) {
	harmless := b.Effect == library.Pure || b.Effect == library.External
	changesSome := slices.ContainsFunc(b.Params, func(p library.Param) bool { return p.Mutated })
	switch {
	case harmless && b.Result.Type&domain.Containers == 0, b.Effect == library.External && !changesSome:
		return 0, many
	case b.name == "map", b.name == "for-each":
		return 1, many
	case strings.HasPrefix(b.path, "a"), b.ranged != nil && b.Result.Type == library.Vector:
		return 0, 1
	}
	switch b.name {
	case "list-ref", "vector-ref", "reverse", "vector->list", "vector-copy", "take", "list-head":
		return 0, 1
	}
	return 0, 0
}

// CapturesContinuation reports whether a built-in makes a continuation that can be entered again.
func CapturesContinuation(e *library.Entry) bool {
	return e.Name == "call/cc" || e.Name == "call-with-current-continuation"
}

// Cache keeps the Builtin of each entry that has been asked for. The zero value is empty. It may
// serve one program after another, but only one at a time.
type Cache struct{ builtins map[*library.Entry]*Builtin }

// Of returns the Builtin of an entry.
func (c *Cache) Of(e *library.Entry) *Builtin {
	b := c.builtins[e]
	if b == nil {
		if c.builtins == nil {
			c.builtins = map[*library.Entry]*Builtin{}
		}
		b = newBuiltin(e)
		c.builtins[e] = b
	}
	return b
}
