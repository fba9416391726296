// Package differential_test calls every evaluable built-in as hover would, and in the real system.
//
//	go test ./analysis/internal/eval/differential -v -args -seed 7 -calls 60
package differential_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/probe"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var (
	seed      = flag.Uint64("seed", 274, "the seed of the arguments")
	callsEach = flag.Int("calls", 4, "how many calls to make of each procedure")
)

// call is an expression, with what hover and value flow say of it and what the real system does.
type call struct {
	entry        *library.Entry
	header, text string
	hover        probe.Result
	// proof is the message of an error that value flow reports.
	proof string
	// extended means that it passes a range of SRFI 274's, which hover honours though the system may not.
	extended bool
	real     string
}

func (c *call) makesClaim() bool {
	return c.proof != "" || c.hover.Outcome == probe.Evaluated || c.hover.Outcome == probe.Failed
}

func TestBuiltinsAgreeWithRealSystems(t *testing.T) {
	for _, s := range systems {
		t.Run(s.dialect.String(), func(t *testing.T) {
			t.Parallel()
			calls := s.makeCalls(t)
			s.answer(t, calls)
			procedures, made, shown, failed := map[*library.Entry]bool{}, 0, 0, 0
			for _, c := range calls {
				if c.real == absent {
					continue
				}
				procedures[c.entry] = true
				made++
				switch c.hover.Outcome {
				case probe.Evaluated:
					shown++
				case probe.Failed:
					failed++
				}
				if difference := s.compare(c); difference != "" {
					t.Errorf("%s %s: %s", c.entry.Library, c.text, difference)
				}
			}
			t.Logf("%d procedures, %d calls: %d values shown, %d failures shown, %d withheld", len(procedures), made, shown, failed, made-shown-failed)
			if shown < made/3 {
				t.Error("too few values are shown for the comparison to mean much")
			}
		})
	}
}

func (s *system) expand(t *testing.T, header, text string) (*core.Program, core.Expr) {
	text = header + text
	tree := parser.Parse(text, parser.Options{Dialect: s.dialect})
	if len(tree.Errors) > 0 {
		t.Fatalf("%s: %v", text, tree.Errors)
	}
	program := expand.File(t.Context(), &source.File{Path: "call.scm", Text: text}, tree, expand.Options{Dialect: s.dialect})
	forms := program.Units[len(program.Units)-1].Body.Forms
	return program, forms[len(forms)-1]
}

// makeCalls takes each evaluable procedure from the first library of the system that has it.
func (s *system) makeCalls(t *testing.T) (calls []*call) {
	seen, pool := map[*library.Entry]bool{}, s.arguments(t, "")
	add := func(l *library.Library, header string) {
		for name, entry := range l.All() {
			if seen[entry] || entry.Kind != library.Procedure || !eval.Implements(entry, s.dialect) || leavesTheTest(entry) {
				continue
			}
			seen[entry] = true
			_, operator := s.expand(t, header, name)
			for _, text := range newCaller(entry, pool).calls(t, s.dialect, operator) {
				calls = append(calls, s.analyze(t, &call{entry: entry, header: header, text: text}))
			}
		}
	}
	add(library.Default(s.dialect), "")
	for _, name := range library.Names(s.dialect) {
		if l := library.Find(name, s.dialect); s.importer != "" && l.IsShipped() {
			add(l, fmt.Sprintf(s.importer, name))
		}
	}
	return calls
}

// leavesTheTest reports whether a procedure would touch the real system's files, input or process.
// Hover shows no value for those.
func leavesTheTest(entry *library.Entry) bool {
	name := entry.Name
	return strings.Contains(name, "file") || strings.Contains(name, "exit") || name == "load" || name == "quit"
}

func (s *system) analyze(t *testing.T, c *call) *call {
	program, target := s.expand(t, c.header, c.text)
	c.hover = probe.Evaluate(t.Context(), program, target, probe.Options{})
	for _, problem := range program.Problems {
		if problem.Certainty == finding.Proved {
			c.proof = problem.Message
		}
	}
	for _, f := range flow.Analyze(t.Context(), program, nil).Faults {
		c.extended = c.extended || f.Rule == finding.SRFI274NotImported
		if f.Certainty == finding.Proved && f.Message != "" {
			c.proof = f.Message
		}
	}
	return c
}

// compare returns how what is shown of a call is wrong, or "".
func (s *system) compare(c *call) string {
	var shown []string
	for _, v := range c.hover.Values {
		shown = append(shown, v.Text)
	}
	switch {
	case c.extended:
		return ""
	case c.real == failure && c.hover.Outcome == probe.Evaluated:
		return fmt.Sprintf("hover shows %q, but it fails", shown)
	case c.real == failure:
		return ""
	case c.proof != "":
		return fmt.Sprintf("flow reports %q, but it gives %.200s", c.proof, c.real)
	case c.hover.Outcome == probe.Failed:
		return fmt.Sprintf("hover fails with %q, but it gives %.200s", c.hover.Reason, c.real)
	case c.hover.Outcome != probe.Evaluated || c.hover.OutputCut:
		return ""
	}
	want := s.canonical(datum.NewString(c.hover.Output)) + " "
	if values, ok := s.canonicalValues(c.hover.Values); ok {
		want += values
	}
	if !strings.HasPrefix(c.real, want) {
		return fmt.Sprintf("hover shows %q and output %q, but it gives %.200s", shown, c.hover.Output, c.real)
	}
	return ""
}

// canonicalValues reports false where hover claims no datum: for an unspecified value, a value
// that is cut, or an object such as a procedure.
func (s *system) canonicalValues(previews []probe.Preview) (text string, ok bool) {
	var values []datum.Value
	for _, p := range previews {
		node, _, err := parser.Read(p.Text, &parser.Options{})
		if err != nil || p.Note != "" || strings.Contains(p.Text, "#<") || strings.Contains(p.Text, "#0=") {
			return "", false
		}
		values = append(values, node.Datum())
	}
	return s.tagged("values", values...), len(values) > 0
}

func (s *system) tagged(tag string, items ...datum.Value) string {
	for _, item := range items {
		tag += " " + s.canonical(item)
	}
	return "(" + tag + ")"
}

func codes[T byte | rune](units []T) (items []datum.Value) {
	for _, unit := range units {
		items = append(items, int64(unit))
	}
	return items
}

func (s *system) text(tag, text string) string {
	if dialect.Of(s.dialect).Semantics().StringsAreBytes {
		return s.tagged(tag, codes([]byte(text))...)
	}
	return s.tagged(tag, codes([]rune(text))...)
}

// canonical writes a value as the reporter does in the real system.
func (s *system) canonical(v datum.Value) string {
	switch v := v.(type) {
	case bool, datum.EmptyList, int64, *big.Int, *big.Rat:
		return datum.Text(v)
	case *datum.Pair:
		return s.tagged("pair", v.Car, v.Cdr)
	case *datum.Vector:
		return s.tagged("vector", v.Items...)
	case datum.Char:
		return s.tagged("char", int64(v))
	case *datum.String:
		return s.text("string", v.String())
	case *datum.Symbol:
		return s.text("symbol", v.Name())
	case datum.Keyword:
		return s.tagged("keyword", datum.Intern(string(v)))
	case *datum.Complex:
		return s.tagged("complex", v.Real, v.Imag)
	case *datum.Packed:
		if v.Kind == datum.U8 {
			return s.tagged("bytes", codes(v.Bytes)...)
		}
	case float64:
		return canonicalFloat(v)
	}
	return "?"
}

func canonicalFloat(x float64) string {
	sign := ""
	if math.Signbit(x) {
		sign = "-"
	}
	switch {
	case math.IsNaN(x):
		return "nan"
	case x == 0:
		return sign + "zero"
	case math.IsInf(x, 0):
		return sign + "inf"
	}
	return "(float " + new(big.Rat).SetFloat64(x).RatString() + ")"
}
