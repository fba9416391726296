package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// A stray is a name without a binding that is a local variable elsewhere in its file. Libraries and hosts
// seldom supply such a name, and code that is copied or moved often has one:
//
//	(define (first-line port) (read-line port))
//	(define (first-char in) (read-char port))

// binders holds the local variables that have some names.
type binders map[nameInFile][]*core.Binding

func (found binders) search(program *core.Program) {
	if len(found) == 0 {
		return
	}
	for _, b := range program.Bindings {
		key := nameInFile{b.Name, b.Span.File}
		if others, wanted := found[key]; wanted && isLocalVariable(b) {
			found[key] = append(others, b)
		}
	}
}

// isStray reports whether there are variables with the name at a span, and all are out of scope. One may be
// in scope around text that a macro has taken apart, and (let ((x x)) ...) keeps an outer x on purpose.
func (found binders) isStray(name *datum.Symbol, at source.Span) bool {
	all := found[nameInFile{name, at.File}]
	return len(all) > 0 && !slices.ContainsFunc(all, func(b *core.Binding) bool {
		return b.Scope.Contains(at) || (b.Init != nil && b.Init.Where().Span == at)
	})
}

const strayHelp = "it is a local variable elsewhere in this file: pass it here, or name the one that is meant"

// reportStrays reports those that a file has only a few times, by its counts of the names, and only as
// values in procedures. An opaque macro that is given a name may define it.
func reportStrays(p *pass, uses []unresolved, counts map[*datum.Symbol]int) {
	const few = 3
	asValue := map[*datum.Symbol]int{}
	found := binders{}
	for _, use := range uses {
		if use.inProcedure && !use.isOperator && counts[use.name] <= few {
			if asValue[use.name]++; asValue[use.name] == counts[use.name] {
				found[nameInFile{use.name, use.span.File}] = nil
			}
		}
	}
	found.search(p.program)
	for _, use := range uses {
		// Scripts hardly share a global of one letter.
		if name := use.name.Name(); found.isStray(use.name, use.span) && !p.isGlobal(name) {
			p.report(finding.Finding{
				Certainty: finding.Advisory, Name: name, Span: use.span, UnlessInScript: use.unit.Script && len(name) > 1,
				Message: "found no definition of " + name, Help: strayHelp,
			})
			delete(found, nameInFile{use.name, use.span.File})
		}
	}
}
