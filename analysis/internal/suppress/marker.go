package suppress

import "strings"

// MayDirect reports whether a comment may be one that Apply acts on.
func MayDirect(comment string) bool { return strings.Contains(comment, marker) }
