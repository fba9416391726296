package source

import (
	"encoding/binary"
	"slices"
	"strings"
)

// Words finds any of several words in one pass over a text, which beats a search for each from about
// four words on. It is safe for concurrent use.
type Words struct {
	short, long []string
	// starts marks the hash of the first bytes of each long word.
	starts [1 << startBits]bool
}

const startBytes, startBits = 4, 12

func hashOfStart(start uint32) uint32 { return start * 0x9E3779B1 >> (32 - startBits) }

// NewWords prepares the search.
func NewWords(words []string) *Words {
	w := &Words{}
	for _, word := range words {
		if len(word) < startBytes {
			w.short = append(w.short, word)
			continue
		}
		w.long = append(w.long, word)
		w.starts[hashOfStart(binary.BigEndian.Uint32([]byte(word)))] = true
	}
	return w
}

// In reports whether the text holds one of the words, also as part of a longer one.
func (w *Words) In(text string) bool {
	var start uint32
	for i := range len(text) {
		start = start<<8 | uint32(text[i])
		if w.starts[hashOfStart(start)] && i >= startBytes-1 && w.beginsWithLong(text[i-(startBytes-1):]) {
			return true
		}
	}
	return slices.ContainsFunc(w.short, func(word string) bool { return strings.Contains(text, word) })
}

func (w *Words) beginsWithLong(text string) bool {
	return slices.ContainsFunc(w.long, func(word string) bool { return word[0] == text[0] && strings.HasPrefix(text, word) })
}
