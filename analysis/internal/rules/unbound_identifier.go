package rules

import (
	"iter"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/imports"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/internal/spell"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var unboundIdentifier = &Rule{
	Name:     string(finding.UnboundIdentifier),
	Severity: diag.Error,
	Summary:  "A name with no binding",
	Doc: "The name is neither defined nor imported. It is an error where every visible name is known, as in an R7RS " +
		"or R6RS library. In a script, or under an implementation whose newer releases may add names, it is one " +
		"warning per name and file. A name that may come from an absent library or an opaque macro is a warning " +
		"only if it is one slip away from a visible name, and a hint if it is a local variable elsewhere in the file. List the names that a host application supplies under `globals`.\n\n" +
		"The template of a library's macro is checked even if nothing uses the macro, and so is a `cond-expand` clause " +
		"for another system, under that system. Both give warnings.",
	Bad: `(import (scheme base))
(define (total xs) (aply + xs))`,
	Good: `(import (scheme base))
(define (total xs) (apply + xs))`,
	run: reportUnbound,
}

// maxSuggestions bounds the names in one file for which a near spelling is looked for.
const maxSuggestions = 100

type nameInFile struct {
	name *datum.Symbol
	file *source.File
}

func reportUnbound(p *pass) {
	warned, said := map[nameInFile]bool{}, map[*datum.Symbol]bool{}
	reported := map[source.Span]bool{}
	s := suggester{names: map[*core.Unit][]string{}}
	hidden, saidRelease := findOutOfScope(p.program), false
	strays := binders{}
	for _, use := range p.program.Unbound {
		if len(use.Nearby) > 0 && isPlainOperand(use.Span) {
			strays[nameInFile{use.Name, use.Span.File}] = nil
		}
	}
	strays.search(p.program)
	for _, use := range p.program.Unbound {
		name := use.Name.Name()
		if p.isGlobal(name) {
			continue
		}
		d := finding.Finding{Span: use.Span, Name: name, Message: name + " is not defined or imported"}
		if !use.Certain {
			key := nameInFile{use.Name, use.Span.File}
			if warned[key] || reported[use.Span] {
				continue
			}
			warned[key] = true
			d.Certainty, d.Message = finding.UnlessDefinedElsewhere, "found no definition of "+name
		}
		reported[use.Span] = true // A template is read at each use of its macro, and once by itself.
		if o, ok := hidden[use.Span]; ok && !use.Plausible {
			o.advise(&d)
			p.report(d)
			said[use.Name] = true
		} else if slices.Contains(formerRelease(use.Unit).Names, name) {
			if blameRelease(&d, use.Unit); !saidRelease && !importsFormerLibrary(p.program) {
				p.report(d)
			}
			said[use.Name], saidRelease = true, true
		} else if misspelt := s.suggest(&d, use); misspelt || !use.Plausible {
			if strays.isStray(use.Name, use.Span) {
				if d.IsStray = true; len(d.Fixes) == 0 {
					d.Help = strayHelp
				}
			}
			p.report(d)
			said[use.Name] = true
		}
	}
	reportMisspelt(p, said)
}

// isGlobal reports whether the configuration says that a host supplies a name.
func (p *pass) isGlobal(name string) bool {
	return p.settings.IsGlobal != nil && p.settings.IsGlobal(name)
}

// literals are what textbooks and other Lisps mean by names that most systems lack.
var literals = map[string]string{"nil": "'()", "true": "#t", "false": "#f"}

type suggester struct {
	names map[*core.Unit][]string
	asked int
}

// suggest offers the libraries that export the name, and the nearest spelling. It reports whether
// there is such a spelling.
func (s *suggester) suggest(d *finding.Finding, use core.Unbound) (misspelt bool) {
	d.MayBeHosted = !use.Certain
	if s.asked++; s.asked > maxSuggestions {
		return false
	}
	name := use.Name.Name()
	if literal, ok := literals[name]; ok {
		d.Help, d.Fixes = "write "+literal+", or define "+name, []diag.Fix{respell(use.Span, literal)}
		return false
	}
	var help []string
	const offered = 3
	homes := library.Exporters(name, use.Unit.Dialect)
	for i, home := range homes[:min(len(homes), offered)] {
		if i == 0 {
			help = append(help, "import it from "+home)
		}
		if edit, ok := imports.Add(use.Unit, home, name); ok {
			d.MayBeHosted = false
			d.Fixes = append(d.Fixes, diag.Fix{Title: "Import " + name + " from " + home, Edits: []diag.Edit{edit}})
		}
	}
	var absent string
	if len(homes) == 0 {
		absent = library.Unshipped(name, use.Unit.Dialect)
	}
	if absent != "" {
		help = append(help, "it is in "+absent+", which does not come with "+dialect.Of(use.Unit.Dialect).Title)
	}
	near, ok := spell.Nearest(name, s.candidates(use))
	if !ok {
		near = shortenedLocal(use)
	}
	if near != "" && len(name) > 1 {
		help = append(help, "did you mean "+near+"?")
		d.Fixes = append(d.Fixes, respell(use.Span, near))
		d.MayBeHosted = d.MayBeHosted && !isLikelySlip(use, near)
		// Generated names come in families, such as emit-u8 and emit-s8, whose members look like slips.
		misspelt = len(homes) == 0 && absent == "" && sameLetters(name, near)
	}
	if len(help) == 0 && use.Unit.Script {
		help = append(help, "if the host application supplies it, list it under globals in schemelint.toml")
	}
	d.Help = strings.Join(help, ", or ")
	if absent != "" {
		d.Help = strings.Join(help, "; ")
	}
	return misspelt
}

// isLikelySlip tells a misspelling from a host's name that happens to be near another, as sort is to
// sqrt, errorf to error, and integers to integer?.
func isLikelySlip(use core.Unbound, near string) bool {
	const telling = 5
	name := use.Name.Name()
	edit := spell.EditBetween(name, near)
	isOwnVersion := edit == spell.Added && name[1:] == near && library.IsKnown(near) // jstring, dlist
	isOneOff := edit == spell.Swapped || (edit > spell.Plural && len(name) >= telling && !isOwnVersion)
	return (isOneOff && !library.IsKnown(name)) || isNearLocal(use) || near == shortenedLocal(use)
}

func isNearLocal(use core.Unbound) bool {
	_, found := spell.Nearest(use.Name.Name(), func(yield func(string) bool) {
		for _, symbol := range use.Nearby {
			if !yield(symbol.Name()) {
				return
			}
		}
	})
	return found
}

// shortenedLocal returns the local that a name is with one letter lost, as ky is of key. Among the
// globals, so short a name would be near too many.
func shortenedLocal(use core.Unbound) string {
	name := use.Name.Name()
	for _, symbol := range use.Nearby {
		if len(name) > 1 && len(symbol.Name()) > len(name) && spell.EditBetween(name, symbol.Name()) != spell.Other {
			return symbol.Name()
		}
	}
	return ""
}

// sameLetters reports whether two names differ only by swapped, doubled or undoubled letters.
func sameLetters(a, b string) bool {
	letters := func(name string) []byte { return slices.Sorted(slices.Values(slices.Compact([]byte(name)))) }
	return slices.Equal(letters(a), letters(b))
}

func (s *suggester) candidates(use core.Unbound) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, symbol := range use.Nearby {
			if !yield(symbol.Name()) {
				return
			}
		}
		names, ok := s.names[use.Unit]
		if !ok {
			draft := library.Find("(srfi 274)", parser.Auto)
			names = slices.DeleteFunc(slices.Collect(use.Unit.Names.Spellings), func(name string) bool {
				e := draft.Lookup(name)
				return e != nil && e.IsUnpublished()
			})
			s.names[use.Unit] = names
		}
		slices.Values(names)(yield)
	}
}

func respell(span source.Span, name string) diag.Fix {
	return diag.Fix{Title: "Change to " + name, Edits: []diag.Edit{{Span: span, NewText: name}}}
}
