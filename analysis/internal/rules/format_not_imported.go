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
	Doc: "Guile's own `format` is `simple-format`, which knows only `~a`, `~s`, `~%` and `~~`. Any other directive " +
		"needs `(ice-9 format)`. Loading that module replaces `format` for every other, so the call may work for " +
		"as long as something else happens to load it. There is one finding in each module.",
	Bad: `(define-module (hex) #:export (hex))
(define (hex n) (format #f "~2,'0x" n))`,
	Good: `(define-module (hex) #:export (hex) #:use-module (ice-9 format))
(define (hex n) (format #f "~2,'0x" n))`,
	run: reportSimpleFormats,
}

func reportSimpleFormats(p *pass) {
	said := map[*core.Unit]bool{}
	for _, call := range p.written.builtinCalls {
		proc := call.Proc.(*core.Ref).Binding
		own := p.profile.Libraries
		if own.FullFormat == "" || proc.Entry.Library != own.Core || len(call.Args) < 2 {
			continue
		}
		isSimple := proc.Entry.Name == "simple-format"
		if !isSimple && (proc.Entry.Name != "format" || said[proc.Unit] || loadsLibrary(proc.Unit, own.FullFormat)) {
			continue
		}
		text, _ := literalString(call.Args[1])
		directive := firstFullDirective(text)
		if directive == "" {
			continue
		}
		d := finding.Finding{
			Span: call.Args[1].Where().Span, Message: fmt.Sprintf("the directive %q needs the format of %s", directive, own.FullFormat),
			Help: "import " + own.FullFormat,
		}
		if isSimple {
			d.Help += ", and call format"
		} else if edit, ok := imports.Add(proc.Unit, own.FullFormat, "format"); ok && proc.Unit.Program == p.program {
			d.Fixes = oneEdit("Import "+own.FullFormat, edit)
		}
		said[proc.Unit] = said[proc.Unit] || !isSimple
		p.report(d)
	}
}

// loadsLibrary reports whether a unit may import a library, if only under a prefix or in part.
func loadsLibrary(unit *core.Unit, library string) bool {
	return unit == nil || slices.ContainsFunc(unit.Imports, func(im *core.Import) bool { return im.Library == library })
}

// firstFullDirective returns the first directive that simple-format lacks, or "".
func firstFullDirective(text string) string {
	for {
		_, rest, _ := strings.Cut(text, "~")
		if rest == "" {
			return ""
		}
		if !strings.Contains("aAsS%~", rest[:1]) {
			after := skipParameters(rest)
			_, size := utf8.DecodeRuneInString(after)
			return "~" + rest[:len(rest)-len(after)+size]
		}
		text = rest[1:]
	}
}
