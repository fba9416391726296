package flow

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/srfi274"
)

// builtin is an entry of the built-in table, with what the analysis derives from it once.
type builtin struct {
	*library.Entry
	// name is the standard procedure that it behaves as.
	name string
	// model computes the result of a call that passed the checks, and takes its effects.
	model model
	// ranged is set for the procedures of SRFI 274.
	ranged *srfi274.Procedure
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
	captures    bool
	path        string
	order       order
	visitor     visitor
}

type model func(*analyzer, *call) val

func (b *builtin) onlyReads(argument int) bool { return argument >= b.reads && argument < b.readsTo }

func (b *builtin) param(i, count int) *library.Param {
	if i < b.fixed {
		return &b.Params[i]
	}
	return b.Param(i, count)
}

// builtinOf returns the built-in procedure that a binding holds, or nil.
func (a *analyzer) builtinOf(binding *core.Binding) *builtin {
	e := binding.Entry
	if e == nil || e.Kind != library.Procedure || binding.Assigned {
		return nil
	}
	if !a.variables.isOwn(binding) {
		return a.builtinOfEntry(e)
	}
	cached := &a.variables.builtins[binding.Serial]
	if *cached == nil {
		*cached = a.builtinOfEntry(e)
	}
	return *cached
}

func (a *analyzer) builtinOfEntry(e *library.Entry) *builtin {
	b := a.builtins[e]
	if b == nil {
		b = newBuiltin(e)
		a.builtins[e] = b
	}
	return b
}

func (a *analyzer) builtinValue(binding *core.Binding) val {
	if b := a.builtinOf(binding); b != nil {
		return a.add(node{types: library.Proc, kind: primitive, ref: b})
	}
	return a.unknown()
}

func newBuiltin(e *library.Entry) *builtin {
	b := &builtin{Entry: e, name: e.Standard, plain: true}
	if b.name == "" && len(e.Params) > 0 || b.name == "" && isDialectModel(e.Name) {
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
	if e.Range != library.Unrelated {
		b.ranged = srfi274.Lookup(b.name)
	}
	b.captures = capturesContinuation(e) || e.Name == "call/ec" || e.Name == "call-with-escape-continuation"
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
	return false
}

func (b *builtin) readArguments() (from, to int) {
	harmless := b.Effect == library.Pure || b.Effect == library.External
	switch {
	case harmless && b.Result.Type&containers == 0, b.Effect == library.External && !isBanged(b.Name):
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

func (a *analyzer) applyBuiltin(c *call) val {
	if f := a.check(c); f != nil {
		return a.failCall(c, f)
	}
	return c.builtin.model(a, c)
}

// modelOther knows of a procedure only what the table says.
func (a *analyzer) modelOther(c *call) val {
	b := c.builtin
	if b.readsTo != many || b.reads != 0 {
		a.shareAll(c.args)
	}
	switch {
	case b.Result.Type == library.None:
		return a.endWith(b)
	case b.Effect == library.Unknown:
		if isBanged(b.Name) && len(c.args) > 0 {
			a.spoil(c.args[0])
		}
		a.havoc()
		if b.Standard != "" || a.mayHoldCode(c.args) {
			a.runUnknownCode()
		}
	case b.Effect != library.Pure:
		a.takeDeclaredEffects(c)
	}
	return a.asOpenTest(c, a.resultOf(c))
}

// mayHoldCode reports whether one of the values may be a procedure or a promise.
func (a *analyzer) mayHoldCode(values []val) bool {
	for _, v := range values {
		if a.at(v).may(library.Proc | library.Promise) {
			return true
		}
	}
	return false
}

func (a *analyzer) takeDeclaredEffects(c *call) {
	for i, v := range c.args {
		switch p := c.builtin.param(i, len(c.args)); {
		case p != nil && p.Mutated:
			if a.at(v).may(containers) {
				a.havoc()
			}
		case c.builtin.Effect != library.Applies || !a.at(v).may(library.Proc):
		case p != nil && p.Calls != library.NotKnown:
			a.runCallback(v, p.CallCount(len(c.args)))
		case p == nil || p.Type != library.Any:
			a.runUnknownCode()
		}
	}
}

// endWith ends the evaluation as a procedure that never returns does.
func (a *analyzer) endWith(b *builtin) val {
	if name := b.Name; strings.Contains(name, "exit") || strings.Contains(name, "prompt") || name == "quit" {
		return a.jump()
	}
	return a.raise()
}

// resultOf returns a value of the type that the table gives for a call's result.
func (a *analyzer) resultOf(c *call) val {
	r := &c.builtin.Result
	switch {
	case r.Multiple && yieldsTwoValues(c.builtin.Standard):
		return a.values(c.site, a.unknown(), a.unknown())
	case r.Multiple || r.Type == library.None:
		return a.unknown()
	case r.Proper && r.Type&^library.List == 0:
		return a.alias(a.runNode(never, a.elementOf(r), proper, c.site))
	}
	return a.typed(r.Type, c.site)
}

func yieldsTwoValues(name string) bool {
	switch name {
	case "floor/", "truncate/", "exact-integer-sqrt", "partition", "span", "break":
		return true
	}
	return false
}

func (a *analyzer) elementOf(r *library.Result) val {
	if r.Element == library.Any || r.Element == library.None {
		return never
	}
	return a.typed(r.Element, nil)
}
