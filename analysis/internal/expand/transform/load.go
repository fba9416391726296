package transform

// Load returns the share of the file's allowance that its macros have spent.
func (c *Context) Load() float64 {
	all, left := newAllowances(len(c.program.File.Text)).file, c.budget.file
	return 1 - min(float64(left.steps)/float64(all.steps), float64(left.bytes)/float64(all.bytes))
}
