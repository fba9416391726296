package fix

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"

	"github.com/rogpeppe/go-internal/diff"
)

// Diff returns the unified diff between two versions of the named file, as `patch -p0` reads it.
func Diff(name string, before, after []byte) []byte {
	if strings.ContainsFunc(name, unicode.IsControl) {
		name = strconv.Quote(name)
	} else if strings.Contains(name, " ") {
		name += "\t" // Without it, patch takes the name to end at the space.
	}
	_, hunks, _ := bytes.Cut(diff.Diff(name, before, name, after), []byte("\n"))
	return hunks
}
