package policy

// The names that a script takes from the system or the application that runs it.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/language"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

// hostedNames is how many names without a definition show that a script has a host, and not a slip or two.
const hostedNames = 4

// hostNames are the findings that have a host for their one cause.
type hostNames struct {
	names map[source.Span]string
	// apart are those among them that are not joined with the others.
	apart map[source.Span]bool
	// severity is a hint's for a script. A module may rather lack an import, and gets one warning.
	severity diag.Severity
}

func (f *File) hostNames() hostNames {
	h, distinct := hostNames{map[source.Span]string{}, map[source.Span]bool{}, diag.Hint}, map[string]bool{}
	importable, isOld := map[source.Span]string{}, false
	for _, checked := range f.Programs {
		for i := range checked.Findings {
			switch found := &checked.Findings[i]; {
			case found.Span.File != f.Source:
			case f.showsFormerRelease(found):
				isOld = true
			case found.MayBeHosted:
				h.names[found.Span], h.apart[found.Span], distinct[found.Name] = found.Name, found.IsStray, true
			case f.homeOf(found) != "":
				importable[found.Span] = found.Name
			}
		}
		if slices.ContainsFunc(checked.Program.Unbound, func(use core.Unbound) bool { return !use.Unit.Script }) {
			h.severity = diag.Warning
		}
	}
	if isOld {
		h.severity = diag.Hint // That release had more in scope.
	}
	isScript := h.severity == diag.Hint
	switch {
	case isScript && (isOld || f.Target.HasHost || len(distinct) >= hostedNames):
		maps.Copy(h.names, importable) // The host may have imported those too.
	case len(distinct) < hostedNames && !f.Target.IsExercise:
		maps.DeleteFunc(h.names, func(_ source.Span, name string) bool {
			isSomeSystems := f.Target.Dialect.Traits.AnyHost && (language.IsKeyword(name) || systemWith([]string{name}) != nil)
			isShared := isScript && f.Target.IsUsedElsewhere != nil && f.Target.IsUsedElsewhere(name)
			return !isSomeSystems && !dialect.IsHosted(name) && !isShared
		})
	}
	return h
}

// systemWith returns the first implementation whose scripts see all of the names, or nil.
func systemWith(names []string) *dialect.Profile {
	for _, d := range implementations() {
		if !slices.ContainsFunc(names, func(name string) bool { return library.Default(d).Lookup(name) == nil }) {
			return dialect.Of(d)
		}
	}
	return nil
}

// implementations lists the dialects that are known from a real system.
func implementations() []parser.Dialect {
	return slices.DeleteFunc(parser.Dialects(), func(d parser.Dialect) bool {
		return dialect.Of(d).Portable || dialect.Of(d).Traits.Textbook
	})
}

// join makes one finding of the host's names among sorted diagnostics. Where the user has made them
// graver, it keeps them all.
func (h hostNames) join(all []diag.Diagnostic, p *dialect.Profile) (kept []diag.Diagnostic) {
	var names []string
	first := 0
	for _, d := range all {
		name := h.names[d.Span]
		switch {
		case name == "" || h.apart[d.Span] || d.Severity != h.severity || finding.Rule(d.Rule) != finding.UnboundIdentifier:
			kept = append(kept, d)
		case len(names) == 0:
			first, kept, names = len(kept), append(kept, d), append(names, name)
		case !slices.Contains(names, name):
			names = append(names, name)
			kept[first].Related = append(slices.Clip(kept[first].Related), diag.Related{Span: d.Span, Message: "nor of " + name})
		}
	}
	if len(names) == 0 {
		return kept
	}
	hint := &kept[first]
	if h.severity > diag.Hint && len(names) > 1 {
		// The message stays, since a baseline may hold it.
		hint.Help = "nor of " + listOf(names[1:]) + ": import them, or list them under globals in schemelint.toml"
	} else if len(names) > 1 {
		hint.Message, hint.Fixes = "found no definition of "+listOf(names), nil
		hint.Help = "if the host application supplies them, list them under globals in schemelint.toml"
	}
	if p.Traits.AnyHost {
		if system := systemWith(names); system != nil {
			hint.Help = fmt.Sprintf("if this file is for a system that has such names, as %s does, set its dialect", system.Title)
		}
	}
	return kept
}

// listOf words one or more names.
func listOf(names []string) string {
	const shown = 5
	if len(names) == 1 {
		return names[0]
	}
	if len(names) > shown {
		return strings.Join(names[:shown], ", ") + " and " + diag.Count(len(names)-shown, "more name")
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// isRecord reports whether a file is one form of data, whose tag would be an unbound operator in code:
// (package (name "a") (version "1.0") (tags "web")).
func (f *File) isRecord() bool {
	tag, ok := language.IsRecord(f.Tree.Forms)
	return ok && slices.ContainsFunc(f.Programs, func(checked Checked) bool {
		return slices.ContainsFunc(checked.Findings, func(found finding.Finding) bool {
			return found.MayBeHosted && found.Span.File == f.Source && found.Span.Start == tag.Start
		})
	})
}
