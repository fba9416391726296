package differential_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/probe"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

// hosts gives the real system in which the cases of a dialect that is none are run.
var hosts = map[parser.Dialect]parser.Dialect{parser.Auto: parser.Guile, parser.R6RS: parser.Chez}

func TestWhatEachSystemDoesInItsOwnWay(t *testing.T) {
	all := slices.Clone(systems)
	for report, host := range hosts {
		s := *systems[slices.IndexFunc(systems, func(s *system) bool { return s.dialect == host })]
		s.dialect = report
		all = append(all, &s)
	}
	for _, s := range all {
		t.Run(s.dialect.String(), func(t *testing.T) {
			t.Parallel()
			calls, wanted := s.readCases(t)
			s.answer(t, calls)
			for i, c := range calls {
				if got := shownOf(c.hover); got != wanted[i] {
					t.Errorf("%s%s\ngot  %s (%s)\nwant %s", c.header, c.text, got, c.hover.Reason, wanted[i])
				}
				if difference := s.compare(c); difference != "" || c.real == absent {
					t.Errorf("%s%s: %s (%s)", c.header, c.text, difference, c.real)
				}
			}
		})
	}
}

func (s *system) readCases(t *testing.T) (calls []*call, wanted []string) {
	text, err := os.ReadFile(testenv.Case(t, "evaluation/systems/"+s.dialect.String()+".scm"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if code, want, ok := strings.Cut(strings.TrimSpace(line), " ; "); ok {
			forms := parser.Parse(code, parser.Options{Dialect: s.dialect}).Forms
			last := forms[len(forms)-1].Start
			calls = append(calls, s.analyze(t, &call{header: code[:last], text: code[last:]}))
			wanted = append(wanted, want)
		}
	}
	return calls, wanted
}

func shownOf(result probe.Result) string {
	switch result.Outcome {
	case probe.Failed:
		return "fails"
	case probe.Evaluated:
		text := "=>"
		for _, v := range result.Values {
			text += " " + v.Text
		}
		return text
	}
	return "withheld"
}
