// Package suppress applies "; schemelint:ignore" and "; schemelint:ignore-file" comments.
//
// Each comment covers one range of its file, and silences the findings of its rules that start
// there. Findings are sorted by rule and place, so that a comment finds its share by binary search.
// A name that silences nothing is itself a finding.
package suppress

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/spell"
	"schemelint/parser"
)

const unusedRule = string(finding.UnusedSuppression)

// Apply returns the findings that no comment in the file silences, and a new one for
// each comment that silences nothing, in no order. Pass it all of the file's findings, those of
// disabled rules too: a comment is not unused merely because its rule is off in this run.
func Apply(file *source.File, tree *parser.Tree, findings []diag.Diagnostic) (left []diag.Diagnostic, unused []finding.Finding) {
	all := directives(tree)
	if len(all) == 0 {
		return findings, nil
	}
	left, used := silence(all, findings, func(d diag.Diagnostic) key { return key{d.Rule, d.Span.Start} })
	for _, d := range all {
		unused = append(unused, d.malformed(file)...)
		// Text that cannot be read hides findings, so a comment may well be needed once it is mended.
		if len(tree.Errors) == 0 && !slices.ContainsFunc(d.names, func(w word) bool { return w.text == unusedRule }) {
			unused = append(unused, d.unused(file, used)...)
		}
	}
	unused, _ = silence(all, unused, func(f finding.Finding) key { return key{unusedRule, f.Span.Start} })
	return left, unused
}

// key is what a directive knows a finding by.
type key struct {
	rule  string
	start int32
}

// silence returns the findings that no directive covers, and the names that covered any.
func silence[F any](all []directive, findings []F, keyOf func(F) key) (left []F, used map[word]bool) {
	compare := func(f F, k key) int {
		return cmp.Or(cmp.Compare(keyOf(f).rule, k.rule), cmp.Compare(keyOf(f).start, k.start))
	}
	sorted := slices.Clone(findings)
	slices.SortStableFunc(sorted, func(a, b F) int { return compare(a, keyOf(b)) })
	used = map[word]bool{}
	// change[i] is how many more directives cover finding i than the one before it.
	change := make([]int, len(sorted)+1)
	for _, d := range all {
		for _, name := range d.names {
			from, _ := slices.BinarySearchFunc(sorted, key{name.text, d.covers.start}, compare)
			to, _ := slices.BinarySearchFunc(sorted, key{name.text, d.covers.end}, compare)
			used[name] = from < to
			change[from]++
			change[to]--
		}
	}
	covering := 0
	for i, f := range sorted {
		if covering += change[i]; covering == 0 {
			left = append(left, f)
		}
	}
	return left, used
}

// malformed reports a directive's misspelt or missing words.
func (d directive) malformed(file *source.File) []finding.Finding {
	if verbs := []string{ignoreForm, ignoreFile}; !slices.Contains(verbs, d.verb.text) {
		return []finding.Finding{misspelt(file, "directive", d.verb, verbs, "write `ignore` or `ignore-file`")}
	}
	if len(d.names) == 0 {
		help := fmt.Sprintf("name the rules to silence, as in `; %s%s arity`", marker, d.verb.text)
		return []finding.Finding{complaint(d.in(file), "this comment names no rule, so it silences nothing", help)}
	}
	var found []finding.Finding
	for _, name := range d.names {
		if !isRule(name.text) {
			found = append(found, misspelt(file, "rule", name, config.RuleNames(), "`schemelint rules` lists them"))
		}
	}
	return found
}

func misspelt(file *source.File, kind string, w word, valid []string, help string) finding.Finding {
	f := complaint(w.in(file), fmt.Sprintf("there is no %s named `%.60s`", kind, w.text), help)
	if near, ok := spell.Closest(w.text, valid); ok {
		f.Help = fmt.Sprintf("did you mean `%s`?", near)
		f.Fixes = []diag.Fix{{Title: "Change to " + near, Edits: []diag.Edit{{Span: w.in(file), NewText: near}}}}
	}
	return f
}

// unused reports the rules that silenced nothing. They share one fix, which removes them all.
func (d directive) unused(file *source.File, used map[word]bool) []finding.Finding {
	var kept []string
	var idle []word
	for _, name := range d.names {
		if used[name] || !isRule(name.text) {
			kept = append(kept, name.text)
		} else {
			idle = append(idle, name)
		}
	}
	if len(idle) == 0 {
		return nil
	}
	edit, help := diag.Edit{Span: d.withSpace(file.Text).in(file)}, "remove the comment"
	if len(kept) > 0 {
		list := extent{d.names[0].start, d.names[len(d.names)-1].end}
		edit, help = diag.Edit{Span: list.in(file), NewText: strings.Join(kept, ", ")}, "remove it from the comment"
	}
	fixes := []diag.Fix{{Title: "Remove the unused suppression", Edits: []diag.Edit{edit}, Safe: true}}
	var found []finding.Finding
	for _, name := range idle {
		f := complaint(name.in(file), fmt.Sprintf("there is no %s finding here to suppress", name.text), help)
		f.Fixes = fixes
		found = append(found, f)
	}
	return found
}

// withSpace extends the directive over the white space that goes when it does.
func (d directive) withSpace(text string) extent {
	if d.ownLine {
		end, lineBreak := lineEnd(text, d.end)
		return extent{int32(len(strings.TrimRight(text[:d.start], " \t"))), end + int32(len(lineBreak))}
	}
	code := strings.TrimRight(text[:d.start], " \t")
	if strings.HasSuffix(code, `\`) && len(code) < int(d.start) {
		return extent{int32(len(code)) + 1, d.end} // The first blank may be the character in #\ .
	}
	return extent{int32(len(code)), d.end}
}

func complaint(span source.Span, message, help string) finding.Finding {
	return finding.Finding{Rule: finding.UnusedSuppression, Span: span, Message: message, Help: help}
}

func (e extent) in(file *source.File) source.Span {
	return source.Span{File: file, Start: e.start, End: e.end}
}
