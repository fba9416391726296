package resolve

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/document"
	"schemelint/internal/dialect"
	"schemelint/internal/spell"
	"schemelint/parser"
)

// Collection returns the name that a family of libraries shares: (guix ...) for (guix gexp). A SRFI
// is a collection of its own, since each comes from somewhere else; so is a gap in the project's own.
func Collection(files Surroundings, name string) string {
	if word := firstWord(name); word == "srfi" || files.Census(word).isOwn() {
		return name
	}
	return "(" + firstWord(name) + " ...)"
}

func firstWord(name string) string {
	word, _, _ := strings.Cut(strings.Trim(name, "()"), " ")
	return word
}

// Census is what a project declares of the libraries with one first word, and what it lacks of them.
type Census struct {
	Declared []string
	// Missing counts the imports of each.
	Missing map[string]int
}

// TakeCensus counts the libraries whose names start with a word. isFound resolves an import.
func TakeCensus(docs []*document.Document, word string, isFound func(importer *document.Document, name string) bool) (c Census) {
	inCollection := func(name string) bool { return firstWord(name) == word }
	for _, doc := range docs {
		if slices.ContainsFunc(doc.Preview().Libraries, inCollection) {
			c.Declared = append(c.Declared, slices.DeleteFunc(slices.Clone(doc.Header().Libraries), func(name string) bool { return !inCollection(name) })...)
		}
	}
	if len(c.Declared) == 0 {
		return c
	}
	c.Missing = map[string]int{}
	for _, doc := range docs {
		if !strings.Contains(doc.Text, word) {
			continue
		}
		for _, im := range doc.Header().Imports {
			isUndeclared := im.Certain && inCollection(im.Name) && !slices.Contains(c.Declared, im.Name)
			if isUndeclared && (c.Missing[im.Name] > 0 || !isFound(doc, im.Name)) {
				c.Missing[im.Name]++
			}
		}
	}
	return c
}

// covers reports whether a name is among the declared ones, where most of those share a second word too.
// A project that has (net mail pop) and (net mail smtp) says nothing about (net oauth).
func (c Census) covers(name string) bool {
	second := func(name string) string { return append(document.NameParts(name), "", "")[1] }
	counts := map[string]int{}
	for _, declared := range c.Declared {
		counts[second(declared)]++
	}
	for word, count := range counts {
		if count > 1 && 4*count >= 3*len(c.Declared) {
			return second(name) == word
		}
	}
	return true
}

// isOwn reports whether the collection is the project's, with a gap or two. A Guix channel that adds
// (gnu packages mine) and imports thirty others of that name does not own it.
func (c Census) isOwn() bool {
	const fewGaps = 2
	missing, declared := len(c.Missing), len(c.Declared)
	return declared > 0 && (missing <= min(fewGaps, declared) || 10*missing <= declared)
}

// Surroundings is what Slip asks of a project.
type Surroundings interface {
	Files
	// Census is TakeCensus over the project, and Names lists the libraries that it may declare.
	Census(word string) Census
	Names() []string
}

// Slip reports whether the import of a library that cannot be found is likely a mistake, and not of
// something that is merely not installed here. near is the name that may have been meant, or empty.
func Slip(files Surroundings, importer *document.Document, d parser.Dialect, name string) (near string, isSlip bool) {
	word := firstWord(name)
	if word == "srfi" {
		return "", false
	}
	census := files.Census(word)
	if len(census.Declared) > 0 && !census.isOwn() {
		return "", false
	}
	if isMadeByBuild(files, importer, name, census.Declared) {
		return "", false
	}
	builtin := library.Names(d)
	// Numbered libraries differ by one character without being slips for each other.
	candidates := slices.DeleteFunc(slices.Concat(builtin, files.Names()), func(other string) bool {
		return numbersIn(other) != numbersIn(name) || importer.Declares(other)
	})
	if near, ok := spell.Nearest(strings.Trim(name, "()"), bare(candidates)); ok {
		return "(" + near + ")", true
	}
	// A system whose libraries are not all in our tables may well have it.
	isListed := dialect.Of(d).Knowledge == dialect.Fully && slices.ContainsFunc(builtin, func(other string) bool {
		return firstWord(other) == word && !library.Find(other, d).Open
	})
	isReports := slices.ContainsFunc(dialect.Dialects(), func(p *dialect.Profile) bool { return p.Portable && slices.Contains(p.Libraries.Roots, word) })
	ownSystem := slices.Contains(dialect.Of(d).Libraries.Roots, word)
	// One that several files import is no slip, but is likely made by the build.
	isGap := census.isOwn() && census.covers(name) && census.Missing[name] < 2
	return "", isGap || (isListed && (ownSystem || isReports))
}

func bare(names []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, name := range names {
			if !yield(strings.Trim(name, "()")) {
				return
			}
		}
	}
}

// numbersIn returns the digits of a name. Those in the first of several words do not count, as in (ice-9 match).
func numbersIn(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return r
		}
		return -1
	}, strings.TrimPrefix(name, "("+firstWord(name)+" "))
}
