package policy

// A system may have a notation that the parser lacks. What the forms around it mean is then unknown.

import (
	"slices"
	"sort"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

// isOwnSharp reports whether a text starts with # syntax that not all systems share.
func isOwnSharp(text string) bool {
	return strings.HasPrefix(text, "#") && !strings.HasPrefix(text, "#(") && !strings.HasPrefix(text, "#|")
}

// mayExtendReader reports whether a library that cannot be found may have added # syntax.
func (f *File) mayExtendReader() bool {
	isAbsent := func(im *core.Import) bool { return im.Unit == nil && !im.Builtin && !im.Cyclic }
	return f.Target.Dialect.Lexical.Notations&dialect.SharpPrefixes != 0 && slices.ContainsFunc(f.Programs, func(c Checked) bool {
		return slices.ContainsFunc(c.Program.Units, func(u *core.Unit) bool { return slices.ContainsFunc(u.Imports, isAbsent) })
	})
}

// inOtherNotation returns the top-level forms that hold such a notation.
func (f *File) inOtherNotation() (spans []source.Span) {
	add := func(at int32) {
		if form := f.formAt(at); form != nil {
			spans = append(spans, source.Span{Start: form.Start, End: form.End})
		}
	}
	text, isExtended := f.Tree.Source, len(f.Tree.Errors) > 0 && f.mayExtendReader()
	for _, e := range f.Tree.Errors {
		if isExtended && isOwnSharp(text[e.Start:]) {
			add(e.Start)
		}
	}
	if f.Target.Dialect.Traits.Infix && (strings.Contains(text, ` \`) || strings.Contains(text, "\n\\")) {
		for token := range parser.Tokens(text, f.Tree.Dialect) {
			if text[token.Start] == '\\' {
				add(token.Start)
				// An expression at the top level reads as several forms: \print(1).
				line, _, _ := strings.Cut(text[token.Start:], "\n")
				spans = append(spans, source.Span{Start: token.Start, End: token.Start + int32(len(line))})
			}
		}
	}
	return spans
}

// formAt returns the top-level form that holds an offset, or nil.
func (f *File) formAt(at int32) *parser.Node {
	forms := f.Tree.Forms
	i := sort.Search(len(forms), func(i int) bool { return forms[i].End > at })
	if i == len(forms) || forms[i].Start > at {
		return nil
	}
	return &forms[i]
}
