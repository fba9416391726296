package source

import (
	"fmt"
	"path/filepath"
)

// Place names a span's start for a message, as in main.scm:12.
func Place(span Span) string {
	return fmt.Sprintf("%s:%d", filepath.Base(span.File.Path), NewMapper(span.File.Text).Line(span.Start)+1)
}
