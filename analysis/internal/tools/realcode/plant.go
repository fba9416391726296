package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"schemelint/internal/diag"
)

// kind is a sort of fault to plant.
type kind struct {
	name string
	// fault writes one for a body.
	fault func(body, *rand.Rand) string
	// rules are those that count as finding it. unbound-identifier is among them because a library
	// need not import the procedure that the fault calls.
	rules []string
	// closedOnly judges only the faults in a library or program whose environment is closed.
	closedOnly bool
}

func kinds() []kind {
	return []kind{
		{name: "wrong argument counts", fault: wrongCount, rules: []string{"arity", "unbound-identifier"}},
		{name: "SRFI 274 faults", fault: rangeFault, rules: []string{
			"dotted-list-without-end", "element-type", "start-after-end", "index-out-of-range", "arity", "argument-type",
			"unbound-identifier",
		}},
		{name: "misspelt names", fault: misspelling, rules: []string{"unbound-identifier"}, closedOnly: true},
	}
}

func oneOf(random *rand.Rand, texts ...string) string { return texts[random.IntN(len(texts))] }

func wrongCount(b body, random *rand.Rand) string {
	if b.name != "" && random.IntN(2) == 0 {
		return "(" + b.name + strings.Repeat(" 0", b.parameters+1) + ")"
	}
	return oneOf(random, "(car)", "(cons 1)", "(null? 1 2)", "(vector-ref (vector 1))", `(string-length "a" "b")`)
}

// rangeFault calls no name but the conversion, since a body may have its own list or cons, and no
// conversion that the file defines for itself: neither call need be a fault.
func rangeFault(b body, random *rand.Rand) string {
	faults := []string{
		"(list->vector '(1 2 . 3))", "(list->vector `(1 . ,2))", "(list->vector '(1 2 3) 2 1)", "(list->vector '(1 2) 0 3)",
		`(list->string '(#\a . #\b))`, `(list->string '(#\a 1))`,
	}
	if ownVectorConversion.MatchString(b.file.Text) {
		faults = faults[4:]
	}
	return oneOf(random, faults...)
}

var ownVectorConversion = regexp.MustCompile(`\(define\*? \(?list->vector\s`)

func misspelling(_ body, random *rand.Rand) string {
	return oneOf(random, "(lengh '(1))", "(vectr-ref (vector 1) 0)", `(strnig-append "a")`, "(cons 1 reslut)", "(if fuond 1 2)")
}

// plant is one fault in one body, and what came of it.
type plant struct {
	body
	text          string
	found, closed bool
	// instead lists the other findings in the planted text.
	instead []string
}

func (c *checked) plantFaults(ctx context.Context, o options) error {
	if o.plants <= 0 {
		return nil
	}
	var bodies []body
	for _, file := range c.Files {
		if _, tree, err := c.snapshot.Tree(ctx, file.Path); err == nil && c.snapshot.IsScheme(file.Path) {
			bodies = append(bodies, findBodies(file, tree.Forms)...)
		}
	}
	fmt.Printf("%d procedure bodies, seed %d\n", len(bodies), o.seed)
	var failures []error
	for i, k := range kinds() {
		random := rand.New(rand.NewPCG(o.seed, uint64(i+1)))
		plants := make([]plant, min(o.plants, len(bodies)))
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for j, chosen := range random.Perm(len(bodies))[:len(plants)] {
			plants[j] = plant{body: bodies[chosen], text: k.fault(bodies[chosen], random)}
			group.Go(func() error { return c.try(ctx, k, &plants[j]) })
		}
		if err := group.Wait(); err != nil {
			return err
		}
		failures = append(failures, c.judge(k, plants, o))
	}
	return errors.Join(failures...)
}

// try checks the code with this one fault in it.
func (c *checked) try(ctx context.Context, k kind, p *plant) error {
	text := p.file.Text[:p.offset] + p.text + " " + p.file.Text[p.offset:]
	findings, err := c.snapshot.Scratch(map[string]string{p.file.Path: text}).Diagnostics(ctx, p.file.Path)
	if err != nil {
		return err
	}
	for _, d := range findings {
		if d.Severity >= diag.Warning && d.Span.Start >= p.offset && int(d.Span.End-p.offset) <= len(p.text) {
			p.found = p.found || slices.Contains(k.rules, d.Rule)
			p.instead = append(p.instead, d.Rule)
		}
	}
	if k.closedOnly {
		p.closed, err = c.isClosed(ctx, p.body)
	}
	return err
}

// isClosed reports whether every name is known in the unit that holds a body.
func (c *checked) isClosed(ctx context.Context, b body) (bool, error) {
	programs, err := c.snapshot.Programs(ctx, b.file.Path)
	for _, program := range programs {
		// The code outside any library comes last, and spans the file.
		unit := program.Units[0]
		for _, inner := range slices.Backward(program.Units) {
			if inner.Span.File == b.file && inner.Span.Start <= b.offset && b.offset < inner.Span.End {
				unit = inner
			}
		}
		if unit.Open || unit.Script {
			return false, nil
		}
	}
	return len(programs) > 0, err
}

// fewPlantsMargin lowers the least share for a kind of which only a sixth of the plants are judged.
const fewPlantsMargin = 1.5

func (c *checked) judge(k kind, plants []plant, o options) error {
	if k.closedOnly {
		printShare(k.name+", anywhere", plants)
		plants = slices.DeleteFunc(plants, func(p plant) bool { return !p.closed })
		k.name += ", in a closed environment"
		o.share -= fewPlantsMargin
	}
	share := printShare(k.name, plants)
	for _, p := range plants {
		if o.misses && !p.found {
			fmt.Println("\tmissed:", c.place(p.file, p.offset)+":", p.text, strings.Join(p.instead, " "))
		}
	}
	if len(plants) > 0 && share < o.share {
		return fmt.Errorf("%s: %.1f%% were found, and %g%% must be", k.name, share, o.share)
	}
	return nil
}

func printShare(name string, plants []plant) float64 {
	found := 0
	for _, p := range plants {
		if p.found {
			found++
		}
	}
	share := 100 * float64(found) / float64(max(len(plants), 1))
	fmt.Printf("%s: %d of %d found (%.1f%%)\n", name, found, len(plants), share)
	return share
}
