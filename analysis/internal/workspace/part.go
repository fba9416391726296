package workspace

import (
	"cmp"
	"context"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/workspace/excerpt"
	"schemelint/internal/panics"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Part is enough of a file for a question about one place in it. After an edit, most other top-level
// forms may be left out of its tree and programs. Those still define their variables, whose Init is
// then good only for its kind, its parameters and its docstring.
type Part struct {
	File     *source.File
	Tree     *parser.Tree
	Programs []*core.Program

	excerpts []*excerpt.Revision
}

// IsWhole reports whether nothing is left out.
func (p *Part) IsWhole() bool { return len(p.excerpts) == 0 }

// LeftOutNames yields the occurrences of names in the forms that are left out.
func (p *Part) LeftOutNames(yield func(source.Span, core.Role) bool) {
	for _, r := range p.excerpts {
		for span, role := range r.LeftOutNames {
			if !yield(span, role) {
				return
			}
		}
	}
}

// LeftOut returns, for a form that is left out, an earlier tree that has the same text at another span.
// For any other it returns nil.
func (p *Part) LeftOut(form source.Span) (*parser.Tree, source.Span) {
	for _, r := range p.excerpts {
		if tree, span := r.LeftOut(form); tree != nil {
			return tree, span
		}
	}
	return nil, source.Span{}
}

// Around returns a Part with the forms that touch an offset. With callees it has the procedures that
// they may call too, unless those are many.
func (s *Snapshot) Around(ctx context.Context, path string, offset int32, callees bool) (Part, error) {
	v, f := s.open(path, forChecking)
	if f.Err != nil || isSkipped(f.Document) {
		return Part{File: f.File, Tree: parser.Parse("", parser.Options{})}, f.Err
	}
	v.inheritFromBases(f)
	// A cursor on a blank stands for the character before it.
	around := source.Span{File: f.File, Start: offset - 1, End: offset}
	c := v.coverageBy(ctx, f, func(owner *file) *expansion {
		if e := v.excerptAround(ctx, owner, around, callees); e != nil {
			return e
		}
		return v.expansionOf(ctx, owner, whole)
	})
	programs, err := c.programs()
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return Part{}, err
	}
	part := Part{File: f.File, Tree: c.abridgedTree(v.at(ctx), f), Programs: programs}
	if part.Tree == nil {
		part.Tree = v.at(ctx).tree(f.Document)
	}
	for _, e := range c.expansions {
		if e.isExcerpt() {
			part.excerpts = append(part.excerpts, e.edits)
		}
	}
	return part, ctx.Err()
}

// excerptAround returns nil where the whole program is at hand, or no excerpt will do.
func (v *view) excerptAround(ctx context.Context, f *file, span source.Span, callees bool) (e *expansion) {
	if f.expansions[whole].isFilled() {
		return nil
	}
	// The whole expansion meets the same panic and reports it.
	_ = panics.Catch(f.Path, func() {
		checked := v.excerpted(ctx, f)
		if checked == nil {
			return
		}
		passes := &excerptPasses{lens: v.at(ctx), file: f, base: checked.base, latest: checked}
		if edits, err := checked.edits.Keeping(span, callees, passes); err == nil {
			e = passes.result(edits)
		}
	})
	return e
}
