package git

import "strings"

// glob is a pattern in git's own syntax, which matches bytes and has POSIX classes but no braces.
type glob struct {
	steps    []step
	foldCase bool
}

type step struct {
	kind    stepKind
	literal byte
	set     *byteSet
}

type stepKind uint8

const (
	literal   stepKind = iota
	anyByte            // ?
	inSet              // [a-z]
	anyName            // *
	anyPath            // ** at the end
	anyFolder          // **/, which also matches nothing
)

// compileGlob reports false for a malformed pattern, which to git matches nothing.
func compileGlob(text string, foldCase bool) (g glob, ok bool) {
	g = glob{steps: make([]step, 0, len(text)), foldCase: foldCase}
	for rest := text; rest != ""; {
		startsName := len(rest) == len(text) || text[len(text)-len(rest)-1] == '/'
		s := step{literal: g.fold(rest[0])}
		switch rest = rest[1:]; s.literal {
		case '\\':
			if rest == "" {
				return g, false
			}
			s.literal, rest = rest[0], rest[1:]
		case '?':
			s.kind = anyByte
		case '[':
			s.kind = inSet
			if s.set, rest = parseSet(rest, foldCase); s.set == nil {
				return g, false
			}
		case '*':
			crossesFolders := startsName && strings.HasPrefix(rest, "*")
			switch rest = strings.TrimLeft(rest, "*"); {
			case crossesFolders && rest == "":
				s.kind = anyPath
			case crossesFolders && rest[0] == '/':
				s.kind, rest = anyFolder, rest[1:]
			default:
				s.kind = anyName
			}
		}
		g.steps = append(g.steps, s)
	}
	return g, len(g.steps) > 0
}

func (g glob) fold(c byte) byte {
	if g.foldCase {
		return lower(c)
	}
	return c
}

// match never backtracks, so that *a*a*a*a*b costs no more than its length times the text's.
func (g glob) match(text string) bool {
	if text == "" {
		return false
	}
	// Most patterns are like *.o or build*, and fail at one end.
	if !g.admits(g.steps[0], text[0]) || !g.admits(g.steps[len(g.steps)-1], text[len(text)-1]) {
		return false
	}
	// reached[i] says that the steps so far can match text[:i].
	reached := make([]bool, len(text)+1)
	reached[0] = true
	for _, s := range g.steps {
		if !g.advance(s, text, reached) {
			return false
		}
	}
	return reached[len(text)]
}

// admits reports whether a step does not rule out a byte.
func (g glob) admits(s step, c byte) bool {
	switch s.kind {
	case literal:
		return g.fold(c) == s.literal
	case anyByte:
		return c != '/'
	case inSet:
		return c != '/' && s.set.has(g.fold(c))
	default:
		return true
	}
}

// advance moves reached on by one step, and reports whether any place is still reached.
func (g glob) advance(s step, text string, reached []bool) bool {
	if s.kind < anyName {
		alive := false
		for i := len(text); i > 0; i-- {
			reached[i] = reached[i-1] && g.admits(s, text[i-1])
			alive = alive || reached[i]
		}
		reached[0] = false
		return alive
	}
	open := reached[0]
	for i := 1; i <= len(text); i++ {
		afterSlash := text[i-1] == '/'
		if s.kind == anyName && afterSlash {
			open = false
		}
		open = open || reached[i]
		if mayEnd := s.kind != anyFolder || afterSlash; open && mayEnd {
			reached[i] = true
		}
	}
	return true
}

type byteSet [4]uint64

func (s *byteSet) has(c byte) bool { return s[c/64]>>(c%64)&1 != 0 }

func (s *byteSet) add(c byte) { s[c/64] |= 1 << (c % 64) }

func (s *byteSet) addRange(first, last byte, foldCase bool) {
	for c := int(first); c <= int(last); c++ {
		s.add(byte(c))
		if foldCase {
			s.add(lower(byte(c)))
		}
	}
}

// classRanges returns the first and last byte of each range in a POSIX class, or "" for no class.
func classRanges(name string) string {
	switch name {
	case "alnum":
		return "09AZaz"
	case "alpha":
		return "AZaz"
	case "blank":
		return "\t\t  "
	case "cntrl":
		return "\x00\x1f\x7f\x7f"
	case "digit":
		return "09"
	case "graph":
		return "!~"
	case "lower":
		return "az"
	case "print":
		return " ~"
	case "punct":
		return "!/:@[`{~"
	case "space":
		return "\t\n\r\r  "
	case "upper":
		return "AZ"
	case "xdigit":
		return "09AFaf"
	}
	return ""
}

// parseSet reads what follows a [. The set is nil if it is malformed.
func parseSet(text string, foldCase bool) (set *byteSet, rest string) {
	set = new(byteSet)
	negated := strings.HasPrefix(text, "!") || strings.HasPrefix(text, "^")
	if negated {
		text = text[1:]
	}
	// previous is a byte that may start a range, or 0.
	var previous byte
	for first := true; first || !strings.HasPrefix(text, "]"); first = false {
		if len(text) < 2 {
			return nil, ""
		}
		if name, after, ok := cutClass(text); ok {
			ranges := classRanges(name)
			if ranges == "" {
				return nil, ""
			}
			for ; ranges != ""; ranges = ranges[2:] {
				set.addRange(ranges[0], ranges[1], foldCase)
			}
			previous, text = 0, after
		} else if text[0] == '-' && previous != 0 && text[1] != ']' {
			var last byte
			last, text = cutByte(text[1:])
			set.addRange(previous, last, foldCase)
			previous = 0
		} else {
			previous, text = cutByte(text)
			set.add(previous)
		}
	}
	if negated {
		for i := range set {
			set[i] = ^set[i]
		}
	}
	return set, text[1:]
}

// cutClass cuts [:name:] from the start of text. It looks no further than any name reaches, so that
// a line of [:[:[: takes linear time.
func cutClass(text string) (name, rest string, ok bool) {
	const longest = 64
	end := strings.IndexByte(text[:min(len(text), longest)], ']')
	if !strings.HasPrefix(text, "[:") || end < len("[::") || text[end-1] != ':' {
		return "", text, false
	}
	return text[len("[:") : end-1], text[end+1:], true
}

// cutByte cuts one byte, which may be escaped, from a text that is not empty.
func cutByte(text string) (byte, string) {
	if text[0] == '\\' && len(text) > 1 {
		text = text[1:]
	}
	return text[0], text[1:]
}

// lower folds ASCII alone, as git does.
func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}
