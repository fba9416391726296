package parser_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// describeData reads the file "data" and prints each datum in terms that all systems share.
const describeData = `
(define (codes text) (map char->integer (string->list text)))
(define (describe x)
  (cond ((pair? x) (cons (describe (car x)) (describe (cdr x))))
        ((symbol? x) (cons 'symbol (codes (symbol->string x))))
        ((string? x) (cons 'string (codes x)))
        ((char? x) (list 'char (char->integer x)))
        (else x)))
(let ((port (open-input-file "data")))
  (do ((x (read port) (read port))) ((eof-object? x))
    (write (describe x))
    (newline)))
(exit)`

func describe(v datum.Value) datum.Value {
	codes := func(kind, text string) datum.Value {
		items := []datum.Value{datum.Intern(kind)}
		for _, r := range text {
			items = append(items, int64(r))
		}
		return datum.List(items...)
	}
	switch v := v.(type) {
	case *datum.Pair:
		return &datum.Pair{Car: describe(v.Car), Cdr: describe(v.Cdr)}
	case *datum.Symbol:
		return codes("symbol", v.Name())
	case *datum.String:
		return codes("string", v.String())
	case datum.Char:
		return codes("char", string(v))
	}
	return v
}

func TestAgreesWithRealReaders(t *testing.T) {
	const common = `1+ ... #xFF 1/2 #t #;a #|#||#|# (a . b) '(,a ,@b) #\x41 #\nul #\esc #\page #\delete "\a\v\f\x41;" `
	for _, system := range []struct {
		dialect parser.Dialect
		command []string
		data    string
	}{
		{parser.Guile, []string{"guile", "--no-auto-compile"}, "a|b a'b a,b #{a b}# #! c !# #\\101 #\\dc1 \"\\(\\0\\\n  a\" ( . a) 1/0 #'a"},
		{parser.Chez, []string{"chezscheme", "--script"}, `a|b c|d |a\| a'b a\ b a\x41;b { #\rubout #\vt "\101\'" #36rZZ #%car`},
		{parser.Chicken, []string{"csi", "-s"}, "a|b c|d a,b a\\x41 {a} ##sys#f #ci A \"\\101\" #$a #+a b #<<E\n(\"\nE\n"},
		{parser.MIT, []string{"mit-scheme", "--quiet", "--load"}, `|a b| a'b #\altmode #\eot #\U+41 "\q\101"`},
		{parser.Gambit, []string{"gsi", "-f"}, "|a b| a'b a,b a#b ##car #%car {a} 1/0 #'a #\\vtab #\\u0041 \"\\101\\33\\0\\?\\'\" #<<E\n(\"\nE\n"},
	} {
		t.Run(system.dialect.String(), func(t *testing.T) {
			program, dir := testenv.Require(t, system.command[0]), t.TempDir()
			for name, text := range map[string]string{"data": common + system.data, "describe.scm": describeData} {
				if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			command := exec.CommandContext(t.Context(), program, append(system.command[1:], "describe.scm")...)
			command.Dir = dir
			want, err := command.Output()
			if err != nil {
				t.Fatalf("%v\n%s", err, want)
			}
			var got strings.Builder
			tree := parse(common+system.data, system.dialect)
			for i := range tree.Forms {
				got.WriteString(datum.Text(describe(tree.Forms[i].Datum())) + "\n")
			}
			if got.String() != string(want) || len(tree.Errors) > 0 {
				t.Errorf("got\n%swant\n%serrors %v", &got, want, tree.Errors)
			}
		})
	}
}
