package rules_test

import (
	"slices"
	"testing"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/source"
	"schemelint/parser"
)

func TestRemovingAnImportIsSafeOnlyWhereNothingMayNeedIt(t *testing.T) {
	for _, c := range []struct {
		dialect parser.Dialect
		text    string
		safe    bool
	}{
		{parser.R7RS, `(import (scheme base) (scheme char)) (car '(1))`, true},
		{parser.R7RS, `(import (scheme base) (scheme char)) (dispaly 1)`, false},
		{parser.R7RS, `(import (scheme base) (scheme char) (not found)) (some-macro)`, false},
		{parser.Guile, `(define-module (m) #:use-module (srfi srfi-1))`, true},
		{parser.Guile, `(define-module (m) #:use-module (srfi srfi-1)) (cond-expand (srfi-1 1) (else 2))`, false},
	} {
		tree := parser.Parse(c.text, parser.Options{Dialect: c.dialect})
		program := expand.File(t.Context(), &source.File{Text: c.text}, tree, expand.Options{Dialect: c.dialect})
		found := rules.Check(t.Context(), program, rules.Settings{})
		i := slices.IndexFunc(found, func(d finding.Finding) bool { return d.Rule == "unused-import" })
		if i < 0 || found[i].Fixes[0].Safe != c.safe {
			t.Errorf("%s: want an unused import whose fix has Safe = %t, got %+v", c.text, c.safe, found)
		}
	}
}
