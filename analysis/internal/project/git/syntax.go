package git

import "strings"

// setting is one line of a configuration file. For b = c under [a "Sub"], the key is "a.b".
type setting struct{ key, subsection, value string }

// parseConfig returns the settings of a configuration file, up to its first fault.
func parseConfig(text string) (settings []setting) {
	const longestSection = 256
	text = strings.ReplaceAll(text, "\r\n", "\n")
	var section, subsection string
	for ok := true; ok; {
		switch text = strings.TrimLeft(text, " \t\r\n"); {
		case text == "":
			return settings
		case text[0] == '#' || text[0] == ';':
			_, text, _ = strings.Cut(text, "\n")
		case text[0] == '[':
			section, text = cutName(text[1:])
			subsection, text, ok = cutSubsection(text)
			ok = ok && len(section) <= longestSection
		default:
			var name, value string
			name, text = cutName(text)
			value, text, ok = cutValue(text)
			if ok = ok && name != ""; ok {
				settings = append(settings, setting{section + "." + name, subsection, value})
			}
		}
	}
	return settings
}

// cutName cuts a name, in which case does not count, and the blanks after it.
func cutName(text string) (name, rest string) {
	rest = strings.TrimLeft(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.")
	return strings.ToLower(text[:len(text)-len(rest)]), strings.TrimLeft(rest, " \t")
}

// cutSubsection cuts the end of a header: ] or "Sub"].
func cutSubsection(text string) (subsection, rest string, ok bool) {
	var name []byte
	if text, ok = strings.CutPrefix(text, `"`); ok {
		for text != "" && text[0] != '"' {
			var c byte
			c, text = cutByte(text)
			name = append(name, c)
		}
		text = strings.TrimPrefix(text, `"`)
	}
	rest, ok = strings.CutPrefix(text, "]")
	return string(name), rest, ok
}

// cutValue cuts what follows a name. A name alone means true.
func cutValue(text string) (value, rest string, ok bool) {
	if text, ok = strings.CutPrefix(text, "="); !ok {
		return "true", text, text == "" || text[0] == '\n'
	}
	var out []byte
	// kept is the length without the unquoted blanks at the end.
	kept, quoted := 0, false
	for text != "" && text[0] != '\n' {
		c := text[0]
		text = text[1:]
		switch {
		case !quoted && (c == '#' || c == ';'):
			_, text, _ = strings.Cut(text, "\n")
			return string(out[:kept]), text, true
		case !quoted && (c == ' ' || c == '\t'):
			if len(out) > 0 {
				out = append(out, c)
			}
			continue
		case c == '"':
			quoted = !quoted
		case c != '\\':
			out = append(out, c)
		case text == "" || text[0] == '\n':
			text = strings.TrimPrefix(text, "\n")
		default:
			escape := strings.IndexByte(`\"ntb`, text[0])
			if escape < 0 {
				return "", "", false
			}
			out, text = append(out, "\\\"\n\t\b"[escape]), text[1:]
		}
		kept = len(out)
	}
	return string(out[:kept]), text, !quoted
}
