package workspace

import (
	"cmp"
	"iter"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/project/language"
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
	// otherLanguage says what a text that is not Scheme seems to be.
	otherLanguage string
}

func findHints(path, text string) hints {
	h := hints{system: systemTag(path), languageMarker: languageMarker(text)}
	if h.languageMarker != "" {
		return h
	}
	if h.otherLanguage = language.Other(path, text); h.otherLanguage != "" {
		return h
	}
	h.stated = cmp.Or(dialectOfSystem(h.system), dialectOfShebang(text), dialectOfModeLine(text))
	h.readLineStarts(path, text)
	if h.upperCase {
		text = strings.ToLower(text)
	}
	h.readOperators(text)
	return h
}

func (h *hints) likelyDialect() parser.Dialect { return narrower(h.stated, h.apparent) }

// readLineStarts looks at the forms that start in the first column.
func (h *hints) readLineStarts(path, text string) {
	lower, upper := 0, 0
	lineEnd := byte('\n')
	if strings.IndexByte(text, lineEnd) < 0 {
		lineEnd = '\r'
	}
	for line := text; line != ""; {
		switch form, opens := strings.CutPrefix(line, "("); {
		case !opens:
		case strings.HasPrefix(form, "DEF"):
			upper++
		case h.apparent == parser.Auto && dialectOfOpening(form) != parser.Auto:
			h.apparent = dialectOfOpening(form)
		case strings.HasPrefix(form, "def"):
			lower++
		}
		end := strings.IndexByte(line, lineEnd)
		if end < 0 {
			break
		}
		line = line[end+1:]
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

// readOperators looks at the words after opening brackets, without reading the forms.
func (h *hints) readOperators(text string) {
	// The stems between from and to are known already.
	from, to := 0, 0
	for word, end := range tellingOperators(text) {
		switch kind := inclusionKindOf(word); {
		case kind != noInclusion:
			h.mayLoad = h.mayLoad || kind == loaded
			if end < from || end >= to {
				from, to = end, h.readStems(text, end)
			}
		case word == "define*" || word == "lambda*":
			h.starred = true
		case word == "library" || word == "module" || word == "define-library" || word == "define-module":
			h.readName(text[end:])
		}
	}
	h.starred = h.starred && len(h.libraries) == 0
}

// tellingOperators yields, with its end, each word that follows an opening bracket and starts as
// one that readOperators has a use for.
func tellingOperators(text string) iter.Seq2[string, int] {
	const lookedAt = len("define-m")
	return func(yield func(string, int) bool) {
		for _, bracket := range [...]byte{'(', '['} {
			for start := 0; ; {
				i := strings.IndexByte(text[start:], bracket)
				if i < 0 {
					break
				}
				for start += i + 1; start < len(text) && text[start] <= ' '; {
					start++
				}
				if len(text)-start < lookedAt || !startsTellingly(text[start:start+lookedAt]) {
					continue
				}
				end := start
				for end < len(text) && text[end] > ' ' && strings.IndexByte(`()[]";`, text[end]) < 0 {
					end++
				}
				if !yield(text[start:end], end) {
					return
				}
			}
		}
	}
}

func startsTellingly(start string) bool {
	switch start[:4] {
	case "libr", "modu", "load", "incl", "prim":
		return true
	case "defi", "lamb":
		return start[6] == '*' || start[6:] == "-l" || start[6:] == "-m"
	}
	return false
}

// readName notes the library's name with which a text starts.
func (h *hints) readName(text string) {
	const longest = 4096 // with the comments before it
	if node, _, _ := parser.Read(text[:min(len(text), longest)], &parser.Options{}); node != nil {
		if name, ok := expand.LibraryName(node); ok {
			h.libraries = append(h.libraries, name)
		}
	}
}

// readStems notes the strings in the rest of the form that start lies in, and returns its end.
func (h *hints) readStems(text string, start int) (end int) {
	depth := 1
	for token := range parser.Tokens(text[start:], parser.Auto) {
		from := start + int(token.Start)
		end = start + int(token.End)
		switch token.Kind {
		case parser.TokenOpen:
			depth++
		case parser.TokenClose:
			depth--
		case parser.TokenString:
			h.stems = append(h.stems, stem(strings.Trim(text[from:end], `"`)))
		}
		// The operator may stand in a comment, so no form is trusted to go on past the margin.
		if depth == 0 || token.Kind == parser.TokenOpen && text[from-1] == '\n' {
			break
		}
	}
	return end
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
