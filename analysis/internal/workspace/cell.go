package workspace

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
)

// A cell holds a value that is computed once. What was computed under a cancelled context may be
// partial and is never kept. So the functions of this package need not pass cancellation up as an
// error: they return anything harmless, and the exported ones ask the context at the end.
type cell[T any] struct {
	done  atomic.Bool
	value T

	mutex sync.Mutex
	// busy is closed when the computation under way ends.
	busy chan struct{}
}

func (c *cell[T]) get(ctx context.Context, compute func() T) T {
	for !c.done.Load() {
		busy, mine := c.claim()
		if mine {
			return c.fill(ctx, compute)
		}
		select {
		case <-busy:
		case <-ctx.Done():
			var zero T
			return zero
		}
	}
	return c.value
}

func (c *cell[T]) claim() (busy chan struct{}, mine bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if mine = c.busy == nil; mine {
		c.busy = make(chan struct{})
	}
	return c.busy, mine
}

func (c *cell[T]) fill(ctx context.Context, compute func() T) T {
	defer func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		close(c.busy)
		if !c.done.Load() {
			c.busy = nil
		}
	}()
	value := compute()
	if ctx.Err() == nil {
		c.value = value
		c.done.Store(true)
	}
	return value
}

// A table is a map that is safe for concurrent use and makes its values on demand.
type table[K comparable, V any] struct {
	mutex  sync.Mutex
	values map[K]V
}

// get calls create, which must be quick, under the table's lock.
func (t *table[K, V]) get(key K, create func() V) V {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	value, ok := t.values[key]
	if !ok {
		if t.values == nil {
			t.values = map[K]V{}
		}
		value = create()
		t.values[key] = value
	}
	return value
}

// cells holds a cell for each key.
type cells[K comparable, V any] struct{ table table[K, *cell[V]] }

func (c *cells[K, V]) get(ctx context.Context, key K, compute func() V) V {
	return c.table.get(key, func() *cell[V] { return new(cell[V]) }).get(ctx, compute)
}

// inParallel calls work for each index below count, in order of starting, until ctx is cancelled.
func inParallel(ctx context.Context, workers, count int, work func(i int)) {
	var next atomic.Int64
	run := func() {
		for i := int(next.Add(1)) - 1; i < count && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			work(i)
		}
	}
	var group sync.WaitGroup
	for range min(workers, count) - 1 {
		group.Go(run)
	}
	run()
	group.Wait()
}

func processors() int { return runtime.GOMAXPROCS(0) }

// guard turns a panic into an error, so that it costs only one file.
func guard(path string, work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: not analysed because of a fault in schemelint: %v (in %s)", path, cause, panicSite())
		}
	}()
	work()
	return nil
}

// panicSite names the function that panicked. It is called from a deferred function.
func panicSite() string {
	const callersOfThis = 3
	counters := make([]uintptr, 8)
	frames := runtime.CallersFrames(counters[:runtime.Callers(callersOfThis, counters)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s, line %d", frame.Function, frame.Line)
		}
	}
}
