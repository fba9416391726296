package prim

import (
	_ "embed" // for the table
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/internal/number"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

//go:embed departures.txt
var departuresTable string

// Departures tells where a system's procedure may do something else than ours. The head of
// departures.txt explains it.
type Departures struct {
	// Lenient means that it may give a value where ours fails.
	Lenient bool
	// Unchecked means that it may do so even where an argument is of the wrong type.
	// UncheckedAlone means the same of an only argument.
	Unchecked, UncheckedAlone bool
	classes                   []class
}

// class is a kind of argument list.
type class func(args []Value) bool

// Limited reports whether it departs for some arguments that ours accepts.
func (d Departures) Limited() bool { return len(d.classes) > 0 }

// Covers reports whether it may depart for these arguments.
func (d Departures) Covers(args []Value) bool {
	return slices.ContainsFunc(d.classes, func(in class) bool { return in(args) })
}

// DeparturesOf returns the departures of the procedure that a system knows by a name.
func DeparturesOf(profile *dialect.Profile, name string) Departures {
	return departures[profile.ID()]()[name]
}

var departures = func() (tables [dialect.Count]func() map[string]Departures) {
	for i := range tables {
		tables[i] = sync.OnceValue(func() map[string]Departures { return readDepartures(dialect.Dialects()[i].Name) })
	}
	return tables
}()

func readDepartures(system string) map[string]Departures {
	table, holds := map[string]Departures{}, false
	for line := range strings.SplitSeq(departuresTable, "\n") {
		switch keyword, rest, _ := strings.Cut(line, " "); {
		case keyword == "==":
			holds = rest == "all" || slices.Contains(strings.Fields(rest), system)
		case holds && keyword != "" && keyword != ";":
			in := classNamed(keyword)
			for name := range strings.FieldsSeq(rest) {
				d := table[name]
				d.Unchecked = d.Unchecked || keyword == "unchecked"
				d.UncheckedAlone = d.UncheckedAlone || keyword == "unchecked-alone"
				if d.Lenient = d.Lenient || in == nil; in != nil {
					d.classes = append(d.classes, in)
				}
				table[name] = d
			}
		}
	}
	return table
}

// classNamed returns nil for the keywords that name no class.
func classNamed(name string) class {
	if least, err := strconv.Atoi(strings.TrimSuffix(name, "+")); err == nil {
		return func(args []Value) bool { return len(args) >= least }
	}
	if position, kind, ok := strings.Cut(name, ":"); ok {
		return notOfKind(position, kind)
	}
	switch name {
	case "uneven":
		return areUneven
	case "lenient", "unchecked", "unchecked-alone":
		return nil
	case "mixed":
		exact := anyArgument(func(v Value) bool { return number.Is(v) && number.IsExact(v) })
		return func(args []Value) bool { return exact(args) && anyArgument(isInexact)(args) }
	case "inexact":
		return anyArgument(isInexact)
	case "ratio":
		return anyArgument(func(v Value) bool { return number.IsReal(v) && number.IsExact(v) && !number.IsInteger(v) })
	case "complex":
		return anyArgument(func(v Value) bool { return number.Is(v) && !number.IsReal(v) })
	case "non-finite":
		return anyArgument(func(v Value) bool { return isNaN(v) || isInfinite(v) })
	case "zero":
		return anyArgument(func(v Value) bool { return number.Is(v) && number.IsZero(v) })
	case "inexact-zero":
		return anyArgument(func(v Value) bool { return isInexact(v) && number.IsZero(v) })
	case "negative":
		return anyArgument(func(v Value) bool { return number.IsReal(v) && math.Signbit(number.Float(v)) })
	case "large":
		return anyArgument(func(v Value) bool { return number.IsReal(v) && math.Abs(number.Float(v)) > 1<<53 })
	case "non-ascii":
		return anyArgument(isBeyondASCII)
	case "empty":
		return anyArgument(func(v Value) bool { return is[datum.EmptyList](v) || isEmptySequence(v) })
	case "dotted":
		return anyArgument(isDotted)
	}
	panic("departures.txt: unknown class " + name)
}

// notOfKind is the class of the calls in which the argument at a position, from 1, is not of a kind.
func notOfKind(position, kind string) class {
	i, _ := strconv.Atoi(position)
	test := map[string]func(Value) bool{
		"list":      func(v Value) bool { return srfi274.ShapeOf(v).Kind == srfi274.Proper },
		"symbol":    is[*datum.Symbol],
		"char-set":  is[*CharSet],
		"procedure": is[Procedure],
		"promise":   is[interface{ IsPromise() }],
		"index":     func(v Value) bool { n, ok := v.(int64); return ok && n >= 0 },
		"radix":     func(v Value) bool { n, _ := v.(int64); return slices.Contains([]int64{2, 8, 10, 16}, n) },
		"object":    func(v Value) bool { return TypeOf(v) == library.Any && !is[Procedure](v) },
	}[kind]
	if i < 1 || test == nil {
		panic("departures.txt: unknown class " + position + ":" + kind)
	}
	return func(args []Value) bool { return i <= len(args) && !test(args[i-1]) }
}

// Procedure is implemented by the values that can be called.
type Procedure interface{ IsProcedure() }

// IsProcedure marks a Procedure.
func (*Primitive) IsProcedure() {}

// Extent returns the length of a list, vector or string, and false for any other value.
func Extent(v Value) (int, bool) {
	switch v := v.(type) {
	case *datum.Pair, datum.EmptyList:
		return srfi274.ShapeOf(v).Len, true
	case *datum.Vector:
		return len(v.Items), true
	case *datum.String:
		return v.Len(), true
	}
	return 0, false
}

func areUneven(args []Value) bool {
	var lengths []int
	for _, v := range args {
		if n, ok := Extent(v); ok {
			lengths = append(lengths, n)
		}
	}
	return len(slices.Compact(lengths)) > 1
}

func anyArgument(test func(Value) bool) class {
	return func(args []Value) bool { return slices.ContainsFunc(args, test) }
}

func isInexact(v Value) bool { return number.Is(v) && !number.IsExact(v) }

func isDotted(v Value) bool {
	return is[*datum.Pair](v) && srfi274.ShapeOf(v).Kind != srfi274.Proper
}

// isBeyondASCII reports whether a value is, or directly holds, such a character.
func isBeyondASCII(v Value) bool {
	isSuch := func(v Value) bool { c, _ := v.(datum.Char); return c >= utf8.RuneSelf }
	switch v := v.(type) {
	case *datum.String:
		return len(v.String()) != v.Len()
	case *datum.Vector:
		return slices.ContainsFunc(v.Items, isSuch)
	case *datum.Pair:
		for range srfi274.ShapeOf(v).Len {
			if isSuch(v.Car) {
				return true
			}
			v, _ = v.Cdr.(*datum.Pair)
		}
		return false
	}
	return isSuch(v)
}
