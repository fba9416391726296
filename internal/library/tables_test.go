package library

import (
	"slices"
	"strings"
	"testing"

	"schemelint/parser"
)

func allCatalogs() []*catalog {
	all := []*catalog{catalogs().portable}
	for _, c := range catalogs().byDialect {
		all = append(all, c)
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
