package source

import (
	"bytes"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// declaredCodec returns the encoding other than Unicode that a `coding:` comment names, or nil. As in
// Guile, the comment must stand in the first 500 bytes.
func declaredCodec(data []byte) encoding.Encoding {
	const window = 500
	head := data[:min(len(data), window)]
	for rest := head; ; {
		var found bool
		if _, rest, found = bytes.Cut(rest, []byte("coding")); !found || len(rest) == 0 {
			return nil
		}
		if (rest[0] == ':' || rest[0] == '=') && inComment(head[:len(head)-len(rest)]) {
			name := strings.TrimLeft(string(rest[1:]), " \t") + ";"
			return codecNamed(name[:strings.IndexAny(name, " \t\r\n;")])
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

// codecNamed knows the names that Emacs and iconv use for the common encodings.
func codecNamed(name string) encoding.Encoding {
	name = plainName(name)
	switch name {
	case "latin1", "latin2", "latin3", "latin4":
		name = "iso8859" + name[len("latin"):]
	case "latin5":
		name = "iso88599"
	case "latin9":
		name = "iso885915"
	case "macroman":
		return charmap.Macintosh
	case "eucjp", "eucjapan", "japaneseiso8bit":
		return japanese.EUCJP
	case "shiftjis", "sjis", "cp932", "japaneseshiftjis":
		return japanese.ShiftJIS
	case "iso2022jp":
		return japanese.ISO2022JP
	case "euckr", "cp949":
		return korean.EUCKR
	case "gbk", "gb2312", "euccn", "cp936":
		return simplifiedchinese.GBK
	case "gb18030":
		return simplifiedchinese.GB18030
	case "big5", "cp950":
		return traditionalchinese.Big5
	case "utf8":
		return nil // the usual case, spared the search
	}
	for _, codec := range charmap.All {
		if _, ok := codec.(*charmap.Charmap); ok && plainName(fmt.Sprint(codec)) == name {
			return codec
		}
	}
	return nil
}

// plainName strips an encoding's name of what differs between its spellings.
func plainName(name string) string {
	name = strings.ToLower(name)
	for _, noise := range [...]string{"-unix", "-dos", "-mac", "-", "_", "*", " "} {
		name = strings.ReplaceAll(name, noise, "")
	}
	return strings.Replace(strings.Replace(name, "isolatin", "latin", 1), "windows", "cp", 1)
}
