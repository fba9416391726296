package expand

import (
	"slices"
	"strings"
	"unicode"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// doubts are the reasons why a name that a unit does not define or import may be bound after all.
type doubts struct {
	// unseen means that any name may be defined where we cannot look.
	unseen bool
	// uncertain means that further names are possible but unlikely.
	uncertain bool
	// builtNames means that a macro which computes names was used at top level.
	builtNames bool
	// guessedSyntax means that standard keywords were assumed to come from an unresolved import.
	guessedSyntax bool
	// possible holds names that opaque code or another implementation's clause may define.
	possible map[*datum.Symbol]bool
	// stems are words from which a macro may have built names, as make-point from point.
	stems map[string]bool
	// elsewhere holds the names that clauses for other implementations define.
	elsewhere []*datum.Symbol
	// loaded holds the files whose definitions were taken through load.
	loaded       map[*source.File]bool
	missingFiles int
	// emptyLists are the places where () stands as an expression, which some systems allow.
	emptyLists []source.Span
	// unbound lists the uses of names that had no binding when they were met.
	unbound []core.Unbound
}

// definers are the built-ins that add names to a unit while it runs.
var definers = [...]string{
	"load", "load-from-path", "primitive-load", "primitive-load-path", "load-relative", "require",
	"module-use!", "module-define!", "module-add!", "set-current-module", "define!", "dynamic-call",
	"load-extension", "dynamic-load", "inline-stub",
}

// reflectors are the built-ins that reach a module's names without spelling them.
var reflectors = [...]string{
	"current-module", "resolve-module", "interaction-environment", "the-environment", "primitive-eval", "eval-string",
}

// exporters are the built-ins that add to a module's exports while it runs.
var exporters = [...]string{"module-public-interface", "module-export!", "module-re-export!", "module-export-all!"}

const maxNearby = 64

func (d *doubts) mayDefine(symbol *datum.Symbol) {
	if d.possible == nil {
		d.possible = map[*datum.Symbol]bool{}
	}
	d.possible[symbol] = true
}

func (d *doubts) mayBuildOn(word string) {
	if d.stems == nil {
		d.stems = map[string]bool{}
	}
	d.stems[strings.TrimFunc(word, isPunctuation)] = true
}

func isPunctuation(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// builtOnStem reports whether some run of the words in name is a stem.
func (d *doubts) builtOnStem(name string) bool {
	const longestName = 200
	if len(d.stems) == 0 || len(name) > longestName {
		return false
	}
	var starts []int
	inWord := false
	for i, r := range name + " " {
		if !inWord && !isPunctuation(r) {
			starts = append(starts, i)
		}
		if inWord && isPunctuation(r) {
			for _, start := range starts {
				if d.stems[name[start:i]] {
					return true
				}
			}
		}
		inWord = !isPunctuation(r)
	}
	return false
}

func (x *expander) noteUnbound(n *node, name *topName) {
	use := core.Unbound{Name: symbolOf(n.Value), Span: x.span(n), Unit: name.top.unit, Certain: x.doubts == 0}
	if generated(n) {
		// The user can mend such a name only in the template that it came from.
		a, ok := n.Value.(*alias)
		if !ok || a.origin.File == nil {
			return
		}
		use.Span = a.origin
	}
	for _, l := range x.trail[max(len(x.trail)-maxNearby, 0):] {
		if !l.binding.Generated {
			use.Nearby = append(use.Nearby, l.binding.Name)
		}
	}
	if name.top.finished && name.top != x.top {
		return
	}
	name.top.unbound = append(name.top.unbound, use)
}

// guessKeyword lets a unit whose language comes from an unresolved import use the standard
// keywords, so that its structure is still known.
func (top *topLevel) guessKeyword(symbol *datum.Symbol, found *export) bool {
	if top.defaults != nil || top.hasLanguage() || !top.mayImport(symbol) {
		return false
	}
	entry := library.Default(parser.R7RS).Lookup(symbol.Name())
	if entry == nil || entry.Kind != library.Syntax {
		return false
	}
	found.entry, top.guessedSyntax = entry, true
	return true
}

// noteDynamicDefinitions opens a module that adds to its own environment at run time.
func (x *expander) noteDynamicDefinitions() {
	top := x.top
	uses := func(builtin string) bool {
		name := top.names.get(datum.Intern(builtin))
		return name != nil && name.outer != nil && (name.outer.Used || !x.owns(name.outer))
	}
	if (!top.sealed || top.unit.Name == "") && slices.ContainsFunc(reflectors[:], uses) {
		top.unit.Incomplete = true
	}
	top.exports.open = top.exports.open || !top.sealed && slices.ContainsFunc(exporters[:], uses)
	for _, definer := range definers {
		if !uses(definer) || top.sealed && top.unit.Name != "" {
			continue
		}
		top.unit.Incomplete = true
		top.unseen = top.unseen || !top.unit.Script || x.reachesOutside(definer)
	}
}

// reachesOutside reports whether what a script loads is not in the workspace: it is compiled, or
// comes by the require of a system that we do not know.
func (x *expander) reachesOutside(definer string) bool {
	switch definer {
	case "load-extension", "dynamic-call", "dynamic-load", "inline-stub":
		return true
	case "require":
		return x.options.Host == nil || !x.options.Host.DefinesGlobally(datum.Intern(definer))
	}
	return false
}

// explains reports whether a name without a binding may have one that we cannot see.
func (x *expander) explains(symbol *datum.Symbol) bool {
	top := x.top
	return top.unseen || top.possible[symbol] || top.mayImport(symbol) ||
		x.compiledHalfDefines(symbol) || x.isQualified(symbol.Name()) ||
		top.unit.Script && x.options.Host != nil && x.options.Host.DefinesGlobally(symbol)
}

// compiledHalfDefines reports whether the unit is the source of an implementation's own module,
// and that module has the name all the same.
func (x *expander) compiledHalfDefines(symbol *datum.Symbol) bool {
	if x.top.unit.Name == "" {
		return false
	}
	twin := library.Find(x.top.unit.Name, x.options.Dialect)
	return twin != nil && twin.Release != "" && twin.Lookup(symbol.Name()) != nil
}

// closed reports whether every name that the unit can see is known.
func (x *expander) closed() bool {
	top := x.top
	if top.unseen || top.uncertain || top.builtNames || top.defaults != nil {
		return false
	}
	for _, set := range top.imports {
		if set.partlyKnown() {
			return false
		}
	}
	return true
}

// finishUnbound keeps the unbound names that nothing met later explains.
func (x *expander) finishUnbound() {
	top := x.top
	closed := x.closed()
	top.unit.Open = !closed
	explained := map[*datum.Symbol]bool{}
	for _, use := range top.unbound {
		known, asked := explained[use.Name]
		if !asked {
			m := x.resolveTop(top, use.Name)
			if x.owns(m.binding) {
				m.binding.Used = true
			}
			known = m.name == nil || !m.name.unbound || x.explains(use.Name)
			explained[use.Name] = known
		}
		if !known {
			use.Plausible = top.builtNames || top.builtOnStem(use.Name.Name())
			use.Certain = use.Certain && closed && !use.Plausible
			x.program.Unbound = append(x.program.Unbound, use)
		}
	}
	top.unbound = nil
	for _, set := range top.imports {
		top.unit.Open = top.unit.Open || set.unresolved() && !set.foreign
	}
}
