package fix

import (
	"strings"
	"testing"

	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// toyCheck is a linter of single letters: x is to be removed, y to become x, and e to become the
// error !. The fix for u is unsafe, and those for p and q undo each other.
func toyCheck(text string) []diag.Diagnostic {
	file := &source.File{Path: "a", Text: text}
	replacements := map[rune]string{'x': "", 'y': "x", 'e': "!", 'u': "", 'p': "q", 'q': "p"}
	var found []diag.Diagnostic
	for i, letter := range text {
		span := source.Span{File: file, Start: int32(i), End: int32(i + 1)}
		if replacement, ok := replacements[letter]; ok {
			fix := diag.Fix{Edits: []diag.Edit{{Span: span, NewText: replacement}}, Safe: letter != 'u'}
			found = append(found, diag.Diagnostic{Span: span, Severity: diag.Warning, Fixes: []diag.Fix{fix}})
		} else if letter == '!' {
			found = append(found, diag.Diagnostic{Span: span, Severity: diag.Error})
		}
	}
	return found
}

func TestUntilStable(t *testing.T) {
	for _, test := range []struct {
		text, want  string
		fixes, left int
	}{
		{"a x b x", "a  b ", 2, 0},
		{"a" + strings.Repeat("x", 500), "a", 500, 0},
		{"a y u", "a  u", 2, 1},
		{"! x", "! ", 1, 1},
		{"e x", "e x", 0, 2},
		{"p", "p", 0, 1},
	} {
		changes, left, err := UntilStable(toyCheck(test.text), func(texts map[string]string) ([]diag.Diagnostic, error) {
			return toyCheck(texts["a"]), nil
		})
		got := Change{Before: test.text, After: test.text}
		if len(changes) > 0 {
			got = changes[0]
		}
		if err != nil || got.Before != test.text || got.After != test.want || got.Fixes != test.fixes || len(left) != test.left {
			t.Errorf("%q: got %+v, %d left, %v", test.text, got, len(left), err)
		}
	}
}

func TestOverlappingFixesWaitTheirTurn(t *testing.T) {
	file := &source.File{Text: "0123456789"}
	edit := func(start, end int32, text string) diag.Edit {
		return diag.Edit{Span: source.Span{File: file, Start: start, End: end}, NewText: text}
	}
	first := &diag.Fix{Edits: []diag.Edit{edit(8, 9, "b"), edit(1, 3, "a")}}
	got := apply(file, []*diag.Fix{first, first, {Edits: []diag.Edit{edit(5, 5, "c"), edit(2, 4, "d")}}, {Edits: []diag.Edit{edit(6, 7, "")}}})
	if got.After != "0a3457b9" || got.Fixes != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestDiff(t *testing.T) {
	want := "--- my a.scm\t\n+++ my a.scm\t\n@@ -1,2 +1,1 @@\n-a\r\n b\n\\ No newline at end of file\n"
	if got := string(Diff("my a.scm", []byte("a\r\nb"), []byte("b"))); got != want {
		t.Errorf("got %q", got)
	}
}
