// Package source holds source text, decodes it, and maps byte offsets to lines and columns.
package source

// File is one version of a source file. Every offset refers to Text, which is valid UTF-8
// without a byte-order mark, with its line ends as they were saved.
type File struct {
	Path string
	Text string

	withheld bool
}

// Span is a range of bytes in a file, End exclusive.
type Span struct {
	File       *File
	Start, End int32
}

// Text returns the text that the span covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool {
	return s.File == inner.File && s.Start <= inner.Start && inner.End <= s.End
}
