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
func (r *resolver) gatherReferences() (finish func()) {
	spare := spareReferences.Get().(*[]core.Reference)
	r.program.References = *spare
	return func() {
		gathered := r.program.References
		r.dropOverruledMentions()
		r.program.References = slices.Clone(r.program.References)
		clear(gathered)
		*spare = gathered[:0]
		spareReferences.Put(spare)
	}
}

func (r *resolver) record(n *node, b *core.Binding, role core.Role, via *core.Import) {
	if r.options.Index && !syntax.Generated(n) && !r.isPrefix(n) {
		r.program.References = append(r.program.References,
			core.Reference{Span: r.span(n), Binding: b, Role: role, Via: via})
	}
}

// isPrefix reports whether the identifier n is the keyword that a prefix such as ' stands for.
func (r *resolver) isPrefix(n *node) bool {
	if n.End-n.Start > int32(len("#,@")) {
		return false
	}
	text := r.span(n).Text()
	return strings.Trim(text, "#'`,@") == "" && text != syntax.Spelling(n)
}

// dropOverruledMentions removes each guess about an occurrence whose binding became known.
func (r *resolver) dropOverruledMentions() {
	guessed := map[source.Span]bool{}
	for _, ref := range r.program.References {
		if ref.Role == core.Mentions {
			guessed[ref.Span] = true
		}
	}
	if len(guessed) == 0 {
		return
	}
	for _, ref := range r.program.References {
		if ref.Role != core.Mentions {
			delete(guessed, ref.Span)
		}
	}
	kept := r.program.References[:0]
	for _, ref := range r.program.References {
		if ref.Role != core.Mentions || guessed[ref.Span] {
			kept = append(kept, ref)
		}
	}
	r.program.References = kept
}
