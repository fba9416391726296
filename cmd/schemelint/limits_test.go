package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/source"
	"schemelint/parser"
)

// lastFault follows each oversized form, to show that the rest of the file is still checked.
const lastFault = "\n(list->vector '(1 2 3) 3 1)\n"

func nested(open, inner, closer string, depth int) string {
	return strings.Repeat(open, depth) + inner + strings.Repeat(closer, depth)
}

// shared returns a datum of a few hundred bytes that has 2^levels leaves as a tree.
func shared(head string, levels int) string {
	text := "#0=(" + head + " 1)"
	for i := 1; i <= levels; i++ {
		text = fmt.Sprintf("#%d=(%s %s #%d#)", i, head, text, i-1)
	}
	return text
}

func TestFormPastALimitIsRefusedAlone(t *testing.T) {
	const macro = "(define-syntax m (syntax-rules () %s))\n"
	for _, test := range []struct{ name, text, rule, message string }{
		{"nesting", nested("(list ", "1", ")", parser.MaxDepth+1), "syntax", "nest"},
		{"nesting far past the limit", nested("(", "", ")", 1_000_000), "syntax", "nest"},
		{"nested quotes", nested("'", "x", "", 1_000_000), "syntax", "nest"},
		{"chain", "(lambda (x) (cond " + strings.Repeat("((pair? x) 1)", 30_000) + "))", "limit-exceeded", "limit of 25000 levels"},
		{"digits", strings.Repeat("9", 1_000_000), "syntax", "number"},
		{"exponent", "#e1e999999999", "syntax", "number"},
		{"endless macro", fmt.Sprintf(macro, "((_) (m))") + "(m)", "bad-form", "end"},
		{"growing macro", fmt.Sprintf(macro, "((_ x ...) (m x ... x ...))") + "(m 1)", "limit-exceeded", "may never end"},
		{"endless nesting", fmt.Sprintf(macro, "((_ x) (list (m x)))") + "(m 1)", "bad-form", "does not end"},
		{"long but finite", fmt.Sprintf(macro, "((_) 1) ((_ x . r) (m . r))") + "(m" + strings.Repeat(" 1", 30_000) + ")", "limit-exceeded", "limit"},
		{"copies in a body", fmt.Sprintf(macro, "((_ () x) x) ((_ (n) x) (begin (m n x) (m n x)))") +
			"(m " + nested("(", "", ")", 14) + " (list" + strings.Repeat(" 1", 5000) + "))", "limit-exceeded", "too large"},
		{"doubling macro", fmt.Sprintf(macro, "((_ x) (list x x))") + nested("(m ", "1", ")", 60), "limit-exceeded", "too large"},
		{"copies of a string", fmt.Sprintf(macro, "((_ x) (list x x))") + nested("(m ", `"`+strings.Repeat("a", 10_000)+`"`, ")", 15), "limit-exceeded", "too large"},
		{"shared code", shared("list", 60), "limit-exceeded", "too large"},
		{"file that includes itself", `(include "a.scm")`, "", "itself"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			got := checkFiles(t, map[string]string{"a.scm": test.text + lastFault}).findings
			if len(got) != 2 || test.rule != "" && got[0].Rule != test.rule ||
				!strings.Contains(got[0].Message, test.message) || got[1].Rule != "start-after-end" {
				t.Errorf("got %.1000s", fmt.Sprintf("%+v", got))
			}
			for _, command := range []string{"expand", "eval"} {
				_, stderr, status := runIn(t, map[string]string{"a.scm": test.text}, command, "a.scm")
				if status != 1 || !strings.Contains(stderr, test.message) {
					t.Errorf("%s: status %d, %.1000s", command, status, stderr)
				}
			}
		})
	}
}

func TestFormWithinTheLimitsIsChecked(t *testing.T) {
	for name, text := range map[string]string{
		"nesting":     nested("(list ", "1", ")", parser.MaxDepth-1),
		"digits":      strings.Repeat("9", 100_000),
		"long let*":   "(let* ((x 0)" + strings.Repeat("(x (+ x 1))", 30_000) + ") x)",
		"long cond":   "(lambda (x) (cond " + strings.Repeat("((x) 1)", 24_990) + "))",
		"long splice": "(lambda (x) `(" + strings.Repeat("1 ,@x ", 24_990) + "))",
		"long call":   "(list" + strings.Repeat(" 1", 100_000) + ")",
		"shared data": fmt.Sprintf("(equal? (list->vector '%s) '%[1]s)", shared("x", 60)),
		"6 MB":        "(define table '(" + strings.Repeat("(440.0 0.125 \"a partial\")\n", 240_000) + "))",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := checkFiles(t, map[string]string{"a.scm": text + lastFault}).findings
			if len(got) != 1 || got[0].Rule != "start-after-end" {
				t.Errorf("got %.1000s", fmt.Sprintf("%+v", got))
			}
		})
	}
}

// diamond returns files of which each names the next twice in a form, and the last holds a text.
func diamond(form string, levels int, last string) map[string]string {
	files := map[string]string{fmt.Sprintf("%d.scm", levels): last}
	for i := range levels {
		files[fmt.Sprintf("%d.scm", i)] = strings.Repeat(fmt.Sprintf("(%s \"%d.scm\")\n", form, i+1), 2)
	}
	return files
}

func TestIncludesPastALimitAreRefusedOnce(t *testing.T) {
	lines := strings.Repeat("(display (+ 1 2))\n", 3000)
	for _, test := range []struct {
		name, main, message string
		files               map[string]string
	}{
		{"much text", `(include "0.scm")`, "250000 repeated", diamond("include", 10, lines)},
		{"many files", `(include "0.scm")`, "limit of 5000", diamond("include", 40, "")},
		{"declarations", `(define-library (a) (import (scheme base) (scheme write)) (include-library-declarations "0.scm"))`,
			"250000 repeated", diamond("include-library-declarations", 10, "(begin "+lines+")")},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			test.files["a.scm"] = test.main
			got := checkFiles(t, test.files)
			if got.status != 0 || len(got.findings) != 1 || got.findings[0].Path != "a.scm" ||
				!strings.HasPrefix(got.findings[0].Message, "not checked") || !strings.Contains(got.findings[0].Message, test.message) {
				t.Errorf("got %.1000s", fmt.Sprintf("%+v", got))
			}
			for _, command := range []string{"expand", "eval"} {
				if _, stderr, status := runIn(t, test.files, command, "a.scm"); status != 1 || !strings.Contains(stderr, test.message) {
					t.Errorf("%s: status %d, %.1000s", command, status, stderr)
				}
			}
		})
	}
}

func TestFilePastTheSizeLimitIsRefusedAlone(t *testing.T) {
	got := checkFiles(t, map[string]string{"a.scm": strings.Repeat(" ", source.MaxSize+1), "b.scm": lastFault})
	if got.status != 1 || len(got.findings) != 2 || got.findings[0].Message != source.ErrTooLarge.Error() {
		t.Errorf("got %+v", got)
	}
}

func TestFindingsInAFileAreCapped(t *testing.T) {
	for name, c := range map[string]struct {
		fault string
		shown int
	}{"syntax": {"#\\nonsense\n", 100}, "others": {"(define (f) (car))\n", 1000}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := checkFiles(t, map[string]string{"a.scm": strings.Repeat(c.fault, 20_000), "b.scm": lastFault})
			saysSo := slices.ContainsFunc(got.findings, func(f finding) bool { return strings.Contains(f.Message, "more") })
			// One more finding counts the rest, and one is b.scm's.
			if n := len(got.findings); got.status != 1 || n != c.shown+2 || !saysSo || got.findings[n-1].Path != "b.scm" {
				t.Errorf("status %d, %d findings, the last %+v", got.status, n, got.findings[max(0, n-2):])
			}
		})
	}
}

func TestFmtNamesAFileThatWouldGrowTooLarge(t *testing.T) {
	files := map[string]string{"deep.scm": nested("(list 1\n", "1", ")", parser.MaxDepth-1), "b.scm": "(f\nx)"}
	stdout, stderr, status := runIn(t, files, "fmt", "--check")
	if status != 2 || string(stdout) != "b.scm\n" || !strings.Contains(stderr, "deep.scm: left alone: the indented text would be larger") {
		t.Errorf("status %d, %q, %q", status, stdout, stderr)
	}
}

func TestExpandKeepsWhatIsTooLongToPrint(t *testing.T) {
	for text, want := range map[string]string{
		"(display '" + shared("x", 60) + ")":                                                 "a constant in it is too long",
		`(list #0="` + strings.Repeat("a", 50_000) + `"` + strings.Repeat(" #0#", 100) + ")": "past its limit",
	} {
		stdout, stderr, status := runIn(t, map[string]string{"a.scm": text}, "expand", "a.scm")
		if status != 0 || !strings.Contains(string(stdout), want) || len(stdout) > 2*len(text) {
			t.Errorf("status %d, %.200s, %.200s", status, stdout, stderr)
		}
	}
}
