package reflection

import (
	"strings"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// ReadsDatum reports whether a reader extension is known to read only a datum, in which blanks mean
// nothing: SRFI 10's #,(tag ...), the #~ and #$ that Guix's gexp.scm adds, or a handler that only calls read.
func (s Site) ReadsDatum() bool {
	declares := func(module string) bool { return strings.Contains(s.Span.File.Text, "(define-module "+module) }
	return s.Operator == "define-reader-ctor" || declares("(srfi srfi-10)") || declares("(guix gexp)") || s.onlyCallsRead()
}

// onlyCallsRead reports whether the handler is written in the site, and gives its port to read alone.
func (s Site) onlyCallsRead() bool {
	if s.Operator != "read-hash-extend" && s.Operator != "set-sharp-read-syntax!" || len(s.Operands) != 2 {
		return false
	}
	lambda := s.Operands[1].Children
	if len(lambda) < 3 || syntax.Spelling(&lambda[0]) != "lambda" || lambda[1].Kind != parser.List || len(lambda[1].Children) == 0 {
		return false
	}
	port, only := syntax.Spelling(&lambda[1].Children[len(lambda[1].Children)-1]), true
	for i := range lambda[2:] {
		eachList(&lambda[2+i], func(list *parser.Node) {
			for at := range list.Children {
				only = only && (syntax.Spelling(&list.Children[at]) != port || syntax.Spelling(&list.Children[0]) == "read")
			}
		})
	}
	return only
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
		inWord := t.Kind == parser.TokenWord && s.Operator == "set-read-syntax!" && trigger != anyHash
		if trigger == anyHash && isStandardHash(file.Text[t.Start:]) {
			continue
		}
		if strings.HasPrefix(file.Text[t.Start:], trigger) || inWord && strings.Contains(token.Text(), trigger) {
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
	case s.Operator == "set-read-syntax!" && len(s.Operands) > 0, s.Operator == "current-reader":
		return ""
	case known && s.Operator != "set-parameterized-read-syntax!":
		return "#" + string(rune(char))
	}
	return anyHash
}

// anyHash is the trigger of an extension whose character is computed.
const anyHash = "#"

// isStandardHash reports whether a text starts with # syntax of the reports or of Guile. An
// extension is taken to replace that only where it says so.
func isStandardHash(text string) bool {
	return len(text) > 1 && strings.IndexByte("tfTF\\(:'`,;|!xXoObBdDeEiIuv0123456789{n*", text[1]) >= 0
}
