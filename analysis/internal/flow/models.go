package flow

import (
	"strings"

	"schemelint/analysis/internal/library"
)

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
	case endsNamed(b.name) != 0:
		return taking(1, 1, (*analyzer).modelShapeTest)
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
	case "length+":
		return taking(1, 1, (*analyzer).modelLengthOrFalse)
	case "xcons":
		return taking(2, 2, func(a *analyzer, c *call) val { return a.cons(c.args[1], c.args[0], c.site) })
	case "append-reverse":
		return taking(2, 2, func(a *analyzer, c *call) val { return a.prepend(a.modelReverse(c), c.args[1], c.site) })
	case "split-at":
		return taking(2, 2, (*analyzer).modelSplitAt)
	case "generator->list":
		return taking(1, 1, (*analyzer).modelDrain)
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
