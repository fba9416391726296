package source

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// declaredTable returns the single-byte encoding that a `coding:` comment names, or nil. As in
// Guile, the comment must stand in the first 500 bytes.
func declaredTable(data []byte) *charmap.Charmap {
	const window = 500
	head := data[:min(len(data), window)]
	for rest := head; ; {
		var found bool
		if _, rest, found = bytes.Cut(rest, []byte("coding")); !found || len(rest) == 0 {
			return nil
		}
		if (rest[0] == ':' || rest[0] == '=') && inComment(head[:len(head)-len(rest)]) {
			name := strings.TrimLeft(string(rest[1:]), " \t") + ";"
			return tableNamed(name[:strings.IndexAny(name, " \t\r\n;")])
		}
	}
}

// inComment reports whether the end of the text seems to lie in a comment.
func inComment(text []byte) bool {
	line := text[bytes.LastIndexAny(text, "\r\n")+1:]
	isOpen := func(start, end string) bool {
		return bytes.LastIndex(text, []byte(start)) > bytes.LastIndex(text, []byte(end))
	}
	return bytes.IndexByte(line, ';') >= 0 || isOpen("#|", "|#") || isOpen("#!", "!#")
}

// tableNamed knows the names that Emacs and iconv use for the common single-byte encodings.
func tableNamed(name string) *charmap.Charmap {
	name = strings.NewReplacer("-unix", "", "-dos", "", "-mac", "", "-", "", "_", "", "*", "").Replace(strings.ToLower(name))
	name = strings.NewReplacer("isolatin", "latin", "windows", "cp").Replace(name)
	switch name {
	case "latin1", "iso88591":
		return charmap.ISO8859_1
	case "latin2", "iso88592":
		return charmap.ISO8859_2
	case "iso88595":
		return charmap.ISO8859_5
	case "iso88597":
		return charmap.ISO8859_7
	case "latin5", "iso88599":
		return charmap.ISO8859_9
	case "latin9", "iso885915":
		return charmap.ISO8859_15
	case "cp1250":
		return charmap.Windows1250
	case "cp1251":
		return charmap.Windows1251
	case "cp1252":
		return charmap.Windows1252
	case "koi8r":
		return charmap.KOI8R
	case "macroman", "macintosh":
		return charmap.Macintosh
	}
	return nil
}
