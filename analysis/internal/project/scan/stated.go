package scan

// What a file states of its dialect outside its forms: in its name, a shebang or a mode line.

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/internal/dialect"
)

// tagOf returns the system in a name such as a.guile.sls, and the word for it there.
func tagOf(path string) (*dialect.Profile, string) {
	tag := strings.ToLower(strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(path, filepath.Ext(path))), "."))
	if p := dialect.ByFileTag(tag); p != nil {
		return p, tag
	}
	return nil, ""
}

// statedSystem returns the system that is no dialect, and that a file's name or first lines give.
// One that merely keeps to a report, as a.ikarus.sls does, needs no allowance.
func statedSystem(path, text string, tagged *dialect.Profile) *dialect.Profile {
	slight := dialect.Slight()
	p := cmp.Or(tagged, byShebang(text, slight), byModeLine(text, slight), slight.ByExtension(filepath.Ext(path)))
	if p == nil || p.Knowledge != dialect.Barely {
		return nil
	}
	return p
}

func hasShebang(text string) bool {
	return strings.HasPrefix(text, "#!/") || strings.HasPrefix(text, "#! /") || strings.HasPrefix(text, "#!@")
}

// RunsOtherProgram reports whether a text has a #! line that leads to no known system.
func RunsOtherProgram(text string) bool {
	return hasShebang(text) && byShebang(text, slices.Concat(dialect.Dialects(), dialect.Slight())) == nil
}

// byShebang looks at the #! line and, for a shell, at the exec line soon after it.
func byShebang(text string, among dialect.Profiles) *dialect.Profile {
	if !hasShebang(text) {
		return nil
	}
	for i, line := range strings.FieldsFunc(text[:min(len(text), 1024)], isLineEnd) {
		if i > 0 && !strings.Contains(line, "exec ") {
			continue
		}
		if p := firstNamed(line, among); p != nil {
			return p
		}
		if p := among.ByCommand(line); p != nil {
			return p
		}
	}
	return nil
}

func isLineEnd(r rune) bool { return r == '\n' || r == '\r' }

// byModeLine looks at the settings for Emacs and Vim at both ends of a text.
func byModeLine(text string, among dialect.Profiles) *dialect.Profile {
	const reach = 512
	for _, part := range [...]string{text[:min(len(text), reach)], text[max(0, len(text)-reach):]} {
		for _, marker := range [...]string{"-*-", "scheme-implementation:", "scheme-dialect:", " ft=", " filetype="} {
			before, rest, found := strings.Cut(part, marker)
			if !found || !strings.ContainsAny(before[strings.LastIndexAny(before, "\r\n")+1:], ";#") {
				continue
			}
			if end := strings.IndexAny(rest, "\r\n"); end >= 0 {
				rest = rest[:end]
			}
			settings, _, _ := strings.Cut(rest, "-*-")
			if p := firstNamed(settings, among); p != nil {
				return p
			}
		}
	}
	return nil
}

// firstNamed also knows a name with a version, as in guile-3.0.
func firstNamed(line string, among dialect.Profiles) *dialect.Profile {
	isBreak := func(r rune) bool { return !strings.ContainsRune("abcdefghijklmnopqrstuvwxyz0123456789-", r) }
	for word := range strings.FieldsFuncSeq(strings.ToLower(line), isBreak) {
		if p := among.ByName(strings.Trim(word, "-0123456789")); p != nil {
			return p
		}
	}
	return nil
}
