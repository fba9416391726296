package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// The sizes of heap below which collecting is not worth its time.
const (
	smallHeap  = 48 << 20
	serverHeap = 96 << 20
	checkHeap  = 176 << 20
	// busyCheckHeap holds while check is in the middle of a file: see collectIfDue.
	busyCheckHeap = 256 << 20
)

// shortRun is how long a run must last before large pages repay the cost of asking for them.
const shortRun = 20 * time.Millisecond

func userPacesCollector() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// collectIfDue collects garbage a little before the runtime would. Each worker calls it between two
// files, and waits. That is cheaper than to work beside the collector, which then takes several times as
// long, slows each store of a pointer meanwhile, and keeps all that is allocated until it is done.
func collectIfDue(floor uint64) {
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	live, all := heap[0].Value.Uint64(), heap[1].Value.Uint64()
	if all > max(floor, live+live/2) && !userPacesCollector() {
		runtime.GC()
	}
}

// collectOnlyAbove lets the heap reach a size before garbage is collected. Past half of that in live
// data the collector works as usual, so unlike a higher GOGC this does not multiply the peak.
func collectOnlyAbove(floor uint64) {
	if userPacesCollector() {
		return
	}
	// The runtime paces itself as if at least this much were live.
	const leastLive, usualPercent = 4 << 20, 100
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	var retune func(struct{})
	pace := func(size uint64) {
		percent, limit := int(100*floor/max(size, leastLive))-100, int64(floor+floor/3)
		if percent <= usualPercent {
			percent, limit = usualPercent, math.MaxInt64
		}
		debug.SetGCPercent(percent)
		// The limit holds the heap in from the end of the next collection until retune has run.
		debug.SetMemoryLimit(limit)
		// An object that nothing refers to tells when the next collection is over.
		runtime.AddCleanup(new(*byte), retune, struct{}{})
	}
	retune = func(struct{}) {
		metrics.Read(live)
		pace(live[0].Value.Uint64())
	}
	pace(0)
}
