package rules

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var formatArguments = &Rule{
	Name:     string(finding.FormatArguments),
	Severity: diag.Warning,
	Summary:  "A format string that disagrees with its arguments",
	Doc: "The directives in a literal format string take more or fewer arguments than the call passes, or one of " +
		"them is unfinished, unbalanced or unknown; or a constant of the wrong type stands for the string or the " +
		"destination. It covers the built-in `format`, `simple-format`, `printf`, `fprintf`, `sprintf` and `errorf`. The " +
		"arguments of a string with iteration, conditionals or jumps are not counted. It also finds directives in the " +
		"message of `error`, which fills in none.",
	Bad: `(import (scheme base) (srfi 28))
(format "~a of ~a" 1)`,
	Good: `(import (scheme base) (srfi 28))
(format "~a of ~a" 1 2)`,
	run: reportFormatArguments,
}

func reportFormatArguments(p *pass) {
	for _, call := range slices.Concat(p.written.builtinCalls, p.written.forwarding) {
		entry := call.Proc.(*core.Ref).Binding.Entry
		switch entry.Name {
		case "format", "simple-format", "printf", "fprintf", "sprintf":
			checkFormatCall(p, call, entry.Name, formatPosition(call, entry.Name, &p.profile.Traits), true)
		case "errorf", "assertion-violationf":
			// The string stands just before the rest parameter: some systems take a name first.
			if len(entry.Params) > 1 {
				checkFormatCall(p, call, entry.Name, len(entry.Params)-2, false)
			}
		case "error", "assertion-violation":
			checkPlainMessage(p, call, entry.Name)
		}
	}
}

// checkPlainMessage finds (error "no such key: ~a" key), whose message is shown as it stands.
func checkPlainMessage(p *pass, call *core.Call, name string) {
	// Some systems take a name before the message.
	at := slices.IndexFunc(call.Args[:min(2, len(call.Args))], isWrittenTemplate)
	if at < 0 {
		return
	}
	text, _ := literalString(call.Args[at])
	if wanted, _ := readDirectives(text); wanted > 0 && wanted == len(call.Args)-at-1 {
		// Outside R6RS, a name before the message shows code for a system whose error does fill them in.
		isForAnother := at > 0 && p.profile.Libraries.Family != dialect.Of(parser.R6RS).Libraries.Family
		p.report(finding.Finding{
			Certainty: finding.ProvedUnless(isForAnother, finding.Advisory),
			Span:      call.Args[at].Where().Span, Message: name + " does not fill in format directives: the message is shown as it stands",
			Help: "remove the directives, or build the message with format",
		})
	}
}

// isWrittenTemplate reports whether an expression is a string with a tilde, from the user's own text.
func isWrittenTemplate(e core.Expr) bool {
	c, ok := e.(*core.Const)
	if !ok || c.Generated {
		return false
	}
	text, _ := literalString(c)
	return strings.Contains(text, "~")
}

func literalString(e core.Expr) (string, bool) {
	if c, ok := e.(*core.Const); ok {
		if s, ok := c.Value.(*datum.String); ok {
			return s.String(), true
		}
	}
	return "", false
}

func isQuotedData(e core.Expr) bool {
	if c, ok := e.(*core.Const); ok {
		switch c.Value.(type) {
		case *datum.Symbol, *datum.Pair, *datum.Vector, datum.Char:
			return true
		}
	}
	return false
}

func checkFormatCall(p *pass, call *core.Call, name string, at int, hasDestination bool) {
	if at >= len(call.Args) {
		return
	}
	text, ok := literalString(call.Args[at])
	complain := func(i int, problem, help string) {
		p.report(finding.Finding{Span: call.Args[i].Where().Span, Message: name + ": " + problem, Help: help})
	}
	if hasDestination && at == 1 && isQuotedData(call.Args[0]) {
		complain(0, "the destination is neither a port nor a boolean", "pass a port, #t for the current one, or #f for a string")
		return
	}
	if !ok {
		if _, constant := call.Args[at].(*core.Const); constant {
			complain(at, "the format string is no string", `pass a string such as "~a"`)
		}
		return
	}
	wanted, flaw := readDirectives(text)
	if flaw != "" {
		complain(at, "the format string "+flaw, "mend the directive, or write ~~ for a tilde")
		return
	}
	given := len(call.Args) - at - 1
	if wanted == varyingCount || wanted == given {
		return
	}
	d := finding.Finding{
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
func formatPosition(call *core.Call, name string, traits *dialect.Traits) int {
	if name == "printf" || name == "sprintf" || len(call.Args) == 0 {
		return 0
	}
	if _, ok := literalString(call.Args[0]); ok && name == "format" {
		return 0
	}
	// Where format's destination is optional, a variable in its place may be the format string.
	if _, constant := call.Args[0].(*core.Const); constant || name != "format" || traits.FormatNeedsDestination {
		return 1
	}
	if len(call.Args) > 1 {
		if text, _ := literalString(call.Args[1]); strings.Contains(text, "~") {
			return 1
		}
	}
	return len(call.Args)
}

// The directives that some implementation has, by the arguments that they take.
const (
	takeOne     = "asdboxcwyfeg$"
	takeNone    = "%~&tn_!/|()\r\n"
	takeVarying = "hikpqr?*^;[]{}<>"
	// opening and closing hold the directives that come in pairs, in the same order.
	opening, closing = "([{<", ")]}>"
)

const varyingCount = -1

// readDirectives returns how many arguments a format string takes, or what is wrong with it.
func readDirectives(text string) (count int, flaw string) {
	var unclosed []byte
	fixed := true
	for {
		_, rest, found := strings.Cut(text, "~")
		if !found {
			break
		}
		text = skipParameters(rest)
		if text == "" {
			return 0, "ends in an unfinished directive"
		}
		directive, size := utf8.DecodeRuneInString(text)
		fixed = fixed && !strings.ContainsAny(strings.TrimSuffix(rest, text), "vV#")
		switch text, directive = text[size:], unicode.ToLower(directive); {
		case strings.ContainsRune(takeOne, directive):
			count++
		case strings.ContainsRune(takeVarying, directive):
			fixed = false
		case !strings.ContainsRune(takeNone, directive):
			return 0, fmt.Sprintf("has the unknown directive %q", "~"+string(directive))
		}
		if i := strings.IndexRune(closing, directive); i >= 0 {
			if len(unclosed) == 0 || unclosed[len(unclosed)-1] != opening[i] {
				return 0, fmt.Sprintf("has a ~%c that closes no ~%c", directive, opening[i])
			}
			unclosed = unclosed[:len(unclosed)-1]
		} else if strings.ContainsRune(opening, directive) {
			unclosed = append(unclosed, byte(directive))
		}
	}
	switch {
	case len(unclosed) > 0:
		return 0, fmt.Sprintf("has a ~%c that is never closed", unclosed[len(unclosed)-1])
	case !fixed:
		return varyingCount, ""
	}
	return count, ""
}

// skipParameters skips what stands between a tilde and its directive.
func skipParameters(text string) string {
	for {
		rest := strings.TrimLeft(text, "0123456789,+-:@vV#")
		followsModifier := strings.ContainsAny(strings.TrimSuffix(text, rest), ":@")
		if text = rest; !strings.HasPrefix(text, "'") || followsModifier {
			return text
		}
		_, size := utf8.DecodeRuneInString(text[1:])
		text = text[1+size:]
	}
}
