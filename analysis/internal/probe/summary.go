package probe

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/state"
)

type traits uint8

const (
	// indirect code may call procedures that it finds in data, or force promises.
	indirect traits = 1 << iota
	// captures is code that may call call/cc.
	captures
	// reflects is code that may reach any global by its name, as load does.
	reflects
	// tests is code that looks at the state of SRFI 64's runner.
	tests
	// leaves is code that may run what the sandbox does not have, and so any procedure that such code
	// has been given before. With callsOut that is another file's, and may call this one's by name.
	leaves
	callsOut
)

// effects are the changes that code may make.
type effects struct {
	assigns set
	// mutates holds the kinds of object that it may change. Proc is the hidden state of a closure.
	mutates library.Type
}

func (e *effects) include(other effects) (grew bool) {
	grew = e.assigns.addAll(other.assigns) || other.mutates&^e.mutates != 0
	e.mutates |= other.mutates
	return grew
}

// summary is all that a form may touch and do, itself or through the procedures that it names.
// It counts the body of a lambda as if it ran.
type summary struct {
	effects
	traits           traits
	reaches, defines set
	// rebound is a variable that it names and that outside code may assign, or nil. Then it cannot be run.
	rebound *core.Binding
	// callees are the procedures that the form itself names.
	callees []int
}

func (s *summary) absorb(callee *summary) (grew bool) {
	grew = s.include(callee.effects) || callee.traits&^s.traits != 0
	if s.traits |= callee.traits; s.rebound == nil && callee.rebound != nil {
		s.rebound, grew = callee.rebound, true
	}
	return s.reaches.addAll(callee.reaches) || grew
}

// acts reports whether the code may leave a trace in anything but the variables that it defines.
func (s *summary) acts() bool {
	return s.mutates != library.None || !s.assigns.isEmpty() || s.traits&indirect != 0
}

// variables numbers the variables that the target's context binds, and summarizes code in their terms.
type variables struct {
	history  *history
	numbers  map[*core.Binding]int
	bindings []*core.Binding
	// data holds all but the procedures; shared, those of them through which code can affect other code.
	data, shared set
	// leaked holds those that the scanned code uses other than to read their elements.
	leaked set
	// bodies holds the summary of each procedure that has been reached.
	bodies []*summary
}

// number returns -1 for a variable that the summarized code binds itself.
func (vs *variables) number(b *core.Binding) int {
	if b.Kind == core.Local || b.Kind == core.Parameter {
		if _, inScope := vs.history.locals[b]; !inScope {
			return -1
		}
	}
	if v, ok := vs.numbers[b]; ok {
		return v
	}
	v := len(vs.bindings)
	vs.numbers[b], vs.bindings, vs.bodies = v, append(vs.bindings, b), append(vs.bodies, nil)
	if vs.history.procedures[b] == nil {
		vs.data.add(v)
		if b.Assigned || !isAtom(b.Init) {
			vs.shared.add(v)
		}
	}
	return v
}

// isAtom reports whether an expression is sure to yield a value without parts.
func isAtom(e core.Expr) bool {
	const atoms = library.Boolean | library.Number | library.Char | library.Symbol
	switch e := e.(type) {
	case *core.Const:
		kind, parts := eval.Contents(e.Value)
		return kind == library.None && len(parts) == 0
	case *core.Call:
		return standardOf(e.Proc) != "" && e.Proc.(*core.Ref).Binding.Entry.Result.Type&^atoms == 0
	}
	return false
}

// summarize returns the summary of a form.
func (vs *variables) summarize(form core.Expr) *summary {
	s := vs.scan(form)
	if len(s.callees) == 0 {
		return s
	}
	fresh := vs.scanCallees(s)
	// Callees come first, so only recursion needs more than one round.
	for grew := true; grew; {
		grew = false
		for _, body := range fresh {
			for _, callee := range body.callees {
				grew = body.absorb(vs.bodies[callee]) || grew
			}
		}
	}
	return s
}

// scanCallees scans the procedures that root is the first to reach. It returns their summaries,
// each after those of its callees, and then root.
func (vs *variables) scanCallees(root *summary) []*summary {
	type visit struct {
		body *summary
		next int
	}
	var order []*summary
	for stack := []visit{{body: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.next == len(top.body.callees) {
			order, stack = append(order, top.body), stack[:len(stack)-1]
			continue
		}
		callee := top.body.callees[top.next]
		top.next++
		if vs.bodies[callee] == nil {
			body := vs.scan(vs.bindings[callee].Init)
			vs.bodies[callee], stack = body, append(stack, visit{body: body})
		}
	}
	return order
}

// scan summarizes a form without the procedures that it names.
func (vs *variables) scan(form core.Expr) *summary {
	sc := scanner{variables: vs, summary: &summary{}}
	core.Walk(form, sc.visit)
	return sc.summary
}

type scanner struct {
	*variables
	*summary
	// call is the latest call, whose operator is visited right after it.
	call *core.Call
	// read holds operands that are about to be visited, and that their calls only read.
	read []*core.Ref
}

func (sc *scanner) visit(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Ref:
		if sc.call != nil && sc.call.Proc != core.Expr(e) {
			sc.call = nil
		}
		sc.mention(e.Binding, sc.call)
		if at := slices.Index(sc.read, e); at >= 0 {
			sc.read = slices.Delete(sc.read, at, at+1)
		} else {
			sc.leak(e.Binding)
		}
	case *core.Set:
		sc.assign(e.Target.Binding)
	case *core.Define, *core.Record:
		sc.define(e)
		// An operand of the target is not kept by the variable that is made up for it.
		if d, ok := e.(*core.Define); ok && slices.Contains(sc.history.arguments, d.Binding) {
			if operand, isName := d.Value.(*core.Ref); isName {
				sc.read = append(sc.read, operand)
			}
		}
	case *core.Call:
		if sc.call = e; !isKnownProcedure(e.Proc) {
			sc.traits |= indirect
		}
		if operand := listOnlyRead(e); operand != nil {
			sc.read = append(sc.read, operand)
		}
	case *core.Prim:
		sc.operate(e.Op)
	case *core.Opaque:
		sc.callOut()
		for _, b := range e.Mentions {
			sc.leak(b)
			if sc.mention(b, nil); b.Assigned {
				sc.assign(b)
			}
		}
	}
	return true
}

func (sc *scanner) doAnything() {
	sc.mutates = library.Any
	sc.traits |= indirect
}

func (sc *scanner) callOut() {
	sc.doAnything()
	sc.traits |= leaves | callsOut
}

func (sc *scanner) leak(b *core.Binding) {
	if b.Kind == core.Global {
		sc.leaked.add(sc.number(b))
	}
}

func (sc *scanner) operate(op core.Op) {
	switch op {
	case core.OpUnknown:
		sc.doAnything()
	case core.OpParameterize:
		sc.mutates |= library.Proc | library.Port
		sc.traits |= indirect
	}
}

func (sc *scanner) define(form core.Expr) {
	for b := range definedBy(form) {
		if v := sc.number(b); v >= 0 {
			if sc.defines.add(v); b.Assigned {
				sc.assigns.add(v)
			}
		}
	}
}

func (sc *scanner) assign(b *core.Binding) {
	if v := sc.number(b); v >= 0 {
		sc.assigns.add(v)
		sc.reaches.add(v)
	} else {
		sc.mutates |= library.Proc
	}
}

// mention notes a use of a variable. Call is the call whose operator it is, or nil.
func (sc *scanner) mention(b *core.Binding, call *core.Call) {
	if sc.history.account.Rebinds(b) {
		sc.rebound = cmp.Or(sc.rebound, b)
		sc.callOut()
	}
	switch b.Kind {
	case core.Free:
		sc.callOut()
		return
	case core.Builtin:
		if sc.useBuiltin(b.Entry, call); !b.Assigned {
			return
		}
	}
	if record, ok := b.Init.(*core.Record); ok {
		sc.useRecord(record, b)
	}
	v := sc.number(b)
	if v < 0 || sc.reaches.has(v) {
		return
	}
	if sc.reaches.add(v); !sc.data.has(v) {
		sc.callees = append(sc.callees, v)
	}
}

func (sc *scanner) useRecord(record *core.Record, b *core.Binding) {
	if b == record.Constructor && sc.history.account.HasPrinter(record) {
		sc.rebound = cmp.Or(sc.rebound, b)
		sc.traits |= leaves
	}
	if record.Custom {
		sc.doAnything()
	} else if slices.ContainsFunc(record.Fields, func(f core.Field) bool { return f.Modifier == b }) {
		sc.mutates |= library.Record
	}
}

func (sc *scanner) useBuiltin(e *library.Entry, call *core.Call) {
	sc.mutates |= mutatedBy(e, call)
	if state.PowersOf(e)&state.Reflects != 0 {
		sc.callOut()
		sc.traits |= reflects
	}
	switch e.Effect {
	case library.External:
		if sc.history.account.HasPrinters() {
			sc.traits |= leaves
		}
	case library.Applies:
		if call == nil || !appliesKnownProcedures(e, call) {
			sc.traits |= indirect
		}
	case library.Unknown:
		if e.Kind == library.Procedure && !eval.IsFirstOrder(e.Standard) {
			sc.traits |= indirect | leaves | specialTraits(e.Name)
		}
	}
}

func specialTraits(name string) traits {
	switch name {
	case "call/cc", "call-with-current-continuation":
		return captures
	}
	if strings.HasPrefix(name, "test-") {
		return tests
	}
	return 0
}

// mutatedBy returns the kinds of object that a built-in may change, in a call if that is not nil.
func mutatedBy(e *library.Entry, call *core.Call) library.Type {
	kinds := library.None
	for i := range e.Params {
		p := &e.Params[i]
		// A port that the call leaves out is the current one.
		passed := call == nil || i < len(call.Args)
		switch {
		case p.Mutated:
			kinds |= p.Type
		case p.Type&^library.Port == 0 && e.Effect != library.Pure && passed:
			kinds |= library.Port
		}
	}
	changes := e.Effect == library.Mutates || e.Reuses
	unknown := e.Effect == library.Unknown && e.Kind == library.Procedure && (e.Standard == "" || e.Standard == "eval")
	switch {
	case unknown || changes && kinds == library.None:
		return library.Any
	case e.Effect == library.External && e.Standard == "": // any argument may be a port
		return kinds | library.Port
	case e.Result.Type == library.Proc && !e.Annotated: // a generator or an accumulator
		return kinds | library.Proc
	}
	return kinds
}

// appliesKnownProcedures reports whether each procedure that a call may apply is spelled out in it.
func appliesKnownProcedures(e *library.Entry, call *core.Call) bool {
	for i, arg := range call.Args {
		p := e.Param(i, len(call.Args))
		if p == nil || e.Annotated || p.Type != library.Any && p.Type&library.Proc != 0 && !isKnownProcedure(arg) {
			return false
		}
	}
	return true
}
