package library

import (
	"cmp"
	"slices"
	"strings"
)

// notes is a written section, indexed by name but not yet decoded.
type notes struct {
	lines    map[string]note
	includes []string
	// likes lists the portable libraries whose bindings are the models of this one's, by name.
	likes []like
	// unlike lists names that have no model.
	unlike []string
	// An unlisted library is never advised: it is undocumented, or must be installed. A draft one
	// is not in the published SRFI.
	unlisted, draft bool
}

// note is what a written section says of one name.
type note struct {
	// keyword is the first word of the line, or empty for a procedure's signature.
	keyword string
	// text is the signature or usage that follows, or the operand before a list of names.
	text string
	tag  string
}

// like names a library of models. With no names, all of its bindings are.
type like struct {
	library string
	names   []string
}

func (l like) covers(name string) bool {
	return len(l.names) == 0 || slices.Contains(l.names, name)
}

func indexNotes(s section) *notes {
	n := &notes{lines: make(map[string]note, strings.Count(s.body, "\n"))}
	tags := cmp.Or(s.tag, allTags)
	for line := range strings.SplitSeq(s.body, "\n") {
		if line == "" || line[0] == ';' {
			continue
		}
		keyword, rest := "", line
		if line[0] != '(' {
			keyword, rest, _ = strings.Cut(line, " ")
		}
		if keyword == "tags" {
			tags = rest
			continue
		}
		n.add(keyword, rest, tags)
	}
	return n
}

func (n *notes) add(keyword, rest, tags string) {
	switch keyword {
	case "open":
	case "unlisted":
		n.unlisted = true
	case "draft":
		n.draft = true
	case "", "syntax":
		n.define(rest[1:strings.IndexAny(rest, " )")], note{keyword: keyword, text: rest}, tags)
	case "value":
		name, _, _ := strings.Cut(rest, " ")
		n.define(name, note{keyword: keyword, text: rest}, tags)
	case "include":
		for library := range instances(rest, tags) {
			n.includes = append(n.includes, library)
		}
	case "like":
		library, names := cutLibrary(rest)
		n.likes = append(n.likes, like{library, strings.Fields(names)})
	case "unlike":
		n.unlike = append(n.unlike, strings.Fields(rest)...)
	case "from", "as", "takes", "effect":
		operand, names := cutLibrary(rest)
		n.define(names, note{keyword: keyword, text: operand}, tags)
	default:
		n.define(rest, note{keyword: keyword}, tags)
	}
}

func (n *notes) define(names string, line note, tags string) {
	for pattern := range strings.SplitSeq(names, " ") {
		for name, tag := range instances(pattern, tags) {
			line.tag = tag
			n.lines[name] = line
		}
	}
}

// instance returns the note's text for its own element type.
func (n note) instance() string {
	if n.tag == "" {
		return n.text
	}
	return strings.ReplaceAll(n.text, placeholder, n.tag)
}
