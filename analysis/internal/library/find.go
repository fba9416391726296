package library

import (
	"iter"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"schemelint/internal/dialect"
	"schemelint/parser"
)

// Find returns the built-in library with a name such as "(scheme base)" or "(srfi :1 lists)", as
// a dialect has it, or nil. A library that only another implementation has is found too.
func Find(name string, d parser.Dialect) *Library {
	if !strings.HasPrefix(name, "(") {
		name = "(" + name + ")"
	}
	for _, name := range canonicalNames(name) {
		if l := catalogOf(d).find(name); l != nil {
			return l
		}
	}
	// R6RS code that imports (scheme) means the library of its usual host, though others have one too.
	if host := dialect.Of(d).Host(); host != nil && slices.Contains(host.Libraries.Reserved, name) {
		return catalogOf(parser.Dialect(host.ID())).find(name)
	}
	for _, other := range parser.Dialects() {
		if c := catalogOf(other); c.owns(name) {
			return c.find(name)
		}
	}
	return nil
}

// canonicalNames returns the names that a spelling may stand for, the likeliest first.
func canonicalNames(name string) []string {
	if !strings.HasPrefix(name, "(srfi") {
		return []string{name}
	}
	words := strings.Fields(strings.Trim(name, "()"))
	if len(words) > 1 && words[0] == "srfi" {
		words = words[1:]
	}
	number, mnemonic := strings.CutPrefix(strings.TrimPrefix(words[0], "srfi-"), ":")
	join := func(rest []string) string {
		return "(" + strings.Join(append([]string{"srfi", number}, rest...), " ") + ")"
	}
	// SRFI 97 puts a word such as "lists" after the number. These two have real sublibraries.
	if mnemonic && len(words) > 1 && number != "160" && number != "274" {
		return []string{join(words[1:]), join(words[2:])}
	}
	return []string{join(words[1:])}
}

// Default returns what text without imports sees; in Guile and Gauche a module sees it too.
func Default(d parser.Dialect) *Library {
	return catalogOf(d).find(dialect.Of(d).Libraries.Default)
}

// Standard returns the procedure or value whose Standard is name, or nil. Where SRFI 274 extends
// a procedure, it is the SRFI's.
func Standard(name string) *Entry {
	if e := catalogs().portable.find("standard").Lookup(name); e != nil && e.Standard == name {
		return e
	}
	return nil
}

// Names lists the libraries that a dialect ships, in its own spelling, the most usual first.
// The caller must not change the list.
func Names(d parser.Dialect) []string {
	return catalogs().names[d]()
}

func listNames(d parser.Dialect) []string {
	c := catalogOf(d)
	all := c.names()
	if c.portable != nil {
		all = append(all, c.portable.names()...)
	}
	all = slices.DeleteFunc(all, func(name string) bool { return !Ships(name, d) })
	slices.SortStableFunc(all, func(a, b string) int { return rank(a, d) - rank(b, d) })
	seen := make(map[string]bool, len(all))
	var names []string
	for _, name := range all {
		if !seen[name] {
			seen[name] = true
			names = append(names, spell(name, d))
		}
	}
	return names
}

// rank orders libraries by how readily a user of the dialect would import them.
func rank(name string, d parser.Dialect) int {
	order := dialect.Of(d).Libraries.Order
	at := slices.Index(order, root(name))
	if at < 0 {
		at = slices.Index(order, "")
	}
	l := catalogOf(d).find(name)
	switch {
	case len(l.notes().includes) > 0 && len(l.notes().lines) == 0 || strings.HasPrefix(name, "(srfi 274"):
		return 2*len(order) + at // it is another name for libraries that come earlier
	case l.dump == "" && l.catalog.portable != nil && len(l.catalog.dumps) > 0:
		return len(order) + at // the dump says nothing of it
	case l.dump != "" && root(name) == "srfi" && l.catalog.portable == nil:
		return len(order) + at
	}
	return at
}

// spell writes a SRFI's canonical name as a dialect does.
func spell(name string, d parser.Dialect) string {
	if rest, ok := strings.CutPrefix(name, "(srfi "); ok {
		return "(srfi " + dialect.Of(d).Libraries.SRFIPrefix + rest
	}
	return name
}

// Exporters lists the libraries among Names that export a name, the best first.
func Exporters(name string, d parser.Dialect) []string {
	var exporters []string
	libraries := catalogs().libraries[d]()
	for i := range exporterIndexes[d].candidates(libraries, name) {
		if e := libraries[i].Lookup(name); e != nil && !e.DraftOnly {
			exporters = append(exporters, Names(d)[i])
		}
	}
	return exporters
}

// exporterIndex finds the libraries of one dialect that have a name. It is built once enough searches
// have paid for it.
type exporterIndex struct {
	searches atomic.Int32
	once     sync.Once
	byName   map[string][]int
}

var exporterIndexes [dialect.Count]exporterIndex

// candidates yields, in order, the positions of at least the libraries that have a name.
func (x *exporterIndex) candidates(libraries []*Library, name string) iter.Seq[int] {
	const searchesBeforeIndex = 40
	if x.searches.Load() < searchesBeforeIndex {
		x.searches.Add(1)
		return func(yield func(int) bool) {
			for i := range libraries {
				if !yield(i) {
					return
				}
			}
		}
	}
	x.once.Do(func() {
		x.byName = map[string][]int{}
		for i, library := range libraries {
			for _, name := range library.Names() {
				x.byName[name] = append(x.byName[name], i)
			}
		}
	})
	return slices.Values(x.byName[name])
}

// IsKnown reports whether any table has a name.
func IsKnown(name string) bool {
	for _, d := range parser.Dialects() {
		c := catalogOf(d)
		exports := func(library string) bool { return c.find(library).Lookup(name) != nil }
		if Default(d).Lookup(name) != nil || slices.ContainsFunc(c.names(), exports) {
			return true
		}
	}
	return false
}

func listLibraries(d parser.Dialect) (libraries []*Library) {
	for _, name := range Names(d) {
		libraries = append(libraries, Find(name, d))
	}
	return libraries
}

// Features lists the identifiers that are true in a dialect's cond-expand. The caller must not
// change the list.
func Features(d parser.Dialect) []string { return dialect.Of(d).Libraries.Features }
