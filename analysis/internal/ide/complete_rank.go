package ide

// A name's weight is its uses in the file, the near ones counting most, plus a guess for a name
// that the file has not used yet. For a built-in, the guess follows its uses in real code. Both tell
// an operator from an operand: "(de" is likely define, and "(f de" is not.

import (
	"cmp"
	_ "embed"
	"math"
	"strconv"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

const (
	// ownWeight is the guess for a definition of the unit itself, which no built-in's quite reaches.
	ownWeight = 3
	// importedWeight is the guess for a name from one of the user's libraries.
	importedWeight = 0.5
	// commonUses is how many uses in a million give a built-in half of ownWeight.
	commonUses = 2000
	// nearby is the distance in bytes at which a use has lost half of what nearness adds.
	nearby = 500
	// otherPlace is what a use as an operand says about one as an operator, and the reverse.
	otherPlace = 0.1
)

//go:embed complete_uses.txt
var usesTable string

// usesInRealCode gives a built-in name's uses, in a million, as an operator and elsewhere.
var usesInRealCode = sync.OnceValue(func() map[string][2]float64 {
	uses := map[string][2]float64{}
	for line := range strings.Lines(usesTable) {
		if words := strings.Fields(line); line[0] != ';' && len(words) == 3 {
			operator, _ := strconv.ParseFloat(words[1], 64)
			operand, _ := strconv.ParseFloat(words[2], 64)
			uses[words[0]] = [2]float64{operator, operand}
		}
	}
	return uses
})

// keepsBack reports whether a built-in is marked as the system's own, as %make-void-port is, while
// the user has typed no such mark.
func (c *completer) keepsBack(name string) bool {
	const marks = "%$#"
	_, isUsed := usesInRealCode()[name]
	return strings.ContainsAny(name[:min(1, len(name))], marks) && !strings.ContainsAny(c.typed, marks) && !isUsed
}

func (c *completer) isOperatorAt(offset int32) bool {
	return offset > 0 && (c.file.Text[offset-1] == '(' || c.file.Text[offset-1] == '[')
}

// inExports reports whether the word stands in a list of exports.
func (c *completer) inExports(around []*parser.Node) bool {
	last := len(around) - 1
	if last > 0 && follows(around[last-1], around[last].Start, "export") {
		return c.builtinOperator(around[last-1]) == "define-module"
	}
	return last >= 0 && c.builtinOperator(around[last]) == "export" && indexIn(around[last], c.word.Start) > 0
}

func (c *completer) weigh(around []*parser.Node) {
	if c.inExports(around) {
		// What is wanted there is a name that is not in the list yet, however often it is used.
		for i := range c.candidates {
			if found := &c.candidates[i]; c.unit.Exports[datum.Intern(found.name)] == nil {
				found.weight = 1
			}
		}
		return
	}
	isOperator := c.isOperatorAt(c.word.Start)
	inFile := c.usesInFile(isOperator)
	for i := range c.candidates {
		found := &c.candidates[i]
		found.weight = inFile[found.name] + found.guess(isOperator)
	}
}

func (c *completer) usesInFile(isOperator bool) map[string]float64 {
	weights, counted := map[string]float64{}, map[int32]bool{c.word.Start: true}
	count := func(use source.Span, role core.Role) bool {
		isUse := role == core.Reads || role == core.Assigns || role == core.Mentions
		if !isUse || !c.owns(use) || !c.offered[use.Text()] || counted[use.Start] {
			return true
		}
		counted[use.Start] = true
		weight := 0.3 + ownWeight/(1+math.Abs(float64(use.Start-c.word.Start))/nearby)
		if c.isOperatorAt(use.Start) != isOperator {
			weight *= otherPlace
		}
		// Sums of such fractions are exact, so the order of the uses does not show.
		const fraction = 1 << 24
		weights[use.Text()] += math.Round(weight*fraction) / fraction
		return true
	}
	for _, program := range c.programs {
		for i := range program.References {
			count(program.References[i].Span, program.References[i].Role)
		}
	}
	c.part.LeftOutNames(count)
	return weights
}

func (found *candidate) guess(isOperator bool) float64 {
	switch {
	case found.distance <= inNearbyText:
		return ownWeight
	case found.distance == inUserLibrary:
		return importedWeight
	case found.entry == nil && found.binding.Entry == nil:
		return importedWeight / 2
	}
	uses := usesInRealCode()[found.name]
	here := uses[1] + uses[0]*otherPlace*otherPlace
	if isOperator {
		here = uses[0] + uses[1]*otherPlace*otherPlace
	}
	return ownWeight * here / (here + commonUses)
}

func compareCandidates(a, b candidate) int {
	if order := cmp.Or(cmp.Compare(a.match(), b.match()), cmp.Compare(a.tier(), b.tier())); order != 0 {
		return order
	}
	if a.distance != inScope && a.weight != b.weight {
		return cmp.Compare(b.weight, a.weight)
	}
	return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.order, b.order),
		cmp.Compare(a.name, b.name), cmp.Compare(a.library, b.library))
}

// match is the grade, but that an exact match which needs an import is no better than a prefix.
func (found *candidate) match() grade {
	if found.distance >= inOtherScript {
		return max(found.grade, prefixMatch)
	}
	return found.grade
}

// tier puts local names first, and those that need an import last.
func (found *candidate) tier() distance {
	if found.distance == inScope || found.distance == notImported {
		return found.distance
	}
	return inUnit
}
