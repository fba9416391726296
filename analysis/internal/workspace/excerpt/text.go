package excerpt

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/parser"
)

// An edit is the present text of a file, with what remains in it of the base's.
type edit struct {
	file   *source.File
	pieces pieces
}

// edits go by the files of the base.
type edits map[*source.File]edit

// move returns where a span of the base is now, and whether it is untouched.
func (es edits) move(span source.Span) (source.Span, bool) {
	if e, isEdited := es[span.File]; isEdited {
		return e.move(span)
	}
	return span, true
}

func (e edit) move(span source.Span) (source.Span, bool) {
	i, _ := slices.BinarySearchFunc(e.pieces, span.End, func(p piece, end int32) int { return cmp.Compare(p.from+p.length, end) })
	if i == len(e.pieces) || e.pieces[i].from > span.Start {
		return source.Span{}, false
	}
	shift := e.pieces[i].to - e.pieces[i].from
	return source.Span{File: e.file, Start: span.Start + shift, End: span.End + shift}, true
}

// edges lists the offsets in the base's text at which an edit starts or ends.
func (e edit) edges(old *source.File) (edges []int32) {
	for _, p := range e.pieces {
		if p.from > 0 || p.to > 0 {
			edges = append(edges, p.from)
		}
		if int(p.from+p.length) < len(old.Text) || int(p.to+p.length) < len(e.file.Text) {
			edges = append(edges, p.from+p.length)
		}
	}
	return edges
}

// keepsDirectives reports whether the reader is given the same directives as before.
func (e edit) keepsDirectives(before, now *parser.Tree) bool {
	directives := func(t *parser.Tree) []parser.Comment {
		return slices.DeleteFunc(slices.Clone(t.Comments), func(c parser.Comment) bool { return !isDirective(t.Source[c.Start:c.End]) })
	}
	return before.Dialect == now.Dialect && slices.EqualFunc(directives(before), directives(now), func(was, is parser.Comment) bool {
		moved, kept := e.move(source.Span{Start: was.Start, End: was.End})
		return kept && moved.Start == is.Start && moved.End == is.End
	})
}

// A piece is text of the base that no edit has touched. It starts at from there, and at to now.
type piece struct{ from, to, length int32 }

// pieces are in order.
type pieces []piece

// after returns the pieces that remain when one text gives way to another.
func (ps pieces) after(before, now string) (next pieces) {
	head := commonPrefix(before, now)
	tail := commonSuffix(before[head:], now[head:])
	start, end, growth := int32(head), int32(len(before)-tail), int32(len(now)-len(before))
	if start == end && growth == 0 {
		return ps
	}
	for _, p := range ps {
		if p.to < start {
			next = append(next, piece{p.from, p.to, min(p.length, start-p.to)})
		}
		if cut := max(end-p.to, 0); cut < p.length {
			next = append(next, piece{p.from + cut, p.to + cut + growth, p.length - cut})
		}
	}
	return next
}

// block is how many bytes are compared at once, which is many times faster than one by one.
const block = 256

func commonPrefix(a, b string) (n int) {
	most := min(len(a), len(b))
	for n+block <= most && a[n:n+block] == b[n:n+block] {
		n += block
	}
	for n < most && a[n] == b[n] {
		n++
	}
	return n
}

func commonSuffix(a, b string) (n int) {
	most := min(len(a), len(b))
	for n+block <= most && a[len(a)-n-block:len(a)-n] == b[len(b)-n-block:len(b)-n] {
		n += block
	}
	for n < most && a[len(a)-n-1] == b[len(b)-n-1] {
		n++
	}
	return n
}

// isGuessed reports whether a syntax error, or the parser's guess around one, touches a span.
func isGuessed(span source.Span, trees map[*source.File]*parser.Tree) bool {
	tree := trees[span.File]
	return tree != nil && slices.ContainsFunc(tree.Errors, func(e parser.Error) bool {
		return (e.Start <= span.End && span.Start <= e.End) || (e.GuessStart < span.End && span.Start < e.GuessEnd)
	})
}

// canAbridge reports whether a form is a list in brackets.
func canAbridge(form string) bool { return form[0] == '(' || form[0] == '[' }

// An abridgement is a text in which some lists have only their brackets and their first word.
type abridgement struct {
	text string
	cuts []cut
	// next is the first cut from the offset that was restored last.
	next int
}

// A cut is an offset in an abridgement, and how much is missing up to there.
type cut struct{ at, missing int32 }

func abridge(text string, forms []source.Span) *abridgement {
	var out strings.Builder
	size := len(text)
	for _, form := range forms {
		size -= int(form.End - 1 - endOfWord(text, form.Start+1))
	}
	out.Grow(size)
	cuts, from := make([]cut, len(forms)), int32(0)
	for i, form := range forms {
		out.WriteString(text[from:endOfWord(text, form.Start+1)])
		from = form.End - 1
		cuts[i] = cut{int32(out.Len()), from - int32(out.Len())}
	}
	out.WriteString(text[from:])
	return &abridgement{text: out.String(), cuts: cuts}
}

func endOfWord(text string, at int32) int32 {
	for text[at] == '-' || ('a' <= text[at] && text[at] <= 'z') {
		at++
	}
	return at
}

// restore gives the abridgement's tree the offsets of the whole text, and reports whether it could.
func (a *abridgement) restore(tree *parser.Tree, whole string) bool {
	tree.Source = whole
	for i := range tree.Comments {
		c := &tree.Comments[i]
		c.Start, c.End = a.offset(c.Start), a.offset(c.End)
	}
	// How unbalanced text is repaired depends on all its lines.
	return len(tree.Errors) == 0 && a.restoreNodes(tree.Forms)
}

func (a *abridgement) restoreNodes(nodes []parser.Node) bool {
	for i := range nodes {
		n := &nodes[i]
		n.Start = a.offset(n.Start)
		// A label keeps a copy of its node.
		if n.Kind == parser.Label || !a.restoreNodes(n.Children) {
			return false
		}
		n.End = a.offset(n.End)
	}
	return true
}

// offset is quick for one that is near the last.
func (a *abridgement) offset(at int32) int32 {
	for a.next < len(a.cuts) && a.cuts[a.next].at < at {
		a.next++
	}
	for a.next > 0 && a.cuts[a.next-1].at >= at {
		a.next--
	}
	if a.next == 0 {
		return at
	}
	return at + a.cuts[a.next-1].missing
}

// without returns a text without some spans, which are in order.
func without(text string, spans []source.Span) string {
	var out strings.Builder
	size := len(text)
	for _, span := range spans {
		size -= int(span.End - span.Start)
	}
	out.Grow(size)
	from := int32(0)
	for _, span := range spans {
		out.WriteString(text[from:span.Start])
		from = span.End
	}
	out.WriteString(text[from:])
	return out.String()
}

// sameDeclarations reports whether two versions of a file are the same data, but for their definitions of variables
// and their expressions.
func sameDeclarations(before *Version, old *source.File, after *Version, now *source.File) bool {
	left, right := newFrame(before, old), newFrame(after, now)
	var same func(ns, ms []parser.Node) bool
	same = func(ns, ms []parser.Node) bool {
		for {
			if ns, ms = left.skip(ns), right.skip(ms); len(ns) == 0 || len(ms) == 0 {
				return len(ns) == len(ms)
			}
			n, m := &ns[0], &ms[0]
			isAtom := n.Kind < parser.List || n.Kind == parser.LabelRef || n.Kind == parser.Template
			if n.Kind != m.Kind || n.Flags != m.Flags || !same(n.Children, m.Children) ||
				(isAtom && old.Text[n.Start:n.End] != now.Text[m.Start:m.End]) {
				return false
			}
			ns, ms = ns[1:], ms[1:]
		}
	}
	return same(before.Trees[old].Forms, after.Trees[now].Forms)
}

// frame holds the starts of the forms that declare nothing.
type frame map[int32]bool

func newFrame(v *Version, file *source.File) frame {
	plain := make(frame, len(v.Ledger.Forms))
	for _, f := range v.Ledger.Forms {
		if f.Kind < expand.Declaration && f.Span.File == file {
			plain[f.Span.Start] = true
		}
	}
	return plain
}

func (f frame) skip(nodes []parser.Node) []parser.Node {
	for len(nodes) > 0 && f[nodes[0].Start] {
		nodes = nodes[1:]
	}
	return nodes
}
