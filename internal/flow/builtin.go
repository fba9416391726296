package flow

import (
	"strings"

	"schemelint/internal/core"
	"schemelint/internal/library"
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
	captures       bool
	path           string
	order          order
	visitor        visitor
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

// taking restricts a model to the calls with a standard number of arguments.
func taking(least, most int, m model) model {
	return func(a *analyzer, c *call) val {
		if len(c.args) < least || len(c.args) > most {
			return a.modelOther(c)
		}
		return m(a, c)
	}
}

const many = 1 << 30

func (b *builtin) chooseModel() model {
	switch {
	case b.ranged != nil:
		return taking(1, 3, (*analyzer).modelConvert)
	case b.path != "":
		return taking(1, 1, (*analyzer).modelAccessor)
	case b.order != 0:
		return taking(1, many, (*analyzer).modelCompare)
	case b.name == "not":
		return taking(1, 1, (*analyzer).modelNot)
	case b.TrueOnlyOf != library.None:
		return taking(1, 1, (*analyzer).modelTypeTest)
	}
	for _, m := range [...]model{listModel(b.name), controlModel(b.name), numberModel(b.name), b.sequenceModel()} {
		if m != nil {
			return m
		}
	}
	switch {
	case b.visitor.from > 0:
		return taking(b.visitor.from+1, many, (*analyzer).modelVisitor)
	case b.Effect == library.Pure:
		return (*analyzer).modelFold
	}
	return (*analyzer).modelOther
}

func listModel(name string) model {
	switch name {
	case "cons":
		return taking(2, 2, (*analyzer).modelConsStar)
	case "cons*", "list*":
		return taking(1, many, (*analyzer).modelConsStar)
	case "list":
		return func(a *analyzer, c *call) val { return a.listOf(c.args, c.site) }
	case "circular-list":
		return (*analyzer).modelCircularList
	case "append":
		return (*analyzer).modelAppend
	case "reverse":
		return taking(1, 1, (*analyzer).modelReverse)
	case "length":
		return taking(1, 1, (*analyzer).modelLength)
	case "list-tail", "drop":
		return taking(2, 2, func(a *analyzer, c *call) val { return a.drop(c.args[0], c.args[1]) })
	case "list-head", "take":
		return taking(2, 2, (*analyzer).modelTake)
	case "list-ref":
		return taking(2, 2, (*analyzer).modelListRef)
	case "list-set!":
		return taking(3, 3, (*analyzer).modelListSet)
	case "set-car!", "set-cdr!":
		return taking(2, 2, (*analyzer).modelSetPart)
	case "last-pair", "last":
		return taking(1, 1, (*analyzer).modelLastPair)
	case "make-list":
		return taking(1, 2, (*analyzer).modelMakeList)
	case "iota":
		return taking(1, 3, (*analyzer).modelIota)
	case "memq", "memv", "member", "assq", "assv", "assoc":
		return taking(2, 2, (*analyzer).modelSearch)
	}
	return nil
}

func controlModel(name string) model {
	switch name {
	case "eq?", "eqv?", "equal?":
		return (*analyzer).modelSame
	case "values":
		return (*analyzer).modelValues
	case "call-with-values":
		return taking(2, 2, (*analyzer).modelCallWithValues)
	case "dynamic-wind":
		return taking(3, 3, (*analyzer).modelDynamicWind)
	case "apply":
		return taking(1, many, (*analyzer).modelApply)
	case "map", "for-each", "map-in-order":
		return taking(2, many, (*analyzer).modelMap)
	}
	return nil
}

func numberModel(name string) model {
	step := int64(1)
	switch name {
	case "+", "-":
		return (*analyzer).modelSum
	case "*", "min", "max", "abs", "quotient", "remainder", "modulo":
		return (*analyzer).modelIntegral
	case "1-", "-1+", "sub1":
		step = -1
	case "1+", "add1":
	default:
		return nil
	}
	return taking(1, 1, func(a *analyzer, c *call) val { return a.offset(c.args[0], step) })
}

// sequenceModel knows the procedures that strings and every kind of vector have alike.
func (b *builtin) sequenceModel() model {
	if b.Standard == "" || len(b.Params) == 0 {
		return nil
	}
	operand, result := b.Params[0].Type, b.Result.Type
	if result&^indexed == 0 && result != library.None {
		switch b.name {
		case result.String(), "u8vector":
			return (*analyzer).modelSequence
		case "make-" + result.String(), "make-u8vector":
			return taking(1, 2, (*analyzer).modelMake)
		case result.String() + "-append":
			return (*analyzer).modelConcatenate
		}
	}
	if operand&^(indexed|library.Stream|library.Ideque) != 0 && b.name != "stream->list" {
		return nil
	}
	switch strings.TrimPrefix(strings.TrimPrefix(b.name, "u8vector"), operand.String()) {
	case "-length":
		return taking(1, 1, (*analyzer).modelSize)
	case "-ref", "-u8-ref":
		return taking(2, 2, (*analyzer).modelRef)
	case "-copy", "->list", "->vector", "->string", "substring":
		return taking(1, 3, (*analyzer).modelSlice)
	case "stream->list":
		return taking(1, 1, (*analyzer).modelSlice)
	}
	if b.name == "vector-set!" {
		return taking(3, 3, (*analyzer).modelVectorSet)
	}
	return nil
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
	return a.resultOf(c)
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
	case r.Multiple || r.Type == library.None:
		return a.unknown()
	case r.Proper && r.Type&^library.List == 0:
		return a.alias(a.runNode(never, a.elementOf(r), proper, c.site))
	}
	return a.typed(r.Type, c.site)
}

func (a *analyzer) elementOf(r *library.Result) val {
	if r.Element == library.Any || r.Element == library.None {
		return never
	}
	return a.typed(r.Element, nil)
}
