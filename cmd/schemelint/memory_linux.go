package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for large pages under the next size bytes of heap, which saves most page
// faults. Go has no setting for it, so a block is marked and at once given back to the allocator.
// The block is never touched, and takes only addresses.
func preferHugePages(size int) {
	for _, resource := range [...]int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur != unix.RLIM_INFINITY {
			return
		}
	}
	// Go would end the process where the system refuses the block, so it is first asked for directly.
	trial, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil || unix.Munmap(trial) != nil {
		return
	}
	_ = unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) // It is only a hint.
	runtime.GC()
}
