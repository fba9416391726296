package workspace

import (
	"cmp"
	"iter"
	"strings"

	"schemelint/internal/expand"
	"schemelint/parser"
)

// hints are what substring searches show of a text, many times faster than parsing it. The lists
// may hold too much, such as names from comments, but never too little: the header confirms them.
type hints struct {
	// libraries are the names that the file may declare.
	libraries []string
	// stems are those of the files that it may include or load.
	stems   []string
	mayLoad bool
	// starred means that a script uses define* or lambda*.
	starred bool
	// system is the implementation that the file's name is tagged with, as in a.ikarus.sls.
	system string
	// stated is the dialect that the name, a shebang or a mode line gives, and apparent the one that
	// the forms at the start of lines suggest.
	stated, apparent parser.Dialect
	upperCase        bool
	// languageMarker is "#lang " or "#reader" in a file that starts so.
	languageMarker string
}

func findHints(path, text string) hints {
	h := hints{system: systemTag(path), languageMarker: languageMarker(text)}
	if h.languageMarker != "" {
		return h
	}
	h.stated = cmp.Or(dialectOfSystem(h.system), dialectOfShebang(text), dialectOfModeLine(text))
	h.readLineStarts(path, text)
	if h.upperCase {
		text = strings.ToLower(text)
	}
	h.libraries = append(declaredNames(text, "library"), declaredNames(text, "module")...)
	h.starred = len(h.libraries) == 0 && (strings.Contains(text, "(define* ") || strings.Contains(text, "(lambda* "))
	h.stems = namedStems(text, "load")
	h.mayLoad = len(h.stems) > 0
	h.stems = append(h.stems, namedStems(text, "include")...)
	return h
}

func (h *hints) likelyDialect() parser.Dialect { return narrower(h.stated, h.apparent) }

// readLineStarts looks at the forms that start in the first column.
func (h *hints) readLineStarts(path, text string) {
	lower, upper := 0, 0
	for start := 0; ; start++ {
		i := strings.IndexByte(text[start:], '(')
		if i < 0 {
			break
		}
		if start += i; start == 0 || text[start-1] == '\n' || text[start-1] == '\r' {
			switch form := text[start+1:]; {
			case strings.HasPrefix(form, "DEF"):
				upper++
			case h.apparent == parser.Auto && dialectOfOpening(form) != parser.Auto:
				h.apparent = dialectOfOpening(form)
			case strings.HasPrefix(form, "def"):
				lower++
			}
		}
		start = nextLine(text, start) - 1
	}
	h.apparent = cmp.Or(h.apparent, dialectOfExtension(path))
	if h.apparent == parser.R6RS && strings.Contains(text, "(chezscheme)") {
		h.apparent = parser.Chez
	}
	h.upperCase = upper > 0 && (upper >= lower || h.apparent == parser.Auto) ||
		upper+lower == 0 && h.apparent == parser.Auto && isUpperCaseCode(text)
}

// nextLine returns the offset at which the line after offset starts.
func nextLine(text string, offset int) int {
	for offset < len(text) && text[offset] != '\n' && text[offset] != '\r' {
		offset++
	}
	return min(offset+1, len(text))
}

// isUpperCaseCode reports whether a text calls something, and has no lower-case operator.
func isUpperCaseCode(text string) bool {
	upper, opened := false, false
	for token := range parser.Tokens(text, parser.Auto) {
		if opened && token.Kind == parser.TokenWord {
			word := text[token.Start:token.End]
			if word != strings.ToUpper(word) {
				return false
			}
			upper = upper || word != strings.ToLower(word)
		}
		opened = token.Kind == parser.TokenOpen
	}
	return upper
}

// operators yields each word that holds part and follows an opening parenthesis, with its end.
func operators(text, part string) iter.Seq2[string, int] {
	const outside = " \t\r\n\f()[]\";"
	return func(yield func(string, int) bool) {
		for end := 0; ; {
			i := strings.Index(text[end:], part)
			if i < 0 {
				return
			}
			start := end + i
			for start > end && strings.IndexByte(outside, text[start-1]) < 0 {
				start--
			}
			for end += i + len(part); end < len(text) && strings.IndexByte(outside, text[end]) < 0; {
				end++
			}
			before := strings.TrimRight(text[:start], " \t\r\n")
			if (strings.HasSuffix(before, "(") || strings.HasSuffix(before, "[")) && !yield(text[start:end], end) {
				return
			}
		}
	}
}

// declaredNames finds the names after (keyword and (define-keyword.
func declaredNames(text, keyword string) (names []string) {
	const longest = 4096 // with the comments before it
	for word, end := range operators(text, keyword) {
		if strings.TrimPrefix(word, "define-") != keyword {
			continue
		}
		node, _, _ := parser.Read(text[end:min(len(text), end+longest)], &parser.Options{})
		if node == nil {
			continue
		}
		if name, ok := expand.LibraryName(node); ok {
			names = append(names, name)
		}
	}
	return names
}

// namedStems finds the strings in the forms that include or load, and whose operator holds part.
func namedStems(text, part string) (stems []string) {
	done := 0
	for word, start := range operators(text, part) {
		if start < done || inclusionKindOf(word) == noInclusion {
			continue
		}
		depth := 1
		for token := range parser.Tokens(text[start:], parser.Auto) {
			from, to := start+int(token.Start), start+int(token.End)
			done = to
			switch token.Kind {
			case parser.TokenOpen:
				depth++
			case parser.TokenClose:
				depth--
			case parser.TokenString:
				stems = append(stems, stem(strings.Trim(text[from:to], `"`)))
			}
			// The operator may stand in a comment, so no form is trusted to go on past the margin.
			if depth == 0 || token.Kind == parser.TokenOpen && text[from-1] == '\n' {
				break
			}
		}
	}
	return stems
}

func languageMarker(text string) string {
	head := text[:min(len(text), 16<<10)]
	for token := range parser.Tokens(head, parser.Auto) {
		for _, marker := range [...]string{"#lang ", "#reader"} {
			if strings.HasPrefix(head[token.Start:], marker) {
				return marker
			}
		}
		if token.Kind != parser.TokenSpace && token.Kind != parser.TokenComment {
			break
		}
	}
	return ""
}
