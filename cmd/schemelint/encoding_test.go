package main

import (
	"strings"
	"testing"
)

func TestUndeclaredEncodingIsNamedAsTheCause(t *testing.T) {
	for name, text := range map[string]string{"EUC-JP": "(display #\\\xa4\xa2)\n", "Shift_JIS": "(display \"\x95\\\x8e\xa6\")\n"} {
		got := checkFiles(t, map[string]string{"a.scm": text}).findings
		if len(got) != 1 || !strings.Contains(got[0].Message, name) || !strings.Contains(got[0].Help, "coding: "+name) {
			t.Errorf("%s: got %+v", name, got)
		}
		if got := checkFiles(t, map[string]string{"a.scm": ";; coding: " + name + "\n" + text}).findings; len(got) != 0 {
			t.Errorf("%s, declared: got %+v", name, got)
		}
	}
}

func TestFmtLeavesUndeclaredShiftJISAlone(t *testing.T) {
	// Two strings end in a character whose second byte is a backslash, so the last passes for code.
	text := "(list \"\x83\\\" \"\x83\\\" \"a\nb\") ; \")\n"
	if _, stderr, status := runIn(t, map[string]string{"a.scm": text}, "fmt", "a.scm"); status == 0 || !strings.Contains(stderr, "Shift_JIS") {
		t.Errorf("status %d, %s", status, stderr)
	}
}
