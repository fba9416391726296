package parser

import (
	"fmt"

	"schemelint/internal/source"
)

// blameEncoding replaces a tree's errors with one if the text reads better in another encoding. In
// Shift_JIS the second byte of 表 is a backslash, and the usual advice, to double it, destroys the text.
func blameEncoding(tree *Tree, options Options) {
	if len(tree.Errors) == 0 {
		return
	}
	name, meant, ok := source.Misread(tree.Source)
	if !ok || len(parse(meant, options).Errors) >= len(tree.Errors) {
		return
	}
	first := tree.Errors[0]
	tree.Errors = []Error{{
		Start: first.Start, End: first.End, GuessEnd: int32(len(tree.Source)),
		Message: fmt.Sprintf("this cannot be read, probably because the file is in %s or a similar encoding and does not declare it", name),
		Help:    fmt.Sprintf("name its encoding in a first line such as `;; coding: %s`, or convert it to UTF-8", name),
	}}
}
