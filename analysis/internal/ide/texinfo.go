package ide

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// texinfoMark matches the start of an inline Texinfo command.
var texinfoMark = regexp.MustCompile(`@(var|code|samp|file|command|option|env|key|kbd|t|math|url|uref|email|` +
	`emph|strong|dfn|b|i|r|sc|cite|w|acronym|xref|pxref|ref|dots|result|equiv|error|print)\{`)

var texinfoSymbols = map[string]string{"dots": "…", "result": "⇒", "equiv": "≡", "error": "error→", "print": "⊣"}

// texinfoParts renders the inline marks of a line, as the parts of a paragraph.
func texinfoParts(line string) (parts []any) {
	for {
		at := texinfoMark.FindStringSubmatchIndex(line)
		if at == nil {
			return append(parts, line)
		}
		length := braced(line[at[1]:])
		if length < 0 {
			return append(parts, line)
		}
		// Marks inside marks lose their style, which also bounds the work.
		inner := strings.NewReplacer("@@", "@", "@{", "{", "@}", "}", "}", "").Replace(texinfoMark.ReplaceAllStringFunc(line[at[1]:at[1]+length], func(mark string) string {
			return texinfoSymbols[mark[1:len(mark)-1]]
		}))
		parts, line = append(parts, line[:at[0]], texinfoPart(line[at[2]:at[3]], inner)), line[at[1]+length+1:]
	}
}

// braced returns the length of a text up to the brace that closes it, or -1.
func braced(text string) int {
	for i, depth := 0, 0; i < len(text); i++ {
		switch text[i] {
		case '@':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return -1
}

func texinfoPart(command, text string) any {
	first, _, _ := strings.Cut(text, ",")
	switch command {
	case "dots", "result", "equiv", "error", "print":
		return texinfoSymbols[command]
	case "xref":
		return "See " + first
	case "pxref":
		return "see " + first
	case "ref":
		return first
	case "url", "uref", "email":
		return code(first)
	case "emph", "strong", "dfn", "b":
		return strong(text)
	case "i", "r", "sc", "cite", "w", "acronym":
		return text
	}
	return code(text)
}

// withoutMarks is for the places that take only plain text.
func withoutMarks(text string) string {
	var b strings.Builder
	for _, part := range texinfoParts(text) {
		fmt.Fprint(&b, part)
	}
	return b.String()
}

var (
	texinfoLine = regexp.MustCompile(`^@(end|(small)?(example|lisp)|verbatim|table|itemize|enumerate|itemx?|noindent|group|quotation|deffnx?|cindex|c)( |$)`)
	listItem    = regexp.MustCompile(`^([-*•]|[0-9]+\.) `)
)

// reflow joins the lines of each paragraph of a docstring. Indented lines stay, and Texinfo's examples
// become such lines.
func reflow(text string) string {
	var lines []string
	inExample, continues := false, false
	for line := range strings.SplitSeq(text, "\n") {
		command, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch isCommand := texinfoLine.MatchString(strings.TrimSpace(line)); {
		case isCommand && strings.HasPrefix(command, "@item"):
			lines, continues = append(lines, strings.TrimSpace("- "+rest)), true
		case isCommand:
			isExample := slices.Contains([]string{"example", "lisp", "verbatim"}, strings.TrimPrefix(command[1:], "small"))
			inExample = isExample || inExample && command != "@end"
			lines, continues = append(lines, ""), false
		case inExample && line != "":
			lines = append(lines, "  "+line)
		case line == "" || line[0] == ' ':
			lines, continues = append(lines, line), false
		case continues && !listItem.MatchString(line):
			lines[len(lines)-1] += " " + line
		default:
			lines, continues = append(lines, line), true
		}
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}
