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

func TestEditBetween(t *testing.T) {
	for pair, want := range map[[2]string]Edit{
		{"height", "heigth"}: Swapped, {"width", "widdth"}: Swapped, {"a-b", "ab-"}: Swapped, {"width", "widt"}: Added,
		{"width", "wodth"}: Replaced, {"item", "items"}: Plural, {"x1", "x2"}: Other, {"item", "item?"}: Other,
		{"same", "same"}: Other, {"abcd", "badc"}: Other, {"u16", "u61"}: Other, {"", "ab"}: Other,
	} {
		if got, back := EditBetween(pair[0], pair[1]), EditBetween(pair[1], pair[0]); got != want || back != want {
			t.Errorf("%q: got %d and %d, want %d", pair, got, back, want)
		}
	}
}

func TestInOtherStyle(t *testing.T) {
	for other, want := range map[string]bool{
		"max_size": true, "maxSize": true, "maxsize": true, "max-size": false, "MAX-SIZE": false, "_max-size": false, "max-sizes": false,
	} {
		if got := InOtherStyle("max-size", other); got != want {
			t.Errorf("max-size and %s: got %v", other, got)
		}
	}
}
