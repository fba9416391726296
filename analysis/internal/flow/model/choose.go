package model

import (
	"strings"

	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

// taking restricts a model to the calls with a standard number of arguments.
func taking(least, most int, fn modelFunc) modelFunc {
	return func(m *Models, c *Call) domain.Value {
		if len(c.Args) < least || len(c.Args) > most {
			return m.modelOther(c)
		}
		return fn(m, c)
	}
}

const many = 1 << 30

// chooseModel returns the model of a built-in. To add one, write a method of Models and name it in
// the function for its topic below.
func (b *Builtin) chooseModel() modelFunc {
	switch {
	case b.ranged != nil:
		return taking(1, 3, (*Models).modelConvert)
	case b.path != "":
		return taking(1, 1, (*Models).modelAccessor)
	case b.order != 0:
		return taking(1, many, (*Models).modelCompare)
	case b.name == "not":
		return taking(1, 1, (*Models).modelNot)
	case endsNamed(b.name) != 0:
		return taking(1, 1, (*Models).modelShapeTest)
	case b.TrueOnlyOf != library.None:
		return taking(1, 1, (*Models).modelTypeTest)
	}
	for _, fn := range [...]modelFunc{listModel(b.name), controlModel(b.name), numberModel(b.name), holderModel(b.name), b.sequenceModel()} {
		if fn != nil {
			return fn
		}
	}
	switch {
	case b.visitor.from > 0:
		return taking(b.visitor.from+1, many, (*Models).modelVisitor)
	case b.Effect == library.Pure:
		return (*Models).modelFold
	}
	return (*Models).modelOther
}

func listModel(name string) modelFunc {
	switch name {
	case "cons":
		return taking(2, 2, (*Models).modelConsStar)
	case "cons*", "list*":
		return taking(1, many, (*Models).modelConsStar)
	case "list":
		return func(m *Models, c *Call) domain.Value { return m.heap.ListOf(c.Args, c.Site) }
	case "circular-list":
		return (*Models).modelCircularList
	case "append":
		return (*Models).modelAppend
	case "reverse":
		return taking(1, 1, (*Models).modelReverse)
	case "length":
		return taking(1, 1, (*Models).modelLength)
	case "length+":
		return taking(1, 1, (*Models).modelLengthOrFalse)
	case "xcons":
		return taking(2, 2, func(m *Models, c *Call) domain.Value { return m.heap.Cons(c.Args[1], c.Args[0], c.Site) })
	case "append-reverse":
		return taking(2, 2, func(m *Models, c *Call) domain.Value { return m.heap.Prepend(m.modelReverse(c), c.Args[1], c.Site) })
	case "split-at":
		return taking(2, 2, (*Models).modelSplitAt)
	case "generator->list":
		return taking(1, 1, (*Models).modelDrain)
	case "list-tail", "drop":
		return taking(2, 2, func(m *Models, c *Call) domain.Value { return m.heap.Drop(c.Args[0], c.Args[1]) })
	case "list-head", "take":
		return taking(2, 2, (*Models).modelTake)
	case "list-ref":
		return taking(2, 2, (*Models).modelListRef)
	case "list-set!":
		return taking(3, 3, (*Models).modelListSet)
	case "set-car!", "set-cdr!":
		return taking(2, 2, (*Models).modelSetPart)
	case "last-pair", "last":
		return taking(1, 1, (*Models).modelLastPair)
	case "make-list":
		return taking(1, 2, (*Models).modelMakeList)
	case "iota":
		return taking(1, 3, (*Models).modelIota)
	case "memq", "memv", "member", "assq", "assv", "assoc":
		return taking(2, 2, (*Models).modelSearch)
	}
	return nil
}

func controlModel(name string) modelFunc {
	switch name {
	case "eq?", "eqv?", "equal?":
		return (*Models).modelSame
	case "values":
		return (*Models).modelValues
	case "call-with-values":
		return taking(2, 2, (*Models).modelCallWithValues)
	case "dynamic-wind":
		return taking(3, 3, (*Models).modelDynamicWind)
	case "apply":
		return taking(1, many, (*Models).modelApply)
	}
	return nil
}

func numberModel(name string) modelFunc {
	step := int64(1)
	switch name {
	case "+", "-":
		return (*Models).modelSum
	case "*", "min", "max", "abs", "quotient", "remainder", "modulo":
		return (*Models).modelIntegral
	case "1-", "-1+", "sub1":
		step = -1
	case "1+", "add1":
	default:
		return nil
	}
	return taking(1, 1, func(m *Models, c *Call) domain.Value { return m.heap.Offset(c.Args[0], step) })
}

// sequenceModel knows the procedures that strings and every kind of vector have alike.
func (b *Builtin) sequenceModel() modelFunc {
	if b.Standard == "" || len(b.Params) == 0 {
		return nil
	}
	operand, result := b.Params[0].Type, b.Result.Type
	if result&^domain.Indexed == 0 && result != library.None {
		switch b.name {
		case result.String(), "u8vector":
			return (*Models).modelSequence
		case "make-" + result.String(), "make-u8vector":
			return taking(1, 2, (*Models).modelMake)
		case result.String() + "-append":
			return (*Models).modelConcatenate
		}
	}
	if operand&^(domain.Indexed|library.Stream|library.Ideque) != 0 && b.name != "stream->list" {
		return nil
	}
	switch strings.TrimPrefix(strings.TrimPrefix(b.name, "u8vector"), operand.String()) {
	case "-length":
		return taking(1, 1, (*Models).modelSize)
	case "-ref", "-u8-ref":
		return taking(2, 2, (*Models).modelRef)
	case "-copy", "->list", "->vector", "->string", "substring":
		return taking(1, 3, (*Models).modelSlice)
	case "stream->list":
		return taking(1, 1, (*Models).modelSlice)
	}
	if b.name == "vector-set!" {
		return taking(3, 3, (*Models).modelVectorSet)
	}
	return nil
}
