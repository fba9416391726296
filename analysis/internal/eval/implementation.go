package eval

// One name may mean several things: sort takes its list first in Guile, and last in Chez Scheme.
// So a built-in is chosen by the library that its entry belongs to and by the system of the unit
// that uses it. The choices are data, in implementations.txt, whose head explains them.

import (
	_ "embed"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
)

//go:embed implementations.txt
var implementationsTable string

// scope is where a section of the table holds. An empty part stands for any.
type scope struct{ system, library string }

// section is what the table says in one scope.
type section struct {
	// named holds the implementation for each name that is listed. It is empty for a withheld one.
	named map[string]string
	// modules are searched for the other names that have no standard procedure.
	modules []string
}

type implementationTable struct {
	sections map[scope]*section
	// consumed holds, for each linear-update implementation, the arguments that it may reuse.
	consumed map[string]string
}

var implementations = sync.OnceValue(func() *implementationTable {
	t := &implementationTable{sections: map[scope]*section{}, consumed: map[string]string{}}
	var current *section
	for line := range strings.SplitSeq(implementationsTable, "\n") {
		keyword, rest, _ := strings.Cut(line, " ")
		switch keyword {
		case "", ";":
		case "==":
			current = &section{named: map[string]string{}}
			system, _, _ := strings.Cut(rest, "(")
			t.sections[scope{strings.TrimSpace(system), rest[len(system):]}] = current
		case "consumes":
			words := strings.Fields(rest)
			for _, name := range words[1:] {
				t.consumed[name] = words[0]
			}
		default:
			current.add(keyword, strings.Fields(rest))
		}
	}
	return t
})

func (s *section) add(keyword string, words []string) {
	switch keyword {
	case "all":
		s.modules = append(s.modules, words...)
	case "from":
		for _, name := range words[1:] {
			s.named[name] = qualify(words[0], name)
		}
	case "as":
		for _, name := range words[1:] {
			s.named[name] = words[0]
		}
	case "withhold":
		for _, name := range words {
			s.named[name] = ""
		}
	default:
		panic("implementations.txt: unknown keyword " + keyword)
	}
}

// implementationOf returns the name under which the evaluator implements an entry in a system, or
// "" if it does not. It expands no definition.
func implementationOf(entry *library.Entry, system parser.Dialect) string {
	if entry.Library == "" { // made by Builtin
		return entry.Standard
	}
	if name, ok := listedImplementation(entry, system); ok {
		return name
	}
	if entry.Standard == "list->generator" && entry.Range == library.Original {
		return "%list->generator" // SRFI 158's own accepts a circular list
	}
	if entry.Standard != "" {
		return entry.Standard
	}
	var modules []string
	for _, s := range sectionsFor(entry, system) {
		if s != nil {
			modules = append(modules, s.modules...)
		}
	}
	for _, module := range append(modules, commonModule) {
		if moduleDefines(module, entry.Name) {
			return qualify(module, entry.Name)
		}
	}
	return ""
}

// Implements reports whether the evaluator has a built-in in a system.
func Implements(entry *library.Entry, system parser.Dialect) bool {
	name := implementationOf(entry, system)
	if name == "" {
		return false
	}
	module, plain := splitName(name)
	return prim.Lookup(name) != nil || natives()[name] != nil || moduleDefines(module, plain) || isTemplated(module, plain)
}

// sectionsFor returns the sections that hold for an entry, the most specific first. Some are nil.
func sectionsFor(entry *library.Entry, system parser.Dialect) [3]*section {
	sections, name := implementations().sections, system.String()
	return [3]*section{sections[scope{name, entry.Library}], sections[scope{name, ""}], sections[scope{"", entry.Library}]}
}

func listedImplementation(entry *library.Entry, system parser.Dialect) (name string, listed bool) {
	for _, s := range sectionsFor(entry, system) {
		if s != nil && !listed {
			name, listed = s.named[entry.Name]
		}
	}
	return name, listed
}

// implementation is implementationOf for an entry that a variable stands for. A Session watches
// linear updates and departures.
func (m *machine) implementation(entry *library.Entry, variable *core.Binding) string {
	system := parser.Auto
	if variable.Unit != nil {
		system = variable.Unit.Dialect
	}
	name := implementationOf(entry, system)
	if m.usesSyntaxProcedure(entry, name) {
		return syntaxPrefix + entry.Name
	}
	if !m.isolated || entry.Library == "" {
		return name
	}
	if implementations().consumed[name] != "" {
		name = linearPrefix + name
	}
	return m.limited(entry, name)
}
