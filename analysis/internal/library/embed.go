package library

import (
	_ "embed" // the tables are strings, so that using one copies nothing
	"strings"
	"sync"

	"schemelint/parser"
)

var (
	//go:embed tables/standard/r7rs.txt
	r7rsTable string
	//go:embed tables/standard/lists.txt
	listsTable string
	//go:embed tables/standard/ranges.txt
	rangesTable string
	//go:embed tables/standard/sequences.txt
	sequencesTable string
	//go:embed tables/standard/vectors.txt
	vectorsTable string
	//go:embed tables/standard/syntax.txt
	syntaxTable string
	//go:embed tables/standard/groups.txt
	groupsTable string
	//go:embed tables/parameters.txt
	parametersTable string
	//go:embed tables/features.txt
	featuresTable string

	//go:embed tables/notes/r6rs.txt
	r6rsNotes string
	//go:embed tables/notes/srfi.txt
	srfiNotes string
	//go:embed tables/notes/large.txt
	largeNotes string
	//go:embed tables/notes/guile.txt
	guileNotes string
	//go:embed tables/notes/chez.txt
	chezNotes string
	//go:embed tables/notes/chicken.txt
	chickenNotes string
	//go:embed tables/notes/mit.txt
	mitNotes string
	//go:embed tables/notes/gauche.txt
	gaucheNotes string
	//go:embed tables/notes/chibi.txt
	chibiNotes string

	//go:embed tables/dumps/r6rs.txt
	r6rsDump string
	//go:embed tables/dumps/srfi.txt
	srfiDump string
	//go:embed tables/dumps/guile.txt
	guileDump string
	//go:embed tables/dumps/chez.txt
	chezDump string
	//go:embed tables/dumps/chicken.txt
	chickenDump string
	//go:embed tables/dumps/mit.txt
	mitDump string
)

// shelf holds every catalog. Making it reads no table.
type shelf struct {
	portable  *catalog
	byDialect map[parser.Dialect]*catalog
	names     map[parser.Dialect]func() []string
	// libraries holds the library for each of names.
	libraries map[parser.Dialect]func() []*Library
	features  table
}

var (
	theShelf  shelf
	shelfOnce sync.Once
)

func catalogs() *shelf {
	shelfOnce.Do(theShelf.fill)
	return &theShelf
}

func catalogOf(d parser.Dialect) *catalog {
	if c, ok := catalogs().byDialect[d]; ok {
		return c
	}
	return catalogs().portable
}

func (s *shelf) fill() {
	s.portable = &catalog{dumps: tables(r6rsDump, srfiDump)}
	s.portable.written = tables(r7rsTable, groupsTable, rangesTable, listsTable, syntaxTable, sequencesTable, vectorsTable)
	for _, t := range s.portable.written {
		t.standard = true
	}
	s.portable.written = append(s.portable.written, tables(r6rsNotes, srfiNotes, largeNotes)...)
	s.byDialect = map[parser.Dialect]*catalog{
		parser.Guile: {
			core: "(guile)", written: tables(guileNotes), dumps: tables(guileDump), widen: widenForGuile,
			roots: "guile ice-9 oop system language web sxml texinfo statprof scripts",
		},
		parser.Chez:    {core: "(chezscheme)", written: tables(chezNotes), dumps: tables(chezDump), roots: "chezscheme"},
		parser.Chicken: {core: "(scheme)", written: tables(chickenNotes), dumps: tables(chickenDump), roots: "chicken scheme r5rs r4rs matchable"},
		parser.MIT:     {core: "(mit legacy runtime)", written: tables(mitNotes), dumps: tables(mitDump), roots: "mit"},
		parser.Gauche:  {core: "(gauche base)", written: tables(gaucheNotes), roots: "gauche", widen: widenForGauche},
		parser.Chibi:   {core: "(chibi)", written: tables(chibiNotes), roots: "chibi", widen: widenForChibi},
	}
	for _, c := range s.byDialect {
		c.portable = s.portable
	}
	s.names = make(map[parser.Dialect]func() []string)
	s.libraries = make(map[parser.Dialect]func() []*Library)
	for _, d := range parser.Dialects() {
		s.libraries[d] = sync.OnceValue(func() []*Library { return listLibraries(d) })
		s.names[d] = sync.OnceValue(func() []string { return listNames(d) })
	}
	s.features.text = featuresTable
}

func tables(texts ...string) []*table {
	all := make([]*table, len(texts))
	for i, text := range texts {
		all[i] = &table{text: text}
	}
	return all
}

// conventions returns the sorted lines that give the attributes of each parameter name.
func conventions() string {
	_, lines, _ := strings.Cut(parametersTable, "\n\n")
	return lines
}
