package library

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// newEntry returns an entry of which nothing is known but its kind.
func newEntry(name string, kind Kind) *Entry {
	return &Entry{Name: name, Kind: kind, Result: Result{Type: Any, Element: Any, Multiple: true}}
}

// decodeNote makes the entry that a written line describes. On an error it is usable but may
// lack facts; a test holds every line of the tables to decode without one.
func decodeNote(name string, n note) (*Entry, error) {
	text, doc, _ := strings.Cut(n.instance(), " ; ")
	e := newEntry(name, Syntax)
	e.Doc = doc
	switch n.keyword {
	case "":
		e.Kind = Procedure
		return e, e.decodeSignature(text)
	case "syntax":
		return e, e.decodeUsage(text)
	case "forms":
		e.Form = name
	case "as":
		e.Form = text
	case "effect":
		return e, e.decodeFlag(text)
	case "takes":
		return decodeDumped(name, text)
	case "expressions":
		e.Expression = true
	case "definers", "type-definers":
		e.Defines, e.DefinesType = true, n.keyword != "definers"
	case "opaque":
	case "procedures":
		e.Kind = Procedure
	case "value", "values":
		e.Kind = Variable
	default:
		return e, fmt.Errorf("unknown keyword %q", n.keyword)
	}
	return e, nil
}

// decodeUsage reads "(name operands) [form=NAME | opaque | expression]".
func (e *Entry) decodeUsage(text string) error {
	end := strings.LastIndexByte(text, ')')
	e.usage = strings.TrimSpace(text[1+len(e.Name) : end])
	switch key, value, _ := strings.Cut(strings.TrimSpace(text[end+1:]), "="); key {
	case "":
		e.Form = e.Name
	case "form":
		e.Form = value
	case "expression":
		e.Expression = true
	case "opaque":
	default:
		return fmt.Errorf("unknown flag %q", key)
	}
	return nil
}

// decodeSignature reads "(name parameters) [-> result] flags".
func (e *Entry) decodeSignature(text string) error {
	params, rest, _ := strings.Cut(text[1+len(e.Name):], ")")
	var err error
	params, keys, _ := strings.Cut(params, keyPrefix)
	e.Params, err = decodeParams(params)
	e.Arities = []Arity{arityOf(e.Params)}
	err = errors.Join(err, e.decodeKeys(keys))
	if after, ok := strings.CutPrefix(rest, " -> "); ok {
		var result string
		result, rest, _ = strings.Cut(after, " ")
		err = errors.Join(err, e.Result.decode(result))
	}
	for flag := range strings.FieldsSeq(rest) {
		err = errors.Join(err, e.decodeFlag(flag))
	}
	return err
}

const keyPrefix = "#:"

// decodeKeys reads what follows the first "#:" of "#:a #:b:string". The Arities are so far those of the
// other parameters.
func (e *Entry) decodeKeys(text string) (err error) {
	if text == "" {
		return nil
	}
	e.Keys, err = decodeParams(strings.ReplaceAll(text, keyPrefix, " "))
	positional := hull(e.Arities)
	e.KeysFrom, e.Arities = positional.Max, []Arity{{positional.Min, Many}}
	return err
}

func (r *Result) decode(text string) error {
	r.Multiple, r.Void, r.Ends = text == "values", text == "void", text == "ends"
	switch text {
	case "values", "void":
		return nil
	case "none", "ends":
		r.Type = None
		return nil
	}
	p := Param{Type: Any, Element: Any}
	err := p.decodeAttributes(text)
	r.Type, r.Element, r.Proper = p.Type, p.Element, p.Proper
	return err
}

func (e *Entry) decodeFlag(flag string) (err error) {
	switch key, value, _ := strings.Cut(flag, "="); key {
	case "pure":
		e.Effect = Pure
	case "mutates":
		e.Effect = Mutates
	case "applies":
		e.Effect = Applies
	case "external":
		e.Effect = External
	case "reuses":
		e.Reuses = true
	case "as":
		e.Standard = value
	case "of":
		e.Library = libraryAt(value)
	case "draft":
		e.DraftOnly = true
	case "extended":
		e.Range, e.RangeLibrary = Extended, libraryAt("srfi/274/"+value)
	case "original":
		e.Range, e.RangeLibrary = Original, libraryAt("srfi/274/"+value)
	case "tests":
		err = e.decodePredicate(value)
	case "arity":
		e.Arities, err = decodeArities(value)
	default:
		err = fmt.Errorf("unknown flag %q", flag)
	}
	return err
}

// libraryAt spells out a library's name that is written with slashes.
func libraryAt(path string) string {
	return "(" + strings.ReplaceAll(path, "/", " ") + ")"
}

// decodePredicate reads "type", or "only/all" where the predicate splits a kind.
func (e *Entry) decodePredicate(text string) error {
	only, all, split := strings.Cut(text, "/")
	if !split {
		all = only
	}
	e.Effect, e.Result.Type, e.Result.Multiple = Pure, Boolean, false
	var onlyErr, allErr error
	e.TrueOnlyOf, onlyErr = decodeType(only)
	e.TrueOfAll, allErr = decodeType(all)
	return errors.Join(onlyErr, allErr)
}

// decodeDumped makes the entry that a dump describes as "syntax", "value", "procedure", or by arities
// and keywords: "1-2#:a#:b".
func decodeDumped(name, text string) (e *Entry, err error) {
	switch text {
	case "syntax":
		return newEntry(name, Syntax), nil
	case "value":
		return newEntry(name, Variable), nil
	case "procedure":
		return newEntry(name, Procedure), nil
	}
	e = newEntry(name, Procedure)
	text, keys, _ := strings.Cut(text, keyPrefix)
	if e.Arities, err = decodeArities(text); err != nil {
		return e, err
	}
	err = e.decodeKeys(keys)
	e.Keys = untyped(e.Keys) // A dump's names imply nothing.
	return e, err
}

// decodeArities reads a list such as "0,2-3,5+".
func decodeArities(text string) ([]Arity, error) {
	var arities []Arity
	for part := range strings.SplitSeq(text, ",") {
		part, rest := strings.CutSuffix(part, "+")
		low, high, ranged := strings.Cut(part, "-")
		if !ranged {
			high = low
		}
		least, lowErr := strconv.Atoi(low)
		most, highErr := strconv.Atoi(high)
		if err := errors.Join(lowErr, highErr); err != nil {
			return nil, err
		}
		if rest {
			most = Many
		}
		arities = append(arities, Arity{least, most})
	}
	return arities, nil
}
