package library

import (
	"embed"
	"io/fs"
	"strings"
	"sync"

	"schemelint/internal/dialect"
	"schemelint/parser"
)

// The portable tables are strings, so that using one copies nothing.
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

	//go:embed tables/notes/r6rs.txt
	r6rsNotes string
	//go:embed tables/notes/srfi.txt
	srfiNotes string
	//go:embed tables/notes/large.txt
	largeNotes string

	//go:embed tables/dumps/r6rs.txt
	r6rsDump string
	//go:embed tables/dumps/srfi.txt
	srfiDump string

	//go:embed tables/signatures/r6rs.txt
	r6rsSignatures string
	//go:embed tables/signatures/srfi.txt
	srfiSignatures string
)

// systemTables has the notes, dump and signatures of each implementation, under the name of its profile.
//
//go:embed tables/notes tables/dumps tables/signatures
var systemTables embed.FS

// registry holds every catalog. Making it reads no table.
type registry struct {
	portable *catalog
	// byDialect has the portable catalog for each report.
	byDialect [dialect.Count]*catalog
	names     [dialect.Count]func() []string
	// libraries holds the library for each of names.
	libraries [dialect.Count]func() []*Library
}

var (
	theRegistry  registry
	registryOnce sync.Once
)

func catalogs() *registry {
	registryOnce.Do(theRegistry.fill)
	return &theRegistry
}

func catalogOf(d parser.Dialect) *catalog { return catalogs().byDialect[d] }

func (r *registry) fill() {
	r.portable = &catalog{dumps: tables(r6rsDump, srfiDump), signatures: tables(r6rsSignatures, srfiSignatures)}
	r.portable.written = tables(r7rsTable, groupsTable, rangesTable, listsTable, syntaxTable, sequencesTable, vectorsTable)
	for _, t := range r.portable.written {
		t.standard = true
	}
	r.portable.written = append(r.portable.written, tables(r6rsNotes, srfiNotes, largeNotes)...)
	for _, d := range parser.Dialects() {
		r.byDialect[d] = r.portable
		if p := dialect.Of(d); !p.Portable {
			r.byDialect[d] = &catalog{
				written: systemTable("notes", p), dumps: systemTable("dumps", p), signatures: systemTable("signatures", p),
				portable: r.portable, core: p.Libraries.Core, roots: p.Libraries.Roots, types: p.Types,
			}
		}
		r.libraries[d] = sync.OnceValue(func() []*Library { return listLibraries(d) })
		r.names[d] = sync.OnceValue(func() []string { return listNames(d) })
	}
}

// systemTable returns an implementation's table in a folder, if it has one.
func systemTable(folder string, p *dialect.Profile) []*table {
	path := "tables/" + folder + "/" + p.Name + ".txt"
	if _, err := fs.Stat(systemTables, path); err != nil {
		return nil
	}
	return []*table{{text: sync.OnceValue(func() string {
		data, _ := systemTables.ReadFile(path) // reading what is embedded cannot fail
		return string(data)
	})}}
}

func tables(texts ...string) []*table {
	all := make([]*table, len(texts))
	for i, text := range texts {
		all[i] = &table{text: func() string { return text }}
	}
	return all
}

// conventions returns the sorted lines that give the attributes of each parameter name.
func conventions() string {
	_, lines, _ := strings.Cut(parametersTable, "\n\n")
	return lines
}
