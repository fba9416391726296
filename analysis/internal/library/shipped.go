package library

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"schemelint/internal/dialect"
	"schemelint/parser"
)

// Every dialect finds every portable library, since a user may have installed it. Only those that
// come with a file's system are advised or completed.

//go:embed tables/shipped.txt
var shippedText string

// shipped lists the portable libraries that come with each system, besides those in its own tables.
var shipped = sync.OnceValue(func() map[string][]string {
	t, bySystem := tables(shippedText)[0], map[string][]string{}
	for _, system := range t.names() {
		s, _ := t.section(system)
		for line := range strings.Lines(s.body) {
			first, rest, _ := strings.Cut(line, " ")
			for pattern := range strings.FieldsSeq(rest) {
				for path := range instances(pattern, allTags) {
					bySystem[system] = append(bySystem[system], libraryAt(first+"/"+path))
				}
			}
		}
	}
	return bySystem
})

// Ships reports whether a dialect comes with the library of a canonical name. A report stands for
// any system, and so has all that is published, but for the libraries of a report of another family.
func Ships(name string, d parser.Dialect) bool {
	c := catalogOf(d)
	if c.portable == nil {
		l := c.find(name)
		isOtherReports := dialect.Of(d).Libraries.Family != "" && root(name) == "scheme"
		return l != nil && !l.IsDraft() && !isOtherReports
	}
	_, written := findSection(c.written, name)
	if _, dumped := findSection(c.dumps, name); written != nil || dumped != nil {
		return !c.find(name).notes().unlisted
	}
	return slices.Contains(shipped()[dialect.Of(d).Name], name)
}

// IsDraft reports whether a library belongs to a SRFI's draft, and not to what was published.
func (l *Library) IsDraft() bool {
	return l.notes().draft || (l.portable != nil && l.portable.IsDraft())
}

// Unshipped returns a SRFI that exports a name and does not come with a dialect, or "".
func Unshipped(name string, d parser.Dialect) string {
	for _, library := range Exporters(name, parser.Auto) {
		if root(library) == "srfi" && !Ships(library, d) {
			return "SRFI " + strings.Fields(strings.Trim(library, "()"))[1]
		}
	}
	return ""
}

// IsUnpublished reports whether only a draft has a procedure of this name, as with list->deque.
func (e *Entry) IsUnpublished() bool {
	return e.DraftOnly && len(Exporters(e.Name, parser.Auto)) == 0
}
