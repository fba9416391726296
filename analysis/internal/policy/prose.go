package policy

// Course work often has its answers in words among the code, with no comment sign. That is one cause,
// though each word may be a fault of its own:
//
//	The process is iterative, and (f 2) is 4.

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// proseLines returns the lines outside any form that have several words, an unbound one among them.
// Each starts at its first bare word.
func (f *File) proseLines() (lines ranges) {
	const fewest = 3
	var unbound map[int32]bool
	isWord := func(n parser.Node) bool { return n.Kind == parser.Symbol }
	for forms := f.Tree.Forms; len(forms) > 0; {
		count := 1
		for count < len(forms) && !strings.ContainsAny(f.Tree.Source[forms[count-1].End:forms[count].Start], "\r\n") {
			count++
		}
		line := forms[:count]
		forms = forms[count:]
		first := slices.IndexFunc(line, isWord)
		if count < fewest || first < 0 {
			continue
		}
		if unbound == nil {
			unbound = f.unboundStarts()
		}
		if slices.ContainsFunc(line, func(n parser.Node) bool { return isWord(n) && unbound[n.Start] }) {
			lines = append(lines, source.Span{File: f.Source, Start: line[first].Start, End: line[count-1].End})
		}
	}
	return lines
}

func (f *File) unboundStarts() map[int32]bool {
	starts := map[int32]bool{}
	for _, checked := range f.Programs {
		for _, use := range checked.Program.Unbound {
			if use.Span.File == f.Source {
				starts[use.Span.Start] = true
			}
		}
	}
	return starts
}

// proseFinding stands for all that is found on such lines.
func proseFinding(lines ranges) finding.Finding {
	const shown = 20
	f := finding.Finding{
		Rule: finding.UnboundIdentifier, Certainty: finding.UnlessDefinedElsewhere, Span: lines[0],
		Message: "this line seems to be prose, but is read as code", Help: "start it with ;",
	}
	for _, line := range lines[1:min(len(lines), shown)] {
		f.Related = append(f.Related, diag.Related{Span: line, Message: "and so is this one"})
	}
	return f
}
