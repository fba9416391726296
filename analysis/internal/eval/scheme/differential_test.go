package scheme_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var (
	seed        = flag.Uint64("seed", 274, "the seed of the differential test")
	expressions = flag.Int("expressions", 3000, "how many expressions the differential test compares")
)

// grammar gives, for each sort of expression, its leaves and then its calls, parted by "|". A
// capital letter stands for an expression of that sort. What R7RS leaves open is left out, and
// so is comparing a ratio with a float, which Guile does inexactly.
var grammar = map[string][2]string{
	"K": {"0|1|2|3|5", "(length L)|(string-length S)|(count odd? L)|(modulo I 4)"},
	"I": {
		"0|1|-1|2|7|-12|255|4294967296|3037000500|9223372036854775807|-9223372036854775808|100000000000000000000|-36893488147419103232",
		"K|(+ I I)|(- I I)|(- I)|(* I I)|(* I I I)|(quotient I I)|(remainder I I)|(modulo I I)|(floor-quotient I I)|(gcd I I)|(lcm I I)|" +
			"(abs I)|(expt I K)|(square I)|(numerator Q)|(denominator Q)|(round Q)|(floor Q)|(ceiling Q)|(truncate Q)|(exact (round F))|" +
			"(call-with-values (lambda () (exact-integer-sqrt (abs I))) -)|(list-ref L K)|(apply + L)|(fold - I L)|(reduce max 0 L)|" +
			"(char->integer C)|(vector-ref (list->vector L) K)|(bytevector-length (string->utf8 S))|(if B I I)",
	},
	"Q": {
		"1/2|-7/3|5/2|22/7|1/9223372036854775807",
		"I|(+ Q Q)|(- Q Q)|(* Q Q)|(/ Q Q)|(/ I I)|(max Q Q)|(min Q Q)|(exact F)|(expt (+ 1 (abs Q)) (- K))|(rationalize Q 1/100)|" +
			"(sqrt (square Q))|(string->number (number->string Q 16) 16)",
	},
	"F": {
		"0.5|-2.5|3.0|0.1|1e21|-1.5e-9|123456.789|9007199254740993.0",
		"(inexact Q)|(+ F F)|(- F F)|(* F F)|(/ F F)|(+ F Q)|(max F Q)|(abs F)|(round (abs F))|(floor F)|(truncate F)|(sqrt (abs F))|" +
			"(string->number (number->string F))",
	},
	"B": {
		"#t|#f",
		"(< Q Q)|(<= I F)|(= I F)|(> F F F)|(zero? Q)|(even? I)|(integer? F)|(eqv? Q Q)|(equal? L L)|(null? L)|(string<? S S)|" +
			"(string=? S S)|(string-ci=? S S)|(char<? C C)|(char-alphabetic? C)|(char-upper-case? C)|(every odd? L)|(any < L L)|(lset<= = L L)",
	},
	"L": {
		"'()|'(1)|'(3 1 2)|'(1 2 2 3 5 8)",
		"(list I I I)|(cons I L)|(cdr L)|(append L L L)|(reverse L)|(list-tail L K)|(list-copy L)|(map + L L)|(iota K I I)|(take L K)|" +
			"(take-right L K)|(drop-right L K)|(filter even? L)|(remove even? L)|(delete K L)|(delete-duplicates L)|(or (memv K L) '())|" +
			"(append-map list L L)|(fold-right cons L L)|(take-while odd? L)|(drop-while odd? L)|(lset-union = L L)|(lset-difference = L L)|" +
			"(lset-intersection = L L)|(vector->list (vector-copy (list->vector L) K))|(map char->integer (string->list S))|(make-list K I)",
	},
	"C": {`#\a|#\Z|#\0|#\space|#\λ|#\Ж`, "(string-ref S K)|(char-upcase C)|(char-downcase C)"},
	"S": {
		`""|"a"|"Hello"|"λx Жy"|"12 ab"`,
		"(string-append S S)|(substring S K K)|(string-copy S K)|(string C C)|(make-string K C)|(string-upcase S)|(string-downcase S)|" +
			"(number->string Q)|(number->string I 2)|(list->string (reverse (string->list S)))|(symbol->string (string->symbol S))|" +
			"(utf8->string (string->utf8 S))|(string-map char-upcase S)|(vector->string (string->vector S))",
	},
}

const imports = "(import (except (scheme base) map member assoc for-each list-copy make-list) (scheme char) (scheme inexact) (scheme write) (srfi 1))\n"

type generator struct {
	*rand.Rand
	hole *regexp.Regexp
}

func (g generator) expression(sort string, depth int) string {
	choices := grammar[sort][1]
	if depth == 0 || g.IntN(6) == 0 {
		choices = grammar[sort][0]
	}
	forms := strings.Split(choices, "|")
	return g.hole.ReplaceAllStringFunc(forms[g.IntN(len(forms))], func(sort string) string { return g.expression(sort, depth-1) })
}

func guileValues(t *testing.T, codes []string) []parser.Node {
	t.Helper()
	guile := testenv.Require(t, "guile")
	script := imports + `(set-port-encoding! (current-output-port) "UTF-8")` +
		"(write " + strings.Join(codes, ") (newline)\n(write ") + ")"
	path := filepath.Join(t.TempDir(), "expressions.scm")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), guile, "--no-auto-compile", path).Output()
	values := parser.Parse(string(output), parser.Options{}).Forms
	if err != nil || len(values) != len(codes) {
		t.Fatalf("guile stopped at %s: %v", codes[min(len(values), len(codes)-1)], err)
	}
	return values
}

// agree ignores the sign of a zero, which R7RS does not fix.
func agree(a, b datum.Value) bool {
	x, aIsFloat := a.(float64)
	y, bIsFloat := b.(float64)
	if aIsFloat && bIsFloat {
		return x == y || math.IsNaN(x) && math.IsNaN(y)
	}
	return datum.Text(a) == datum.Text(b)
}

func TestAgreesWithGuile(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(*seed, 0)), regexp.MustCompile(`\b[KIQFBLCS]\b`)}
	codes := make([]string, *expressions)
	for i := range codes {
		codes[i] = "(guard (e (#t 'error)) " + g.expression(string("IQFBLS"[i%6]), 3) + ")"
	}
	wanted, failures := guileValues(t, codes), 0
	var values []datum.Value
	for batch := range slices.Chunk(codes, 100) {
		results, err := run(t, imports+"(values "+strings.Join(batch, "\n")+")")
		if err != nil {
			t.Fatal(err)
		}
		values = append(values, results...)
	}
	for i, got := range values {
		if want := wanted[i].Datum(); !agree(got, want) {
			t.Errorf("%s\ngot   %s\nGuile %s", codes[i], datum.Text(got), datum.Text(want))
		}
		if got == datum.Value(datum.Intern("error")) {
			failures++
		}
	}
	if len(values) != len(codes) || failures > len(codes)/3 {
		t.Errorf("%d values, of which %d are errors, for %d expressions", len(values), failures, len(codes))
	}
}
