package imports

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// IsInert reports whether loading an imported library is known to do nothing but bind its names.
func IsInert(im *core.Import, d parser.Dialect) bool {
	if !im.Builtin {
		return false
	}
	if listed := dialect.Of(d).Libraries.Inert; listed != nil {
		return slices.Contains(listed, im.Library)
	}
	words := strings.Fields(strings.Trim(im.Library, "()"))
	if len(words) > 1 && words[0] == "srfi" {
		// These SRFIs add lexical syntax, or change set! and the handling of threads.
		return !slices.Contains([]string{"4", "10", "17", "18", "38", "58", "88", "160", "207"}, strings.TrimPrefix(words[1], ":"))
	}
	return len(words) > 0 && (words[0] == "scheme" || words[0] == "rnrs")
}

// MayProvideFeature reports whether an import may decide a cond-expand, as a SRFI's does in Guile.
func MayProvideFeature(unit *core.Unit, im *core.Import) bool {
	if !dialect.Of(unit.Dialect).Traits.SRFIImportsAddFeatures || !strings.HasPrefix(im.Library, "(srfi") {
		return false
	}
	return len(unit.Program.Includes) > 0 || strings.Contains(unit.Program.File.Text, "cond-expand")
}
