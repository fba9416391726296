package format

import (
	"testing"

	"schemelint/parser"
)

func TestKeepsBlanksThatSomeReaderTakesForPartOfAName(t *testing.T) {
	for text, want := range map[string]string{
		"(f 'a\\ \nb)":          "(f 'a\\ \n   b)",
		"(f 'a\\\nb\nc)":        "(f 'a\\\nb\n   c)",
		"(f '|a  \nb|\nc)":      "(f '|a  \nb|\n   c)",
		"(f '|a \nx\\ \nb|\nc)": "(f '|a \nx\\ \nb|\n   c)",
	} {
		if got, err := Text(parser.Parse(text, parser.Options{Dialect: parser.Guile})); got != want || err != nil {
			t.Errorf("%q gives %q (%v), want %q", text, got, err, want)
		}
	}
}
