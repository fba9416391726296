package baseline

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"schemelint/internal/diag"
)

// reach is how many bytes of a line, on each side of a finding's start, count toward its key.
const reach = 120

// Key identifies a finding by what it is about, never by its line number or the words of its
// message. Saved baselines hold keys: a change to how they are made needs a new version.
type Key struct {
	Path string `json:"path"`
	Rule string `json:"rule"`
	// Code is the start of the text at fault, and Line the line on which it starts.
	Code string `json:"code"`
	Line string `json:"line"`
}

// KeyOf returns the key of a finding whose file goes by the given name.
func KeyOf(name string, finding diag.Diagnostic) Key {
	text, start := finding.Span.File.Text, int(finding.Span.Start)
	before, after := text[max(0, start-reach):start], text[start:min(len(text), start+reach)]
	before = before[strings.LastIndexAny(before, "\r\n")+1:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	code := after[:min(len(after), int(finding.Span.End)-start)]
	rest, _, _ := strings.Cut(after[len(code):], ";")
	return Key{
		Path: strings.ToValidUTF8(name, "?"),
		Rule: finding.Rule,
		Code: normalize(code),
		// A line that moves gains and loses the closing parentheses of the forms around it.
		Line: strings.TrimRight(normalize(before+code+rest), " )]"),
	}
}

func normalize(code string) string {
	return strings.Join(strings.Fields(strings.ToValidUTF8(code, "")), " ")
}

// Fingerprint returns a digest of the key for its nth copy in a file.
func (k Key) Fingerprint(nth int) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %q %d", k.Path, k.Rule, k.Code, k.Line, nth))
	return hex.EncodeToString(sum[:16])
}

func (k Key) compare(other Key) int {
	return cmp.Or(cmp.Compare(k.Path, other.Path), cmp.Compare(k.Rule, other.Rule),
		cmp.Compare(k.Line, other.Line), cmp.Compare(k.Code, other.Code))
}
