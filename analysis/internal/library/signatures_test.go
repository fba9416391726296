package library

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"schemelint/parser"
)

// A signature on a name that is misspelt, or at home in another library, would never be read.
func TestEverySignatureIsUsed(t *testing.T) {
	for _, c := range allCatalogs() {
		for _, table := range c.signatures {
			for _, library := range table.names() {
				l := c.find(library)
				for name, n := range l.signatures().lines {
					signature, err := decodeNote(name, n)
					e := l.Lookup(name)
					switch {
					case err != nil:
						t.Errorf("%s %s: %v", library, name, err)
					case signature.Doc == "":
						t.Errorf("%s %s has no doc", library, name)
					case e == nil || !e.Annotated || e.Doc != signature.Doc:
						t.Errorf("%s %s: the signature is not used", library, name)
					case !e.Accepts(signature.Arities[0].Min):
						t.Errorf("%s %s is written as %v, and takes %v", library, name, signature.Arities, e.Arities)
					}
				}
			}
		}
	}
}

func TestSignaturesKeepAritiesAndEffects(t *testing.T) {
	e := Default(parser.Guile).Lookup("hash-ref")
	if got := e.Signature(); got != "(hash-ref table key [default])" || e.Effect != Pure || e.Params[0].Type != HashTable {
		t.Errorf("hash-ref is %s: %+v", got, e)
	}
	if e := Default(parser.Chez).Lookup("fx+"); !e.Accepts(3) || e.Params[0].Type != Integer {
		t.Errorf("Chez's fx+ is %+v", e)
	}
	if e := Find("(srfi 69)", parser.Chibi).Lookup("hash-table-ref"); e.Params[0].Type != Any {
		t.Errorf("a system that no test runs is held to %+v", e.Params[0])
	}
}

// A result's type goes into later proofs, so a right call must yield no value outside it.
func TestResultsHaveTheirTypes(t *testing.T) {
	predicates := map[Type]string{
		False: "not", True: "(lambda (v) (eq? v #t))", Null: "null?", Pair: "pair?", String: "string?", Symbol: "symbol?",
		Vector: "vector?", Char: "char?", Integer: "(lambda (v) (and (integer? v) (exact? v)))",
		Flonum: "(lambda (v) (and (real? v) (inexact? v)))",
	}
	for _, i := range implementations() {
		var checks []string
		for _, e := range i.entries() {
			if effectFree := e.Effect == Pure || e.Effect == Applies; !effectFree || !e.Annotated || e.Result.Type == Any {
				continue
			}
			var args, excluded []string
			for at := range e.Params {
				if p := &e.Params[at]; !p.Optional {
					args = append(args, rightArgument(p))
				}
			}
			for kind, predicate := range predicates {
				if e.Result.Type&kind == 0 {
					excluded = append(excluded, "("+predicate+" result)")
				}
			}
			checks = append(checks, fmt.Sprintf("(let ((result (%s %s))) (or %s))", e.Name, strings.Join(args, " "), strings.Join(excluded, " ")))
		}
		if len(checks) == 0 {
			continue
		}
		t.Run(i.dialect.String(), func(t *testing.T) {
			t.Parallel()
			script := fmt.Sprintf(sampleTable+`(for-each (lambda (check) (fails? (lambda () (if (eval check %[1]s)
				(begin (write (cadr check)) (newline)))))) '(%[2]s)) (display "done")`, i.environment, strings.Join(checks, "\n"))
			if wrong := i.run(t, script); !slices.Equal(wrong, []string{"done"}) {
				t.Errorf("these results are not of their types:\n%s", strings.Join(wrong, "\n"))
			}
		})
	}
}
