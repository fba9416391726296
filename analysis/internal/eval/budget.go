package eval

// Time is read from the clock every few thousand calls, and whenever primitives or the compiler have
// done a batch of work. Memory is read from the Go runtime at the same moments, as the growth of the
// heap since the evaluation began. That includes garbage, so before an evaluation is ended for it,
// the garbage is collected and the heap measured again.

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"time"

	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// The limits that Options leaves at zero.
const (
	defaultTimeout     = 10 * time.Second
	defaultMemory      = 512 << 20
	defaultOutputLimit = 64 << 20
)

const callsPerCheck = 4096

// longCode is the size from which a procedure or closure charges for itself, since callsPerCheck
// calls of it could take long, or much memory.
const longCode = 256

// budget implements prim.Budget.
type budget struct {
	ctx      context.Context
	timeout  time.Duration
	deadline time.Time
	memory   int64
	// baseline is the size of the heap without this evaluation, or 0 until it is first measured.
	baseline int64
	// slack lets an evaluation that is close to its limit make some garbage between collections.
	slack int64
	heap  [1]metrics.Sample
	// counted, unless nil, is charged in place of the clock and the heap.
	counted prim.Budget
}

// Spend fails if the evaluation must end, or may not allocate so many bytes.
func (b *budget) Spend(steps, bytes int64) error {
	if b.counted != nil {
		if err := b.counted.Spend(steps, bytes); err != nil {
			return &Error{Kind: OutOfTime, Message: err.Error()}
		}
		return nil
	}
	switch {
	case b.ctx.Err() != nil:
		return &Error{Kind: Cancelled, Message: "the evaluation was cancelled"}
	case time.Now().After(b.deadline):
		return &Error{Kind: OutOfTime, Message: fmt.Sprintf("out of time: the limit is %v", b.timeout)}
	case !b.hasRoom(bytes):
		return &Error{Kind: OutOfMemory, Message: "out of memory: the limit is " + formatSize(b.memory)}
	}
	return nil
}

func (b *budget) hasRoom(bytes int64) bool {
	if bytes > b.memory {
		return false
	}
	if b.used()+bytes <= b.memory+b.slack {
		return true
	}
	runtime.GC()
	spare := b.memory - b.used() - bytes
	b.slack = max(0, b.memory/8-spare)
	return spare >= 0
}

func (b *budget) used() int64 {
	b.heap[0].Name = "/memory/classes/heap/objects:bytes"
	metrics.Read(b.heap[:])
	size := int64(b.heap[0].Value.Uint64())
	if b.baseline == 0 || size < b.baseline {
		b.baseline = size
	}
	return size - b.baseline
}

func formatSize(bytes int64) string {
	switch {
	case bytes%(1<<20) == 0:
		return fmt.Sprintf("%d MiB", bytes>>20)
	case bytes%(1<<10) == 0:
		return fmt.Sprintf("%d KiB", bytes>>10)
	}
	return fmt.Sprintf("%d bytes", bytes)
}

func (m *machine) refuel() {
	m.fuel = callsPerCheck
	m.console.flush()
	check(m.budget.Spend(callsPerCheck, 0))
}

// spend charges for work, and for bytes that are about to be allocated.
func (m *machine) spend(steps, bytes int) { check(m.meter.Spend(int64(steps), int64(bytes))) }

// list returns a fresh list of the items.
func (m *machine) list(items []value) value {
	m.spend(len(items), len(items)*2*slotBytes)
	return datum.List(items...)
}

// appendElements appends those of a proper list, which is an argument of the named procedure.
func (m *machine) appendElements(items []value, who string, list value) []value {
	shape := srfi274.ShapeOf(list)
	if m.spend(shape.Len, shape.Len*slotBytes); shape.Kind != srfi274.Proper {
		panic(wrongType(who, "a proper list", list))
	}
	items = slices.Grow(items, shape.Len)
	for pair, ok := list.(*datum.Pair); ok; pair, ok = pair.Cdr.(*datum.Pair) {
		items = append(items, pair.Car)
	}
	return items
}
