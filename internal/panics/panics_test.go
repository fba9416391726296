package panics

import (
	"errors"
	"strings"
	"testing"
)

func TestCatchNamesTheFileAndKeepsTheStack(t *testing.T) {
	var none map[int]int
	caught, ok := errors.AsType[*Error](Catch("a.scm", func() { none[0] = 1 }))
	if !ok {
		t.Fatal("no panic was caught")
	}
	for _, part := range []string{"a.scm", "nil map", t.Name()} {
		if !strings.Contains(caught.Error(), part) {
			t.Errorf("%v lacks %q", caught, part)
		}
	}
	if !strings.Contains(string(caught.Stack), "testing.tRunner") {
		t.Errorf("the stack is not whole:\n%s", caught.Stack)
	}
}
