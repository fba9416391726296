package rules

import (
	"strings"
	"testing"

	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/parser"
)

func TestFormatCalls(t *testing.T) {
	for text, want := range map[string]string{
		`(format #f "~:[~a~;~{~a~^, ~}~]" 1 2)`: "",
		`(format #f "~5,'λd ~v,'0d" 1 2 3)`:     "",
		`(format #f "~(~a~)" 1 2)`:              "takes 1 argument, and the call passes 2",
		`(format #f "~a ~" 1)`:                  "unfinished directive",
		`(format #f "~5,'")`:                    "unfinished directive",
		`(format #f "~{~a" '(1))`:               "~{ that is never closed",
		`(format #f "~{~a~]" '(1))`:             "~] that closes no ~[",
		`(format #f "~j" 1)`:                    `unknown directive "~j"`,
		`(error "no key ~s in ~a" 1 2)`:         "does not fill in",
		`(error 'who "no key ~s" 1)`:            "does not fill in",
		`(error "not in ~/bin or ~a")`:          "",
		`(define-syntax-rule (say text x ...) (format #t text x ...)) (say "~a ~a" 1)`: "takes 2 arguments, and the call passes 1",
		`(format #f 'a 1)`:     "is no string",
		`(format 'out "~a" 1)`: "neither a port nor a boolean",
	} {
		text = "(use-modules (ice-9 format)) " + text
		tree := parser.Parse(text, parser.Options{Dialect: parser.Guile})
		program := expand.File(t.Context(), &source.File{Path: "a.scm", Text: text}, tree, expand.Options{Dialect: parser.Guile})
		got := ""
		for _, d := range Check(t.Context(), program, Settings{}) {
			got += d.Message
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
