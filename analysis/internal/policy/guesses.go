package policy

// Where the dialect is a guess, an error must hold under the other plausible guesses too. The form
// that has it is checked again, alone, as their code.

import (
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

const (
	// MaxRetried bounds the bytes of one file's forms that are checked again.
	MaxRetried = 16 << 10
	// enoughSystems is how many implementations must accept a form, where nothing points to one of them.
	enoughSystems = 2
)

// retrier checks the top-level forms of one file in other dialects.
type retrier struct {
	ctx     context.Context
	file    *File
	spent   int32
	checked map[retrial]Checked
}

type retrial struct {
	form     *parser.Node
	dialect  *dialect.Profile
	withFlow bool
}

// mayBeWrongGuess reports whether an error may be due to the guess of a dialect alone.
func (r *retrier) mayBeWrongGuess(f *finding.Finding) bool {
	target := &r.file.Target
	isOfForm := f.Rule == finding.BadForm || f.Rule == finding.DuplicateBinding
	// The counts in text without a sign are held to the tables of all systems, by mayRunOn.
	hasNoSign := target.Dialect.Traits.AnyHost
	isOfCall := f.Procedure != nil && !isConversion(f) && (!hasNoSign || f.Rule == finding.ArgumentType)
	isSystemsOwn := isOfCall && !hasNoSign && f.Procedure.Standard == ""
	if target.Rivals == nil || (!isOfForm && !isOfCall) {
		return false
	}
	rivals, isGuess := target.Rivals()
	if !isGuess {
		return false
	}
	// Another system may have another procedure of the name, as CHICKEN and Gauche each have a gc.
	hasNamesake := func(p *dialect.Profile) bool {
		return isSystemsOwn && len(library.Exporters(f.Procedure.Name, parser.Dialect(p.ID()))) > 0
	}
	if slices.ContainsFunc(rivals, func(p *dialect.Profile) bool { return mayRunOn(p, f) || hasNamesake(p) }) {
		return true
	}
	form := r.file.formAt(f.Span.Start)
	if form == nil {
		return false
	}
	// A fault that needs the rest of the file would be missed in any dialect.
	own := r.check(retrial{form, target.Dialect, isOfCall})
	if own.Program == nil || !hasErrorAt(own, f.Span) {
		return false
	}
	accepts := func(p *dialect.Profile) bool {
		other := r.check(retrial{form, p, isOfCall})
		return other.Program != nil && !hasErrorAt(other, f.Span) &&
			len(other.Program.Unbound) <= len(own.Program.Unbound) && !isOpaqueAt(other.Program, f.Span)
	}
	if hasNoSign && isOfCall {
		// A system that has names which the form lacks is a better guess than none.
		return slices.ContainsFunc(rivals, accepts) || slices.ContainsFunc(implementations(), func(d parser.Dialect) bool {
			p := dialect.Of(d)
			return p.Knowledge == dialect.Fully && accepts(p) && len(r.check(retrial{form, p, true}).Program.Unbound) < len(own.Program.Unbound)
		})
	}
	votes := 0
	for _, p := range dialect.Dialects() {
		isWitness := isOfForm && !p.Portable && p.Knowledge == dialect.Fully && p != target.Dialect
		if isWitness && votes < enoughSystems && accepts(p) {
			votes++
		}
	}
	return votes >= enoughSystems || slices.ContainsFunc(rivals, accepts)
}

// check gives no program for a form that is past the limit.
func (r *retrier) check(t retrial) Checked {
	if known, ok := r.checked[t]; ok {
		return known
	}
	if t.dialect == r.file.Target.Dialect {
		size := t.form.End - t.form.Start
		if r.spent+size > MaxRetried {
			return Checked{}
		}
		r.spent += size
	}
	alone := *r.file.Tree
	alone.Forms = []parser.Node{*t.form}
	program := expand.File(r.ctx, r.file.Source, &alone, expand.Options{Dialect: parser.Dialect(t.dialect.ID())})
	result := Checked{program, program.Problems}
	if t.withFlow {
		result.Findings = rules.Check(r.ctx, program, rules.Settings{})
	}
	if r.checked == nil {
		r.checked = map[retrial]Checked{}
	}
	r.checked[t] = result
	return result
}

func hasErrorAt(checked Checked, at source.Span) bool {
	return slices.ContainsFunc(checked.Findings, func(f finding.Finding) bool {
		return severity(&f) == diag.Error && (f.Span.Contains(at) || at.Contains(f.Span))
	})
}

// isOpaqueAt reports whether a program has no say about a place, as where its system lacks the macro.
func isOpaqueAt(program *core.Program, at source.Span) (found bool) {
	for _, unit := range program.Units {
		core.Walk(unit.Body, func(e core.Expr) bool {
			opaque, ok := e.(*core.Opaque)
			found = found || (ok && opaque.Contains(at))
			return !found
		})
	}
	return found
}
