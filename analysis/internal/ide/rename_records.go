package ide

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/ide/rewrite"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// A record definition may make names of its type and its fields: R6RS makes make-point and point-x of
// (define-record-type point (fields x)). Those are renamed with them. To learn the new names, the
// definition alone is edited and expanded again.

// planField returns the renaming of the field that is named at offset, or nil. A field is no binding,
// and is written only in its record's definition.
func (d *document) planField(offset int32, verb string) *renaming {
	nodes := d.formsAt(offset)
	if len(nodes) == 0 {
		return nil
	}
	name, cursor := locate.Spelling(nodes[len(nodes)-1]), d.spanOf(nodes[len(nodes)-1])
	r := d.newRenaming(cursor, verb)
	d.walk(cursor, func(s site) bool {
		if record, ok := s.expr.(*core.Record); ok && record.Contains(cursor) && slices.Contains(fieldNames(record), name) {
			r.name, r.record = name, record
		}
		return r.record == nil
	})
	if r.record == nil {
		return nil
	}
	facts := &programFacts{program: d.programs[0]}
	for _, n := range symbolsIn(locate.NodeAt(d.tree, r.record.Span)) {
		isVariable := slices.ContainsFunc(d.referencesAt(n.Start), func(ref *core.Reference) bool { return ref.Binding.Name.Name() == name })
		if locate.Spelling(n) == name && !isVariable && (r.record.Generated || !facts.isConstant(d.spanOf(n))) {
			r.prefixes[d.spanOf(n)] = ""
		}
	}
	if _, isField := r.prefixes[cursor]; !isField {
		return nil
	}
	return r
}

func fieldNames(record *core.Record) (names []string) {
	for _, field := range record.Fields {
		names = append(names, field.Name.Name())
	}
	return names
}

// checkFieldUnnamed refuses a field that is spelled beside its type, as in (record-accessor <point> 'x).
func (r *renaming) checkFieldUnnamed() error {
	if r.record.Type == nil {
		return nil
	}
	refs, programs, err := r.search(target{r.record.Type})
	for _, program := range programs {
		facts := &programFacts{program: program}
		for _, ref := range refs {
			tree, unread := r.snapshot.TreeOf(r.ctx, ref.Span.File)
			if unread != nil || r.record.Contains(ref.Span) {
				continue
			}
			top := locate.TopForm(program, tree, ref.Span)
			if top == nil {
				continue
			}
			for _, n := range symbolsIn(top) {
				span := source.Span{File: ref.Span.File, Start: n.Start, End: n.End}
				if locate.Spelling(n) == r.name && !slices.ContainsFunc(facts.referencesAt(span), isResolved) {
					return r.doubt(span, "the field may be named, together with its type")
				}
			}
		}
	}
	return err
}

// madeNames plans the renaming of what the record's definition makes of the edited name. It returns
// the plans, and their new names.
func (r *renaming) madeNames(edits []diag.Edit) (plans []*renaming, names []string, err error) {
	if r.record == nil {
		return nil, nil, nil
	}
	path, change := r.record.File.Path, rewrite.New(edits)
	was, old, err := recordAt(r.ctx, r.snapshot, path, r.record.Start)
	if err != nil || was == nil {
		return nil, nil, err
	}
	is, next, err := recordAt(r.ctx, r.snapshot.Scratch(change.Texts()), path, change.Moved(path, r.record.Start))
	if err != nil {
		return nil, nil, err
	}
	if is == nil || len(old) != len(next) || !isSameShape(was, is) {
		return nil, nil, r.doubt(r.record.Span, "the record would no longer have the same fields")
	}
	for i, b := range old {
		if b.Name == next[i].Name {
			continue
		}
		plan := r.newRenaming(b.Span, r.verb)
		plan.isMadeUp, plan.data = true, r.data
		if _, err := plan.add(&core.Reference{Span: b.Span, Binding: b, Role: core.Binds}); err != nil {
			return nil, nil, err
		}
		if err := cmp.Or(plan.checkComplete(), plan.checkWritable()); err != nil {
			return nil, nil, err
		}
		plans, names = append(plans, plan), append(names, next[i].Name.Name())
	}
	return plans, names, nil
}

func isSameShape(a, b *core.Record) bool {
	distinct := func(r *core.Record) int { return len(slices.Compact(slices.Sorted(slices.Values(fieldNames(r))))) }
	return distinct(a) == distinct(b) && slices.Equal(a.Arguments, b.Arguments) && a.UID == b.UID
}

// recordAt returns the record definition that starts at an offset, and the bindings whose names it makes up.
func recordAt(ctx context.Context, snapshot *workspace.Snapshot, path string, start int32) (record *core.Record, made []*core.Binding, err error) {
	programs, err := snapshot.Programs(ctx, path)
	if len(programs) == 0 {
		return nil, nil, err
	}
	isThere := func(form source.Span) bool { return form.File != nil && form.File.Path == path && form.Start == start }
	for e := range programs[0].Forms() {
		switch e := e.(type) {
		case *core.Record:
			if isThere(e.Span) {
				record = e
			}
		case *core.Block:
			for _, b := range e.Bindings {
				if isThere(b.Form) && !strings.EqualFold(nameAt(b.Span), b.Name.Name()) {
					made = append(made, b)
				}
			}
		}
	}
	return record, made, nil
}
