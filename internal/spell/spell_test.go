package spell

import (
	"slices"
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	names := []string{"car", "cdr", "display", "length", "list->vector", "x", "vector-ref", "vector-set!"}
	for name, want := range map[string]string{
		"lnegth": "length", "dispaly": "display", "list-vector": "list->vector", "vector-set": "vector-set!",
		"DISPLAY": "display", "X": "x", "cbr": "car", "y": "", "cons": "", "frobnicate": "", "length": "",
		strings.Repeat("a", 1000): "",
	} {
		for range 2 {
			slices.Reverse(names)
			if got, ok := Nearest(name, slices.Values(names)); got != want || ok != (want != "") {
				t.Errorf("Nearest(%.20q) = %q, %v; want %q", name, got, ok, want)
			}
		}
	}
}

func TestUnknown(t *testing.T) {
	valid := []string{"unused-binding", "unbound-identifier", "arity"}
	for name, want := range map[string]string{
		"unused_bindings": `did you mean "unused-binding"?`,
		"unbound":         `did you mean "unbound-identifier"?`,
		"zzz":             "choose from unused-binding, unbound-identifier, arity",
	} {
		if got := Unknown("rule", name, valid).Error(); !strings.HasSuffix(got, want) {
			t.Errorf("Unknown(%q) = %s; want ...%s", name, got, want)
		}
	}
}
