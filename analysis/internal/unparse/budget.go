package unparse

import "fmt"

// A short program can expand to any amount of text. These bound it, in bytes.
const (
	baseOutput      = 2 << 20
	outputPerSource = 16
	// bytesPerForm is about what a core form takes to print, with its indentation.
	bytesPerForm = 16
	// maxConstant is what one constant may take beyond twice the text of its file.
	maxConstant = 256 << 10
)

var pastOutput = fmt.Sprintf("the expanded text is past its limit, of %d MiB and %d times the source", baseOutput>>20, outputPerSource)

// spend charges for text, and reports whether there is room for it. If not, the form stays as written.
func (c *converter) spend(bytes int) bool {
	if *c.room -= bytes; *c.room < 0 {
		c.fail(pastOutput)
	}
	return *c.room >= 0
}
