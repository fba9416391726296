package flow_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"schemelint/analysis/internal/expand"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/srfi274"
)

// conversion is a call of a procedure of SRFI 274 on a literal.
type conversion struct {
	name  string
	items []string
	// tail is the final cdr of a dotted list, and ring the position at which a cycle starts, or -1.
	tail    string
	ring    int
	indices []string
}

func (c *conversion) String() string {
	words := slices.Clone(c.items)
	tail := c.tail
	if c.ring >= 0 {
		words, tail = words[:c.ring], "#0=("+strings.Join(c.items[c.ring:], " ")+" . #0#)"
	}
	return fmt.Sprintf("(%s '%s %s)", c.name, listText(words, tail), strings.Join(c.indices, " "))
}

func listText(items []string, tail string) string {
	switch {
	case tail == "":
		return "(" + strings.Join(items, " ") + ")"
	case len(items) == 0:
		return tail
	}
	return "(" + strings.Join(items, " ") + " . " + tail + ")"
}

// target returns the elements that a procedure's result holds, some that it does not, and the
// procedure that makes a list of the result.
func target(name string) (good, bad []string, back string) {
	kind := strings.TrimPrefix(name, "list->")
	switch back = kind + "->list"; {
	case name == "list-copy":
		return []string{"a", "1", "(b)"}, nil, "values"
	case kind == "deque":
		return []string{"a", "1"}, nil, "ideque->list"
	case kind == "string":
		return []string{`#\a`, `#\λ`}, []string{"1", `"a"`}, back
	case kind == "bitvector":
		return []string{"0", "1"}, []string{"2", "a"}, "bitvector->list/int"
	case kind == "vector" || !strings.HasSuffix(kind, "vector"):
		return []string{"a", "1", `"s"`}, nil, back
	case kind[0] == 'u':
		return []string{"0", "7", "255"}, []string{"-1", "1.0", "18446744073709551616"}, back
	case kind[0] == 's':
		return []string{"-128", "0", "127"}, []string{"9223372036854775808", "a"}, back
	case kind[0] == 'f':
		return []string{"0.5", "-2.0"}, []string{"a", "1.0+2.0i"}, back
	}
	return []string{"0.5+1.0i", "1.0+2.0i"}, []string{"a", `#\a`}, back
}

func randomConversion(g *generator, name string) *conversion {
	good, bad, _ := target(name)
	c := &conversion{name: name, ring: -1}
	for range g.random.IntN(6) {
		if c.items = append(c.items, pick(g, good)); bad != nil && g.oneIn(8) {
			c.items[len(c.items)-1] = pick(g, bad)
		}
	}
	if end := g.random.IntN(3); end == 1 {
		c.tail = "z"
	} else if end == 2 && len(c.items) > 0 {
		c.ring = g.random.IntN(len(c.items))
	}
	for i := range pick(g, []int{0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 3}) {
		index := strconv.Itoa(g.random.IntN(len(c.items)/2+2) + i*g.random.IntN(5))
		if g.oneIn(15) {
			index = pick(g, []string{"-1", "1.0", "1/2", `"1"`})
		}
		c.indices = append(c.indices, index)
	}
	return c
}

// model is the contract in its plainest form. It returns the rule that a call breaks, or its
// elements by drop and take.
func (c *conversion) model() (rule, value string) {
	if len(c.indices) > 2 {
		return "arity", ""
	}
	bounds := []int{0, len(c.items)}
	for i, index := range c.indices {
		var err error
		if bounds[i], err = strconv.Atoi(index); err != nil {
			return "index-not-exact-integer", ""
		}
	}
	start, end, hasEnd := bounds[0], bounds[1], len(c.indices) == 2
	switch {
	case start < 0 || end < 0:
		return "index-out-of-range", ""
	case hasEnd && start > end:
		return "start-after-end", ""
	case !hasEnd && c.ring >= 0:
		return "circular-list-without-end", ""
	case !hasEnd && c.tail != "" && c.name != "list-copy":
		return "dotted-list-without-end", ""
	case c.ring < 0 && max(start, end) > len(c.items):
		return "index-out-of-range", ""
	}
	items := c.items
	for len(items) < end {
		items = slices.Concat(items, c.items[c.ring:])
	}
	_, bad, _ := target(c.name)
	if items = items[start:end]; slices.ContainsFunc(items, func(item string) bool { return slices.Contains(bad, item) }) {
		return "element-type", ""
	}
	if hasEnd {
		return "", listText(items, "")
	}
	return "", listText(items, c.tail)
}

func TestRulesAndEvaluatorKeepOneContract(t *testing.T) {
	g := &generator{random: rand.New(rand.NewPCG(274, 0))}
	outcomes := map[string]int{}
	for procedure := range srfi274.Procedures() {
		for range 150 {
			c := randomConversion(g, procedure.Name)
			rule, value := c.model()
			outcomes[rule]++
			var reported []string
			for _, d := range lint(expandText(t, c.String(), expand.Options{})) {
				if d.Severity == diag.Error {
					reported = append(reported, d.Rule)
				}
			}
			_, _, back := target(c.name)
			got, err := evaluate(t, fmt.Sprintf("(%s %v)", back, c), parser.Auto)
			raised := ""
			if err != nil {
				raised = string(err.Kind)
			}
			if strings.Join(reported, " ") != rule || raised != rule || got != value {
				t.Errorf("%v: want %q %s; the rules report %v and the evaluator gives %s, %v", c, rule, value, reported, got, err)
			}
		}
	}
	// These are success, arity and the six rules of the contract.
	if len(outcomes) != 8 {
		t.Errorf("the calls cover only %v", outcomes)
	}
}
