//go:build !linux

package fix

import "os"

// inherit reports that a new file cannot take an old one's place. On macOS and Windows an ACL is
// not among the extended attributes, and only the file itself is sure to keep it.
func inherit(_, _ *os.File) bool { return false }
