package budget

// Load returns the share of its allowance that a text of the given size has spent.
func (m *Meter) Load(size int) float64 {
	return max(0, 1-float64(m.fileLeft)/float64(New(m.ctx, size).fileLeft))
}
