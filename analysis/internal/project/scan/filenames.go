package scan

import "strings"

// NamesFile reports whether a built-in operator takes the name of a Scheme file, as include and load do.
func NamesFile(operator string) bool {
	kind := inclusionKindOf(operator)
	return kind == Included || kind == IncludedFolding || kind == Loaded
}

// SearchesLoadPath reports whether such an operator seeks the file on the load path, as load-from-path does.
func SearchesLoadPath(operator string) bool { return strings.HasSuffix(operator, "-path") }
