package expand

import (
	_ "embed" // for the table
	"strconv"
	"strings"
	"sync"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

//go:embed match_dialects.txt
var matchDialectsTable string

// matchDialect is one library's version of match. The head of match_dialects.txt explains the fields.
type matchDialect struct {
	has, variables              map[string]bool
	splices, returns, recursive bool
	fails                       []node
}

// matchDialects holds the dialects by library. That of "" is for a library of which we know nothing.
var matchDialects = sync.OnceValue(func() map[string]*matchDialect {
	call := func(text string) []node { return parser.Parse(text, parser.Options{}).Forms[0].Children }
	words := func(text string) map[string]bool {
		set := map[string]bool{}
		for _, word := range strings.Fields(text) {
			set[word] = true
		}
		return set
	}
	d := &matchDialect{fails: call(`(error "no matching pattern")`)}
	dialects := map[string]*matchDialect{"": d}
	for line := range strings.Lines(matchDialectsTable) {
		switch keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " "); keyword {
		case "", ";":
		case "==":
			d = &matchDialect{fails: dialects[""].fails}
			dialects[rest] = d
		case "has":
			d.has = words(rest)
		case "variables":
			d.variables = words(rest)
		case "splices":
			d.splices = true
		case "returns":
			d.returns = true
		case "recursive":
			d.recursive = true
		case "fails":
			d.fails = call(rest)
		default:
			panic("match_dialects.txt: unknown keyword " + keyword)
		}
	}
	return dialects
})

func (x *expander) matchDialectOf(u use) *matchDialect {
	dialects := matchDialects()
	if entry := x.resolve(syntax.First(u.node)).binding.Entry; entry != nil && dialects[entry.Library] != nil {
		return dialects[entry.Library]
	}
	return dialects[""]
}

// ellipsis is what follows a pattern to repeat it, such as ... or =.. 3.
type ellipsis struct {
	// length counts its items, and is 0 where there is none.
	length int
	// least and most bound the repetitions; most may be many.
	least, most int
	// known means that the library has it, in this position.
	known bool
}

// ellipsisAt reads the ellipsis that starts items, the rest of a list.
func (d *matchDialect) ellipsisAt(items []node) ellipsis {
	if len(items) == 0 {
		return ellipsis{}
	}
	word := syntax.Spelling(&items[0])
	count := func(i int) int {
		if i < len(items) {
			if n, ok := items[i].Value.(int64); ok && n >= 0 && n < 1<<31 {
				return int(n)
			}
		}
		return -1
	}
	switch word {
	case "...", "___":
		return ellipsis{1, 0, many, true}
	case "..1", "**1":
		listed := d.has[word] || (word == "..1" && d.has["..k"])
		return ellipsis{1, 1, many, listed && len(items) == 1}
	case "=..", "..=":
		return ellipsis{min(2, len(items)), count(1), count(1), d.has[word] && count(1) >= 0}
	case "*..", "..*":
		return ellipsis{min(3, len(items)), count(1), count(2), d.has[word] && 0 <= count(1) && count(1) <= count(2)}
	}
	// Wright's ..k asks for at least k. Elsewhere __1 is a fair name for a variable.
	if strings.HasPrefix(word, "..") || (strings.HasPrefix(word, "__") && d.has["..k"]) {
		if k, err := strconv.ParseUint(word[2:], 10, 31); err == nil {
			return ellipsis{1, int(k), many, d.has["..k"]}
		}
	}
	return ellipsis{}
}
