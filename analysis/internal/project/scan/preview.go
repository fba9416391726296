package scan

import (
	"cmp"
	"iter"
	"path/filepath"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/project/language"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
)

// Preview is what a search for words shows of a text, many times faster than parsing it. Its lists
// may hold too much, such as names from comments, but never too little: the Header confirms them.
type Preview struct {
	// OtherLanguage says what a text that is not Scheme seems to be. Nothing else is then set.
	OtherLanguage string
	// LanguageMarker is "#lang " or "#reader" in a file that starts so, unless the language is a
	// dialect. Nothing else is then set.
	LanguageMarker string

	// Libraries are the names that the file may declare.
	Libraries []string
	// Stems are those of the files that it may include or load.
	Stems   []string
	MayLoad bool
	// MayIncludeOther means that it may include a file that no search would find, such as a.inc.
	MayIncludeOther bool
	// MayHaveDefaults means that a script uses define* or lambda*.
	MayHaveDefaults bool

	// Tag is the system in the file's name, as in a.ikarus.sls, or empty.
	Tag string
	// Stated is the dialect that the name, a shebang or a mode line gives, and Apparent the one that
	// the forms at the start of lines suggest.
	Stated, Apparent parser.Dialect
	// StatedSystem is like Stated, for a system that is no dialect; or nil.
	StatedSystem *dialect.Profile
	// UpperCase means old code that writes (DEFINE, and so expects case to be folded.
	UpperCase bool
}

// Text previews a file.
func Text(path, text string) Preview {
	marker, chosen := languageMarker(text)
	byLang := dialect.Dialects().ByLangLine(chosen)
	if byLang == nil {
		if marker != "" {
			return Preview{LanguageMarker: marker}
		}
		if other := language.Other(path, text); other != "" {
			return Preview{OtherLanguage: other}
		}
	}
	tagged, tag := tagOf(path)
	stated := cmp.Or(byLang, tagged, byShebang(text, dialect.Dialects()), byModeLine(text, dialect.Dialects()))
	p := Preview{Tag: tag, Stated: idOf(stated)}
	if stated == nil || stated.Portable || stated.Knowledge > dialect.InPart {
		p.StatedSystem = statedSystem(path, text, tagged)
	}
	p.readLineStarts(path, text)
	if p.UpperCase {
		text = strings.ToLower(text)
	}
	p.readOperators(text)
	return p
}

// IsScheme reports whether the text is to be parsed at all.
func (p *Preview) IsScheme() bool { return p.OtherLanguage == "" && p.LanguageMarker == "" }

// LikelyDialect is the best guess that needs no parsing.
func (p *Preview) LikelyDialect() parser.Dialect { return narrower(p.Stated, p.Apparent) }

// readLineStarts looks at the forms that start in the first column.
func (p *Preview) readLineStarts(path, text string) {
	var apparent *dialect.Profile
	lower, upper := 0, 0
	lineEnd := byte('\n')
	if strings.IndexByte(text, lineEnd) < 0 {
		lineEnd = '\r'
	}
	for line := text; line != ""; {
		if form, opens := strings.CutPrefix(line, "("); opens {
			isSign := false
			if apparent == nil {
				apparent = dialect.Dialects().ByOpening(form)
				isSign = apparent != nil
			}
			if strings.HasPrefix(form, "DEF") {
				upper++
			} else if !isSign && strings.HasPrefix(form, "def") {
				lower++
			}
		}
		end := strings.IndexByte(line, lineEnd)
		if end < 0 {
			break
		}
		line = line[end+1:]
	}
	p.Apparent = idOf(cmp.Or(apparent, dialect.Dialects().ByExtension(filepath.Ext(path))))
	if host := dialect.Of(p.Apparent).Host(); host != nil && strings.Contains(text, host.Libraries.Core) {
		p.Apparent = idOf(host)
	}
	switch plain := p.Apparent == parser.Auto; {
	case upper > 0:
		p.UpperCase = upper >= lower || plain
	case lower == 0:
		p.UpperCase = plain && isUpperCaseCode(text)
	}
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
func (p *Preview) readOperators(text string) {
	// The stems between from and to are known already.
	from, to := 0, 0
	for word, end := range operators(text) {
		switch kind := inclusionKindOf(word); {
		case kind != noInclusion:
			p.MayLoad = p.MayLoad || kind == Loaded
			if end < from || end >= to {
				from, to = end, p.readStems(text, end)
			}
		case takesDefaults(word):
			p.MayHaveDefaults = true
		case declaresLibrary(word):
			p.readName(text[end:])
		}
	}
	p.MayHaveDefaults = p.MayHaveDefaults && len(p.Libraries) == 0
}

// operators yields, with its end, each word that follows an opening bracket and passes mayBeOperator.
func operators(text string) iter.Seq2[string, int] {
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
				if len(text)-start < prefixLength || !mayBeOperator(text[start:start+prefixLength]) {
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

// readName notes the library's name with which a text starts.
func (p *Preview) readName(text string) {
	const longest = 4096 // with the comments before it
	if node, _, _ := parser.Read(text[:min(len(text), longest)], &parser.Options{}); node != nil {
		if name, ok := expand.LibraryName(node); ok {
			p.Libraries = append(p.Libraries, name)
		}
	}
}

// readStems notes the strings in the rest of the form that start lies in, and returns its end.
func (p *Preview) readStems(text string, start int) (end int) {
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
			name := strings.Trim(text[from:end], `"`)
			p.Stems = append(p.Stems, paths.Stem(name))
			p.MayIncludeOther = p.MayIncludeOther || (filepath.Ext(name) != "" && !paths.IsScheme(name))
		}
		// The operator may stand in a comment, so no form is trusted to go on past the margin.
		opensAtMargin := token.Kind == parser.TokenOpen && text[from-1] == '\n'
		if depth == 0 || opensAtMargin {
			break
		}
	}
	return end
}

// ChoosesDialect reports whether a text starts with a #lang line that names a dialect.
func ChoosesDialect(text string) bool {
	_, chosen := languageMarker(text)
	return dialect.Dialects().ByLangLine(chosen) != nil
}

// languageMarker returns the marker with which a text starts, and the words after it on its line.
func languageMarker(text string) (marker, language string) {
	head := text[:min(len(text), 16<<10)]
	for token := range parser.Tokens(head, parser.Auto) {
		for _, marker := range [...]string{"#lang ", "#reader"} {
			if rest, found := strings.CutPrefix(head[token.Start:], marker); found {
				line := rest[:strings.IndexAny(rest+"\n", ";\r\n")]
				return marker, strings.Join(strings.Fields(line), " ")
			}
		}
		if token.Kind != parser.TokenSpace && token.Kind != parser.TokenComment {
			break
		}
	}
	return "", ""
}

// HasWord reports whether a text has a name outside its comments and strings.
func HasWord(text, name string) bool {
	if !strings.Contains(text, name) {
		return false
	}
	for token := range parser.Tokens(text, parser.Auto) {
		if text[token.Start:token.End] == name {
			return true
		}
	}
	return false
}
