package format

import (
	"strings"
	"testing"
)

// enter indents the line that has ‸ in it.
func enter(marked string) string {
	before, after, _ := strings.Cut(marked, "‸")
	return apply(before+after, Options{}.NewLine(parse(before+after), int32(len(before))))
}

func TestNewLine(t *testing.T) {
	for marked, want := range map[string]string{
		"‸":                             "",
		"(define (f x)\n‸":              "(define (f x)\n  ",
		"(define (f x)\r\n‸)":           "(define (f x)\r\n  )",
		"(f (if a \n‸b))":               "(f (if a\n       b))",
		"(f a)\n   ‸":                   "(f a)\n",
		"(f a\n   \n   ‸":               "(f a\n\n   ",
		"(unclosed a\n\n(g b)\n  ‸":     "(unclosed a\n\n(g b)\n",
		"))\n(let ((a 1)\n‸":            "))\n(let ((a 1)\n      ",
		"(f #\\( ; (  \n‸":              "(f #\\( ; (  \n   ",
		"(f \"a \n‸":                    "(f \"a \n",
		"(f #| a \n ‸b |#)":             "(f #| a \n b |#)",
		"(f 'a\\ \n‸":                   "(f 'a\\ \n",
		"(function a\n\t  b\n‸":         "(function a\n\t  b\n\t  ",
		"(with-x a\n  b)\n(with-x c\n‸": "(with-x a\n  b)\n(with-x c\n  ",
	} {
		if got := enter(marked); got != want {
			t.Errorf("%q gives %q, want %q", marked, got, want)
		}
	}
}

func TestTypingGivesWhatFormattingKeeps(t *testing.T) {
	_, flat := sample(t)
	typed := ""
	for line := range strings.Lines(flat) {
		typed = enter(typed+"‸") + line
	}
	check(t, typed, typed)
}
