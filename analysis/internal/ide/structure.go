package ide

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Fold is text of several lines that an editor may hide.
type Fold struct {
	Span             source.Span
	Comment, Imports bool
}

// Folds lists a file's folds in order: for each line, the longest that starts on it.
func Folds(ctx context.Context, snapshot *workspace.Snapshot, path string) ([]Fold, error) {
	d, err := read(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	lines := source.NewMapper(d.file.Text)
	folds := d.appendFolds(d.commentFolds(), d.tree.Forms, lines)
	folds = slices.DeleteFunc(folds, func(f Fold) bool { return lines.Line(f.Span.Start) == lines.Line(f.Span.End) })
	slices.SortFunc(folds, func(a, b Fold) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(b.Span.End, a.Span.End))
	})
	return slices.CompactFunc(folds, func(a, b Fold) bool { return lines.Line(a.Span.Start) == lines.Line(b.Span.Start) }), nil
}

func (d *document) appendFolds(folds []Fold, nodes []parser.Node, lines *source.Mapper) []Fold {
	for i := range nodes {
		if n := &nodes[i]; lines.Line(n.Start) != lines.Line(n.End) {
			folds = d.appendFolds(append(folds, Fold{Span: d.spanOf(n), Imports: isImport(n)}), n.Children, lines)
		}
	}
	return folds
}

// commentFolds joins line comments that stand alone on neighbouring lines.
func (d *document) commentFolds() []Fold {
	var folds []Fold
	text, joinable := d.file.Text, false
	for _, c := range d.tree.Comments {
		alone := text[c.Start] == ';' && locate.StartsLine(text, c.Start)
		if last := len(folds) - 1; joinable && alone && locate.NextLine(text[folds[last].Span.End:c.Start]) {
			folds[last].Span.End = c.End
		} else {
			folds = append(folds, Fold{Span: d.span(c.Start, c.End), Comment: true})
		}
		joinable = alone
	}
	return folds
}

// Selections lists ever larger pieces of text around offset, the last of them the whole file.
func Selections(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]source.Span, error) {
	d, err := read(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	spans := []source.Span{d.span(0, int32(len(d.file.Text)))}
	nodes := locate.NodesOver(d.tree, offset)
	if before := locate.NodesOver(d.tree, offset-1); len(before) > len(nodes) && locate.EndsInWord(d.tree, before[len(before)-1]) {
		nodes = before
	}
	for _, n := range nodes {
		spans = append(spans, d.spanOf(n))
		if text := d.spanOf(n).Text(); len(text) > 2 && text[0] == '"' && strings.HasSuffix(text, `"`) && offset > n.Start {
			spans = append(spans, d.span(n.Start+1, n.End-1))
		}
	}
	if c, ok := locate.CommentAround(d.tree, offset); ok && spans[len(spans)-1].Contains(d.span(c.Start, c.End)) {
		spans = append(spans, d.span(c.Start, c.End))
	}
	// Editors follow the chain by recursion, so that of a very deep nest is thinned.
	const most = 100
	if len(spans) > most {
		spans = slices.Delete(spans, 1, len(spans)-most+1)
	}
	slices.Reverse(spans)
	return slices.Compact(spans), nil
}
