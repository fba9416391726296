package datum

import "unicode/utf8"

// String is a mutable Scheme string, indexed by character in constant time.
// Reading it from several goroutines is safe while none changes it.
type String struct {
	// ASCII text that was never changed stays in its Go string; all other text is in runes.
	ascii string
	runes []rune
}

// NewString returns a string with the given text. Invalid UTF-8 becomes U+FFFD.
func NewString(text string) *String {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return &String{runes: []rune(text)}
		}
	}
	return &String{ascii: text}
}

// StringOf returns a string that takes over the given characters without copying them.
func StringOf(runes []rune) *String { return &String{runes: runes} }

// Len returns the number of characters.
func (s *String) Len() int { return len(s.ascii) + len(s.runes) }

// At returns the character at index i.
func (s *String) At(i int) Char {
	if s.runes != nil {
		return Char(s.runes[i])
	}
	return Char(s.ascii[i])
}

// Set replaces the character at index i.
func (s *String) Set(i int, c Char) {
	if s.runes == nil {
		s.ascii, s.runes = "", []rune(s.ascii)
	}
	s.runes[i] = rune(c)
}

// Slice returns a fresh string of the characters from start up to end.
func (s *String) Slice(start, end int) *String {
	if s.runes == nil {
		return &String{ascii: s.ascii[start:end]}
	}
	return &String{runes: append([]rune(nil), s.runes[start:end]...)}
}

// String returns the text in UTF-8.
func (s *String) String() string {
	if s.runes != nil {
		return string(s.runes)
	}
	return s.ascii
}
