package workspace

import (
	"context"
	"maps"
	"weak"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/workspace/excerpt"
	"schemelint/internal/source"
)

// drift is how far a snapshot has moved from an earlier expansion, or from those that it imports.
type drift struct {
	// holds means that only the values of the changed variables differ, and that no macro runs them.
	holds   bool
	changed changes
}

// changes are variables of earlier expansions, which a view must not keep alive.
type changes map[weak.Pointer[core.Binding]]bool

func (c changes) meet(variables excerpt.Variables) bool {
	for variable := range c {
		if variables[variable.Value()] {
			return true
		}
	}
	return false
}

// reach is what an expansion takes from the definitions of variables.
type reach struct{ code, macros excerpt.Variables }

func (e *expansion) reaches(ctx context.Context) reach {
	return e.reach.Get(ctx, func() reach { return reach{excerpt.CodeReach(e.program), excerpt.MacroReach(e.program)} })
}

// driftOf expands no file but those whose own text has changed.
func (v *view) driftOf(ctx context.Context, old *expansion) drift {
	return v.drifts.Get(ctx, weak.Make(old), func() (d drift) {
		f := v.file(v.document(old.document.Path))
		h := host{lens: v.at(ctx), file: f, extent: old.extent, stale: old, anyText: old.ledger != nil, changed: changes{}}
		if old.program == nil || !h.hasSettingsOf(old) || !h.sameAnswers(old.asked) {
			return d
		}
		if !v.hasTextsOf(old) {
			if old.ledger == nil {
				return d
			}
			now := v.expansionOf(ctx, f, old.extent)
			if now == nil || now.program == nil || now.ledger == nil {
				return d
			}
			changed, ok := excerpt.Changes(new(old.version()), new(now.version()))
			if !ok {
				return d
			}
			for _, variable := range changed {
				h.changed[weak.Make(variable)] = true
			}
		}
		return drift{len(h.changed) == 0 || !h.changed.meet(old.reaches(ctx).macros), h.changed}
	})
}

// staleImport returns the expansion of a file that h.stale has imported, if that will still do, or nil.
func (h *host) staleImport(path string, extent extent) *expansion {
	if h.stale == nil {
		return nil
	}
	for _, old := range h.stale.imported {
		if old.document.Path == path && old.extent == extent {
			if d := h.driftOf(h.ctx, old); d.holds {
				maps.Copy(h.changed, d.changed)
				return old
			}
			break
		}
	}
	return nil
}

// unaffected returns the earlier expansion of an unchanged program, if the edits to its libraries cannot
// have changed its findings, or nil. It is no good for navigation, since it points into their old texts.
func (v *view) unaffected(ctx context.Context, f *file) *expansion {
	l, old := v.at(ctx), v.history.find(v.keyOf(f, whole))
	if old == nil || !v.hasTextsOf(old) || f.expansions[whole].isFilled() {
		return nil
	}
	d := v.driftOf(ctx, old)
	if !d.holds || (len(d.changed) > 0 && d.changed.meet(old.reaches(ctx).code)) {
		return nil
	}
	for _, found := range old.check(l).findings {
		for span := range found.Spans {
			if span.File != nil && !source.IsWithheld(span.File) && span.File != v.document(span.File.Path).File {
				return nil
			}
		}
	}
	return old
}
