// Package language decides whether a text is Scheme.
//
// Scheme's extensions belong to other formats too: .sls to Salt, .sps to SPSS, .sch to circuit
// editors, .ss to SilverStripe, .scm to tree-sitter. Most are told apart by their outline alone:
// Scheme stands inside brackets, and they stand outside any. The names that they go by here only
// word the hint. Broken Scheme keeps its outline, and so stays Scheme.
package language

import (
	"path/filepath"
	"strings"
)

// Binary is what a file that is not text seems to be.
const Binary = "binary data"

// Other says what a text seems to be, such as "a web page". It returns "" for Scheme.
func Other(path, text string) string {
	if name := bySignature(text); name != "" {
		return name
	}
	const fewestPrompts = 3
	switch o := outlineOf(text); {
	case strings.Count(text, "\n> (") >= fewestPrompts && !hasDefinition(text):
		return "the transcript of a session"
	case o.isQuery() && !hasDefinition(text):
		return "a tree-sitter query"
	case o.strayLines > o.formLines:
		return byExtension(path)
	}
	return ""
}

// signatures start formats that may have Scheme's outline, or hold whole pages of it.
var signatures = [...]struct{ start, name string }{
	{"<!doctype html", "a web page"}, {"<html", "a web page"}, {"<head", "a web page"},
	{"<?xml", "XML"}, {"<!doctype ", "XML"}, {"<!--", "a web page or XML"}, {"<?php", "PHP"},
	{"<%", "a template of a web page"}, {"{%", "a Jinja template"}, {"{#", "a Jinja template"},
	{"eeschema ", "a KiCad schematic"}, {"(kicad_", "a KiCad schematic"},
	{"#|\n$json", "an App Inventor screen"}, {"#|\r\n$json", "an App Inventor screen"},
	{`{"`, "JSON"}, {`[{`, "JSON"}, {"{\n", "JSON"}, {"{\r\n", "JSON"}, {"%pdf-", "a PDF document"}, {`{\rtf`, "rich text"},
	{"version https://git-lfs", "a Git LFS pointer"},
}

func bySignature(text string) string {
	text = strings.TrimLeft(text, " \t\r\n")
	for _, s := range signatures {
		if len(text) >= len(s.start) && strings.EqualFold(text[:len(s.start)], s.start) {
			return s.name
		}
	}
	return ""
}

// hasDefinition tells a pattern from (define (f) (g) @x), and from the @var of a broken docstring.
func hasDefinition(text string) bool {
	for _, start := range [...]string{"(define ", "(define-", "(define*", "(library ("} {
		if strings.HasPrefix(text, start) || strings.Contains(text, "\n"+start) {
			return true
		}
	}
	return false
}

func byExtension(path string) string {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".sls":
		return "a Salt state or other text"
	case ".sps":
		return "SPSS syntax or other text"
	case ".sch":
		return "a schematic or other text"
	case ".ss":
		return "a SilverStripe template or other text"
	}
	return "prose or code in another language"
}
