package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// definers are the built-ins that add names to a unit while it runs.
var definers = [...]string{
	"load", "load-from-path", "primitive-load", "primitive-load-path", "load-relative", "require", "#%require",
	"module-use!", "module-define!", "module-add!", "module-autoload!", "set-current-module", "define!", "dynamic-call",
	"load-extension", "dynamic-load", "inline-stub",
}

// reflectors are the built-ins that reach a module's names without spelling them.
var reflectors = [...]string{
	"current-module", "resolve-module", "interaction-environment", "the-environment", "primitive-eval", "eval-string",
}

const maxNearby = 64

func (r *resolver) noteUnbound(n *node, name *topName) {
	use := core.Unbound{Name: syntax.Symbol(n), Span: r.span(n), Unit: name.top.unit, Certain: r.openBodies == 0}
	if syntax.Generated(n) {
		// The user can mend such a name only in the template that it came from.
		a, ok := n.Value.(*scope.Alias)
		if !ok || a.Origin.File == nil {
			return
		}
		use.Span = a.Origin
	}
	use.Nearby = r.locals.Nearest(maxNearby)
	if name.top.finished && name.top != r.top {
		return
	}
	name.top.unknown.Use(use)
}

// guessKeyword lets a unit whose language comes from an unresolved import use the standard
// keywords, so that its structure is still known. A bare module has cond-expand from the start.
func (top *topLevel) guessKeyword(symbol *datum.Symbol, found *importset.Export) bool {
	if symbol.Name() == "cond-expand" && dialect.Of(top.unit.Dialect).Traits.BareModules {
		found.Entry = library.Default(parser.R7RS).Lookup(symbol.Name())
		return true
	}
	if top.imports.Defaults != nil || top.imports.HasLanguage() || !top.imports.MayImport(symbol) {
		return false
	}
	entry := library.Default(parser.R7RS).Lookup(symbol.Name())
	if entry == nil || entry.Kind != library.Syntax {
		return false
	}
	found.Entry, top.guessedSyntax = entry, true
	return true
}

// usesBuiltin reports whether the unit refers to a name that it does not define.
func (r *resolver) usesBuiltin(builtin string) bool {
	name := r.top.names.Get(datum.Intern(builtin))
	return name != nil && name.outer != nil && (name.outer.Used || !r.owns(name.outer))
}

// noteDynamicDefinitions opens a module that adds to its own environment at run time.
func (r *resolver) noteDynamicDefinitions() {
	top, uses := r.top, r.usesBuiltin
	if (!top.sealed || top.unit.Name == "") && slices.ContainsFunc(reflectors[:], uses) {
		top.unit.Incomplete = true
	}
	if top.sealed && top.unit.Name != "" {
		return // nothing can add to a library
	}
	for _, definer := range definers {
		if !uses(definer) {
			continue
		}
		top.unit.Incomplete = true
		if definer == "define!" && r.definesOnlyLiterals(top.names.Get(datum.Intern(definer)).outer) {
			continue
		}
		top.unknown.Any = top.unknown.Any || !top.unit.Script || r.reachesOutside(definer)
		if definer == "#%require" {
			r.forgetRequired()
		}
	}
}

// forgetRequired withdraws what is known of the built-ins that (#%require (only racket random)) replaces.
func (r *resolver) forgetRequired() {
	for symbol, name := range r.top.names.All {
		if b := name.outer; b != nil && b.Kind == core.Builtin && r.owns(b) && !b.IsSyntax() && r.top.unknown.Lists(symbol) {
			b.Assigned = true
		}
	}
}

// definesOnlyLiterals reports whether each use of a definer is a call such as (define! 'tau 6.28),
// and notes the names that those define.
func (r *resolver) definesOnlyLiterals(definer *core.Binding) bool {
	uses, calls := 0, 0
	core.Walk(r.top.unit.Body, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Ref:
			if e.Binding == definer {
				uses++
			}
		case *core.Opaque:
			if slices.Contains(e.Mentions, definer) {
				uses++
			}
		case *core.Call:
			if name := literalOperand(e, definer); name != nil {
				r.top.unknown.MayDefine(name)
				calls++
			}
		}
		return true
	})
	// With no use in sight it stands in a macro's template, for others to expand.
	return calls > 0 && uses == calls
}

// literalOperand returns a in (operator 'a ...), or nil for any other call.
func literalOperand(call *core.Call, operator *core.Binding) *datum.Symbol {
	if ref, ok := call.Proc.(*core.Ref); !ok || ref.Binding != operator || len(call.Args) == 0 {
		return nil
	}
	literal, _ := call.Args[0].(*core.Const)
	if literal == nil {
		return nil
	}
	name, _ := literal.Value.(*datum.Symbol)
	return name
}

// reachesOutside reports whether what a script loads is not in the workspace: it is compiled, or
// comes by the require of a system that we do not know.
func (r *resolver) reachesOutside(definer string) bool {
	switch definer {
	case "load-extension", "dynamic-call", "dynamic-load", "inline-stub", "#%require":
		return true
	case "require":
		return r.options.Host == nil || !r.options.Host.DefinesGlobally(datum.Intern(definer))
	}
	return false
}

// explains reports whether a name without a binding may have one that we cannot see.
func (r *resolver) explains(symbol *datum.Symbol) bool {
	return r.mayComeUnseen(symbol) || (r.top.unit.Script && r.anotherScriptDefines(symbol))
}

// mayComeUnseen reports whether code that is not in sight may define a name.
func (r *resolver) mayComeUnseen(symbol *datum.Symbol) bool {
	top := r.top
	return top.unknown.Explains(symbol) || top.imports.MayImport(symbol) || r.compiledHalfDefines(symbol) || r.isQualified(symbol.Name())
}

func (r *resolver) anotherScriptDefines(symbol *datum.Symbol) bool {
	return r.options.Host != nil && r.options.Host.DefinesGlobally(symbol)
}

// compiledHalfDefines reports whether the unit is the source of an implementation's own module,
// and that module has the name all the same.
func (r *resolver) compiledHalfDefines(symbol *datum.Symbol) bool {
	if r.top.unit.Name == "" {
		return false
	}
	twin := library.Find(r.top.unit.Name, r.options.Dialect)
	return twin != nil && twin.Release != "" && twin.Lookup(symbol.Name()) != nil
}

// closed reports whether every name that the unit can see is known.
func (top *topLevel) closed() bool { return top.unknown.Closed() && top.imports.Closed() }

func (r *resolver) isDefaultInTransformer(use core.Unbound) bool {
	return r.traits.TransformersSeeDefaults && library.Default(r.options.Dialect).Lookup(use.Name.Name()) != nil &&
		slices.ContainsFunc(r.top.unit.Transformers, func(code *core.Lambda) bool { return code.Contains(use.Span) })
}

// finishUnbound keeps the unbound names that nothing met later explains.
func (r *resolver) finishUnbound() {
	top := r.top
	lacksLibrary := slices.ContainsFunc(top.imports.Sets, func(set *importset.Set) bool { return set.Unresolved() && !set.Foreign })
	top.unit.Open = lacksLibrary || !top.closed()
	unbound := top.unknown.Settle(top.imports.Closed(), func(symbol *datum.Symbol) bool {
		m := r.resolveTop(top, symbol)
		if r.owns(m.binding) {
			m.binding.Used = true
		}
		if m.name == nil || !m.name.unbound || r.mayComeUnseen(symbol) {
			return true
		}
		if !top.unit.Script || !r.anotherScriptDefines(symbol) {
			return false
		}
		if r.owns(m.binding) {
			m.binding.Refuses = r.options.Host.RefusedGlobally(symbol)
		}
		return true
	})
	r.program.Unbound = append(r.program.Unbound, slices.DeleteFunc(unbound, r.isDefaultInTransformer)...)
	// A macro that builds names may build a reference too, as to serialize-port from the type port.
	for _, symbol := range top.defined {
		if b := top.names.Get(symbol).definition.binding; (!b.Used || b.SoleUser != nil) && top.unknown.MayBeBuilt(symbol) {
			b.Use(nil)
		}
	}
}
