package library

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/dialect"
	"schemelint/parser"
)

func allCatalogs() []*catalog {
	all := []*catalog{catalogs().portable}
	for _, c := range catalogs().byDialect {
		if c.portable != nil {
			all = append(all, c)
		}
	}
	return all
}

// eachSection visits every library of every catalog that has a section of its own.
func eachSection(visit func(*Library)) {
	for _, c := range allCatalogs() {
		for _, table := range slices.Concat(c.written, c.dumps) {
			for _, name := range table.names() {
				visit(c.find(name))
			}
		}
	}
}

func TestEveryLineDecodes(t *testing.T) {
	eachSection(func(l *Library) {
		for name, n := range l.notes().lines {
			if n.keyword == "from" {
				continue
			}
			if _, err := decodeNote(name, n); err != nil {
				t.Errorf("%s %s: %v", l.Name, name, err)
			}
		}
		for line := range strings.Lines(l.dump) {
			name, text, _ := strings.Cut(strings.TrimSpace(line), " ")
			if name == "" || strings.HasPrefix(text, "= ") {
				continue
			}
			if _, err := decodeDumped(name, text); err != nil {
				t.Errorf("%s %s: %v", l.Name, name, err)
			}
		}
	})
}

func TestEveryNameResolves(t *testing.T) {
	eachSection(func(l *Library) {
		if slices.Contains(l.includes(), nil) {
			t.Fatalf("%s includes an unknown library, among %q", l.Name, l.notes().includes)
		}
		for _, name := range l.appendNames(nil) {
			if e := l.Lookup(name); e == nil || e.Name != name {
				t.Errorf("%s lists %s, and Lookup gives %v", l.Name, name, e)
			}
		}
	})
}

func TestEveryDialectHasADefault(t *testing.T) {
	for _, d := range parser.Dialects() {
		env := Default(d)
		if e := env.Lookup("car"); e == nil || e.Standard != "car" {
			t.Errorf("%v: car is %v", d, e)
		}
		for _, name := range []string{"lambda", "if", "quote", "else", "=>", "unquote", "let", "cond"} {
			if e := env.Lookup(name); e == nil || e.Form != name {
				t.Errorf("%v: %s is %v", d, name, e)
			}
		}
	}
}

func TestDumpsAreSorted(t *testing.T) {
	eachSection(func(l *Library) {
		var names []string
		for line := range strings.Lines(l.dump) {
			if name, _, ok := strings.Cut(line, " "); ok {
				names = append(names, name)
			}
		}
		if !slices.IsSorted(names) {
			t.Errorf("%s is not sorted", l.Name)
		}
	})
	if lines := strings.Split(strings.TrimSpace(conventions()), "\n"); !slices.IsSorted(lines) {
		t.Error("parameters.txt is not sorted")
	}
}

// A note on a binding that the dump places in another library would split it in two, and one on
// a name that the dump lacks is probably misspelt, unless its line is of a sort that adds names.
func TestNotesStandInTheHomeLibrary(t *testing.T) {
	adding := []string{"from", "procedures", "takes", "values"}
	eachSection(func(l *Library) {
		for name, n := range l.notes().lines {
			if l.dump == "" || slices.Contains(adding, n.keyword) || name == "let-string-start+end" {
				continue
			}
			if text, ok := searchSorted(l.dump, name); !ok || strings.HasPrefix(text, "= ") {
				t.Errorf("%s has a note on %s, and its dump says %q", l.Name, name, text)
			}
		}
	})
}

func TestStandardEntriesAreComplete(t *testing.T) {
	for name, e := range catalogs().portable.find("standard").All() {
		if !catalogs().portable.find(e.Library).standard {
			continue
		}
		if e.Doc == "" {
			t.Errorf("%s has no doc", name)
		}
		if e.Kind == Procedure && Standard(e.Standard) == nil {
			t.Errorf("%s behaves as %q, which is not standard", name, e.Standard)
		}
		for _, p := range e.Params {
			if p.Mutated && e.Effect != Mutates && e.Effect != External && e.Effect != Unknown {
				t.Errorf("%s changes %s, and its effect denies it", name, p.Name)
			}
			if p.Calls != NotKnown && e.Effect != Applies && e.Effect != Unknown {
				t.Errorf("%s calls %s, and its effect denies it", name, p.Name)
			}
			if p.CallsPerSequence && p.Of >= len(e.Params) {
				t.Errorf("%s has no sequence for %s", name, p.Name)
			}
		}
	}
}

// Guile's dump comes from a real implementation, and so checks the libraries that were written.
func TestWrittenLibrariesAgreeWithGuile(t *testing.T) {
	// Where Guile departs from the report or the SRFI. Its (scheme r5rs) lacks much.
	departures := map[string]string{
		"(scheme inexact)": "exact inexact",
		"(srfi 1)":         "circular-list",
		"(srfi 39)":        "current-error-port current-input-port current-output-port with-parameters*",
	}
	for name := range instances("{T}vector->list", allTags) {
		departures["(srfi 4)"] += " " + name // we give it SRFI 160's range
	}
	guile, compared := catalogOf(parser.Guile), 0
	for _, name := range catalogs().portable.names() {
		l := guile.find(name)
		if l.dump == "" || !l.portable.standard || name == "(scheme r5rs)" {
			continue
		}
		for export := range l.All() {
			written := l.portable.Lookup(export)
			if slices.Contains(strings.Fields(departures[name]), export) || written != nil && written.Standard == "" && written.Form == "" {
				continue
			}
			compared++
			if fault := disagreement(written, dumpedEntry(l, export)); fault != "" {
				t.Errorf("%s in %s: %s", export, name, fault)
			}
		}
	}
	if compared < 500 {
		t.Errorf("only %d names were compared", compared)
	}
}

// dumpedEntry returns what the dump alone says of a name, or nil.
func dumpedEntry(l *Library, name string) *Entry {
	text, ok := searchSorted(l.dump, name)
	if !ok {
		return nil
	}
	if home, moved := strings.CutPrefix(text, "= "); moved {
		return dumpedEntry(l.catalog.find(home), name)
	}
	e, _ := decodeDumped(name, text)
	return e
}

func disagreement(written, dumped *Entry) string {
	switch {
	case written == nil:
		return "it is not written"
	case dumped == nil:
		return "it is not dumped"
	case written.Kind != Procedure || written.Range != Unrelated:
		return ""
	}
	if a := hull(written.Arities); !dumped.Accepts(a.Min) || !dumped.Accepts(max(a.Min, a.Max)) {
		return fmt.Sprintf("written as %v, dumped as %v", written.Arities, dumped.Arities)
	}
	return ""
}

func TestTablesAreWhatTheProfilesSay(t *testing.T) {
	for _, d := range parser.Dialects() {
		p, c := dialect.Of(d), catalogOf(d)
		if p.Portable {
			continue
		}
		if c.find(p.Libraries.Core) == nil {
			t.Errorf("%v: no table has the core library %q", d, p.Libraries.Core)
		}
		if fully := p.Knowledge == dialect.Fully; fully != (len(c.dumps) > 0) || fully == Default(d).Open {
			t.Errorf("%v: a system known fully has a dump, and one known in part an open default library", d)
		}
	}
}

func TestWhatEndsTheProgram(t *testing.T) {
	var got []string
	eachSection(func(l *Library) {
		for name, e := range l.All() {
			if e.Result.Ends {
				got = append(got, name)
			}
		}
	})
	slices.Sort(got)
	if got, want := slices.Compact(got), []string{"emergency-exit", "exit", "quit"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
