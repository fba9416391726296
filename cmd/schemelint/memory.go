package main

import (
	"os"
	"runtime"
)

// ballastSize is how much more than usual the heap may grow between collections.
const ballastSize = 48 << 20

// collectLessOften makes the garbage collector wait longer, until the result is called. The
// collector counts the ballast as live data, but its pages are never touched and take no memory.
// Unlike a higher GOGC, this adds a constant to the peak, and does not multiply it.
func collectLessOften() (restore func()) {
	var ballast []byte
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		ballast = make([]byte, ballastSize)
	}
	return func() { runtime.KeepAlive(ballast) }
}
