package ide

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/probe"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/parser"
)

// How long an evaluation may take: for a hover, for one hint, for all the hints of a request,
// and for all of a selection.
const (
	hoverTime     = 200 * time.Millisecond
	hintTime      = 50 * time.Millisecond
	hintsTime     = 500 * time.Millisecond
	selectionTime = 5 * time.Second
)

const (
	hintWidth       = 40
	maxCopies       = 8
	selectionLength = 100_000
)

// site is an expression in one of the programs that cover a document.
type site struct {
	program *core.Program
	expr    core.Expr
}

// walk visits the expressions of the top-level forms that may touch a span.
func (d *document) walk(span source.Span, visit func(site) bool) {
	for _, program := range d.programs {
		for _, unit := range program.Units {
			if unit.Body == nil {
				continue
			}
			for _, form := range unit.Body.Forms {
				if at := form.Where(); at.File != span.File || at.Start <= span.End && span.Start <= at.End {
					core.Walk(form, func(e core.Expr) bool { return visit(site{program, e}) })
				}
			}
		}
	}
}

// sitesAt lists the outermost expressions with exactly a span. A macro may have made several.
func (d *document) sitesAt(span source.Span) []site {
	var sites []site
	d.walk(span, func(s site) bool {
		place := s.expr.Where()
		if place.Start != span.Start || place.End != span.End || !d.owns(place.Span) {
			return true
		}
		sites = append(sites, s)
		return false
	})
	return sites
}

func unknown(reason string) probe.Result { return probe.Result{Outcome: probe.Unknown, Reason: reason} }

// evaluate returns the result that all the copies of an expression agree on.
func (d *document) evaluate(sites []site, limit time.Duration) probe.Result {
	const differs = "its text is used in several places, and its value may differ among them"
	if len(sites) > maxCopies {
		return unknown(differs)
	}
	var first probe.Result
	for i, s := range sites {
		result := probe.Evaluate(d.ctx, s.program, s.expr, d.probeOptions(s.program, limit/time.Duration(len(sites))))
		d.needsWhole = d.needsWhole || result.NeedsWhole
		result.Reason = strings.TrimPrefix(result.Reason, "cannot be evaluated: ")
		if i == 0 {
			first = result
		} else if result.Outcome != first.Outcome || !slices.Equal(result.Values, first.Values) || result.Output != first.Output {
			return unknown(differs)
		}
	}
	return first
}

func (d *document) probeOptions(program *core.Program, limit time.Duration) probe.Options {
	return probe.Options{
		Timeout: limit, Length: d.valueLength, Account: d.account(program), InPart: !d.part.IsWhole(),
		Expand: expand.Options{Dialect: program.Dialect, Run: true},
	}
}

// describe asks value flow, which runs all of the program.
func (d *document) describe(program *core.Program, span source.Span) (flow.Fact, bool) {
	if !d.part.IsWhole() {
		d.needsWhole = true
		return flow.Fact{}, false
	}
	return flow.Describe(d.ctx, program, d.account(program), span)
}

// account tells what the other files of the project may change in a program.
func (d *document) account(program *core.Program) *state.Account {
	if d.accounts == nil {
		d.accounts = map[*core.Program]*state.Account{}
	}
	if d.accounts[program] == nil {
		// The first question may read the whole project, which must not count as an evaluation's time.
		project := d.snapshot.State(d.ctx, d.file.Path)
		d.accounts[program] = state.Of(program, func() *state.Project { return project })
	}
	return d.accounts[program]
}

func isDefinition(s site) bool {
	switch s.expr.(type) {
	case *core.Define, *core.Record:
		return true
	}
	return false
}

// evaluateForm evaluates the text of a node, whose expressions are sites. It reports false for
// text that is no expression.
func (d *document) evaluateForm(n *parser.Node, sites []site, limit time.Duration) (probe.Result, bool) {
	if len(sites) > 0 {
		if slices.ContainsFunc(sites, isDefinition) {
			return probe.Result{}, false
		}
		result := d.evaluate(sites, limit)
		if locate.IsUnclosed(n) {
			result = probe.Result{Reason: "a closing parenthesis is missing", Arguments: result.Arguments}
		}
		return result, true
	}
	// The forms of a begin in a body are spliced into that body, so nothing has its span.
	if locate.Head(n) != "begin" || locate.IsUnclosed(n) || strings.HasPrefix(locate.Head(&n.Children[len(n.Children)-1]), "def") {
		return probe.Result{}, false
	}
	var result probe.Result
	ok, deadline := false, time.Now().Add(limit)
	for i := 1; i < len(n.Children); i++ {
		left := time.Until(deadline)
		if left <= 0 {
			return probe.Result{Outcome: probe.GaveUp, Reason: "takes too long"}, true
		}
		output, cut, form := result.Output, result.OutputCut, &n.Children[i]
		result, ok = d.evaluateForm(form, d.sitesAt(d.spanOf(form)), left)
		result.Output, result.OutputCut = output+result.Output, cut || result.OutputCut
		if ok && result.Outcome != probe.Evaluated {
			break
		}
	}
	return result, ok
}

// Value is the value of an expression, as a short text.
type Value struct {
	Span source.Span
	Text string
}

// Values lists the known values of the calls of SRFI 274's procedures that end in a range.
func Values(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) ([]Value, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	var spans []source.Span
	calls := map[source.Span][]site{}
	d.walk(d.span(start, end), func(s site) bool {
		if span := s.expr.Where().Span; start <= span.End && span.End <= end && d.owns(span) && isRangeCall(s.expr) {
			spans, calls[span] = append(spans, span), append(calls[span], s)
		}
		return true
	})
	slices.SortFunc(spans, compareSpans)
	var values []Value
	deadline := time.Now().Add(hintsTime)
	for _, span := range slices.Compact(spans) {
		if n := locate.NodeAt(d.tree, span); n == nil || locate.IsUnclosed(n) || ctx.Err() != nil || time.Now().After(deadline) {
			continue
		}
		if result := d.evaluate(calls[span], hintTime); result.Outcome == probe.Evaluated && len(result.Values) == 1 {
			values = append(values, Value{Span: span, Text: printable(clip(result.Values[0].Text, hintWidth))})
		}
	}
	return values, ctx.Err()
}

// EvalRange evaluates the expressions in a range, or else the innermost one around it. For each
// it returns its output, and then its value or why it has none.
func EvalRange(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) (string, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return "", err
	}
	d.valueLength = selectionLength
	var lines []string
	deadline := time.Now().Add(selectionTime)
	report := func(n *parser.Node) bool {
		result, ok := d.evaluateForm(n, d.sitesAt(d.spanOf(n)), max(time.Until(deadline), time.Millisecond))
		if ok {
			lines = append(lines, transcript(result))
		}
		return ok
	}
	for _, n := range locate.FormsWithin(d.tree.Forms, start, end) {
		report(n)
	}
	around := d.formsAt(start)
	for i := len(around) - 1; i >= 0 && len(lines) == 0; i-- {
		isOperator := i > 0 && around[i] == &around[i-1].Children[0] && start == end
		if !isOperator {
			report(around[i])
		}
	}
	if len(lines) == 0 {
		return "", errors.New("there is no expression here to evaluate")
	}
	return strings.Join(lines, "\n"), ctx.Err()
}

// formsAt lists the nodes under a cursor, or else those that end just before it, outermost first.
func (d *document) formsAt(offset int32) []*parser.Node {
	if int(offset) >= len(d.file.Text) || strings.ContainsRune(" \t\r\n", rune(d.file.Text[offset])) {
		offset--
	}
	return locate.NodesOver(d.tree, offset)
}

func transcript(result probe.Result) string {
	var lines []string
	if result.Output != "" {
		lines = append(lines, strings.TrimSuffix(outputOf(result), "\n"))
	}
	for _, value := range result.Values {
		lines = append(lines, valueText(value))
	}
	switch {
	case result.Outcome != probe.Evaluated:
		lines = append(lines, "; "+verdict(result)+" "+result.Reason)
	case len(lines) == 0:
		lines = append(lines, "; no value")
	}
	return printable(strings.Join(lines, "\n"))
}

func outputOf(result probe.Result) string {
	if result.OutputCut {
		return result.Output + "…"
	}
	return result.Output
}

func valueText(value probe.Preview) string {
	if value.Note != "" {
		return value.Text + "\n; " + value.Note
	}
	return value.Text
}

// verdict introduces the reason why there is no value.
func verdict(result probe.Result) string {
	switch result.Outcome {
	case probe.Failed:
		return "Error:"
	case probe.Unreached:
		return "Never reached:"
	case probe.GaveUp:
		return "Gave up:"
	}
	return "Not evaluated:"
}
