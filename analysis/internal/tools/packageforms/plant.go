package main

import (
	"math/rand/v2"
	"slices"
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

type span struct{ start, end int32 }

// kind is a sort of fault, which a finding of its rule must cover.
type kind struct {
	name, rule string
	// fault chooses a part of a package form, or nil, and the text to put in its place.
	fault func(form *parser.Node, random *rand.Rand) (*parser.Node, string)
}

var kinds = []kind{
	{"misspelt fields", "bad-form", misspeltField},
	{"misspelt variables", "unbound-identifier", misspeltVariable},
	{"wrong calls", "arity", wrongCall},
}

type plant struct {
	span
	kind kind
}

type plantedFile struct {
	path, text string
	plants     []plant
}

func plantIn(path, text string, most int, random *rand.Rand) plantedFile {
	forms := packagesIn(parser.Parse(text, parser.Options{Dialect: parser.Guile}).Forms)
	// Half are left alone, for their inputs.
	chosen := random.Perm(len(forms))[:min(most, (len(forms)+1)/2)]
	slices.Sort(chosen)
	f, copied := plantedFile{path: path}, int32(0)
	var out strings.Builder
	for _, i := range chosen {
		k := kinds[random.IntN(len(kinds))]
		if part, fault := k.fault(forms[i], random); part != nil {
			out.WriteString(text[copied:part.Start])
			f.plants = append(f.plants, plant{span{int32(out.Len()), int32(out.Len() + len(fault))}, k})
			out.WriteString(fault)
			copied = part.End
		}
	}
	f.text = out.String() + text[copied:]
	return f
}

func name(n *parser.Node) string {
	if symbol, ok := n.Value.(*datum.Symbol); ok {
		return symbol.Name()
	}
	return ""
}

// ownName drops the prefix that an import gave a name.
func ownName(n *parser.Node) string { return name(n)[strings.LastIndexByte(name(n), ':')+1:] }

func head(n *parser.Node) string {
	if n.Kind != parser.List || len(n.Children) == 0 {
		return ""
	}
	return name(&n.Children[0])
}

// packagesIn returns the outermost package forms, in order.
func packagesIn(nodes []parser.Node) (forms []*parser.Node) {
	for i := range nodes {
		n := &nodes[i]
		if head(n) == "package" && len(n.Children) > 2 && len(fieldsOf(n)) > 0 {
			forms = append(forms, n)
		} else if head(n) != "quote" {
			forms = append(forms, packagesIn(n.Children)...)
		}
	}
	return forms
}

func fieldsOf(form *parser.Node) (fields []*parser.Node) {
	for i := range form.Children {
		if field := &form.Children[i]; len(field.Children) == 2 && head(field) != "" && head(field) != "inherit" {
			fields = append(fields, field)
		}
	}
	return fields
}

// inputsOf returns the variables in (inputs (list a b)) and its kin.
func inputsOf(form *parser.Node) (variables []*parser.Node) {
	for _, field := range fieldsOf(form) {
		if list := &field.Children[1]; strings.HasSuffix(head(field), "inputs") && head(list) == "list" {
			for i := range list.Children[1:] {
				if input := &list.Children[i+1]; name(input) != "" {
					variables = append(variables, input)
				}
			}
		}
	}
	return variables
}

// misspell swaps two neighbouring letters of a name, after any prefix, or else doubles its last.
func misspell(word string, random *rand.Rand) string {
	letters, from := []byte(word), strings.LastIndexByte(word, ':')+1
	isLetter := func(c byte) bool { return 'a' <= c && c <= 'z' }
	for _, i := range random.Perm(len(word) - 1) {
		if a, b := letters[i], letters[i+1]; i >= from && a != b && isLetter(a) && isLetter(b) {
			letters[i], letters[i+1] = b, a
			return string(letters)
		}
	}
	return word + word[len(word)-1:]
}

func misspeltField(form *parser.Node, random *rand.Rand) (*parser.Node, string) {
	fields := fieldsOf(form)
	field := &fields[random.IntN(len(fields))].Children[0]
	return field, misspell(name(field), random)
}

// misspeltVariable takes an input, or the whole value of a field such as build-system or license.
func misspeltVariable(form *parser.Node, random *rand.Rand) (*parser.Node, string) {
	variables := inputsOf(form)
	for _, field := range fieldsOf(form) {
		if name(&field.Children[1]) != "" {
			variables = append(variables, &field.Children[1])
		}
	}
	if len(variables) == 0 {
		return nil, ""
	}
	variable := variables[random.IntN(len(variables))]
	return variable, misspell(name(variable), random)
}

// wrongCall replaces the value of a field with a call of a built-in, an accessor or a procedure of Guix.
func wrongCall(form *parser.Node, random *rand.Rand) (*parser.Node, string) {
	calls := []string{`(string-length "a" "b")`, `(cons 1)`, `(package-version)`, `(package-inputs #f #f)`, `(package-full-name)`}
	fields := fieldsOf(form)
	return &fields[random.IntN(len(fields))].Children[1], calls[random.IntN(len(calls))]
}
