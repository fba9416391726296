package format

import (
	"maps"
	"strings"
	"testing"
)

func flatten(text string) (flat string) {
	for line := range strings.Lines(text) {
		flat += strings.TrimLeft(line, " ")
	}
	return flat
}

func TestProjectStyles(t *testing.T) {
	two := Options{TwoSpace: true}
	for want, options := range map[string]Options{
		"(define (sign n)\n  (if (< n 0)\n    'minus\n    'plus))": two,
		"(let ((a 1)\n      (b 2))\n  (f a\n    b))":               two,
		"(do\n  ((i 0))\n  (#t))":                                  two,
		"(and a\n     b)":                                          {TwoSpace: true, Forms: map[string]Form{"and": Aligned}},
		"(test '(1 2)\n    (first-thing))":                         {Forms: map[string]Form{"test": 2}},
		"(with-x a b\n  c)":                                        {Forms: map[string]Form{"With-X": Body}},
		"(default a\n         b)":                                  {Forms: map[string]Form{"default": Aligned}},
		"(loop next\n    ()\n  b)":                                 {Forms: map[string]Form{"loop": LikeLet}},
		";; (put 'f 'scheme-indent-function 1)\n(f a\n  b)":        {Forms: map[string]Form{"f": 2}},
	} {
		for _, text := range []string{flatten(want), want} {
			if got, err := options.Text(parse(text)); got != want || err != nil {
				t.Errorf("%+v gives (%v)\n%s\nwant\n%s", options, err, got, want)
			}
		}
	}
}

func TestTwoSpaceCustoms(t *testing.T) {
	for text, want := range map[string]string{
		"(list a\n      b)":      "(list a\n      b)",
		"(cond\n  ((a)\n    b))": "(cond\n  ((a)\n    b))",
		"'(a\n  b)":              "'(a\n  b)",
		"(if a\n    b\n    c)":   "(if a\n  b\n  c)",
	} {
		if got, err := (Options{TwoSpace: true}).Text(parse(text)); got != want || err != nil {
			t.Errorf("%q gives %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestDirLocals(t *testing.T) {
	const text = `;; "a comment
((nil . ((eval . (modify-syntax-entry ?( "\\(")) (eval . (list ?\" ?; a|b))
         (eval put 'a 'scheme-indent-function 1)))
 ("tests" . ((scheme-mode (lisp-indent-offset . 2) (eval . (put 'a 'scheme-indent-function 2)))))
 (c-mode . ((eval . (put 'other-mode 'scheme-indent-function 1))))
 (scheme-mode
  . ((eval . (progn (put 'b 'scheme-indent-function 'defun)
                    (put 'when 'scheme-indent-function nil)
                    (put 'c 'scheme-indent-function #'scheme-let-indent)))
     (eval . (put 'other-property 'lisp-indent-function 1))
     (eval . (put 'computed 'scheme-indent-function (+ 1 1)))
     (eval . (when (shell-command "false") (put 'conditional 'scheme-indent-function 1))))))`
	want := map[string]Form{"a": 1, "b": Body, "when": Aligned, "c": LikeLet}
	if got := DirLocals(text, "src/a.scm"); got.TwoSpace || !maps.Equal(got.Forms, want) {
		t.Errorf("got %+v", got)
	}
	want["a"] = 2
	if got := DirLocals(text, "tests/a.scm"); !got.TwoSpace || !maps.Equal(got.Forms, want) {
		t.Errorf("under tests, got %+v", got)
	}
	for end := range len(text) {
		if got := DirLocals(text[:end], "a.scm"); len(got.Forms) > len(want) {
			t.Errorf("cut at %d, got %+v", end, got)
		}
	}
}
