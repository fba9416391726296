package parser

import (
	"strings"

	"schemelint/parser/datum"
)

// maxTemplates bounds the nesting of templates, each of which is read by a recursive call.
const maxTemplates = 8

// readInterpolated reads Gauche's #"~x" and its older #`",x".
func (p *parser) readInterpolated() {
	p.require(interpolation, p.start, p.start+2)
	if p.src[p.start+1] == '`' {
		p.readTemplate(p.start+3, p.pos-1, ",")
		return
	}
	p.readTemplate(p.start+2, p.pos-1, "~")
}

// readHereDocument reads CHICKEN's #<<TAG, and #<#TAG, which may have code inside.
func (p *parser) readHereDocument() {
	p.require(hereDocuments, p.start, p.start+3)
	start := nextLine(p.src, lineEnd(p.src, p.start))
	body := p.src[start:max(start, strings.LastIndexAny(p.src[:p.pos], "\r\n"))]
	if p.src[p.start+2] == '#' {
		p.readTemplate(start, start+len(body), "#")
		return
	}
	p.add(String, strings.ReplaceAll(strings.TrimSuffix(body, "\r"), "\r\n", "\n"))
}

// readTemplate makes a Template of the current token. Between start and end, each of the marks
// introduces a datum, unless it is doubled. Whatever cannot be read there is taken as text.
func (p *parser) readTemplate(start, end int, marks string) {
	n := Node{Kind: Template, Start: int32(p.start), End: int32(p.pos), Value: &datum.Foreign{Text: p.text()}}
	for at := start; p.templates < maxTemplates && at < end; {
		i := strings.IndexAny(p.src[at:end], marks)
		if i < 0 {
			break
		}
		at += i + 1
		switch {
		case p.src[at] == p.src[at-1]:
			at++
		case at < end && p.class[p.src[at]] != spaceByte && strings.IndexByte(`)]};"\`, p.src[at]) < 0:
			var code *Node
			if code, at = p.readEmbedded(at, end); code != nil {
				n.Children = append(n.Children, *code)
			}
		}
	}
	p.push(n)
}

// readEmbedded reads one datum inside a template, and returns the offset after it.
func (p *parser) readEmbedded(start, end int) (*Node, int) {
	// The code inside a literal follows the system that has the literal, unless the file's own has it.
	dialect, inString := p.dialect, p.has(interpolation)
	switch p.src[p.start+1] {
	case '<':
		if !p.has(hereDocuments) {
			dialect = Chicken
		}
		inString = false
		if p.src[start] == '{' {
			start++
		}
	case '"', '`':
		if !p.has(interpolation) {
			dialect = Gauche
		}
		inString = true
	}
	inner := newParser(p.src[:end], Options{Dialect: dialect, FoldCase: p.fold})
	defer inner.release()
	inner.pos, inner.inString = start, inString
	inner.searchedForExtension, inner.noBangHash = true, true // a search for each datum would be quadratic
	inner.maxDepth, inner.templates = p.maxDepth-len(p.frames)-1, p.templates+1
	if inner.inString && p.src[start] == '|' {
		inner.src = p.src[:max(inner.closingBar(inner.src, start)+1, start+1)]
	} else if isName := inner.inString && !strings.ContainsRune("([#'`", rune(p.src[start])); isName {
		// A name ends before an escape of the string, as in "\"~name\"".
		if at := strings.IndexAny(p.src[start:end], "\\ ~"); at > 0 && p.src[start+at] == '\\' {
			inner.src = p.src[:start+at]
		}
	}
	inner.exactBits = p.exactBits
	code := inner.readOne()
	p.exactBits = inner.exactBits
	if len(inner.errors) > 0 {
		return nil, inner.pos
	}
	return code, inner.pos
}
