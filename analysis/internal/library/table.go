package library

import (
	"iter"
	"strings"
	"sync"
)

const (
	// header starts the line that names a section's library.
	header = "\n== "
	// placeholder stands for each element type of the homogeneous vectors.
	placeholder = "{T}"
	allTags     = "u8 s8 u16 s16 u32 s32 u64 s64 f32 f64 c64 c128"
)

// table is one embedded file.
type table struct {
	text func() string
	// standard means that each procedure in it is the Standard one of its name.
	standard bool

	once     sync.Once
	sections map[string]section
	order    []string
}

// section is the part of a table about one library.
type section struct {
	body string
	// tag is what the placeholder stands for, where the library's name has one.
	tag      string
	standard bool
}

func (t *table) section(name string) (section, bool) {
	t.once.Do(t.split)
	s, ok := t.sections[name]
	return s, ok
}

func (t *table) names() []string {
	t.once.Do(t.split)
	return t.order
}

func (t *table) split() {
	t.sections = make(map[string]section)
	_, rest, more := strings.Cut(t.text(), header)
	for more {
		var text string
		text, rest, more = strings.Cut(rest, header)
		name, body, _ := strings.Cut(text, "\n")
		for name, tag := range instances(name, allTags) {
			t.sections[name] = section{body, tag, t.standard}
			t.order = append(t.order, name)
		}
	}
}

// instances yields text with its placeholder replaced by each of tags, or else text as it is.
func instances(text, tags string) iter.Seq2[string, string] {
	return func(yield func(text, tag string) bool) {
		if !strings.Contains(text, placeholder) {
			yield(text, "")
			return
		}
		for tag := range strings.SplitSeq(tags, " ") {
			if !yield(strings.ReplaceAll(text, placeholder, tag), tag) {
				return
			}
		}
	}
}

// searchSorted returns the rest of the line that starts with name, among lines sorted by name.
func searchSorted(lines, name string) (string, bool) {
	for lines != "" {
		start := strings.LastIndexByte(lines[:len(lines)/2], '\n') + 1
		line, after, _ := strings.Cut(lines[start:], "\n")
		key, rest, _ := strings.Cut(line, " ")
		switch {
		case key == name:
			return rest, key != ""
		case key == "" || key > name: // the only blank line is the last
			lines = lines[:start]
		default:
			lines = after
		}
	}
	return "", false
}

// cutLibrary splits text that starts with a library's name.
func cutLibrary(text string) (library, rest string) {
	if !strings.HasPrefix(text, "(") {
		library, rest, _ = strings.Cut(text, " ")
		return library, rest
	}
	end := strings.IndexByte(text, ')') + 1
	return text[:end], strings.TrimSpace(text[end:])
}
