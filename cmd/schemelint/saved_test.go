package main

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// clean has one fault after characters outside ASCII, and one that depends on how many they are.
const clean = `; a comment
(define word "déjà")
(list "é" (list->vector '(1 2 3) 3 1))
(string-ref word 4)
`

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	data, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestSavedFormsGiveTheSameFindings(t *testing.T) {
	want := checkFiles(t, map[string]string{"a.scm": clean}).findings
	if len(want) != 2 || want[0].Rule != "start-after-end" || want[0].Start.Line != 3 || want[1].Rule != "index-out-of-range" {
		t.Fatalf("the clean file gives %+v", want)
	}
	firstLine := func(line string) string { return strings.Replace(clean, "; a comment", line, 1) }
	respell := strings.NewReplacer
	for name, data := range map[string]string{
		"byte-order mark":  "\uFEFF" + clean,
		"UTF-16LE":         encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16BE":         encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"Latin-1":          encode(t, charmap.ISO8859_1, clean),
		"Windows-1252":     encode(t, charmap.Windows1252, respell("é", "€", "à", "œ").Replace(clean)),
		"coding comment":   encode(t, charmap.KOI8R, respell("é", "ж", "à", "я").Replace(firstLine("; -*- coding: koi8-r -*-"))),
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"form feeds":       strings.ReplaceAll(clean, ")\n", ")\f\n"),
		"no final newline": strings.TrimSpace(clean),
		"shebang":          firstLine("#!/usr/bin/env scheme-script"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := checkFiles(t, map[string]string{"a.scm": data}).findings
			if !slices.EqualFunc(got, want, func(a, b finding) bool { return a.Rule == b.Rule && a.Start == b.Start && a.End == b.End }) {
				t.Errorf("got  %+v\nwant %+v", got, want)
			}
		})
	}
}

func TestUpperCaseUnderR5RS(t *testing.T) {
	const text = "(define (twice x) (* 2 x))\n(display (twice 1 2))\n"
	lower := checkFiles(t, map[string]string{"a.scm": text}, "--dialect", "r5rs").findings
	upper := checkFiles(t, map[string]string{"a.scm": strings.ToUpper(text)}, "--dialect", "r5rs").findings
	if len(lower) != 1 || len(upper) != 1 || upper[0].Rule != "arity" || upper[0].Start != lower[0].Start {
		t.Errorf("got %+v, want %+v", upper, lower)
	}
}

func TestSpacesAndOtherScriptsInPaths(t *testing.T) {
	const name = "my code/схема 日本 [1].scm"
	for _, arg := range []string{".", "my code", name} {
		if got := checkFiles(t, map[string]string{name: clean}, arg).findings; len(got) != 2 || got[0].Path != name {
			t.Errorf("check %s: got %+v", arg, got)
		}
	}
}

func TestPastedCharactersAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"(display\u00A01)":  "U+00A0",
		"(display “hello”)": "U+201C",
		"(display ’hello)":  "U+2019",
	} {
		got := checkFiles(t, map[string]string{"a.scm": text}).findings
		if len(got) == 0 || !strings.Contains(got[0].Message, want) {
			t.Errorf("%s: got %+v, want a message with %s", text, got, want)
		}
	}
}

func TestBinaryFileIsSkipped(t *testing.T) {
	got := checkFiles(t, map[string]string{"a.scm": "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00)))\x03\x00\xff\xfe(", "b.scm": clean})
	if got.status != 1 || len(got.findings) != 2 || got.findings[0].Path != "b.scm" {
		t.Errorf("got %+v", got)
	}
}
