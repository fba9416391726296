package refactor

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/rewrite"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// firstProved returns the first of some ways to edit the file that passes a proof, which is given the
// edited file. If none does, the last one's fault is the reason.
func (f *file) firstProved(ways [][]diag.Edit, prove func(next *file) error) (edits []diag.Edit, err error) {
	for _, way := range ways {
		var next *file
		if edits, next, err = f.try(way); err == nil {
			err = cmp.Or(prove(next), checkNoNewFault(f.program, next.program))
		}
		if err == nil {
			return edits, nil
		}
	}
	return nil, err
}

// try indents edits, and makes them in a scratch copy of the project.
func (f *file) try(edits []diag.Edit) ([]diag.Edit, *file, error) {
	var own, others []diag.Edit
	sortEdits(edits)
	for i, edit := range edits {
		if i > 0 && edit.Span.File == edits[i-1].Span.File && edit.Span.Start < edits[i-1].Span.End {
			return nil, nil, fmt.Errorf("two changes would meet at %s", source.Place(edit.Span))
		}
		if edit.Span.File == f.source {
			own = append(own, edit)
		} else if err := f.checkWritable(edit.Span.File); err != nil {
			return nil, nil, err
		} else {
			others = append(others, edit)
		}
	}
	if len(own) > 0 {
		own = f.indented(own)
	}
	edits = slices.Concat(own, others)
	next, err := f.in(f.snapshot.Scratch(rewrite.New(edits).Texts()))
	if err != nil {
		return nil, nil, err
	}
	if len(next.tree.Errors) > 0 {
		return nil, nil, errors.New("the result could not be read: " + next.tree.Errors[0].Message)
	}
	return edits, next, f.checkCommentsKept(next)
}

func (f *file) checkCommentsKept(next *file) error {
	// Indenting may change the blanks in a comment of several lines.
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	kept := map[string]int{}
	for _, c := range next.tree.Comments {
		kept[words(next.source.Text[c.Start:c.End])]++
	}
	for _, c := range f.tree.Comments {
		comment := f.span(c.Start, c.End)
		if kept[words(comment.Text())]--; kept[words(comment.Text())] < 0 {
			return fmt.Errorf("the comment at %s would be lost", source.Place(comment))
		}
	}
	return nil
}

func checkNoNewFault(old, next *core.Program) error {
	known := map[string]int{}
	for _, p := range old.Problems {
		known[string(p.Rule)]++
	}
	for _, p := range next.Problems {
		if known[string(p.Rule)]--; known[string(p.Rule)] < 0 {
			return fmt.Errorf("in %s, %s", filepath.Base(p.Span.File.Path), p.Message)
		}
	}
	return nil
}

// defined lists the bindings that this file writes with a name. A macro may copy the one binder.
func (f *file) defined(name string) (bindings []*core.Binding) {
	for _, b := range f.program.Bindings {
		if b.Name.Name() == name && b.Span.File == f.source {
			bindings = append(bindings, b)
		}
	}
	return bindings
}
