// Package imports makes the edits that add and remove imports.
package imports

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Add returns the edit that makes a library's name visible in a unit. It reports false where
// the unit has no place for an import.
func Add(unit *core.Unit, library, name string) (diag.Edit, bool) {
	var last *core.Import
	for _, im := range unit.Imports {
		if im.Conditional {
			continue
		}
		if im.Library == library && selectsPlainly(im) {
			return InsertAfter(im.Selected[len(im.Selected)-1].Span, " "+name), true
		}
		last = im
	}
	if last == nil {
		return addFirst(unit, library)
	}
	switch last.Style {
	case core.UseModuleOption:
		return InsertAfter(last.Span, LineBreakTo(withOption(last.Span))+"#:use-module "+library), true
	case core.Use:
		return InsertAfter(last.Form, LineBreakTo(last.Form)+"(use "+dotted(library)+")"), true
	}
	separator := " "
	if strings.ContainsAny(last.Form.Text(), "\r\n") {
		separator = LineBreakTo(last.Span)
	}
	return InsertAfter(last.Span, separator+library), true
}

// selectsPlainly reports whether an import is a library with one list of names, and no other modifier.
func selectsPlainly(im *core.Import) bool {
	if len(im.Selected) == 0 {
		return false
	}
	text := im.Span.File.Text
	before := strings.Fields(strings.Trim(text[im.Span.Start:im.NameSpan.Start], "(["))
	after := text[im.Selected[len(im.Selected)-1].Span.End:im.Span.End]
	if im.Style == core.ImportSet {
		return len(before) == 1 && before[0] == "only"
	}
	return strings.HasPrefix(strings.TrimSpace(text[im.NameSpan.End:im.Span.End]), "#:select") &&
		strings.Join(strings.Fields(after), "") == "))"
}

func addFirst(unit *core.Unit, library string) (diag.Edit, bool) {
	file := unit.Span.File
	newline, style := source.LineEnd(file.Text), dialect.Of(unit.Dialect).Traits.ScriptImport
	switch {
	case unit.Name != "" && style == dialect.UseModules && strings.HasPrefix(unit.Span.Text(), "(define-module"):
		return InsertAfter(unit.NameSpan, newline+"  #:use-module "+library), true
	case unit.Name != "" && strings.HasPrefix(unit.Span.Text(), "(define-library"):
		return InsertAfter(unit.NameSpan, newline+"  (import "+library+")"), true
	case unit.Name != "":
		return diag.Edit{}, false
	}
	var form string
	switch style {
	case dialect.UseModules:
		form = "(use-modules " + library + ")"
	case dialect.Use:
		form = "(use " + dotted(library) + ")"
	case dialect.Import:
		form = "(import " + library + ")"
	default:
		// A first import would take the rest of the default environment away.
		return diag.Edit{}, false
	}
	first, _, _ := parser.Read(file.Text, &parser.Options{Dialect: unit.Dialect})
	if first == nil {
		return diag.Edit{}, false
	}
	at := CommentsAbove(file.Text, first.Start)
	return diag.Edit{Span: source.Span{File: file, Start: at, End: at}, NewText: form + newline + newline}, true
}

// CommentsAbove returns the start of the comment lines that belong to the form at offset.
func CommentsAbove(text string, offset int32) int32 {
	if source.LineStart(text, offset) != offset {
		return offset
	}
	for offset > 0 {
		above := source.LineStart(text, int32(len(strings.TrimSuffix(strings.TrimSuffix(text[:offset], "\n"), "\r"))))
		if text[above] != ';' || above == 0 {
			break
		}
		offset = above
	}
	return offset
}

// Remove returns the edit that takes an import out of its unit. It reports false where a comment
// parts the import from its #:use-module.
func Remove(unit *core.Unit, im *core.Import) (diag.Edit, bool) {
	if im.Style == core.UseModuleOption {
		span := withOption(im.Span)
		inComment := strings.Contains(span.File.Text[source.LineStart(span.File.Text, span.Start):span.Start], ";")
		return Delete(span), span != im.Span && !inComment
	}
	// An R6RS library must keep its import clause, even empty.
	if isAlone(im) && !strings.HasPrefix(unit.Span.Text()[min(1, len(unit.Span.Text())):], "library") {
		return Delete(im.Form), true
	}
	return Delete(im.Span), true
}

// isAlone reports whether a declaration holds nothing but the import. The unit's list of imports
// cannot tell: it lacks the local module m of (import m (rnrs sorting)).
func isAlone(im *core.Import) bool {
	forms := parser.Parse(im.Form.Text(), parser.Options{}).Forms
	if len(forms) != 1 || len(forms[0].Children) < 2 {
		return im.Form == im.Span
	}
	operands := forms[0].Children[1:]
	first, last := im.Form.Start+operands[0].Start, im.Form.Start+operands[len(operands)-1].End
	return im.Span.Start <= first && last <= im.Span.End
}

// Delete removes an element of a list with the white space that set it apart. Comments stay.
func Delete(span source.Span) diag.Edit {
	text := span.File.Text
	start := int32(len(strings.TrimRight(text[:span.Start], " \t")))
	rest := strings.TrimLeft(text[span.End:], " \t")
	end := int32(len(text) - len(rest))
	startsLine := start == source.LineStart(text, span.Start)
	switch newline := source.LineEnd(text); {
	case startsLine && strings.HasPrefix(rest, newline):
		span.Start, span.End = start, end+int32(len(newline))
	case rest != "" && !strings.ContainsAny(rest[:1], ")]\r\n;"):
		span.End = end
	case !startsLine:
		next := strings.TrimLeft(rest, " \t\r\n")
		if next != "" && !strings.ContainsAny(next[:1], ")];") && opensList(text[source.LineStart(text, start):start]) {
			span.End = int32(len(text) - len(next)) // The next element moves up into the first place.
		} else {
			span.Start = start
		}
	case rest != "" && rest[0] != ';':
		// The parenthesis can move up, unless that would put it in a comment.
		above := int32(len(strings.TrimRight(text[:start], " \t\r\n")))
		if !strings.Contains(text[source.LineStart(text, above):above], ";") {
			span.Start = above
		}
	}
	return diag.Edit{Span: span}
}

// opensList reports whether a line so far ends in an opening parenthesis, with at most a keyword after it.
func opensList(line string) bool {
	last := strings.LastIndexAny(line, "()[] \t")
	return last >= 0 && (line[last] == '(' || line[last] == '[')
}

// withOption widens a module's span in define-module to take in the #:use-module before it.
func withOption(span source.Span) source.Span {
	before := strings.TrimRight(span.File.Text[:span.Start], " \t\r\n")
	for _, option := range [...]string{"#:use-module", ":use-module"} {
		if strings.HasSuffix(before, option) {
			span.Start = int32(len(before) - len(option))
			break
		}
	}
	return span
}

// InsertAfter returns the edit that puts text at the end of a span.
func InsertAfter(span source.Span, text string) diag.Edit {
	span.Start = span.End
	return diag.Edit{Span: span, NewText: text}
}

// LineBreakTo starts a new line that is indented to where span starts.
func LineBreakTo(span source.Span) string {
	text := span.File.Text
	return source.LineEnd(text) + strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, text[source.LineStart(text, span.Start):span.Start])
}

func dotted(library string) string {
	return strings.ReplaceAll(strings.Trim(library, "()"), " ", ".")
}
