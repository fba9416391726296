package eval

// The machine runs a graph of instructions over one stack of values.
//
// Only what changes the flow of control is an instruction. An expression that calls no Scheme
// procedure, such as (car (cdr x)) or (< (* a b) 4), is an operand: a tree of Go closures that
// computes its value from the frame. So most of the work needs no dispatch loop, and the Go stack
// grows only with the nesting of the source text, never with the program's recursion.
//
// A frame is [return point, procedure, arguments, locals and temporaries]. The caller builds the
// callee's frame at the top of its own. The return point is the call instruction, which knows that
// offset and what comes next. A tail call slides the new frame over the old one. A stack that is
// full, or that call/cc captures, moves to the heap: see stack.go.
//
// A failure unwinds the Go stack as a panic. No such failure can be resumed, so the machine then
// replaces the current frame with a call of raise.

import (
	"errors"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/analysis/internal/prim"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

type value = datum.Value

// frame is the stack from the start of the running procedure's slots.
type frame = []value

// The fixed slots of a frame.
const (
	returnSlot = iota
	procedureSlot
	firstArgument
)

type opcode uint8

const (
	opMove      opcode = iota // store the operand in the slot
	opBranch                  // go on to next, or to otherwise if the operand is false
	opCall                    // call with a frame at the slot, which then receives the result
	opTailCall                // the same, where the frame may replace the current one
	opJump                    // give a loop's variables, from the operand's slot on, the values of the operands
	opReturn                  // return the operand
	opUnderflow               // return slot 0 to a frame on the heap
	opHalt                    // end the execution with slot 0
)

type instruction struct {
	op      opcode
	slot    int
	operand operand
	next    *instruction
	// A call has count arguments. It computes the last slots of the new frame from operands;
	// earlier instructions have filled the others.
	count     int
	operands  []operand
	otherwise *instruction
	// at is the user's expression, or nil in embedded Scheme.
	at core.Expr
}

// operand is a value that takes no Scheme call to compute: that of a slot, if compute is nil.
type operand struct {
	compute func(frame) value
	slot    int
}

func (o operand) in(f frame) value {
	if o.compute == nil {
		return f[o.slot]
	}
	return o.compute(f)
}

// registers are the state of one execution.
type registers struct {
	stack []value
	// base is where the current frame starts in the stack.
	base int
	// spilled holds the frames below the stack.
	spilled segment
	halt    *instruction
}

// machine is one evaluation. It shares nothing that it changes with any other.
type machine struct {
	registers
	// fuel is the number of calls until the budget is next checked.
	fuel int
	// at is the expression to blame if the primitive or call in progress fails.
	at      core.Expr
	dynamic *dynamicState
	// arguments is a stack of the arguments of primitives that operands call.
	arguments []value
	underflow *instruction
	// spareStack is that of an execution that has ended, or nil.
	spareStack []value

	options  Options
	budget   budget
	meter    *prim.Meter
	console  console
	globals  map[*core.Binding]*global
	builtins map[string]*global
	// lasting is set where the state of transformers is watched.
	lasting *lasting
	// recordTypes holds the nongenerative types by their uid, or by their definition if they have none.
	recordTypes map[any]*recordType
	// implementations remembers which each built-in variable gets.
	implementations map[*core.Binding]string
	// started holds the units that have been instantiated.
	started map[*core.Unit]bool
	// script is the program's own top level, and interaction the environment that shares it.
	script      *core.Unit
	interaction *environment
	// failedTests counts the SRFI 64 tests that have failed, and firstFailure covers the first.
	failedTests  int
	firstFailure source.Span
	// files holds the scratch files by name.
	files map[string]*port
	// linearUpdate names the latest linear-update procedure that a Session has called.
	linearUpdate string
	// syntax serves the procedures on syntax objects. It is set from the start in a transformer's
	// machine, and otherwise when one is first called.
	syntax *transform.Context
	// isolated means that the program's surroundings are unknown, rather than empty.
	isolated bool
}

// execute calls a procedure on a stack of its own.
func (m *machine) execute(procedure value, args ...value) (result value, err *Error) {
	outer, pending := m.registers, len(m.arguments)
	stack := m.spareStack
	if m.spareStack = nil; stack == nil {
		stack = make([]value, initialStack)
	}
	defer func() {
		if m.transforms() { // which makes many short calls
			m.spareStack = m.stack
		}
		m.registers = outer
	}()
	m.registers = registers{stack: stack, halt: &instruction{op: opHalt}}
	m.stack[returnSlot] = &instruction{next: m.halt}
	for {
		var raised *condition
		if result, raised, err = m.attempt(procedure, args); raised == nil {
			return result, err
		}
		m.arguments, m.at = m.arguments[:pending], nil
		procedure, args = nil, []value{raised}
	}
}

// attempt replaces the current frame with a call, of raise if procedure is nil, and runs until the
// execution ends or something fails.
func (m *machine) attempt(procedure value, args []value) (result value, raised *condition, err *Error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *condition:
			failure.span = m.where()
			if doubt, ok := errors.AsType[*Error](m.doubtFailure(failure)); ok {
				err, doubt.Span = doubt, failure.span
			} else {
				raised = failure
			}
		case *Error:
			if failure.Span.File == nil {
				failure.Span = m.where()
			}
			if failure.Kind == OutOfMemory && m.spilled.bytes() > m.budget.memory/2 {
				failure.Message += ", and the recursion is too deep for it"
			}
			err = failure
		default:
			panic(failure)
		}
	}()
	if procedure == nil {
		procedure = m.builtin("raise")
	}
	return m.run(m.enter(m.replaceFrame(procedure, args...))), nil, nil
}

// run is the dispatch loop. It handles calls of plain closures itself, and leaves the rest to enter.
func (m *machine) run(in *instruction) value {
	f := m.stack[m.base:]
	for {
		switch in.op {
		case opMove:
			f[in.slot] = in.operand.in(f)
			in = in.next
		case opBranch:
			if isFalse(in.operand.in(f)) {
				in = in.otherwise
			} else {
				in = in.next
			}
		case opCall, opTailCall:
			end := in.slot + firstArgument + in.count
			computed := f[end-len(in.operands) : end]
			for i, o := range in.operands {
				computed[i] = o.in(f)
			}
			callee, isClosure := f[in.slot+procedureSlot].(*closure)
			if in.op == opCall || isClosure && callee.code.keepsCaller && in.at != nil {
				f = f[in.slot:]
				f[returnSlot] = in
				m.base += in.slot
			} else {
				for i, v := range f[in.slot+procedureSlot : end] {
					f[procedureSlot+i] = v
				}
			}
			if isClosure && callee.code.exactly == in.count && callee.code.size <= len(f) && m.fuel > 0 {
				m.fuel--
				in = callee.code.entry
				continue
			}
			m.at = in.at
			in = m.enter(in.count)
			f = m.stack[m.base:]
		case opJump:
			values := f[in.slot : in.slot+len(in.operands)]
			for i, o := range in.operands {
				values[i] = o.in(f)
			}
			for i, v := range values {
				f[in.operand.slot+i] = v
			}
			if m.fuel--; m.fuel <= 0 {
				m.at = in.at
				m.refuel()
			}
			in = in.next
		case opReturn:
			in = m.finish(in.operand.in(f))
			f = m.stack[m.base:]
		case opUnderflow:
			in = m.restoreFrame(f[0])
			f = m.stack[m.base:]
		case opHalt:
			if in != m.halt {
				panic(unsupported("it re-enters the continuation of an earlier form"))
			}
			return f[0]
		}
	}
}

// finish returns a value from the current frame, and gives the instruction that follows.
func (m *machine) finish(result value) *instruction {
	slot := &m.stack[m.base]
	call := (*slot).(*instruction)
	*slot = result
	m.base -= call.slot
	return call.next
}

func isFalse(v value) bool {
	b, ok := v.(bool)
	return ok && !b
}
