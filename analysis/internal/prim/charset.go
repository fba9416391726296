package prim

import (
	"slices"
	"unicode"

	"schemelint/parser/datum"
)

// CharSet is a set of SRFI 14.
type CharSet struct {
	// edges are the code points, in order, at which membership changes: a to z is {'a', 'z'+1}.
	edges []rune
	// unicode means that the members beyond ASCII come from Unicode's tables, of which each system
	// has its own version, or only a part.
	unicode bool
}

func (*CharSet) String() string { return "#<char-set>" }

const beyondASCII = "which characters beyond ASCII a standard character set has"

var allCharacters = []rune{0, 0xD800, 0xE000, unicode.MaxRune + 1}

func (t table) addCharSets() {
	t.predicate("%char-set?", is[*CharSet])
	t.impure("%char-set-contains?", 2, 2, func(c *call) Value {
		s, char := c.charSet(0), c.char(1)
		if s.unicode && char > unicode.MaxASCII {
			c.unspecified(beyondASCII)
		}
		below, _ := slices.BinarySearch(s.edges, char+1)
		return below%2 == 1
	}).Name = "char-set-contains?"
	t.impure("%list->char-set", 1, 1, listToCharSet).Name = "char-set"
	t.impure("%range->char-set", 2, 2, func(c *call) Value {
		start, end := rune(min(c.size(0), unicode.MaxRune+1)), rune(min(c.size(1), unicode.MaxRune+1))
		if start >= end {
			return &CharSet{}
		}
		return &CharSet{edges: mergeEdges([]rune{start, end}, allCharacters, both)}
	}).Name = "ucs-range->char-set"
	t.impure("%char-set-edges", 1, 1, func(c *call) Value {
		s := c.charSet(0)
		if s.unicode {
			c.unspecified(beyondASCII)
		}
		return c.tabulate(len(s.edges), func(i int) Value { return int64(s.edges[i]) }).end(datum.Null)
	}).Name = "char-set"
	t.impure("%char-set-assign!", 2, 2, func(c *call) Value {
		*c.charSet(0) = *c.charSet(1)
		return datum.Unspecified
	})
	t.impure("%unicode-char-set", 0, Many, unicodeCharSet)
	t.addSetOperation("union", func(a, b bool) bool { return a || b })
	t.addSetOperation("intersection", both)
	t.addSetOperation("difference", func(a, b bool) bool { return a && !b })
	t.addSetOperation("xor", func(a, b bool) bool { return a != b })
}

func both(a, b bool) bool { return a && b }

func (c *call) charSet(i int) *CharSet { return argument[*CharSet](c, i, "a character set") }

func (t table) addSetOperation(name string, keeps func(inA, inB bool) bool) {
	t.impure("%char-set-"+name, 2, 2, func(c *call) Value {
		a, b := c.charSet(0), c.charSet(1)
		c.reserve(len(a.edges)+len(b.edges)+slotSize, charSize)
		// What is cut down to ASCII is the same everywhere.
		withinA := !keeps(false, true) && a.isASCII()
		withinB := !keeps(true, false) && b.isASCII()
		return &CharSet{mergeEdges(a.edges, b.edges, keeps), (a.unicode || b.unicode) && !withinA && !withinB}
	}).Name = "char-set-" + name
}

func (s *CharSet) isASCII() bool {
	return !s.unicode && (len(s.edges) == 0 || s.edges[len(s.edges)-1] <= unicode.MaxASCII+1)
}

func mergeEdges(a, b []rune, keeps func(inA, inB bool) bool) []rune {
	var merged []rune
	for i, j := 0, 0; i < len(a) || j < len(b); {
		edge := rune(unicode.MaxRune + 1)
		if i < len(a) {
			edge = a[i]
		}
		if j < len(b) && b[j] <= edge {
			edge = b[j]
			j++
		}
		if i < len(a) && a[i] == edge {
			i++
		}
		if keeps(i%2 == 1, j%2 == 1) != (len(merged)%2 == 1) {
			merged = append(merged, edge)
		}
	}
	return merged
}

// appendRange adds the characters from start up to end, none of which lies before the last range.
func appendRange(edges []rune, start, end rune) []rune {
	if last := len(edges) - 1; last > 0 && start <= edges[last] {
		edges[last] = end
		return edges
	}
	return append(edges, start, end)
}

func listToCharSet(c *call) Value {
	items := c.elements()
	chars := make([]rune, len(items))
	for i, item := range items {
		char, ok := item.(datum.Char)
		if !ok {
			panic(c.wrongElement(0, "characters", item))
		}
		chars[i] = rune(char)
	}
	slices.Sort(chars)
	s := &CharSet{}
	for _, char := range chars {
		s.edges = appendRange(s.edges, char, char+1)
	}
	return s
}

// unicodeCharSet returns the union of general categories and properties, such as Lu and White_Space.
func unicodeCharSet(c *call) Value {
	s := &CharSet{unicode: true}
	for i := range c.args {
		name := c.symbol(i).Name()
		ranges := unicode.Categories[name]
		if ranges == nil {
			if ranges = unicode.Properties[name]; ranges == nil {
				panic(c.wrongType(i, "a Unicode category"))
			}
		}
		s.edges = mergeEdges(s.edges, edgesOf(ranges), func(a, b bool) bool { return a || b })
		c.reserve(len(s.edges), charSize)
	}
	return s
}

func edgesOf(table *unicode.RangeTable) []rune {
	var edges []rune
	add := func(low, high, stride rune) {
		if stride == 1 {
			edges = appendRange(edges, low, high+1)
			return
		}
		for char := low; char <= high; char += stride {
			edges = appendRange(edges, char, char+1)
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return edges
}
