package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// ErrBinary reports bytes that are not text.
var ErrBinary = errors.New("not a text file: it holds binary data")

type charset uint8

const (
	utf8Charset charset = iota
	utf16LE
	utf16BE
	singleByte
	multiByte
)

const byteOrderMark = "\ufeff"

// Encoding is the way a file was saved. The zero value is UTF-8 without a byte-order mark.
type Encoding struct {
	charset charset
	bom     bool
	table   *charmap.Charmap  // for singleByte
	codec   encoding.Encoding // for singleByte and multiByte
	// damaged means that the text has U+FFFD for bytes that it cannot give back.
	damaged bool
	// likely names the multibyte encoding that an undeclared file seems to be in. The second byte of
	// a character may then pass for a \ or a |, and so code for a string or the reverse.
	likely string
}

// String names the encoding for a message.
func (e Encoding) String() string {
	if e.codec != nil {
		return fmt.Sprint(e.codec)
	}
	name := [...]string{"UTF-8", "UTF-16LE", "UTF-16BE"}[e.charset]
	if e.bom {
		return name + " with a byte-order mark"
	}
	return name
}

// Decode turns a file's bytes into valid UTF-8 without a byte-order mark, and leaves line ends as
// they are. A byte-order mark decides the encoding; then a `coding:` comment; then valid UTF-8 is
// UTF-8, and anything else Windows-1252, which includes the printable characters of Latin-1.
// The errors are ErrBinary and ErrTooLarge.
func Decode(data []byte) (string, Encoding, error) {
	if len(data) > MaxSize {
		return "", Encoding{}, ErrTooLarge
	}
	enc := detect(data)
	text := enc.decode(data)
	if looksBinary(text) {
		return "", Encoding{}, ErrBinary
	}
	if enc.charset != utf8Charset {
		again, err := Encode(text, enc)
		enc.damaged = err != nil || !bytes.Equal(again, data)
	}
	if !enc.bom && mayBeMisread(enc, data) && declaredCodec(data) == nil {
		enc.likely = guessMultibyte(data)
	}
	return text, enc, nil
}

func mayBeMisread(e Encoding, data []byte) bool {
	return e.charset == singleByte || e.charset == utf8Charset && bytes.Contains(data, []byte(shiftToKanji))
}

func detect(data []byte) Encoding {
	switch {
	case bytes.HasPrefix(data, []byte(byteOrderMark)):
		return Encoding{bom: true, damaged: !utf8.Valid(data)}
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return Encoding{charset: utf16LE, bom: true}
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return Encoding{charset: utf16BE, bom: true}
	}
	if set, ok := unmarkedUTF16(data); ok {
		return Encoding{charset: set}
	}
	codec := declaredCodec(data)
	switch table, isTable := codec.(*charmap.Charmap); {
	case isTable:
		return Encoding{charset: singleByte, table: table, codec: table}
	case codec != nil && (!utf8.Valid(data) || bytes.IndexByte(data, '\x1b') >= 0):
		// Otherwise the file is ASCII, or was converted to UTF-8 and kept its old comment.
		return Encoding{charset: multiByte, codec: codec}
	case utf8.Valid(data):
		return Encoding{}
	case mostlyUTF8(data):
		return Encoding{damaged: true}
	}
	return Encoding{charset: singleByte, table: charmap.Windows1252, codec: charmap.Windows1252}
}

// unmarkedUTF16 recognizes UTF-16 without a byte-order mark by the zero halves of its ASCII.
func unmarkedUTF16(data []byte) (charset, bool) {
	const sample = 512
	head := data[:min(len(data), sample)]
	if len(data)%2 != 0 || bytes.IndexByte(head, 0) < 0 {
		return 0, false
	}
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch units := len(head) / 2; {
	case zeros[1] > units/2 && zeros[0] <= units/16:
		return utf16LE, true
	case zeros[0] > units/2 && zeros[1] <= units/16:
		return utf16BE, true
	}
	return 0, false
}

// mostlyUTF8 tells UTF-8 with a few stray bytes from a single-byte encoding.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance > 0
}

// looksBinary reports whether the text starts with too many control characters to be source.
// A few are allowed, even NUL, as a string may hold one.
func looksBinary(text string) bool {
	const sample, textBytesPerControl, textBytesPerNUL = 8192, 10, 200
	head := text[:min(len(text), sample)]
	controls, nuls := 0, 0
	for i := range len(head) {
		if c := head[i]; c < ' ' && (c < '\t' || c > '\r') && c != '\x1a' && c != '\x1b' {
			controls++
			if c == 0 {
				nuls++
			}
		}
	}
	return controls > 2+len(head)/textBytesPerControl || nuls > 1+len(head)/textBytesPerNUL
}

func (e Encoding) byteOrder() interface {
	binary.ByteOrder
	binary.AppendByteOrder
} {
	if e.charset == utf16BE {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

func (e Encoding) decode(data []byte) string {
	var text string
	switch e.charset {
	case utf8Charset:
		if text = string(data); e.damaged {
			text = strings.ToValidUTF8(text, string(utf8.RuneError))
		}
	case singleByte:
		out := make([]byte, 0, len(data))
		for _, b := range data {
			out = utf8.AppendRune(out, e.decodeByte(b))
		}
		text = string(out)
	case multiByte:
		out, _ := e.codec.NewDecoder().Bytes(data) // invalid bytes become U+FFFD, never an error
		text = string(out)
	default:
		order, units := e.byteOrder(), make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	}
	if e.bom {
		return strings.TrimPrefix(text, byteOrderMark)
	}
	return text
}

// decodeByte gives a byte that the table leaves undefined its Latin-1 meaning, so that it survives.
func (e Encoding) decodeByte(b byte) rune {
	if r := e.table.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b)
}

// Encode is the exact inverse of Decode. It fails rather than lose anything: where the text has a
// character that the encoding lacks, where the file had bytes that were invalid in it, and where
// it seems to be in a multibyte encoding that it does not declare.
func Encode(text string, e Encoding) ([]byte, error) {
	if e.likely != "" {
		return nil, fmt.Errorf("the file seems to be in %s or a similar encoding, and rewriting it could damage it: "+
			"name its encoding in a first line such as `;; coding: %[1]s`, or convert it to UTF-8", e.likely)
	}
	if e.damaged {
		return nil, fmt.Errorf("the file has bytes that are not valid %v, and rewriting it would lose them", e)
	}
	if e.bom {
		text = byteOrderMark + text
	}
	switch e.charset {
	case utf8Charset:
		return []byte(text), nil
	case singleByte:
		return e.encodeSingleBytes(text)
	case multiByte:
		data, err := e.codec.NewEncoder().Bytes([]byte(text))
		if err != nil {
			return nil, fmt.Errorf("the text cannot be written in the file's encoding, %v: %w", e, err)
		}
		return data, nil
	default:
		order, data := e.byteOrder(), make([]byte, 0, 2*len(text))
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return data, nil
	}
}

func (e Encoding) encodeSingleBytes(text string) ([]byte, error) {
	data := make([]byte, 0, len(text))
	for _, r := range text {
		b, ok := e.table.EncodeRune(r)
		if !ok {
			b = byte(r)
		}
		if e.decodeByte(b) != r {
			return nil, fmt.Errorf("%#U cannot be written in the file's encoding, %v", r, e)
		}
		data = append(data, b)
	}
	return data, nil
}
