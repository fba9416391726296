package library

import (
	"slices"
	"sync"
	"testing"

	"schemelint/internal/dialect"
	"schemelint/parser"
)

func lookup(t *testing.T, d parser.Dialect, library, name string) *Entry {
	t.Helper()
	l := Default(d)
	if library != "" {
		l = Find(library, d)
	}
	if l == nil {
		t.Fatalf("%v has no library %s", d, library)
	}
	e := l.Lookup(name)
	if e == nil {
		t.Fatalf("%v: %s does not export %s", d, l.Name, name)
	}
	return e
}

func TestSpellings(t *testing.T) {
	for spelling, want := range map[string]string{
		"(srfi 1)": "(srfi 1)", "(srfi :1)": "(srfi 1)", "(srfi :1 lists)": "(srfi 1)", "(srfi srfi-1)": "(srfi 1)",
		"(srfi-1)": "(srfi 1)", "srfi-1": "(srfi 1)", "(srfi :274 base)": "(srfi 274 base)",
		"(srfi :41 streams primitive)": "(srfi 41 primitive)", "(srfi srfi-160 u8)": "(srfi 160 u8)",
		"(ice-9 match)": "(ice-9 match)", "(chicken base)": "(chicken base)", "(chezscheme)": "(chezscheme)",
	} {
		for _, d := range parser.Dialects() {
			if l := Find(spelling, d); l == nil || l.Name != want {
				t.Errorf("%v: %s finds %v, want %s", d, spelling, l, want)
			}
		}
	}
	for _, name := range []string{"", "()", "(srfi)", "(srfi :)", "(srfi 9999)", "(srfi 1 lists)", "(srfi :274 bass)", "(my app)", "standard", "(ice-9 nope)"} {
		for _, d := range parser.Dialects() {
			if l := Find(name, d); l != nil {
				t.Errorf("%v: %q finds %s", d, name, l.Name)
			}
		}
	}
}

func TestOneBindingHasOneEntry(t *testing.T) {
	for _, c := range []struct {
		dialect   parser.Dialect
		name      string
		libraries []string
	}{
		{parser.Auto, "car", []string{"", "(scheme base)", "(srfi 1)", "(scheme list)", "(scheme r5rs)"}},
		{parser.Auto, "list->u8vector", []string{"", "(srfi 274)", "(srfi 274 160 u8)", "(srfi 274 160 base)"}},
		{parser.R7RS, "list->u8vector", []string{"(srfi 4)", "(srfi 160 u8)", "(srfi 160 base)"}},
		{parser.R6RS, "cons", []string{"", "(rnrs)", "(rnrs base)"}},
		{parser.Guile, "car", []string{"", "(scheme base)", "(rnrs)", "(srfi srfi-1)", "(scheme list)"}},
		{parser.Chez, "car", []string{"", "(rnrs)", "(scheme)", "(scheme base)", "(srfi :1)"}},
		{parser.Gauche, "list->vector", []string{"", "(scheme base)", "(gauche)"}},
		{parser.MIT, "fold", []string{"", "(srfi 1)"}},
	} {
		first := lookup(t, c.dialect, c.libraries[0], c.name)
		for _, library := range c.libraries[1:] {
			if lookup(t, c.dialect, library, c.name) != first {
				t.Errorf("%v: %s in %s is another entry than in %q", c.dialect, c.name, library, c.libraries[0])
			}
		}
	}
}

func TestSignatures(t *testing.T) {
	for _, c := range []struct {
		dialect                       parser.Dialect
		library, name, standard, want string
	}{
		{parser.R7RS, "", "substring", "substring", "(substring string start end)"},
		{parser.Guile, "", "substring", "substring", "(substring string start [end])"},
		{parser.Guile, "(scheme base)", "substring", "substring", "(substring string start [end])"},
		{parser.MIT, "(scheme base)", "substring", "substring", "(substring string [start [end]])"},
		{parser.R6RS, "", "member", "member", "(member obj clist)"},
		{parser.R6RS, "", "error", "", "(error who message irritant ...)"},
		{parser.Chez, "(rnrs)", "remp", "remove", "(remp pred list)"},
		{parser.Guile, "", "raise", "", "(raise arg)"},
		{parser.Auto, "", "call/cc", "call-with-current-continuation", "(call/cc proc)"},
		{parser.Auto, "", "append", "append", "(append list ... [obj])"},
		{parser.Auto, "", "stream->list", "stream->list", "(stream->list [k] stream)"},
		{parser.Auto, "", "eval", "eval", "(eval expression [environment])"},
		{parser.Auto, "", "if", "", "(if test consequent [alternative])"},
		{parser.Auto, "", "stream-null", "stream-null", "stream-null"},
		{parser.Gauche, "", "list-ref", "", "(list-ref items position [default])"},
	} {
		if e := lookup(t, c.dialect, c.library, c.name); e.Signature() != c.want || e.Standard != c.standard {
			t.Errorf("%v: got %s as %q, want %s as %q", c.dialect, e.Signature(), e.Standard, c.want, c.standard)
		}
	}
}

func TestParamOfArgument(t *testing.T) {
	for _, c := range []struct {
		name string
		want []string
	}{
		{"append", []string{"obj"}},
		{"append", []string{"list", "list", "obj"}},
		{"apply", []string{"proc", "list"}},
		{"apply", []string{"proc", "obj", "obj", "list"}},
		{"stream->list", []string{"stream"}},
		{"stream->list", []string{"k", "stream"}},
		{"vector-copy!", []string{"to", "at", "from", "start"}},
	} {
		for i, want := range c.want {
			if p := Standard(c.name).Param(i, len(c.want)); p == nil || p.Name != want {
				t.Errorf("%s: argument %d of %d goes to %v, want %s", c.name, i, len(c.want), p, want)
			}
		}
	}
	if p := Standard("car").Param(1, 2); p != nil {
		t.Errorf("a second argument of car goes to %v", p)
	}
	copying := Standard("vector-copy!").Params
	if !copying[0].Mutated || copying[1].Of != 0 || copying[3].Of != 2 || copying[4].Role != End {
		t.Errorf("vector-copy! has %+v", copying)
	}
	if got := Standard("fold").Params[0].CallCount(4); got != 3 {
		t.Errorf("fold over two lists passes %d arguments", got)
	}
}

func TestSRFI274Table(t *testing.T) {
	type row struct {
		name, library string
		originals     []string
		element       Type
	}
	rows := []row{
		{"list-copy", "(srfi 274 base)", []string{"(scheme base)"}, Any},
		{"list->vector", "(srfi 274 base)", []string{"(scheme base)"}, Any},
		{"list->string", "(srfi 274 base)", []string{"(scheme base)"}, Char},
		{"list->stream", "(srfi 274 41)", []string{"(srfi 41)", "(scheme stream)"}, Any},
		{"list->ideque", "(srfi 274 134)", []string{"(srfi 134)", "(scheme ideque)"}, Any},
		{"list->deque", "(srfi 274 134)", nil, Any},
		{"list->generator", "(srfi 274 158)", []string{"(srfi 158)", "(scheme generator)"}, Any},
		{"list->bitvector", "(srfi 274 178)", []string{"(srfi 178)"}, Integer | Boolean},
	}
	for library, tag := range instances("(srfi 274 160 {T})", allTags) {
		element := map[byte]Type{'u': Integer, 's': Integer, 'f': Real, 'c': Number}[tag[0]]
		rows = append(rows, row{"list->" + tag + "vector", library, []string{"(srfi 160 " + tag + ")", "(srfi 160 base)"}, element})
	}
	for _, r := range rows {
		for _, d := range []parser.Dialect{parser.R7RS, parser.Guile, parser.Chez} {
			e := lookup(t, d, r.library, r.name)
			draft := r.name == "list->deque" || r.name == "list->bitvector"
			if e.Range != Extended || e.DraftOnly != draft || e.Params[0].Element != r.element || e != lookup(t, d, "(srfi 274)", r.name) {
				t.Errorf("%v: %s in %s is %+v", d, r.name, r.library, e)
			}
			for _, library := range r.originals {
				if e := lookup(t, d, library, r.name); e.Range != Original || e.RangeLibrary != r.library || e.Standard != r.name || !e.Accepts(3) {
					t.Errorf("%v: %s in %s is %+v", d, r.name, library, e)
				}
			}
		}
	}
	if Find("(srfi 4)", parser.R7RS).Lookup("list->c64vector") != nil {
		t.Error("SRFI 4 has no complex vectors")
	}
}

func TestOpenAndRelease(t *testing.T) {
	for _, d := range parser.Dialects() {
		if want := d == parser.Gauche || d == parser.Chibi || dialect.Of(d).Traits.Textbook; Default(d).Open != want {
			t.Errorf("%v: Open is %v", d, !want)
		}
		if l := Find("(scheme base)", d); l.Open || l.Release != "" {
			t.Errorf("%v: (scheme base) is defined by the report", d)
		}
	}
	for _, d := range []parser.Dialect{parser.Guile, parser.Chez, parser.Chicken, parser.MIT} {
		if Default(d).Release == "" {
			t.Errorf("%v: the default environment names no release", d)
		}
	}
}

func TestBestExporter(t *testing.T) {
	for _, c := range []struct {
		dialect    parser.Dialect
		name, want string
	}{
		{parser.R7RS, "car", "(scheme base)"},
		{parser.R7RS, "fold", "(srfi 1)"},
		{parser.R7RS, "display", "(scheme write)"},
		{parser.R7RS, "char-upcase", "(scheme char)"},
		{parser.R7RS, "list->stream", "(srfi 41)"},
		{parser.R6RS, "fold-left", "(rnrs)"},
		{parser.R6RS, "fold", "(srfi :1)"},
		{parser.R6RS, "set-car!", "(rnrs mutable-pairs)"},
		{parser.Guile, "fold", "(srfi srfi-1)"},
		{parser.Guile, "match", "(ice-9 match)"},
		{parser.Guile, "read-line", "(ice-9 rdelim)"},
		{parser.Chicken, "sprintf", "(chicken format)"},
	} {
		if got := Exporters(c.name, c.dialect); len(got) == 0 || got[0] != c.want {
			t.Errorf("%v: %s is exported by %q, want %s first", c.dialect, c.name, got, c.want)
		}
	}
}

func TestFeatures(t *testing.T) {
	for _, d := range parser.Dialects() {
		if dialect.Of(d).Traits.Textbook {
			continue // It has no cond-expand of its own.
		}
		own := map[parser.Dialect]string{parser.Auto: "r7rs", parser.Chez: "chezscheme"}[d]
		if features := Features(d); !slices.Contains(features, own) && !slices.Contains(features, d.String()) {
			t.Errorf("%v has the features %q", d, features)
		}
	}
}

func TestTypeWords(t *testing.T) {
	if got := (String | False).Phrase(); got != "a string or #f" {
		t.Errorf("got %q", got)
	}
	for kind := False; kind <= Other; kind <<= 1 {
		if back, err := decodeType((kind | List).String()); err != nil || back != kind|List {
			t.Errorf("%b is spelt %s, which reads as %b, %v", kind|List, kind|List, back, err)
		}
	}
}

func TestConcurrentLookupsAgree(t *testing.T) {
	var s registry
	s.fill()
	found := make([]*Entry, 8)
	var group sync.WaitGroup
	for i := range found {
		group.Go(func() { found[i] = s.byDialect[parser.Guile].find("(rnrs base)").Lookup("vector-ref") })
	}
	group.Wait()
	if len(slices.Compact(found)) != 1 || found[0] == nil {
		t.Errorf("got %v", found)
	}
}

// BenchmarkCold includes all that the first lookups of a process do, apart from its page faults.
func BenchmarkCold(b *testing.B) {
	for _, d := range parser.Dialects() {
		b.Run(d.String(), func(b *testing.B) {
			for b.Loop() {
				theRegistry = registry{}
				theRegistry.fill()
				for _, name := range []string{"define", "let", "car", "display", "list->vector", "not-a-built-in"} {
					Default(d).Lookup(name)
				}
			}
		})
	}
}

func BenchmarkLookup(b *testing.B) {
	for _, d := range []parser.Dialect{parser.Auto, parser.Guile, parser.MIT} {
		for _, name := range []string{"vector-ref", "not-a-built-in"} {
			b.Run(d.String()+"/"+name, func(b *testing.B) {
				l := Default(d)
				for b.Loop() {
					l.Lookup(name)
				}
			})
		}
	}
}

func TestDialectsWidenTypes(t *testing.T) {
	for _, c := range []struct {
		dialect       parser.Dialect
		library, name string
		param         int
		accepts       Type
	}{
		{parser.Guile, "(scheme base)", "bytevector-length", 0, F32Vector},
		{parser.Gauche, "(srfi 1)", "filter", 0, Other},
		{parser.Gauche, "(srfi 4)", "list->u8vector", 1, Symbol},
		{parser.Chibi, "(scheme base)", "substring", 2, False},
		{parser.Chibi, "(scheme base)", "exact?", 0, Symbol},
		{parser.MIT, "(scheme base)", "string", 0, Integer},
	} {
		if lookup(t, c.dialect, c.library, c.name).Params[c.param].Type&c.accepts == 0 {
			t.Errorf("%v: %s rejects %s", c.dialect, c.name, c.accepts.Phrase())
		}
		if lookup(t, parser.R7RS, c.library, c.name).Params[c.param].Type&c.accepts != 0 {
			t.Errorf("r7rs: %s accepts %s", c.name, c.accepts.Phrase())
		}
	}
}
