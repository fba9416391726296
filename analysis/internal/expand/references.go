package expand

import (
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
)

// spareReferences spares each edit the cost of growing a list as long as the file.
var spareReferences = sync.Pool{New: func() any { return new([]core.Reference) }}

// gatherReferences lends the program a list to record in, until the result is called.
func (x *expander) gatherReferences() (finish func()) {
	spare := spareReferences.Get().(*[]core.Reference)
	x.program.References = *spare
	return func() {
		gathered := x.program.References
		x.dropOverruledMentions()
		x.program.References = slices.Clone(x.program.References)
		clear(gathered)
		*spare = gathered[:0]
		spareReferences.Put(spare)
	}
}

func (x *expander) record(n *node, b *core.Binding, role core.Role, via *core.Import) {
	if x.options.Index && !syntax.Generated(n) && !x.isPrefix(n) {
		x.program.References = append(x.program.References,
			core.Reference{Span: x.span(n), Binding: b, Role: role, Via: via})
	}
}

// isPrefix reports whether the identifier n is the keyword that a prefix such as ' stands for.
func (x *expander) isPrefix(n *node) bool {
	if n.End-n.Start > int32(len("#,@")) {
		return false
	}
	text := x.span(n).Text()
	return strings.Trim(text, "#'`,@") == "" && text != syntax.Spelling(n)
}

// dropOverruledMentions removes each guess about an occurrence whose binding became known.
func (x *expander) dropOverruledMentions() {
	guessed := map[source.Span]bool{}
	for _, r := range x.program.References {
		if r.Role == core.Mentions {
			guessed[r.Span] = true
		}
	}
	if len(guessed) == 0 {
		return
	}
	for _, r := range x.program.References {
		if r.Role != core.Mentions {
			delete(guessed, r.Span)
		}
	}
	kept := x.program.References[:0]
	for _, r := range x.program.References {
		if r.Role != core.Mentions || guessed[r.Span] {
			kept = append(kept, r)
		}
	}
	x.program.References = kept
}
