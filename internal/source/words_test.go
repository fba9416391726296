package source

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestWordsAgreeWithContains(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := func(length int) string {
		letters := make([]byte, length)
		for i := range letters {
			letters[i] = "ab\x00"[random.IntN(3)]
		}
		return string(letters)
	}
	for range 2000 {
		words, in := []string{text(3 + random.IntN(4)), text(3 + random.IntN(4))}, text(random.IntN(40))
		want := slices.ContainsFunc(words, func(word string) bool { return strings.Contains(in, word) })
		if got := NewWords(words).In(in); got != want {
			t.Fatalf("%q in %q: got %v", words, in, got)
		}
	}
}
