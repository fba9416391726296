package library

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// Library is a built-in library or default environment. It is safe for concurrent use.
type Library struct {
	// Name is the same for every spelling: "(srfi 1)" for (srfi :1 lists) too.
	Name string
	// Open means that the library is known only in part.
	Open bool
	// Release names the release, such as "Guile 3.0.8", whose exports these are in full. A later
	// one may have more. It is empty for a library that a standard defines.
	Release string

	catalog *catalog
	// portable is the library of this name in the portable catalog, or nil.
	portable *Library
	standard bool
	// tag is the element type of a library of homogeneous vectors, and part of each name in it.
	tag        string
	notes      func() *notes
	signatures func() *notes
	includes   func() []*Library
	names      func() []string
	dump       string
	// found holds each entry once made, so that a binding has one. Misses are not kept: their
	// number has no bound.
	found sync.Map
	// index has a place for the entry of each name. It is built once enough look-ups have paid for it.
	index   atomic.Pointer[map[string]*atomic.Pointer[Entry]]
	lookups atomic.Int32
}

// IsShipped reports whether the tables were dumped from the dialect's own copy of the library.
func (l *Library) IsShipped() bool { return l.dump != "" }

const lookupsBeforeIndex = 400

// Lookup returns the binding that the library exports under name, or nil.
func (l *Library) Lookup(name string) *Entry {
	index := l.index.Load()
	if index == nil {
		if l.lookups.Add(1) == lookupsBeforeIndex {
			l.buildIndex()
		}
		return l.search(name)
	}
	place := (*index)[name]
	if place == nil {
		return nil
	}
	if place.Load() == nil {
		place.Store(l.search(name))
	}
	return place.Load()
}

func (l *Library) buildIndex() {
	names := l.appendNames(nil)
	places := make([]atomic.Pointer[Entry], len(names))
	index := make(map[string]*atomic.Pointer[Entry], len(names))
	for i, name := range names {
		index[name] = &places[i]
	}
	l.index.Store(&index)
}

func (l *Library) search(name string) *Entry {
	if e, ok := l.found.Load(name); ok {
		return e.(*Entry)
	}
	e := l.resolve(name)
	if e == nil {
		return nil
	}
	kept, _ := l.found.LoadOrStore(strings.Clone(name), e)
	return kept.(*Entry)
}

// Names lists the library's exports, sorted, without decoding them. The caller must not change the list.
func (l *Library) Names() []string { return l.names() }

// All yields the library's exports, sorted by name.
func (l *Library) All() iter.Seq2[string, *Entry] {
	return func(yield func(string, *Entry) bool) {
		for _, name := range l.names() {
			if e := l.Lookup(name); !yield(e.Name, e) {
				return
			}
		}
	}
}

func (l *Library) sortedNames() []string {
	names := l.appendNames(nil)
	slices.Sort(names)
	return slices.Compact(names)
}

func (l *Library) appendNames(names []string) []string {
	names = slices.AppendSeq(names, maps.Keys(l.notes().lines))
	for line := range strings.Lines(l.dump) {
		if name, _, ok := strings.Cut(line, " "); ok {
			names = append(names, name)
		}
	}
	for _, included := range l.includes() {
		names = included.appendNames(names)
	}
	if l.portable != nil {
		names = l.portable.appendNames(names)
	}
	return names
}

func (l *Library) resolve(name string) *Entry {
	if !strings.Contains(name, l.tag) {
		return nil // saves indexing twelve vector libraries for every unknown name
	}
	if n, ok := l.notes().lines[name]; ok {
		return l.written(name, n)
	}
	if text, ok := searchSorted(l.dump, name); ok {
		return l.dumped(name, text)
	}
	for _, included := range l.includes() {
		if e := included.Lookup(name); e != nil {
			return e
		}
	}
	if l.portable == nil {
		return nil
	}
	return l.catalog.localize(l.portable.Lookup(name))
}

// defines reports whether the library's own tables speak of name.
func (l *Library) defines(name string) bool {
	if n, ok := l.notes().lines[name]; ok {
		return n.keyword != "from"
	}
	_, ok := searchSorted(l.dump, name)
	return ok
}

func (l *Library) written(name string, n note) *Entry {
	name = strings.Clone(name) // the caller's string may be part of a whole source file
	switch n.keyword {
	case "from":
		return l.catalog.find(n.instance()).Lookup(name)
	case "takes":
		return l.dumped(name, n.text)
	case "effect":
		noted, _ := decodeNote(name, n)
		text, _ := searchSorted(l.dump, name)
		e := l.dumped(name, text)
		e.Effect = noted.Effect
		return e
	}
	e, _ := decodeNote(name, n)
	e.Library = cmp.Or(e.Library, l.Name)
	if l.standard && e.Kind != Syntax && e.Standard == "" {
		e.Standard = name
	}
	model, _ := l.model(name)
	e.inherit(model)
	if n.keyword == "procedures" && l.signature(name) != nil {
		// Its arity stays unknown: it may be generic, and another file may add a method.
		e = l.annotate(e)
		e.Arities = nil
		return e
	}
	return l.catalog.loosen(e)
}

func (l *Library) dumped(name, text string) *Entry {
	if home, ok := strings.CutPrefix(text, "= "); ok {
		return l.catalog.find(home).Lookup(name)
	}
	e, _ := decodeDumped(strings.Clone(name), text)
	model, conforms := l.model(name)
	e = adapt(e, model, conforms || l.Open)
	e.Library = l.Name
	return l.annotate(l.catalog.loosen(e))
}

// model returns the portable binding that this library's binding of name behaves as, or nil.
// It conforms if it is exported by the portable library of the same name.
func (l *Library) model(name string) (e *Entry, conforms bool) {
	n := l.notes()
	if slices.Contains(n.unlike, name) {
		return nil, false
	}
	if l.portable != nil {
		if e := l.portable.Lookup(name); e != nil {
			return e, true
		}
	}
	for _, like := range n.likes {
		if !like.covers(name) {
			continue
		}
		if e := catalogs().portable.find(like.library).Lookup(name); e != nil {
			return e, false
		}
	}
	return nil, false
}
