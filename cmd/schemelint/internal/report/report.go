// Package report writes findings for people and for CI systems.
package report

import (
	"bufio"
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"schemelint/cmd/schemelint/internal/baseline"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// Format is a way to write a report.
type Format string

// The formats.
const (
	Text   Format = "text"
	Short  Format = "short"
	JSON   Format = "json"
	SARIF  Format = "sarif"
	GitHub Format = "github"
	GitLab Format = "gitlab"
)

// Formats lists every format, the default first.
func Formats() []Format { return []Format{Text, Short, JSON, SARIF, GitHub, GitLab} }

// Report is the outcome of a run.
type Report struct {
	// Findings are sorted by position within each file.
	Findings []diag.Diagnostic
	// Failures say what could not be checked. Only SARIF has a place for them.
	Failures []string
	// Name gives the name by which the reader knows the file at a path.
	Name func(path string) string
	// Version is schemelint's own.
	Version string
	// Color asks for terminal colours in the formats for people.
	Color bool
}

// Write writes the findings, sorted by name and position.
func (r Report) Write(out io.Writer, format Format) error {
	w := &writer{Report: r, out: bufio.NewWriter(out), files: map[*source.File]*file{}, copies: map[baseline.Key]int{}}
	w.Findings = convert(r.Findings, abridge)
	slices.SortStableFunc(w.Findings, func(a, b diag.Diagnostic) int {
		return cmp.Compare(w.file(a.Span).name, w.file(b.Span).name)
	})
	var err error
	switch format {
	case Text:
		w.each(w.text)
	case Short:
		w.each(w.short)
	case GitHub:
		w.annotate()
	case JSON:
		err = w.encode(convert(w.Findings, w.json))
	case GitLab:
		err = w.encode(convert(w.Findings, w.gitlab))
	case SARIF:
		err = w.encode(w.sarif())
	}
	return cmp.Or(err, w.out.Flush())
}

// writer holds what the formats share. Errors in writing surface when out is flushed.
type writer struct {
	Report
	out    *bufio.Writer
	files  map[*source.File]*file
	copies map[baseline.Key]int
}

type file struct {
	name  string
	lines *source.Mapper
	// hashes has GitHub's fingerprint of each line, once one is asked for.
	hashes []string
}

// position counts lines and code points from 1.
type position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

func (w *writer) each(write func(diag.Diagnostic)) {
	for _, finding := range w.Findings {
		write(finding)
	}
}

func (w *writer) file(span source.Span) *file {
	f := w.files[span.File]
	if f == nil {
		f = &file{name: filepath.ToSlash(w.Name(span.File.Path)), lines: source.NewMapper(span.File.Text)}
		w.files[span.File] = f
	}
	return f
}

func (w *writer) locate(span source.Span) (name string, start, end position) {
	f := w.file(span)
	at := func(offset int32) position {
		p := f.lines.Position(offset, source.CodePoints)
		return position{p.Line + 1, p.Column + 1}
	}
	return f.name, at(span.Start), at(span.End)
}

// fingerprint is unique in the report, and the same in later ones while the finding stays.
func (w *writer) fingerprint(finding diag.Diagnostic) string {
	key := baseline.KeyOf(w.file(finding.Span).name, finding)
	w.copies[key]++
	return key.Fingerprint(w.copies[key])
}

// abridge cuts the middle out of each text that quotes a name or a value of absurd length.
func abridge(finding diag.Diagnostic) diag.Diagnostic {
	const maxText = 2000
	cut := func(text string) string {
		if utf8.RuneCountInString(text) <= maxText {
			return text
		}
		return keepStart(text, maxText/2) + strings.TrimPrefix(keepEnd(text, maxText/2), ellipsis)
	}
	finding.Message, finding.Help = cut(finding.Message), cut(finding.Help)
	finding.Related = convert(finding.Related, func(related diag.Related) diag.Related {
		related.Message = cut(related.Message)
		return related
	})
	return finding
}

// withHelp joins cause and remedy, for the formats that have room for one text.
func withHelp(finding diag.Diagnostic) string {
	if finding.Help == "" {
		return finding.Message
	}
	return finding.Message + "; " + finding.Help
}

// convert never returns nil, so that JSON has [] for none.
func convert[From, To any](items []From, f func(From) To) []To {
	result := make([]To, len(items))
	for i, item := range items {
		result[i] = f(item)
	}
	return result
}
