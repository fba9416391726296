package detect

// What is an error by the reports may run well on the system that a file is really meant for.

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/include"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// Target is what is known, beyond its dialect, of where a file will run.
type Target struct {
	// System is one that we know too little to make it a dialect, or nil.
	System *dialect.Profile
	// InImplementation means that the file is part of the source of an unknown implementation.
	InImplementation bool
	// HostBinds, unless it is nil, knows the names that the program may get without importing them.
	HostBinds func(name string) bool
}

// TargetOf returns the target of a file that is read as r. A configured dialect overrules every
// sign but an entry point, since a host that embeds a Scheme has no dialect to be configured.
func TargetOf(files Files, doc *document.Document, r document.Reading) Target {
	if r.Configured {
		return Target{System: byEntryPoint(doc)}
	}
	return Target{
		System:           systemOf(files, doc),
		InImplementation: r.Dialect == parser.R7RS && ownBaseLibrary(files, doc) != nil,
		HostBinds:        func(name string) bool { return hostBinds(files, doc, name) },
	}
}

func systemOf(files Files, doc *document.Document) *dialect.Profile {
	if system := byBareDefaults(doc); system != nil {
		return system
	}
	if dir := filepath.Dir(doc.Path); doc.Header().Dialect == parser.Auto && filepath.IsAbs(dir) && files.FolderSystem(dir) != nil {
		return files.FolderSystem(dir)
	}
	programs := append([]*document.Document{doc}, include.Owners(files, doc)...)
	for _, program := range programs {
		// A file in a language of its own says nothing about the Scheme that it includes.
		if system := program.Header().System; system != nil && system.Knowledge != dialect.NotAtAll {
			return system
		}
	}
	for _, program := range programs {
		if system := byEntryPoint(program); system != nil {
			return system
		}
	}
	return nil
}

// SystemUnder returns the system that a quarter of the files under dir show by their parameters.
func SystemUnder(files Files, dir string) *dialect.Profile {
	const fewest = 3
	docs, votes := documentsUnder(files, dir), 0
	for _, doc := range docs {
		if byBareDefaults(doc) != nil {
			votes++
		}
	}
	if votes >= fewest && 4*votes >= len(docs) {
		return dialect.Slight().ByBareDefaults()
	}
	return nil
}

func byBareDefaults(doc *document.Document) *dialect.Profile {
	if doc.Preview().MayHaveDefaults && doc.Header().BareDefaults && doc.Header().Dialect == parser.Auto {
		return dialect.Slight().ByBareDefaults()
	}
	return nil
}

func byEntryPoint(doc *document.Document) *dialect.Profile {
	for _, system := range dialect.Slight() {
		entries := system.Signs.EntryPoints
		isSpelt := slices.ContainsFunc(entries, func(entry string) bool { return strings.Contains(doc.Text, entry) })
		if isSpelt && callsOutside(doc, func(name string) bool { return slices.Contains(entries, name) }) {
			return system
		}
	}
	return nil
}

// hostBinds reports whether a program for a report may well be run as a script of the report's usual
// host, where its imports only add to that system's environment, and has a name there. So Chez's
// scheme --script runs (import (rnrs)) (printf "~a" 1).
func hostBinds(files Files, doc *document.Document, name string) bool {
	report := dialect.Of(doc.Header().Dialect)
	host := report.Host()
	if host == nil || len(doc.Header().Libraries) > 0 || library.Default(parser.Dialect(host.ID())).Lookup(name) == nil {
		return false
	}
	// A missing import of a standard name is a slip, but for the leftovers of R5RS that (rnrs) omits.
	isStandard := library.Default(doc.Header().Dialect).Lookup(name) != nil
	if isStandard && library.Find("(rnrs r5rs)", parser.R6RS).Lookup(name) == nil {
		return false
	}
	claimsReport := dialect.Dialects().ByExtension(filepath.Ext(doc.Path)) == report || strings.Contains(doc.Text, "#!"+report.Name)
	return !claimsReport || dialect.Of(ofNeighbours(files, doc)) == host
}
