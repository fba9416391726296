package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

type duty uint8

const (
	namesType duty = iota
	constructs
	tests
	accesses
	modifies
)

// role is the part that a binding plays in its record definition.
type role struct {
	record *core.Record
	duty   duty
	field  int
	// arity is -1 where it is not known.
	arity int
}

func roleIn(r *core.Record, b *core.Binding) role {
	switch {
	case b == r.Constructor && r.Custom:
		return role{r, constructs, 0, -1}
	case b == r.Constructor:
		return role{r, constructs, 0, len(r.Arguments)}
	case b == r.Predicate:
		return role{r, tests, 0, 1}
	}
	for i := range r.Fields {
		switch b {
		case r.Fields[i].Accessor:
			return role{r, accesses, i, 1}
		case r.Fields[i].Modifier:
			return role{r, modifies, i, 2}
		}
	}
	return role{r, namesType, 0, -1}
}

func roleOf(b *core.Binding) role { return roleIn(b.Init.(*core.Record), b) }

// recordNode returns the value that a record definition gives to one of its bindings.
func recordNode(r *core.Record, b *core.Binding) node {
	if b == r.Type || b.Init != core.Expr(r) {
		return node{types: library.Any, bounds: unbounded}
	}
	return node{types: library.Proc, kind: recordProc, ref: b, origin: r}
}

// instanceOf tells whether a value is an instance of a record type.
func instanceOf(n *node, r *core.Record) verdict {
	switch {
	case !n.may(library.Record), n.kind == notRecord && n.ref == any(r):
		return impossible
	case n.kind != record:
		return sometimes
	}
	own := n.ref.(*core.Record)
	// Types without parents have no instances in common.
	return verdictOf(own == r, own != r && !own.Custom && !r.Custom)
}

func (a *analyzer) assumeRecord(v val, r *core.Record, truth bool) bool {
	if truth && (instanceOf(a.at(v), r) == impossible || !a.restrict(v, library.Record)) {
		return false
	}
	if a.at(v).isVague() {
		n := a.edit(v)
		n.x, n.y, n.flags = never, never, shared
		if n.kind, n.ref = notRecord, r; truth {
			n.kind = record
		}
	}
	return true
}

func (a *analyzer) applyRecordProc(c *call, b *core.Binding) val {
	role := roleOf(b)
	switch {
	case role.arity < 0:
		return a.applyUnknown(c)
	case role.arity != len(c.args):
		return a.failCall(c, a.wrongArity(c))
	case role.duty == constructs:
		return a.construct(c, role.record)
	}
	v := c.args[0]
	instance := instanceOf(a.at(v), role.record)
	if role.duty == tests {
		if instance == always && b.Kind != core.Global {
			// Each run of a local definition makes a type of its own.
			instance = sometimes
		}
		return a.answer(instance, node{kind: recordTest, x: v, ref: role.record})
	}
	if instance == impossible {
		return a.failCall(c, a.wrongType(c, 0, recordPhrase(role.record)))
	}
	a.assumeRecord(v, role.record, true)
	n := a.at(v)
	tracked := instance == always && n.y > 0
	switch field := n.x + val(role.field); {
	case role.duty == accesses && tracked:
		return a.content(field)
	case tracked:
		a.store(field, first, c.args[1])
	case role.duty == modifies:
		a.storeUnknown(c.args...)
	default:
		a.share(v)
	}
	return a.unknown()
}

func (a *analyzer) construct(c *call, r *core.Record) val {
	fields := make([]val, len(r.Fields))
	for i, field := range r.Arguments {
		if field >= 0 && field < len(fields) {
			fields[field] = c.args[i]
		} else {
			a.share(c.args[i])
		}
	}
	return a.withCells(node{types: library.Record, kind: record, ref: r, origin: c.site}, fields)
}

// storeUnknown accounts for a store whose place is not known exactly.
func (a *analyzer) storeUnknown(involved ...val) {
	a.shareAll(involved)
	a.havoc()
}

func recordPhrase(r *core.Record) string {
	if r.Name == nil {
		return "a record"
	}
	return "a record of type " + r.Name.Name()
}
