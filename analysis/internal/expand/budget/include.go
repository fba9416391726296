package budget

import "schemelint/internal/source"

// Each file may include the next twice, so a few small ones can stand for any amount of code.
const (
	// MaxIncludes bounds how often one program includes a file.
	MaxIncludes = 5000
	// maxRepeated bounds the syntax nodes of files that are included for the third time or more.
	maxRepeated = 250_000
)

// The limits on includes.
var (
	PastIncludes = limitf("this leads to more includes than the limit of %d for one program", MaxIncludes)
	PastRepeated = limitf("this includes the same files too often: the limit is %d repeated syntax nodes", maxRepeated)
)

// includes counts what a program includes.
type includes struct {
	times map[*source.File]int
	// repeated counts the nodes that were included after their second time.
	repeated int
}

func (in *includes) count(forms []node) {
	in.repeated += len(forms)
	for i := 0; i < len(forms) && in.repeated <= maxRepeated; i++ {
		in.count(forms[i].Children)
	}
}

// Include calls expand for the forms of an included file, or returns the limit that forbids it.
// Renamings counts the passes over the text that must come first, one for each let-syntax around.
func (m *Meter) Include(file *source.File, forms []node, renamings int, expand func()) Limit {
	in := &m.includes
	if in.times == nil {
		in.times = map[*source.File]int{}
	}
	before := in.times[file]
	if before == 0 {
		m.fileLeft += workPerByte * len(file.Text)
	} else if before > 1 {
		if in.count(forms); in.repeated > maxRepeated {
			return PastRepeated
		}
	}
	work := renamings * len(file.Text)
	if m.spent || work > max(m.fileLeft, 0) {
		return PastFileWork
	}
	m.fileLeft -= work
	in.times[file]++
	outer, useLeft := m.form, m.useLeft
	if before == 0 {
		// Its text is plain text, however a macro came to include it, and has earned work as such.
		m.form = nil
	}
	m.previous = m.form // a use in a file that is included again starts afresh
	expand()
	if m.form != outer {
		m.form, m.previous, m.useLeft = outer, outer, useLeft
	}
	return ""
}
