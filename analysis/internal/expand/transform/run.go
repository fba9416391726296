package transform

import (
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// run is one call of a transformer.
type run struct {
	Use
	c     *Context
	style Style
	// renamings holds the aliases that the run has inserted, for each scope that they come from.
	renamings []*scope.Renaming
	// kept holds the nodes of the use that went into the output.
	kept map[*node]bool
	// data remembers what syntax->datum gave for each list.
	data  map[*node]value
	words []value
	// origins is set where the use was made into plain data.
	origins *origins
	// recording is set where the run may serve later uses.
	recording *recording

	refusal                      *Refusal
	unspecified, readEnvironment bool
	// handedBack means that the output is one of the operands.
	handedBack bool
}

func (c *Context) newRun(use Use) *run { return &run{Use: use, c: c} }

// transform calls the procedure as its style demands, and returns the output as syntax.
func (r *run) transform(procedure value) (result *node, size int) {
	isList := syntax.IsPair(r.Node)
	if (r.Assignment && r.style != Variable) || (!isList && r.style > Variable) {
		check(ErrNotApplicable)
	}
	if r.style <= Variable && !r.IsSpliced {
		if result, size = r.replay(); result != nil {
			return result, size
		}
		if r.Macro.history.isWorthRecording() {
			r.startRecording()
		}
	}
	args, closedIn := []value{syntax.Wrap(r.Node)}, (*environment)(nil)
	if r.style > Variable {
		args, closedIn = r.plainArguments()
	}
	output, err := r.c.machine.Call(procedure, args...)
	check(err)
	if r.style <= Variable && r.c.machine.Accepts(output, 1) {
		output, err = r.c.machine.Call(output, lookUp)
		check(err)
	}
	if o, ok := output.(*syntax.Object); ok && isList {
		for i := range r.Node.Children {
			r.handedBack = r.handedBack || o.Node() == &r.Node.Children[i]
		}
	}
	b := builder{run: r, isOutput: true}
	result = new(node)
	b.build(result, output, closedIn, 0)
	if r.origins != nil {
		r.placeLooseAtoms()
	}
	r.remember(output)
	return result, b.size
}

// rename returns the alias that this run inserts for a name of the given scope.
func (r *run) rename(name *scope.Name, home scope.Scope) *scope.Alias {
	for _, renaming := range r.renamings {
		if renaming.Home() == home {
			return renaming.Insert(name)
		}
	}
	r.renamings = append(r.renamings, scope.Rename(nil, home, r.c.program))
	return r.rename(name, home)
}

// made returns a node that stands at the use.
func (r *run) made(kind parser.Kind, v value) node {
	return node{Kind: kind, Flags: parser.Generated, Start: r.Node.Start, End: r.Node.End, Value: v}
}

// holds reports whether n lies in the use. One that a transformer kept from an earlier use does not.
func (r *run) holds(n *node) bool { return r.Node.Start <= n.Start && n.End <= r.Node.End }

func (r *run) keep(n *node) {
	if n.Kind != parser.Symbol && len(n.Children) == 0 {
		return // It holds no identifier.
	}
	if r.kept == nil {
		r.kept, r.c.spareKept = r.c.spareKept, nil
	}
	if r.kept == nil {
		r.kept = map[*node]bool{}
	}
	r.kept[n] = true
}

// end hands the run's tables on to the next one. Clearing a large table would take longer than making a small one.
func (r *run) end() {
	const small = 64
	if r.kept != nil && len(r.kept) <= small {
		clear(r.kept)
		r.c.spareKept, r.kept = r.kept, nil
	}
	if rec := r.recording; rec != nil {
		clear(rec.parts)
		r.c.spareRecording, r.recording = rec, nil
	}
}

// dropped appends the identifiers that the user wrote in n, and that the output lacks.
func (r *run) dropped(found []*node, n *node, depth int) []*node {
	r.descend(depth, len(n.Children))
	for i := range n.Children {
		switch child := &n.Children[i]; {
		case child.Kind == parser.Symbol:
			if isKeyword := depth == 0 && i == 0; !isKeyword && !syntax.Generated(child) && !r.kept[child] {
				found = append(found, child)
			}
		case len(child.Children) > 0 && !r.kept[child]:
			found = r.dropped(found, child, depth+1)
		}
	}
	return found
}

// descend charges for one level of a walk, which may be over a circular value.
func (r *run) descend(depth, forms int) {
	if depth > budget.MaxDepth {
		fail("it makes a form that is circular, or nested too deeply")
	}
	r.c.spend(forms)
}

// refuse ends the run with the macro's complaint about the first of the forms that the user wrote.
func (r *run) refuse(message string, forms ...value) {
	r.refusal = &Refusal{Message: message, Node: r.Node}
	for _, form := range forms {
		if n := r.writtenNode(form); n != nil && r.holds(n) {
			r.refusal.Node = n
			break
		}
	}
	if message == "" {
		message = "no clause of a syntax-case matches"
	}
	fail(message)
}

func (r *run) writtenNode(form value) (n *node) {
	switch form := form.(type) {
	case *syntax.Object:
		n = form.Node()
	case *datum.Pair:
		if r.origins != nil {
			n = r.origins.lists[form]
		}
	}
	if n == nil || syntax.Generated(n) {
		return nil
	}
	return n
}

// contextOf returns the identifier whose scope a form has: itself, or the first one in it.
func contextOf(n *node) scope.Identifier {
	if name := syntax.DefinedName(n); name.Kind == parser.Symbol {
		return name.Value
	}
	return nil
}

// strip is syntax->datum.
func (r *run) strip(v value, depth int) value {
	r.descend(depth, 1)
	switch v := v.(type) {
	case *syntax.Object:
		return r.stripObject(v.Node())
	case *closure:
		return r.strip(v.form, depth+1)
	case *datum.Symbol:
		if id, ok := r.c.meanings[v]; ok {
			return scope.SymbolOf(id)
		}
	case *datum.Vector:
		items := make([]value, len(v.Items))
		for i, item := range v.Items {
			items[i] = r.strip(item, depth+1)
		}
		return &datum.Vector{Items: items}
	case *datum.Pair:
		return r.mapList(v, func(part value) value { return r.strip(part, depth+1) })
	}
	return v
}

func (r *run) stripObject(n *node) value {
	embedded, isEmbedded := n.Value.(*Embedded)
	if n.Kind < parser.List && !isEmbedded {
		r.recording.noteDatum(n)
		r.c.spend(budget.Bulk(n))
		return n.Datum()
	}
	if r.recording.spoil(); isEmbedded {
		return r.adopt(embedded, nil, 0)
	}
	if r.data[n] == nil {
		if r.data == nil {
			r.data = map[*node]value{}
		}
		r.measure(n, 0)
		r.data[n] = n.Datum()
	}
	return r.data[n]
}

func (r *run) measure(n *node, depth int) {
	r.descend(depth, len(n.Children)+budget.Bulk(n))
	for i := range n.Children {
		r.measure(&n.Children[i], depth+1)
	}
}

// mapList copies a list with f applied to its elements and its final cdr. F must charge for each.
func (r *run) mapList(list *datum.Pair, f func(value) value) value {
	var head datum.Pair
	last, rest := &head, value(list)
	for pair, ok := list, true; ok; pair, ok = rest.(*datum.Pair) {
		next := &datum.Pair{Car: f(pair.Car)}
		last.Cdr, last, rest = next, next, pair.Cdr
	}
	last.Cdr = f(rest)
	return head.Cdr
}
