package eval

import (
	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// lambda returns the operand that makes a closure. Self is the variable that it initializes, or nil.
func (c *compiler) lambda(e *core.Lambda, self *core.Binding) operand {
	outer := *c
	fn := &function{depth: len(c.functions)}
	c.function, c.functions = fn, append(c.functions, fn)
	restore := c.bindSelf(self)
	var first *code
	link := &first
	for i := range e.Clauses {
		*link = c.compileClause(e, &e.Clauses[i])
		link = &(*link).alternative
	}
	if first == nil {
		first = &code{exactly: -1, arity: arity{1, 0}} // (case-lambda) accepts no call
	}
	restore()
	c.function, c.clause, c.links = outer.function, outer.clause, outer.links
	c.functions, c.size = c.functions[:fn.depth], outer.size

	holders := make([]operand, len(fn.captures))
	for i, b := range fn.captures {
		holders[i] = c.holder(b)
	}
	if fn.isLinked() {
		holders = append(holders, operand{slot: procedureSlot})
	}
	m, charged := c.m, len(holders) > longCode || c.m.transforms()
	return computed(func(f frame) value {
		if charged {
			m.spend(len(holders), (len(holders)+2)*slotBytes)
		}
		made := newClosure(first, len(holders))
		for i, holder := range holders {
			made.captured[i] = holder.in(f)
		}
		return made
	})
}

// newClosure makes a closure and the room for a few captured values in one allocation.
func newClosure(first *code, captures int) *closure {
	switch {
	case captures == 0:
		return &closure{code: first}
	case captures <= 2:
		both := new(struct {
			closure
			room [2]value
		})
		both.closure = closure{first, both.room[:captures]}
		return &both.closure
	}
	return &closure{first, make([]value, captures)}
}

// bindSelf lets a procedure find itself in its own frame, and returns how to undo that.
func (c *compiler) bindSelf(self *core.Binding) (restore func()) {
	if self == nil || self.Assigned || self.Exposed && !c.settled[self] {
		return func() {}
	}
	place, isLocal := c.locals[self]
	c.locals[self] = local{function: c.function, slot: procedureSlot}
	return func() {
		if delete(c.locals, self); isLocal {
			c.locals[self] = place
		}
	}
}

func (c *compiler) compileClause(e *core.Lambda, clause *core.Clause) *code {
	c.clause, c.size = c.newCode(e, clause), 0
	c.links = []**instruction{&c.clause.entry}
	slot := firstArgument
	rest := slot + c.clause.positional
	free := rest
	if c.clause.exactly < 0 {
		free++
	}
	c.need(free)
	for _, b := range clause.Required {
		c.bind(b, slot)
		slot++
	}
	for _, p := range clause.Optional {
		c.bindOptional(p, slot, free)
		slot++
	}
	if s := c.m.meter.Profile.Semantics(); c.embedded == nil && s.StrictKeywords && clause.NamesAllKeys(s.KeywordsByPosition) {
		c.deliver(computed(func(f frame) value { refuseOtherKeywords(f[rest], clause); return nil }), into(free))
	}
	for _, p := range clause.Keys {
		firstWins := c.m.meter.Profile.Semantics().FirstKeywordWins && c.embedded == nil
		c.deliver(computed(func(f frame) value { return keywordArgument(f[rest], p.Keyword, firstWins) }), into(free))
		c.bindOptional(p, free, free+1)
		free++
	}
	if clause.Rest != nil {
		c.bind(clause.Rest, rest)
	}
	c.compile(clause.Body, target{free, true})
	c.clause.entry = c.chargedIfLong(c.clause.entry, c.size, c.clause.size)
	return c.clause
}

// chargedIfLong returns the way into code of so many parts. It may overwrite the free slot.
func (c *compiler) chargedIfLong(entry *instruction, size, free int) *instruction {
	if size <= longCode {
		return entry
	}
	m := c.m
	c.need(free + 1)
	return &instruction{op: opMove, slot: free, operand: computed(func(frame) value { m.spend(size, 0); return nil }), next: entry}
}

func (c *compiler) newCode(e *core.Lambda, clause *core.Clause) *code {
	required := len(clause.Required)
	k := &code{exactly: -1, positional: required + len(clause.Optional)}
	k.arity = arity{required, k.positional}
	if clause.Rest != nil || len(clause.Keys) > 0 {
		k.keywords = len(clause.Keys) > 0 && (c.embedded != nil || !c.m.meter.Profile.Semantics().KeywordsByPosition)
		k.arity.most = many
	}
	if k.arity.most == required {
		k.exactly = required
	}
	if e.Name != nil {
		k.name = e.Name.Name()
	}
	if d := c.embedded; d != nil {
		k.keepsCaller = !endsInTailCall(d.name)
		if e == d.expr {
			k.name = d.name
		} else {
			k.origin = d.file
		}
	}
	return k
}

// bindOptional binds a parameter whose slot holds nil if the argument is absent.
func (c *compiler) bindOptional(p core.Optional, slot, free int) {
	absent := computed(func(f frame) value { return f[slot] == nil })
	c.branch(absent, func() {
		fallback := constant(false)
		if p.Default != nil {
			fallback = c.evaluate(p.Default, free)
		}
		c.deliver(fallback, into(slot))
	}, func() {})
	c.bind(p.Binding, slot)
}

// keywordArgument returns the value after the first or the last mention of a keyword in a fresh list, or nil.
func keywordArgument(list value, keyword datum.Keyword, firstWins bool) (found value) {
	for pair, ok := list.(*datum.Pair); ok; pair, ok = pair.Cdr.(*datum.Pair) {
		if next, ok := pair.Cdr.(*datum.Pair); ok && is[datum.Keyword](pair.Car) {
			if pair.Car == keyword && (found == nil || !firstWins) {
				found = next.Car
			}
			pair = next
		}
	}
	return found
}

// refuseOtherKeywords stops a call that the system would refuse, each with an exception of its own.
func refuseOtherKeywords(list value, clause *core.Clause) {
	for pair, ok := list.(*datum.Pair); ok; pair, ok = pair.Cdr.(*datum.Pair) {
		keyword, isKeyword := pair.Car.(datum.Keyword)
		if !isKeyword && clause.Rest != nil {
			continue
		}
		if pair, ok = pair.Cdr.(*datum.Pair); !ok || !isKeyword || clause.KeyIndex(keyword) < 0 {
			panic(unsupported("the keyword arguments do not fit the procedure"))
		}
	}
}
