package rules

import (
	"fmt"
	"strings"
	"unicode"

	"schemelint/internal/core"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var formatArguments = &Rule{
	Name:     "format-arguments",
	Severity: diag.Warning,
	Summary:  "A format string that disagrees with its arguments",
	Doc: "The directives in a literal format string take more or fewer arguments than the call passes. It covers " +
		"the built-in `format`, `simple-format`, `printf`, `fprintf` and `sprintf`. Strings with iteration, " +
		"conditionals or jumps are not counted.",
	Bad: `(import (scheme base) (srfi 28))
(format "~a of ~a" 1)`,
	Good: `(import (scheme base) (srfi 28))
(format "~a of ~a" 1 2)`,
	run: reportFormatArguments,
}

func reportFormatArguments(p *pass) {
	for _, call := range p.written().builtinCalls {
		entry := call.Proc.(*core.Ref).Binding.Entry
		switch entry.Name {
		case "format", "simple-format", "printf", "fprintf", "sprintf":
			checkFormatCall(p, call, entry.Name)
		}
	}
}

func literalString(e core.Expr) (string, bool) {
	if c, ok := e.(*core.Const); ok {
		if s, ok := c.Value.(*datum.String); ok {
			return s.String(), true
		}
	}
	return "", false
}

func checkFormatCall(p *pass, call *core.Call, name string) {
	at := formatPosition(call, name, p.program.Dialect)
	if at >= len(call.Args) {
		return
	}
	text, ok := literalString(call.Args[at])
	if !ok {
		return
	}
	wanted, ok := countDirectives(text)
	given := len(call.Args) - at - 1
	if !ok || wanted == given {
		return
	}
	d := diag.Diagnostic{
		Span:    call.Args[at].Where().Span,
		Message: fmt.Sprintf("%s: the format string takes %s, and the call passes %d", name, diag.Count(wanted, "argument"), given),
		Help:    "pass one argument for each directive such as ~a",
	}
	if given > wanted {
		d.Span = call.Args[at+1+wanted].Where().Span
	}
	p.report(d)
}

// formatPosition returns the index of the format string, or one past the arguments if it is in doubt.
func formatPosition(call *core.Call, name string, dialect parser.Dialect) int {
	if name == "printf" || name == "sprintf" || len(call.Args) == 0 {
		return 0
	}
	if _, ok := literalString(call.Args[0]); ok && name == "format" {
		return 0
	}
	// Where format's destination is optional, a variable in its place may be the format string.
	if _, constant := call.Args[0].(*core.Const); constant || name != "format" || dialect == parser.Guile {
		return 1
	}
	if len(call.Args) > 1 {
		if text, _ := literalString(call.Args[1]); strings.Contains(text, "~") {
			return 1
		}
	}
	return len(call.Args)
}

// countDirectives returns how many arguments a format string takes, if that is fixed.
func countDirectives(text string) (count int, ok bool) {
	for {
		_, rest, found := strings.Cut(text, "~")
		if !found {
			return count, true
		}
		rest = strings.TrimLeft(rest, "0123456789,+-:@")
		for len(rest) > 1 && rest[0] == '\'' {
			rest = strings.TrimLeft(rest[2:], "0123456789,+-:@")
		}
		switch {
		case rest == "":
			return 0, false
		case strings.ContainsRune("asdboxcwyfeg$", unicode.ToLower(rune(rest[0]))):
			count++
		case !strings.ContainsRune("%~&tn_!/|()\r\n", unicode.ToLower(rune(rest[0]))):
			return 0, false
		}
		text = rest[1:]
	}
}
