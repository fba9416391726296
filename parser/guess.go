package parser

import (
	"cmp"
	"slices"
	"sort"
	"strings"
)

// finishErrors widens each guess to the definition around it, drops the errors that an unclosed
// string caused, and sorts the rest.
func (p *parser) finishErrors(forms []Node) []Error {
	for _, i := range p.guesses {
		e := &p.errors[i]
		start, end := p.definitionAround(forms, e.GuessStart)
		e.GuessStart, e.GuessEnd = min(start, e.GuessStart), max(end, e.GuessEnd)
	}
	errs := p.errors
	if i := slices.IndexFunc(errs, func(e Error) bool { return int(e.Start) == p.cutStart }); i >= 0 {
		errs = absorbInto(errs[i], errs)
	}
	slices.SortStableFunc(errs, func(a, b Error) int { return cmp.Compare(a.Start, b.Start) })
	return errs
}

// absorbInto removes the errors whose guesses touch that of the cause, which grows to cover them.
func absorbInto(cause Error, errs []Error) []Error {
	others := errs[:0]
	for _, e := range errs {
		if e.GuessStart > cause.GuessEnd || e.GuessEnd < cause.GuessStart {
			others = append(others, e)
			continue
		}
		cause.GuessStart, cause.GuessEnd = min(cause.GuessStart, e.GuessStart), max(cause.GuessEnd, e.GuessEnd)
	}
	return append(others, cause)
}

// definitionAround returns the span of the top-level form at an offset, looking inside libraries
// and the like. Neighbours that are indented as if they were part of it are included.
func (p *parser) definitionAround(forms []Node, at int32) (start, end int32) {
	clauses := false
	for {
		i := sort.Search(len(forms), func(i int) bool { return forms[i].Start > at }) - 1
		if i < 0 || at > forms[i].End && strings.IndexByte(")]}", p.at(int(at))) < 0 && p.indentation(at) >= 0 {
			return at, at
		}
		n := &forms[i]
		if n.Kind != List || len(n.Children) < 2 || at < n.Children[1].End {
			return p.withFragments(forms, i)
		}
		name := symbolName(&n.Children[0])
		if h := headOf(name); !clauses && h != libraryHead && h != groupHead {
			return p.withFragments(forms, i)
		}
		forms, clauses = n.Children[1:], name == "cond-expand"
	}
}

// withFragments returns the span of forms[i] and of the neighbours that do not start a line at the
// usual indentation. A misplaced bracket may have cut those off from it.
func (p *parser) withFragments(forms []Node, i int) (start, end int32) {
	usual := p.usualIndentation(forms)
	isFragment := func(n *Node) bool {
		indent := p.indentation(n.Start)
		return indent < 0 || indent > usual
	}
	first, last := i, i
	for first > 0 && isFragment(&forms[first]) {
		first--
	}
	for last+1 < len(forms) && isFragment(&forms[last+1]) {
		last++
	}
	return forms[first].Start, forms[last].End
}

// usualIndentation returns the commonest indentation of the forms that start a line, counting
// only those that are indented no more than the first.
func (p *parser) usualIndentation(forms []Node) int {
	counts := make(map[int]int)
	usual, limit := 0, -1
	for i := range forms {
		indent := p.indentation(forms[i].Start)
		if limit < 0 {
			limit = indent
		}
		if indent < 0 || indent > limit {
			continue
		}
		if counts[indent]++; counts[indent] > counts[usual] {
			usual = indent
		}
	}
	return usual
}

// indentation returns the column of an offset if only blanks precede it on its line, and else -1.
func (p *parser) indentation(at int32) int {
	lineStart := len(strings.TrimRight(p.src[:at], " \t\f"))
	if lineStart > 0 && p.src[lineStart-1] != '\n' && p.src[lineStart-1] != '\r' {
		return -1
	}
	columns := columnCounter{offset: lineStart}
	return int(columns.at(p.src, int(at)))
}
