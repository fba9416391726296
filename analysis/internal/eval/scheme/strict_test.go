package scheme_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
)

// fitting returns an argument that suits a parameter, and that is as empty as can be, so that a
// procedure is most likely to overlook its other arguments.
func fitting(param *library.Param) string {
	for _, candidate := range []struct {
		kind library.Type
		code string
	}{
		{library.Null, "'()"}, {library.Integer, "0"}, {library.Pair, "(list 0)"}, {library.String, `""`},
		{library.Vector, "(vector)"}, {library.Bytevector, "(bytevector)"}, {library.Stream, "stream-null"},
		{library.Ideque, "(ideque)"}, {library.Bitvector, "(bitvector)"}, {library.S16Vector, "(s16vector)"},
		{library.Port, "(open-output-string)"},
	} {
		if param.Type&candidate.kind != 0 {
			return candidate.code
		}
	}
	return "(lambda arguments (eof-object))"
}

// mistypedCalls returns calls with count arguments, one of which the table of built-ins forbids.
func mistypedCalls(entry *library.Entry, count int) []string {
	var calls []string
	for wrong := range count {
		param := entry.Param(wrong, count)
		if param == nil || param.IfReached || param.Type&library.Symbol != 0 {
			continue
		}
		words := []string{entry.Name}
		for i := range count {
			words = append(words, fitting(entry.Param(i, count)))
		}
		words[wrong+1] = "'wrong"
		calls = append(calls, "("+strings.Join(words, " ")+")")
	}
	return calls
}

// The linter's errors are proofs only if the calls that it reports do fail.
func TestMistypedCallsFail(t *testing.T) {
	names := []string{"(srfi 1)", "(srfi 41)", "(srfi 134)", "(srfi 158)", "(srfi 160 s16)", "(srfi 178)",
		"(scheme base)", "(scheme char)", "(scheme eval)", "(scheme file)", "(scheme lazy)", "(scheme read)", "(scheme write)"}
	header, tried := fmt.Sprintf("(import %s)", strings.Join(names, " ")), 0
	for _, name := range names {
		for _, entry := range library.Find(name, parser.R7RS).All() {
			for count := 1; count <= 5 && entry.Kind == library.Procedure && entry.Library == name; count++ {
				if !entry.Accepts(count) {
					continue
				}
				for _, call := range mistypedCalls(entry, count) {
					tried++
					values, err := run(t, header+call)
					if failure, ok := errors.AsType[*eval.Error](err); !ok || !failure.IsFault() {
						t.Errorf("%s %s", call, outcome(values, err))
					}
				}
			}
		}
	}
	if tried == 0 {
		t.Error("no call was tried")
	}
}
