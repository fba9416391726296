package source

import (
	"bytes"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func TestDecodeAndEncodeAgain(t *testing.T) {
	for _, c := range []struct{ name, data, text string }{
		{"empty", "", ""},
		{"UTF-8", "λ\r\n\f", "λ\r\n\f"},
		{"byte-order mark", "\xef\xbb\xbf(λ)", "(λ)"},
		{"UTF-16LE", "\xff\xfe(\x00\x3d\xd8\x00\xde)\x00", "(😀)"},
		{"UTF-16BE", "\xfe\xff\x00(\x03\xbb\x00)", "(λ)"},
		{"unmarked UTF-16LE", "(\x00a\x00)\x00", "(a)"},
		{"unmarked UTF-16BE", "\x00(\x00a\x00)", "(a)"},
		{"Latin-1", "\"caf\xe9\"", `"café"`},
		{"Windows-1252", "; \x93\x80\x94 \x81", "; “€” \u0081"},
		{"coding comment", "; -*- coding: iso-8859-15 -*-\n\xa4", "; -*- coding: iso-8859-15 -*-\n€"},
		{"coding comment over valid UTF-8", "#|\ncoding: latin-1-unix\n|#\xc3\xa9", "#|\ncoding: latin-1-unix\n|#Ã©"},
		{"EUC-JP", "; coding: euc-jp\n\xc6\xfc", "; coding: euc-jp\n日"},
		{"Shift JIS with a backslash for a second byte", "; coding: shift_jis\n\x95\x5c", "; coding: shift_jis\n表"},
		{"Windows-1251", "; coding: windows-1251\n\xff", "; coding: windows-1251\nя"},
		{"outdated coding comment", "; coding: euc-jp\n日", "; coding: euc-jp\n日"},
		{"coding outside a comment", "\"coding: latin-1\" é", "\"coding: latin-1\" é"},
		{"a NUL in a string", "(display \"\x00\")", "(display \"\x00\")"},
	} {
		text, enc, err := Decode([]byte(c.data))
		if err != nil || text != c.text {
			t.Errorf("%s: got %q, %v; want %q", c.name, text, err, c.text)
		}
		if data, err := Encode(text, enc); err != nil || string(data) != c.data {
			t.Errorf("%s: written as %q, %v", c.name, data, err)
		}
	}
}

func TestEncodeRefusesToLoseAnything(t *testing.T) {
	for data, added := range map[string]string{"\xe9": "λ", "λλ\xff": "", "\xff\xfea\x00\x00\xd8": "", "\xff\xfea\x00b": ""} {
		text, enc, err := Decode([]byte(data))
		if err != nil || !utf8.ValidString(text) {
			t.Fatalf("%q: got %q, %v", data, text, err)
		}
		if _, err := Encode(text+added, enc); err == nil {
			t.Errorf("%q: no error", data)
		}
	}
}

func TestUndeclaredMultibyteTextIsNeverWritten(t *testing.T) {
	for _, c := range []struct{ name, text string }{
		{"Shift_JIS", `(display "表n")`}, {"Shift_JIS", "; ポート"}, {"Shift_JIS", `"ソ" "ソ"`}, {"EUC-JP", "; これは日本語です"},
		{"ISO-2022-JP", `"あ"`}, {"EUC-KR", "; 안녕하세요"}, {"GBK", "; 这是中文"}, {"Big5", `"許功蓋"`},
	} {
		data, err := codecNamed(c.name).NewEncoder().Bytes([]byte(c.text))
		if err != nil {
			t.Fatal(err)
		}
		text, enc, _ := Decode(data)
		if _, err := Encode(text, enc); err == nil {
			t.Errorf("%s in %s is written", c.text, c.name)
		}
		// The others share their bytes with EUC-JP, and a few characters cannot tell them apart.
		isJapanese := strings.Contains(c.name, "J")
		if name, meant, _ := Misread(text); isJapanese && (name != c.name || meant != c.text) {
			t.Errorf("%s in %s is taken for %s in %s", c.text, c.name, meant, name)
		}
	}
	for _, text := range []string{"; Müller, Grüße für Jörg", `"café" "déjà vu"`, "(a\u00a0\u00a0b)", "(display “it’s”)", "; © 2001", "plain", "λ"} {
		if name, _, ok := Misread(text); ok {
			t.Errorf("%s is taken for %s", text, name)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00"))
	f.Add([]byte("; coding: koi8-r\n\xc1"))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, enc, err := Decode(data)
		if err != nil {
			return
		}
		if again, err := Encode(text, enc); !utf8.ValidString(text) || err == nil && !bytes.Equal(again, data) {
			t.Errorf("%q decodes as %q, and is written as %q", data, text, again)
		}
	})
}

func TestReadFileRefusals(t *testing.T) {
	dir := t.TempDir()
	binary, large := filepath.Join(dir, "binary"), filepath.Join(dir, "large")
	err := errors.Join(
		os.WriteFile(binary, []byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x03\x00>\x00"), 0o600),
		os.WriteFile(large, nil, 0o600), os.Truncate(large, MaxSize+1))
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]error{
		binary: ErrBinary, large: ErrTooLarge, dir: ErrFolder, filepath.Join(dir, "absent"): fs.ErrNotExist,
	} {
		if _, _, err := ReadFile(path); !errors.Is(err, want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v, want %v", path, err, want)
		}
	}
	if _, err := ReadAll(bytes.NewReader(make([]byte, MaxSize+1))); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a stream over the limit: got %v", err)
	}
}

func TestMapperAgreesWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "λ", "😀", "€", "\t", "\r\n", "a\n", "\ra"}
	var text strings.Builder
	places := map[int32][3]Position{}
	line, before := 0, ""
	for i := range 4000 {
		places[int32(text.Len())] = [3]Position{
			CodePoints: {line, len([]rune(before))}, UTF8: {line, len(before)}, UTF16: {line, len(utf16.Encode([]rune(before)))},
		}
		piece := pieces[random.IntN(len(pieces))]
		if i > 1000 && i < 3000 { // one very long line
			piece = pieces[random.IntN(4)]
		}
		text.WriteString(piece)
		if before += piece; strings.ContainsAny(piece, "\r\n") {
			line, before = line+1, piece[strings.LastIndexAny(piece, "\r\n")+1:]
		}
	}
	m := NewMapper(text.String())
	for offset, want := range places {
		for unit := CodePoints; unit <= UTF16; unit++ {
			if got, back := m.Position(offset, unit), m.Offset(want[unit], unit); got != want[unit] || back != offset {
				t.Fatalf("offset %d in unit %d: got %v and back %d, want %v", offset, unit, got, back, want[unit])
			}
		}
	}
}

func TestMapperClamps(t *testing.T) {
	m := NewMapper("a😀\r\nb")
	for p, want := range map[Position]int32{{-1, 5}: 0, {0, -1}: 0, {0, 2}: 1, {0, 999}: 5, {1, 999}: 8, {9, 0}: 8} {
		if got := m.Offset(p, UTF16); got != want {
			t.Errorf("Offset(%v) = %d, want %d", p, got, want)
		}
	}
	for offset, want := range map[int32]Position{-1: {0, 0}, 3: {0, 1}, 6: {0, 3}, 99: {1, 1}} {
		if got := m.Position(offset, UTF16); got != want {
			t.Errorf("Position(%d) = %v, want %v", offset, got, want)
		}
	}
}
