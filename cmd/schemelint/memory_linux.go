package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for large pages under the next size bytes of heap, which saves most page
// faults. Go has no setting for it, so a block is marked and at once given back to the allocator.
func preferHugePages(size int) {
	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // It is only a hint.
	runtime.GC()
}
