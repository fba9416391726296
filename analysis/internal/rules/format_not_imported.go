package rules

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/imports"
	"schemelint/internal/diag"
)

var formatNotImported = &Rule{
	Name:     string(finding.FormatNotImported),
	Severity: diag.Warning,
	Summary:  "A format directive that needs a library which is not imported",
	Doc:      text("format-not-imported.md"),
	Bad:      text("format-not-imported-bad.scm"),
	Good:     text("format-not-imported-good.scm"),
	on:       &hooks{call: inspectSimpleFormat},
}

func inspectSimpleFormat(in *inspection, call *core.Call) {
	entry, full := builtinOf(call.Proc), in.profile.Libraries.FullFormat
	if entry == nil || full == "" || len(call.Args) < 2 || (entry.Name != "format" && entry.Name != "simple-format") {
		return
	}
	// An import under a prefix, or of other names, also loads the library.
	isSimple := entry.Name == "simple-format"
	isLoaded := slices.ContainsFunc(in.unit.Imports, func(im *core.Import) bool { return im.Library == full })
	if entry.Library != in.profile.Libraries.Core || (isLoaded && !isSimple) {
		return
	}
	text, _ := literalString(call.Args[1])
	directive := firstFullDirective(text)
	if directive == "" {
		return
	}
	d := finding.Finding{
		Span: call.Args[1].Where().Span, Message: fmt.Sprintf("the directive %q needs the format of %s", directive, full), Help: "import " + full,
	}
	if isSimple {
		d.Help += ", and call format"
	} else if edit, ok := imports.Add(in.unit, full, "format"); ok {
		d.Fixes = oneEdit("Import "+full, edit)
	}
	in.report(d)
}

// firstFullDirective returns the first directive that simple-format lacks, or "".
func firstFullDirective(text string) string {
	for {
		_, rest, _ := strings.Cut(text, "~")
		if rest == "" {
			return ""
		}
		if !strings.ContainsAny(rest[:1], "aAsS%~") {
			after := skipParameters(rest)
			_, size := utf8.DecodeRuneInString(after)
			return "~" + rest[:len(rest)-len(after)+size]
		}
		text = rest[1:]
	}
}
