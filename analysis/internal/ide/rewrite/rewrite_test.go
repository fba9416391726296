package rewrite

import (
	"math/rand/v2"
	"strings"
	"testing"

	"schemelint/internal/diag"
	"schemelint/internal/source"
)

func TestComposeDoesBothRounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	round := func(text, letter string) (edits []diag.Edit, result string) {
		file := &source.File{Path: "a", Text: text}
		for at := random.Int32N(3); int(at) <= len(text); at += random.Int32N(4) + 1 {
			end := min(at+random.Int32N(3), int32(len(text)))
			edits = append(edits, diag.Edit{Span: source.Span{File: file, Start: at, End: end}, NewText: strings.Repeat(letter, random.IntN(4))})
			at = end
		}
		if len(edits) == 0 {
			return nil, text
		}
		return edits, New(edits).Texts()["a"]
	}
	for range 500 {
		first, middle := round("abcdefghijkl", "1")
		second, want := round(middle, "2")
		if got := New(Compose(first, second)).Texts()["a"]; got != want {
			t.Fatalf("through %q: got %q, want %q", middle, got, want)
		}
	}
}
