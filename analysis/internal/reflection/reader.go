package reflection

import (
	"strings"

	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// ReadsDatum reports whether a reader extension is known to read only a datum, in which blanks mean
// nothing: SRFI 10's #,(tag ...), and the #~ and #$ that Guix's gexp.scm adds.
func (s Site) ReadsDatum() bool {
	return s.Operator == "define-reader-ctor" || strings.Contains(s.Span.File.Text, "(define-module (guix gexp)")
}

// Takes returns the first token of a file that a reader extension may read in its own way.
func (s Site) Takes(file *source.File, dialect parser.Dialect) (source.Span, bool) {
	trigger := s.trigger()
	// A whole new reader is for what its own file goes on to read; the loader resets it for each file.
	elsewhere := s.Operator == "current-reader" && s.Span.File != file
	if s.Power&ExtendsReader == 0 || elsewhere || !strings.Contains(file.Text, trigger) {
		return source.Span{}, false
	}
	for t := range parser.Tokens(file.Text, dialect) {
		token := source.Span{File: file, Start: t.Start, End: t.End}
		// The text that installs an extension has been read by then.
		if t.Kind == parser.TokenSpace || file == s.Span.File && t.Start < s.Span.End {
			continue
		}
		if strings.HasPrefix(file.Text[t.Start:], trigger) || t.Kind == parser.TokenWord && strings.Contains(token.Text(), trigger) {
			return token, true
		}
	}
	return source.Span{}, false
}

// trigger returns the text with which the extension's syntax starts, as far as that is known.
func (s Site) trigger() string {
	var char datum.Char
	known := false
	if len(s.Operands) > 0 {
		char, known = s.Operands[0].Value.(datum.Char)
	}
	switch {
	case s.Operator == "define-reader-ctor":
		return "#,"
	case s.Operator == "define-reader-directive":
		return "#!"
	case s.Operator == "set-read-syntax!" && known:
		return string(rune(char))
	case s.Operator == "set-read-syntax!" && len(s.Operands) > 0 && quoted(&s.Operands[0]) != nil:
		return "#!" + piece(&s.Operands[0])
	case s.Operator == "set-read-syntax!", s.Operator == "current-reader":
		return ""
	case known && s.Operator != "set-parameterized-read-syntax!":
		return "#" + string(rune(char))
	}
	return "#"
}
