package eval

import (
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
)

func dialectNamed(t *testing.T, name string) parser.Dialect {
	t.Helper()
	i := slices.IndexFunc(parser.Dialects(), func(d parser.Dialect) bool { return d.String() == name })
	if i < 0 {
		t.Fatalf("there is no system %s", name)
	}
	return parser.Dialects()[i]
}

func TestImplementationTableNamesWhatExists(t *testing.T) {
	m := newMachine(t.Context(), Options{})
	load := func(name string) {
		if _, err := m.execute(m.newCompiler().thunk(Builtin(name))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for name := range implementations().consumed {
		load(linearPrefix + name)
	}
	for in, s := range implementations().sections {
		systems := parser.Dialects()
		if in.system != "" {
			systems = []parser.Dialect{dialectNamed(t, in.system)}
		}
		for name, implementation := range s.named {
			if implementation != "" {
				load(implementation)
			}
			isHome := func(d parser.Dialect) bool {
				l := library.Find(in.library, d)
				return l != nil && l.Lookup(name) != nil && l.Lookup(name).Library == in.library
			}
			if in.library != "" && !slices.ContainsFunc(systems, isHome) {
				t.Errorf("%s is not the home of %s", in.library, name)
			}
		}
		for _, module := range s.modules {
			if _, err := embeddedFiles.ReadFile("scheme/modules/" + module + ".scm"); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestOneNameHasEachLibrarysImplementation(t *testing.T) {
	for _, c := range []struct {
		system              parser.Dialect
		library, name, want string
	}{
		{parser.Guile, "(guile)", "sort", "sort:quick-sort"},
		{parser.Chez, "(chezscheme)", "sort", "srfi-132:list-stable-sort"},
		{parser.R7RS, "(scheme base)", "vector-map", "vector-map"},
		{parser.R7RS, "(srfi 43)", "vector-map", "srfi-43:vector-map"},
		{parser.R7RS, "(srfi 13)", "string-reverse", "srfi-13:string-reverse"},
		{parser.Guile, "(srfi 13)", "string-reverse", "guile:string-reverse"},
		{parser.R7RS, "(srfi 133)", "vector-cumulate", "srfi-133:vector-cumulate"},
		{parser.Chez, "(srfi 133)", "vector-cumulate", ""},
		{parser.MIT, "(mit legacy runtime)", "vector-binary-search", ""},
	} {
		if got := implementationOf(library.Find(c.library, c.system).Lookup(c.name), c.system); got != c.want {
			t.Errorf("%s of %s in %v is %q, want %q", c.name, c.library, c.system, got, c.want)
		}
	}
}

// lacking lists the names that docs/evaluation.md says the evaluator lacks, by a part of each.
const lacking = `custom- transcode codec eol-style port-position open-file- standard- buffer-mode bytevector->string
	string->bytevector identifier syntax->datum datum->syntax generate-temporaries make-variable-transformer
	deprecated: kmp -start+end substring-spec uniform-array`

func isWithheld(entry *library.Entry, system parser.Dialect) bool {
	name, listed := listedImplementation(entry, system)
	return listed && name == ""
}

func TestEverydayLibrariesAreComplete(t *testing.T) {
	m := newMachine(t.Context(), Options{})
	for _, system := range []parser.Dialect{parser.R7RS, parser.Guile, parser.Chez} {
		for _, name := range strings.Split("rnrs,srfi 13,srfi 14,srfi 28,srfi 35,srfi 43,srfi 48,srfi 69,srfi 111,"+
			"srfi 125,srfi 128,srfi 132,srfi 133,srfi 151", ",") {
			for _, entry := range library.Find("("+name+")", system).All() {
				isPart := func(part string) bool { return strings.Contains(entry.Name, part) }
				if entry.Kind == library.Syntax || entry.Name == "syntax-violation" || slices.ContainsFunc(strings.Fields(lacking), isPart) {
					continue
				}
				if isWithheld(entry, system) {
					continue
				}
				variable := &core.Binding{Kind: core.Builtin, Entry: entry, Unit: &core.Unit{Dialect: system}}
				if _, err := m.execute(m.newCompiler().thunk(&core.Ref{Binding: variable})); err != nil {
					t.Errorf("(%s) in %v: %v", name, system, err)
				}
			}
		}
	}
}
