package rules

import (
	"strings"
	"unicode/utf8"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

var misleadingIndentation = &Rule{
	Name:     string(finding.MisleadingIndentation),
	Severity: diag.Hint,
	Summary:  "Indentation that contradicts the parentheses",
	Doc: "A form lines up with the body of a `when`, an `unless` or a one-armed `if` that is already closed, or with a " +
		"conditional, a clause, a `let` in a one-armed `if` or an `and` around another that is still open. So it seems to run under a test and does not, or the reverse. " +
		"Either a parenthesis is misplaced, or the layout misleads the reader. Lines with tabs are not judged.",
	Bad: `(define (save! file changed?)
  (when changed?
    (display "saving "))
    (display file))`,
	Good: `(define (save! file changed?)
  (when changed?
    (display "saving ")
    (display file)))`,
	isStyle: true,
	on: &hooks{
		sequence: func(in *inspection, e *core.Block) { inspectLayout(in, e.Span, e.Forms) },
		branch: func(in *inspection, e *core.If) {
			if e.Else != nil && e.Else.Where().End < e.End {
				inspectLayout(in, e.Span, []core.Expr{e.Then, e.Else})
			} else if let, ok := e.Then.(*core.Let); ok && e.Else == nil && !let.Generated && formOf(in.unit, e.Span) == "if" {
				if body, ok := let.Body.(*core.Block); ok {
					inspectOutdented(in, let.Span, body.Forms)
				}
			} else if isAnd(e) {
				inspectOutdented(in, e.Span, firstAndInner(in.unit, e))
			}
		},
	},
}

// inspectLayout compares each part of a form that starts a line with the part before it.
func inspectLayout(in *inspection, whole source.Span, parts []core.Expr) {
	for i := 1; i < len(parts); i++ {
		before, part := parts[i-1].Where().Span, parts[i].Where().Span
		if before.End > part.Start || before.File != part.File || part.File == nil {
			continue
		}
		at, leads := indentation(part)
		if !leads {
			continue
		}
		previous, known := column(before)
		if !known || at == previous || !areNeighbours(before, part) {
			continue
		}
		if at > previous && seemsInside(in.unit, parts[i-1], at) {
			in.report(finding.Finding{
				Span: part, Message: "this is indented as a part of the form before it, which is already closed",
				Help:    "move that form's closing parenthesis after this, or mend the indentation",
				Related: []diag.Related{{Span: source.Span{File: before.File, Start: before.End - 1, End: before.End}, Message: "closed here"}},
			})
			return
		}
		if at < previous && seemsOutside(in.unit, whole, before, part, at) {
			in.report(describeOutdented(whole, part))
			return
		}
	}
}

func describeOutdented(whole, part source.Span) finding.Finding {
	return finding.Finding{
		Span: part, Message: "this is indented as if it followed the form around it, which is still open",
		Help:    "close that form before this, or mend the indentation",
		Related: []diag.Related{{Span: source.Span{File: whole.File, Start: whole.Start, End: whole.Start + 1}, Message: "opened here"}},
	}
}

// inspectOutdented finds a part that stands in the column of its form, where the form around that could take
// it: the other branch of an if, left inside a let, or the next and of an or, left inside the one before.
func inspectOutdented(in *inspection, whole source.Span, parts []core.Expr) {
	if len(parts) < 2 {
		return
	}
	own, isKnown := column(whole)
	for i := 1; isKnown && i < len(parts); i++ {
		part := parts[i].Where().Span
		if part.File != whole.File || part.Start <= whole.Start {
			return
		}
		if at, leads := indentation(part); leads && at == own && !isAtColumn(parts[i-1], own) {
			in.report(describeOutdented(whole, part))
			return
		}
	}
}

// firstAndInner returns the first operand of an and with the next that is an and itself, or nil.
func firstAndInner(unit *core.Unit, and *core.If) []core.Expr {
	for link := and; ; {
		operand, next := link.Then, (*core.If)(nil)
		if rest, ok := operand.(*core.If); ok && rest.Else == and.Else {
			operand, next = rest.Test, rest
		}
		if inner, ok := operand.(*core.If); ok && isAnd(inner) && formOf(unit, inner.Span) == "and" {
			return []core.Expr{and.Test, inner}
		}
		if link = next; link == nil {
			return nil
		}
	}
}

func isAtColumn(e core.Expr, wanted int) bool {
	at, _ := column(e.Where().Span)
	return at == wanted
}

// seemsInside reports whether a column is that of the last operand of a conditional which could take another.
func seemsInside(unit *core.Unit, e core.Expr, at int) bool {
	branch, ok := e.(*core.If)
	if !ok || branch.Generated {
		return false
	}
	last := branch.Then
	switch formOf(unit, branch.Span) {
	case "unless":
		last = branch.Else
	case "when":
	case "if":
		if branch.Else != nil {
			return false
		}
	default:
		return false
	}
	if body, ok := last.(*core.Block); ok && body.Span == branch.Span {
		last = body.Forms[len(body.Forms)-1]
	}
	own, leads := indentation(last.Where().Span)
	return leads && own == at && last.Where().Start > branch.Start
}

// seemsOutside reports whether a part stands in the column of the conditional or the clause around it.
// That is a style in a chain of them, and after (if done? result on one line.
func seemsOutside(unit *core.Unit, whole, before, part source.Span, at int) bool {
	if own, known := column(whole); !known || own != at || !whole.Contains(before) || whole.Start == before.Start {
		return false
	}
	switch form := formOf(unit, whole); form {
	case "if", "when", "unless":
		_, leads := indentation(before)
		return leads && formOf(unit, part) != form
	}
	return looksLikeClause(whole) && looksLikeClause(part)
}

func looksLikeClause(form source.Span) bool {
	text := form.Text()
	return len(text) > 1 && (text[1] == '(' || text[1] == '[')
}

// indentation returns the column of a form that has only spaces before it on its line.
func indentation(span source.Span) (column int, leads bool) {
	before := span.File.Text[:span.Start]
	rest := strings.TrimRight(before, " ")
	return len(before) - len(rest), rest == "" || rest[len(rest)-1] == '\n'
}

// column is not known after a tab, or far along a line.
func column(span source.Span) (int, bool) {
	const widest = 200
	before := span.File.Text[max(span.Start-widest, 0):span.Start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	return utf8.RuneCountInString(before), len(before) < widest && !strings.Contains(before, "\t")
}
