package rules

// Questions about the text in and around a form.

import (
	"regexp"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

const blanks = " \t\r\n\f"

// areNeighbours reports whether b follows a with only blanks and line comments between them.
func areNeighbours(a, b source.Span) bool {
	if a.File == nil || a.File != b.File || a.End > b.Start {
		return false
	}
	gap := a.File.Text[a.End:b.Start]
	for {
		if gap = strings.TrimLeft(gap, blanks); !strings.HasPrefix(gap, ";") {
			return gap == ""
		}
		_, gap, _ = strings.Cut(gap, "\n")
	}
}

// formOf returns the Form of the built-in keyword that heads the list at a span, or "".
func formOf(unit *core.Unit, list source.Span) string {
	if text := list.Text(); text == "" || (text[0] != '(' && text[0] != '[') {
		return ""
	}
	if b := unit.Names.Lookup(datum.Intern(keywordOf(list).Text())); b != nil && b.Entry != nil {
		return b.Entry.Form
	}
	return ""
}

// firstDatum cuts a span down to the datum that starts it.
func firstDatum(span source.Span) source.Span {
	if forms := parser.Parse(span.Text(), parser.Options{}).Forms; len(forms) > 0 {
		span.End = span.Start + forms[0].End
	}
	return span
}

// generatedMark matches the comment that a program puts at the head of a file which it writes.
var generatedMark = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?im)^\s*(;|#\|).*(do not (edit|modify)|@generated|auto-?generated|(automatically|machine)[ -]generated|` +
		`generated automatically|(file|code) (is |was )?generated (by|from)|^\W*generated (by|from))`)
})

func isGeneratedFile(file *source.File) bool { return generatedMark().MatchString(headOf(file)) }

func headOf(file *source.File) string {
	const head = 1500
	return file.Text[:min(len(file.Text), head)]
}
