// Package memo computes values once, for goroutines that may be cancelled.
package memo

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// A Cell holds a value that is computed once. What was computed under a cancelled context may be
// partial and is never kept. So callers need not pass cancellation up as an
// error: they return anything harmless, and ask the context at the end.
type Cell[T any] struct {
	done  atomic.Bool
	value T

	mutex sync.Mutex
	// busy is closed when the computation under way ends.
	busy chan struct{}
}

// Peek returns the value, if it has been computed.
func (c *Cell[T]) Peek() (value T, ok bool) {
	if !c.done.Load() {
		return value, false
	}
	return c.value, true
}

// Get returns the value, and computes it unless another goroutine does.
func (c *Cell[T]) Get(ctx context.Context, compute func() T) T {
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

func (c *Cell[T]) claim() (busy chan struct{}, mine bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if mine = c.busy == nil; mine {
		c.busy = make(chan struct{})
	}
	return c.busy, mine
}

func (c *Cell[T]) fill(ctx context.Context, compute func() T) T {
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

// A Table is a map that is safe for concurrent use and makes its values on demand.
type Table[K comparable, V any] struct {
	mutex  sync.Mutex
	values map[K]V
}

// Get calls create, which must be quick, under the table's lock.
func (t *Table[K, V]) Get(key K, create func() V) V {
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

// Cells holds a cell for each key.
type Cells[K comparable, V any] struct{ table Table[K, *Cell[V]] }

// Get is that of the key's cell.
func (c *Cells[K, V]) Get(ctx context.Context, key K, compute func() V) V {
	return c.table.Get(key, func() *Cell[V] { return new(Cell[V]) }).Get(ctx, compute)
}

// InParallel calls work for each index below count, in order of starting, until ctx is cancelled.
func InParallel(ctx context.Context, workers, count int, work func(i int)) {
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

// Processors is how many goroutines run at once.
func Processors() int { return runtime.GOMAXPROCS(0) }
