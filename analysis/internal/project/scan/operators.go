package scan

import "strings"

// InclusionKind tells how a file's text comes into another's program.
type InclusionKind uint8

const (
	noInclusion InclusionKind = iota
	// Included is by include or its kin.
	Included
	// IncludedFolding is by include-ci.
	IncludedFolding
	// includedByMacro is by a form of the user's, as in (include/resolve ("a" "b") "c.scm").
	includedByMacro
	// readByMacro is by any other form, named like load or include, that is given a Scheme file.
	readByMacro
	// Loaded is by load or its kin, and leaves the file a program of its own.
	Loaded
)

func inclusionKindOf(operator string) InclusionKind {
	switch operator {
	case "include", "##include", "include-library-declarations", "include-from-path", "include-relative":
		return Included
	case "include-ci":
		return IncludedFolding
	case "load", "load-relative", "load-from-path", "primitive-load", "primitive-load-path":
		return Loaded
	case "include-shared", "include-shared-optionally", "include-c", "include-c-header":
		return noInclusion
	}
	if strings.HasPrefix(operator, "include") {
		return includedByMacro
	}
	if strings.HasPrefix(operator, "load-") {
		return readByMacro
	}
	return noInclusion
}

func declaresLibrary(operator string) bool {
	return operator == "define-library" || operator == "library" || operator == "module" || operator == "define-module"
}

func takesDefaults(operator string) bool { return operator == "define*" || operator == "lambda*" }

// prefixLength is how many bytes mayBeOperator looks at.
const prefixLength = len("define-m")

// mayBeOperator is a quick test of whether a word with this prefix may be one of the above.
// It tells define-module from define, the commonest word of all.
func mayBeOperator(prefix string) bool {
	switch prefix[:4] {
	case "libr", "modu", "load", "incl", "##in", "prim":
		return true
	case "defi", "lamb":
		return prefix[6] == '*' || prefix[6:] == "-l" || prefix[6:] == "-m"
	}
	return false
}
