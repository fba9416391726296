// Package format indents Scheme text in the style of Emacs's scheme-mode, or in a project's own.
//
// It makes one pass over the tokens with a stack of open lists. The innermost list decides the
// column of each line, from its first word and from where its earlier elements now stand. Where
// Scheme has two customs, as for quoted data, a line that already follows the other one keeps it.
// Only blanks at the start and end of lines change; lines are never joined or broken.
package format

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"schemelint/internal/source"
	"schemelint/parser"
)

// Edit replaces the bytes from Start to End.
type Edit struct {
	Start, End int32
	NewText    string
}

// SyntaxError is the refusal to format a text that cannot be read.
type SyntaxError struct {
	// Position is that of the first error, in code points.
	Position source.Position
	Message  string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("not formatted: syntax error on line %d: %s", e.Position.Line+1, e.Message)
}

// UnknownSyntaxError is the refusal to format a text in which only a reader extension can read
// the token from Start to End, and what follows it.
type UnknownSyntaxError struct {
	Start, End int32
	Message    string
}

func (e *UnknownSyntaxError) Error() string { return e.Message }

var (
	errTooLarge      = errors.New("the indented text would be larger than the limit on a file's size")
	errTokensChanged = errors.New("indenting would change how the text is read")
)

// Text returns the tree's source, formatted in the default style.
func Text(tree *parser.Tree) (string, error) { return Options{}.Text(tree) }

// Text returns the tree's source, formatted.
func (o Options) Text(tree *parser.Tree) (string, error) {
	_, text, err := o.run(tree, 0, int32(len(tree.Source)))
	return text, err
}

// Edits returns the smallest edits that format the lines which the range from start to end
// touches. They are sorted and do not overlap. Other lines are taken as they stand.
func (o Options) Edits(tree *parser.Tree, start, end int32) ([]Edit, error) {
	edits, _, err := o.run(tree, start, end)
	return edits, err
}

func (o Options) run(tree *parser.Tree, start, end int32) ([]Edit, string, error) {
	if len(tree.Errors) > 0 {
		first := tree.Errors[0]
		return nil, "", &SyntaxError{source.NewMapper(tree.Source).Position(first.Start, source.CodePoints), first.Message}
	}
	in, doubtful := newIndenter(tree, o, start, end), doubtfulBlanks{src: tree.Source}
	for token := range parser.Tokens(tree.Source, tree.Dialect) {
		if isUnknownSyntax(token, tree.Source) {
			message := fmt.Sprintf("it is not known how far the syntax %.20q reaches", tree.Source[token.Start:token.End])
			return nil, "", &UnknownSyntaxError{token.Start, token.End, message}
		}
		doubtful.token(token)
		in.token(token)
	}
	in.finish()
	in.changes = slices.DeleteFunc(in.changes, doubtful.touch)
	if in.growth > source.MaxSize {
		return nil, "", errTooLarge
	}
	edits := in.edits()
	if len(edits) == 0 {
		return nil, tree.Source, nil
	}
	text := apply(tree.Source, edits)
	if !sameTokens(tree.Source, text, tree.Dialect) {
		return nil, "", errTokensChanged
	}
	return edits, text, nil
}

func apply(text string, edits []Edit) string {
	var b strings.Builder
	b.Grow(len(text))
	var done int32
	for _, e := range edits {
		b.WriteString(text[done:e.Start])
		b.WriteString(e.NewText)
		done = e.End
	}
	b.WriteString(text[done:])
	return b.String()
}

// sameTokens reports whether two texts have the same tokens and comments.
func sameTokens(a, b string, d parser.Dialect) bool {
	next, stop := iter.Pull(visibleTokens(b, d))
	defer stop()
	for want := range visibleTokens(a, d) {
		if got, _ := next(); got != want {
			return false
		}
	}
	_, more := next()
	return !more
}

func visibleTokens(text string, d parser.Dialect) iter.Seq[string] {
	return func(yield func(string) bool) {
		for t := range parser.Tokens(text, d) {
			if t.Kind != parser.TokenSpace && !yield(text[t.Start:t.End]) {
				return
			}
		}
	}
}
