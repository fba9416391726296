package ide

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/unparse"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
)

// MacroSteps shows, step by step, the expansion of the macro uses that start in a range, or else of
// the innermost one around it.
func MacroSteps(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) (string, error) {
	d, err := read(ctx, snapshot, path)
	if err != nil {
		return "", err
	}
	if d.programs, err = snapshot.Traced(ctx, path); err != nil {
		return "", err
	}
	for _, program := range d.programs {
		var sections []string
		stepper := unparse.NewStepper(program)
		for _, use := range d.usesToStep(program, start, end) {
			sections = append(sections, stepsOf(program, stepper, use))
		}
		if len(sections) > 0 {
			return printable(strings.Join(sections, "\n\n")), nil
		}
	}
	for _, n := range slices.Backward(d.formsAt(start)) {
		if cause := d.obstacleAt(d.spanOf(n)); cause != "" {
			return "", errors.New("the macro cannot be run: " + cause)
		}
	}
	return "", errNoMacroUse
}

func (d *document) usesToStep(program *core.Program, start, end int32) (uses []core.Step) {
	written := slices.DeleteFunc(slices.Clone(program.Steps), func(s core.Step) bool { return syntax.Generated(s.Use) || !d.owns(s.Span) })
	slices.SortStableFunc(written, func(a, b core.Step) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(b.Span.End, a.Span.End))
	})
	var around []core.Step
	for _, s := range written {
		isInner := len(uses) > 0 && uses[len(uses)-1].Span.Contains(s.Span)
		if start <= s.Span.Start && s.Span.Start < end && !isInner {
			uses = append(uses, s)
		} else if d.touches(s.Span, start) {
			around = []core.Step{s}
		}
	}
	if len(uses) == 0 {
		return around
	}
	return uses
}

func stepsOf(program *core.Program, stepper *unparse.Stepper, use core.Step) string {
	steps, complete := stepper.Steps(use.Use, expansionWidth)
	parts := []string{";;; " + oneLine(source.Place(use.Span)) + "\n" + unparse.Code(use.Use.Datum(), expansionWidth)}
	for i, step := range steps {
		title := fmt.Sprintf(";; Step %d: ", i+1)
		parts = append(parts, title+clip(step.Rewritten, expansionWidth-len(title))+"\n"+step.Text)
	}
	if !complete {
		parts = append(parts, fmt.Sprintf(";; Stopped after %d steps.", len(steps)))
	}
	for _, obstacle := range program.Obstacles {
		if use.Span.Contains(obstacle.Span) {
			parts = append(parts, oneLine(";; "+obstacle.Macro.Name.Name()+" cannot be run: "+obstacle.Cause+"."))
		}
	}
	return strings.Join(slices.Compact(parts), "\n\n")
}
