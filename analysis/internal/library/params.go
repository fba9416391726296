package library

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

const (
	// packed is every kind of homogeneous vector.
	packed = Bytevector | S8Vector | U16Vector | S16Vector | U32Vector | S32Vector | U64Vector | S64Vector |
		F32Vector | F64Vector | C64Vector | C128Vector
	// sequence is every kind of value that an index can point into.
	sequence = List | String | Vector | Bitvector | packed
)

// decodeParams reads a list such as "to:string! at from:string [start end]".
func decodeParams(text string) (params []Param, err error) {
	optional := false
	for word := range strings.FieldsSeq(text) {
		word, opens := strings.CutPrefix(word, "[")
		word, closes := strings.CutSuffix(word, "]")
		p, paramErr := decodeParam(word)
		p.Optional = (optional || opens) && !p.Rest
		optional = (optional || opens) && !closes
		params, err = append(params, p), errors.Join(err, paramErr)
	}
	linkParams(params)
	return params, err
}

// decodeParam reads "name[:attributes][!][...]". Unless the attributes start with a type, the
// name's convention applies first.
func decodeParam(word string) (Param, error) {
	p := Param{Type: Any, Element: Any, Calls: NotKnown}
	word, p.Rest = strings.CutSuffix(word, "...")
	word, p.Mutated = strings.CutSuffix(word, "!")
	name, attributes, _ := strings.Cut(word, ":")
	p.Name = name
	first, _, _ := strings.Cut(attributes, ",")
	if _, err := decodeType(first); err != nil {
		attributes = convention(name) + "," + attributes
	}
	err := p.decodeAttributes(attributes)
	return p, err
}

// convention returns the attributes that a parameter's name implies, as in the Scheme reports.
func convention(name string) string {
	for _, key := range [...]string{name, strings.TrimRight(name, "0123456789")} {
		if attributes, ok := searchSorted(conventions(), key); ok {
			return strings.TrimSpace(attributes)
		}
	}
	return ""
}

func (p *Param) decodeAttributes(text string) (err error) {
	for attribute := range strings.SplitSeq(text, ",") {
		err = errors.Join(err, p.decodeAttribute(attribute))
	}
	return err
}

func (p *Param) decodeAttribute(attribute string) (err error) {
	switch key, value, _ := strings.Cut(attribute, "="); key {
	case "":
	case "proper":
		p.Proper = true
	case "proper-if-alone":
		p.ProperIfAlone = true
	case "if-reached":
		p.IfReached = true
	case "index":
		p.Role = Index
	case "start":
		p.Role = Start
	case "end":
		p.Role = End
	case "count":
		p.Role = Count
	case "divisor":
		p.Role = Divisor
	case "of":
		p.Element, err = decodeType(value)
	case "in":
		p.Bounds, err = decodeBounds(value)
	case "calls":
		value, p.CallsPerSequence = strings.CutSuffix(value, "+")
		p.Calls, err = strconv.Atoi(value)
	case "is":
		err = p.decodeAttributes(convention(value))
	case "holds":
		element := Param{Type: Any}
		err = element.decodeAttributes(convention(value))
		p.Element, p.Bounds = element.Type, element.Bounds
	default:
		p.Type, err = decodeType(attribute)
	}
	return err
}

func decodeBounds(text string) (*Bounds, error) {
	low, high, _ := strings.Cut(text, "..")
	least, lowErr := strconv.ParseInt(low, 10, 64)
	most, highErr := strconv.ParseUint(high, 10, 64)
	return &Bounds{least, most}, errors.Join(lowErr, highErr)
}

func decodeType(text string) (Type, error) {
	var t Type
	for spelling := range strings.SplitSeq(text, "|") {
		part, ok := typeSpelled(spelling)
		if !ok {
			return Any, fmt.Errorf("unknown type %q", spelling)
		}
		t |= part
	}
	return t, nil
}

func typeSpelled(spelling string) (Type, bool) {
	for i := range &typeNames {
		if typeNames[i].spelling == spelling {
			return typeNames[i].Type, true
		}
	}
	if spelling == "u8vector" {
		return Bytevector, true
	}
	return None, spelling == "none"
}

// linkParams sets Of: a position points into the nearest sequence before it, or else the first
// parameter, and a procedure receives an element of each sequence from the next one on.
func linkParams(params []Param) {
	latest := 0
	for i := range params {
		switch p := &params[i]; {
		case p.Role == Index || p.Role == Start || p.Role == End:
			p.Of = latest
		case p.CallsPerSequence:
			p.Of = i + 1
			for p.Of < len(params) && params[p.Of].Type&^(sequence|Stream) != 0 {
				p.Of++
			}
		case p.Type&^sequence == 0:
			latest = i
		}
	}
}

func arityOf(params []Param) Arity {
	a := Arity{Max: len(params)}
	for i := range params {
		switch {
		case params[i].Rest:
			a.Max = Many
		case !params[i].Optional:
			a.Min++
		}
	}
	return a
}
