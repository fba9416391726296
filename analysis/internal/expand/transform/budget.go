package transform

import "fmt"

// A step is a call, or about the work of visiting a pair. Bytes are those allocated, live or not.
// The limits grow with the text of the use, and of the file.
const (
	stepsPerUse  = 4_000_000
	bytesPerUse  = 64 << 20
	usesPerFile  = 8
	stepsPerByte = 256
	bytesPerByte = 1024

	// maxExhaustions is how often a macro may run out of budget before it is no longer run.
	maxExhaustions = 2
	// maxDefinitions bounds a chain of helpers in which each value needs the next.
	maxDefinitions = 200
	// maxOutput bounds the nodes that one run makes, with shared parts counted each time.
	maxOutput = 500_000
	// bytesPerForm is what a pair or a node is taken to cost.
	bytesPerForm = 32
)

var (
	errSteps = fmt.Errorf("it takes more than the limit of %d steps, and may never end", stepsPerUse)
	errBytes = fmt.Errorf("it allocates more than the limit of %d MiB", bytesPerUse>>20)
	errFile  = fmt.Errorf("the macros of this file have taken %d times what one use may", usesPerFile)
)

type allowance struct{ steps, bytes int64 }

func allow(uses, size int) allowance {
	return allowance{int64(uses)*stepsPerUse + int64(size)*stepsPerByte, int64(uses)*bytesPerUse + int64(size)*bytesPerByte}
}

// allowances are what is left to the present use, and to the file.
type allowances struct {
	use, file allowance
	// outer, unless nil, is charged instead.
	outer func(steps, bytes int64) error
}

func newAllowances(size int) allowances {
	return allowances{use: allow(1, 0), file: allow(usesPerFile, size)}
}

func (b *allowances) startUse(size int) { b.use = allow(1, size) }

func (b *allowances) take(steps, bytes int64) error {
	if b.outer != nil {
		return b.outer(steps, bytes)
	}
	// A request that is refused allocates nothing, and so costs the file no more than one use.
	b.file.steps -= min(steps, max(b.use.steps, 0))
	b.file.bytes -= min(bytes, max(b.use.bytes, 0))
	b.use.steps -= steps
	b.use.bytes -= bytes
	return b.spent()
}

func (b *allowances) spent() error {
	switch {
	case b.use.bytes < 0:
		return errBytes
	case b.use.steps < 0:
		return errSteps
	case b.file.steps < 0, b.file.bytes < 0:
		return errFile
	}
	return nil
}

// Spend charges the machine's work, and fails if it must stop.
func (c *Context) Spend(steps, bytes int64) error {
	if err := c.Err(); err != nil {
		return err
	}
	return c.budget.take(steps, bytes)
}

// spend charges for forms that are visited or made.
func (c *Context) spend(forms int) { check(c.budget.take(int64(forms), int64(forms)*bytesPerForm)) }
