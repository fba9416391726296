package library

import (
	"slices"
	"strings"
	"testing"

	"schemelint/parser"
)

func TestOnlyShippedLibrariesAreAdvised(t *testing.T) {
	for _, test := range []struct {
		dialect    parser.Dialect
		name, want string
	}{
		{parser.Chicken, "fold", ""},
		{parser.Chicken, "match", ""},
		{parser.Chicken, "foreign-lambda", "(chicken foreign)"},
		{parser.Guile, "hash-table-contains?", ""},
		{parser.Guile, "xcons", "(srfi srfi-1)"},
		{parser.Chez, "xcons", ""},
		{parser.MIT, "ideque", ""},
		{parser.Gauche, "make-queue", "(data queue)"},
		{parser.Chibi, "mapping-size", "(scheme mapping) (srfi 146)"},
		{parser.Auto, "list->deque", ""},
		{parser.Auto, "list->bitvector", "(srfi 178)"},
	} {
		got := Exporters(test.name, test.dialect)
		if slices.Sort(got); strings.Join(got, " ") != test.want {
			t.Errorf("%v: %s is in %q, want %q", test.dialect, test.name, got, test.want)
		}
	}
	if names := Names(parser.R7RS); slices.Contains(names, "(srfi 274)") || !slices.Contains(names, "(srfi 274 base)") {
		t.Errorf("R7RS has %q", names)
	}
}

func TestShippedLibrariesExist(t *testing.T) {
	for system, names := range shipped() {
		if !slices.ContainsFunc(parser.Dialects(), func(d parser.Dialect) bool { return d.String() == system }) {
			t.Errorf("%s is no dialect", system)
		}
		for _, name := range names {
			if catalogs().portable.find(name) == nil {
				t.Errorf("%s ships %s, which has no table", system, name)
			}
		}
	}
}
