package source

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Misread reports whether a text seems to be in a multibyte encoding such as Shift_JIS, and to have
// been read as Windows-1252 for want of a declaration. It returns the encoding's name, as a
// `coding:` comment spells it, and the text as read in that encoding.
func Misread(text string) (name, meant string, ok bool) {
	data, err := Encoding{table: charmap.Windows1252}.encodeSingleBytes(text)
	if err != nil {
		return "", "", false
	}
	if name = guessMultibyte(data); name == "" {
		return "", "", false
	}
	return name, Encoding{charset: multiByte, codec: codecNamed(name)}.decode(data), true
}

// shiftToKanji starts Japanese text in ISO-2022-JP, all of whose bytes are ASCII.
const shiftToKanji = "\x1b$B"

// guessMultibyte names the legacy multibyte encoding that the bytes are likely in, or returns "".
func guessMultibyte(data []byte) (best string) {
	if bytes.Contains(data, []byte(shiftToKanji)) {
		return "ISO-2022-JP"
	}
	const sample = 64 << 10
	start := slices.IndexFunc(data, func(b byte) bool { return b >= utf8.RuneSelf })
	if start < 0 || !hasDoubleBytes(data[start:]) {
		return ""
	}
	bestScore := 0
	for _, name := range [...]string{"EUC-JP", "Shift_JIS", "EUC-KR", "GBK", "Big5"} {
		text := Encoding{charset: multiByte, codec: codecNamed(name)}.decode(data[start:min(len(data), start+sample)])
		if score := eastAsianScore(text); score > bestScore {
			best, bestScore = name, score
		}
	}
	return best
}

// hasDoubleBytes tells double-byte characters from the accents and quotation marks of Western text,
// most of which stand before an ASCII letter or a space.
func hasDoubleBytes(data []byte) bool {
	const noBreakSpace, lastKanaLead = 0xa0, 0x83
	double, single := 0, 0
	for i := 0; i+1 < len(data); i++ {
		lead, trail := data[i], data[i+1]
		if lead < utf8.RuneSelf {
			continue
		}
		isKana := lead > utf8.RuneSelf && lead <= lastKanaLead && trail >= '@'
		isSyntax := bytes.IndexByte([]byte("\\|[]{}`"), trail) >= 0
		if lead != noBreakSpace && (trail >= utf8.RuneSelf || isKana || isSyntax) {
			double++
		} else {
			single++
		}
		i++
	}
	return double > 0 && 2*double >= single
}

// eastAsianScore is greater the more a text is like Japanese, Korean or Chinese.
func eastAsianScore(text string) (score int) {
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf:
		case r == utf8.RuneError:
			score -= 20
		case '\uff61' <= r && r <= '\uff9f': // half-width kana, which other encodings' bytes look like in Shift_JIS
			score--
		case unicode.In(r, unicode.Hiragana, unicode.Katakana):
			score += 3
		default:
			score += 2
		}
	}
	return score
}
