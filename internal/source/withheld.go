package source

import (
	"strings"
	"unicode/utf8"
)

// Withhold returns a stand-in for a file whose text must not be shown. Its characters are blank,
// and every offset has the line and column that it has in the file.
func Withhold(file *File) *File {
	blanks := [...]rune{1: ' ', 2: '\u00a0', 3: '\u2002', 4: '\U000e0020'}
	text := strings.Map(func(r rune) rune {
		if r == '\n' || r == '\r' {
			return r
		}
		return blanks[utf8.RuneLen(r)]
	}, file.Text)
	return &File{Path: file.Path, Text: text, withheld: true}
}

// IsWithheld reports whether a file, which may be nil, was made by Withhold.
func IsWithheld(file *File) bool { return file != nil && file.withheld }
