package ide

import (
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// DiagnosticsWhileTyping leaves out the findings that typing on at the cursor may well mend: the
// missing argument of (cons 1|), but not the excess one of (car 1 2|).
func DiagnosticsWhileTyping(ctx context.Context, snapshot *workspace.Snapshot, path string, cursor int32) ([]diag.Diagnostic, error) {
	found, err := snapshot.Diagnostics(ctx, path)
	if len(found) == 0 {
		return nil, err
	}
	d := &document{ctx: ctx, snapshot: snapshot, file: found[0].Span.File}
	if d.tree, d.programs, err = snapshot.Checked(ctx, path); err != nil {
		return found, ctx.Err()
	}
	t := typist{document: d, cursor: cursor, around: locate.NodesAround(d.tree, cursor)}
	return slices.DeleteFunc(slices.Clone(found), t.isUnfinished), nil
}

// typist is a document with the place where the user types.
type typist struct {
	*document
	cursor int32
	// around holds the nodes that the next character would be part of.
	around []*parser.Node
}

func (t typist) isUnfinished(found diag.Diagnostic) bool {
	// The editor has closed the list that the user has just opened, so it reads as the empty list.
	if found.Span.Text() == "()" && t.cursor == found.Span.Start+1 {
		return true
	}
	switch span := found.Span; finding.Rule(found.Rule) {
	case finding.Syntax:
		return t.isUnfinishedText(span)
	case finding.Arity:
		return t.lacksArguments(span)
	case finding.BadForm:
		form := t.syntaxAround(span)
		if form == nil {
			return t.isInside(locate.NodeAt(t.tree, span))
		}
		return t.isInside(form) && t.hasRoom(form)
	case finding.UnusedBinding:
		return t.mayYetUse(span)
	case finding.UnboundIdentifier, finding.NotAProcedure, finding.UseBeforeInit, finding.DuplicateBinding,
		finding.DuplicateCaseDatum, finding.AssignedImport, finding.UndefinedExport:
		return t.isWord(span)
	case finding.UnknownLibrary, finding.BadImport, finding.UnusedImport, finding.MissingInclude, finding.UnusedSuppression:
		return t.touches(span, t.cursor)
	case finding.DottedListWithoutEnd, finding.CircularListWithoutEnd, finding.FormatArguments:
		return t.isInside(t.innermost(span, func(n *parser.Node) bool { return locate.Head(n) != "" && locate.HasParentheses(n) }))
	default:
		return false
	}
}

func (t typist) isInside(n *parser.Node) bool { return n != nil && slices.Contains(t.around, n) }

// isWord reports whether a span is the word that is being typed.
func (t typist) isWord(span source.Span) bool {
	if len(t.around) == 0 {
		return false
	}
	word := t.around[len(t.around)-1]
	return word.Start == span.Start && word.End == span.End && len(word.Children) == 0 && !locate.HasParentheses(word)
}

// innermost returns the smallest wanted node that covers a span, or nil.
func (t typist) innermost(span source.Span, wanted func(*parser.Node) bool) *parser.Node {
	for _, n := range slices.Backward(locate.NodesOver(t.tree, span.Start)) {
		if n.End >= span.End && wanted(n) {
			return n
		}
	}
	return nil
}

func (t typist) syntaxAround(span source.Span) *parser.Node {
	return t.innermost(span, func(n *parser.Node) bool {
		b := t.operatorOf(n)
		return b != nil && b.IsSyntax()
	})
}

// isUnfinishedText holds for a list or string that is still open, and for half a token such as #\.
func (t typist) isUnfinishedText(span source.Span) bool {
	if strings.ContainsAny(span.Text(), ")]}") && span.End == span.Start+1 {
		return false // no further text mends a parenthesis too many
	}
	opens := func(n *parser.Node) bool { return n.Start == span.Start }
	guessed := func(e parser.Error) bool {
		return e.Start == span.Start && e.GuessStart <= t.cursor && t.cursor <= e.GuessEnd
	}
	// The cursor may have gone on from a dot or a quote, as in (a . |).
	justBefore := span.End <= t.cursor && strings.TrimSpace(t.file.Text[span.End:min(int(t.cursor), len(t.file.Text))]) == ""
	return t.touches(span, t.cursor) || justBefore || slices.ContainsFunc(t.around, opens) || slices.ContainsFunc(t.tree.Errors, guessed)
}

func (t typist) lacksArguments(span source.Span) bool {
	call := t.innermost(span, locate.HasParentheses)
	if !t.isInside(call) || t.operatorOf(call) == nil {
		return false
	}
	if isWhole := span.Start <= call.Children[0].Start; !isWhole {
		return false
	}
	if entry := aliased(t.operatorOf(call)).Entry; entry != nil {
		return slices.ContainsFunc(entry.Arities, func(a library.Arity) bool { return a.Min > len(call.Children)-1 })
	}
	return t.hasRoom(call)
}

// hasRoom is false of a form that has more operands than any of its usages.
func (t typist) hasRoom(form *parser.Node) bool {
	usages := t.usages(t.operatorOf(form), "operator")
	return len(usages) == 0 || slices.ContainsFunc(usages, func(usage string) bool {
		parameters := splitUsage(usage)
		return parameters.repeated >= 0 || len(parameters.spans) >= len(form.Children)-1
	})
}

// mayYetUse reports whether the cursor is in the form that binds a name, or in a local one's scope.
func (t typist) mayYetUse(name source.Span) bool {
	if t.isInside(t.syntaxAround(name)) {
		return true
	}
	r := t.referenceAt(name.Start)
	if r == nil || r.Role != core.Binds || r.Binding.TopLevel() {
		return false
	}
	at := anchor(t.around, t.cursor)
	return r.Binding.Scope.Start <= at && at < r.Binding.Scope.End
}
