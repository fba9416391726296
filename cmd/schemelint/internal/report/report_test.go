package report

import (
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"schemelint/internal/diag"
	"schemelint/internal/source"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func find(file *source.File, text string) source.Span {
	start := strings.Index(file.Text, text)
	return source.Span{File: file, Start: int32(start), End: int32(start + len(text))}
}

func write(t *testing.T, format Format, findings ...diag.Diagnostic) string {
	t.Helper()
	var out strings.Builder
	if err := (Report{Findings: findings, Name: filepath.Clean, Version: "1.0"}).Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// sample has every part that a finding can have, and text that each format must escape.
func sample() []diag.Diagnostic {
	a := &source.File{Path: "a.scm", Text: "(define (f x) x)\r\n(list \"λ😀\" (f 1\r\n 2))"}
	odd := &source.File{Path: "odd: 100%, é#1.scm", Text: "(oops)\n"}
	return []diag.Diagnostic{
		{Rule: "unbound-identifier", Severity: diag.Hint, Span: find(odd, "oops"), Message: "50% {0} [x](1) <b>\n::error::\x1b[2J\u009b"},
		{
			Rule: "arity", Severity: diag.Error, Span: find(a, "(f 1\r\n 2)"), Message: "f takes 1 argument", Help: "remove one",
			Related: []diag.Related{{Span: find(a, "(f x)"), Message: "f is defined here"}},
			Fixes:   []diag.Fix{{Title: "Remove it", Edits: []diag.Edit{{Span: find(a, "\r\n 2")}}, Safe: true}},
		},
	}
}

func TestFormats(t *testing.T) {
	for _, format := range Formats() {
		got := write(t, format, sample()...)
		if format == SARIF {
			got = sarifResults(t, got)
		}
		golden := filepath.Join("testdata", string(format)+".golden")
		if *update {
			if err := os.WriteFile(golden, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(golden)
		if diff := cmp.Diff(string(want), got); diff != "" || err != nil {
			t.Errorf("%s: %v (-want +got):\n%s", format, err, diff)
		}
		if strings.ContainsAny(got, "\x1b\r\u009b") {
			t.Errorf("%s lets a control character through", format)
		}
	}
}

// sarifResults checks each result's link to its rule, and returns the part that is not the rules' text.
func sarifResults(t *testing.T, log string) string {
	t.Helper()
	var parsed struct {
		Runs []struct {
			Tool    struct{ Driver struct{ Rules []object } }
			Results []object
		}
	}
	if err := json.Unmarshal([]byte(log), &parsed); err != nil {
		t.Fatal(err)
	}
	run := parsed.Runs[0]
	for _, result := range run.Results {
		if rule := run.Tool.Driver.Rules[int(result["ruleIndex"].(float64))]; rule["id"] != result["ruleId"] {
			t.Errorf("the result of %s points to %s", result["ruleId"], rule["id"])
		}
		delete(result, "ruleIndex")
	}
	results, err := json.MarshalIndent(run.Results, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(results), "\u009b", `\u009b`) + "\n"
}

func TestExcerpts(t *testing.T) {
	long := strings.Repeat("x", 100000)
	for _, test := range []struct{ name, text, marked, want string }{
		{"tabs", "\t(a\tbad)", "bad", `
1 |         (a      bad)
  |                 ^^^`},
		{"wide and combining", "(\"日本e\u0301\" 悪い)", "悪い", "\n1 | (\"日本e\u0301\" 悪い)" + `
  |          ^^^^`},
		{"controls", "(\"\x1b\u202e\" bad)", "bad", `
1 | ("<U+001B><U+202E>" bad)
  |                     ^^^`},
		{"empty span", "abc", "", `
1 | abc
  | ^`},
		{"a line end", "abc\r\nd", "\r\n", `
1 | abc
  |    ^`},
		{"long line", long + "bad" + long, "bad",
			"\n1 | ..." + long[:maxBefore] + "bad" + long[:maxAfter] + "...\n  | " + strings.Repeat(" ", maxBefore+3) + "^^^"},
		{"long span", long + ")", long, "\n1 | " + long[:maxMarked] + "...\n  | " + strings.Repeat("^", maxMarked+3)},
		{"many lines", "(f (g\n a\n b\n  c))", "(g\n a\n b\n  c)", `
1 | (f (g
  |    ^^
...
4 |   c))
  |   ^^`},
	} {
		span := find(&source.File{Path: "a.scm", Text: test.text}, test.marked)
		_, got, _ := strings.Cut(write(t, Text, diag.Diagnostic{Severity: diag.Error, Span: span}), "  |")
		if got != test.want+"\n\n" {
			t.Errorf("%s: got%.500s\nwant%s", test.name, got, test.want)
		}
	}
}

func TestHugeMessagesKeepTheirEnds(t *testing.T) {
	huge := "first " + strings.Repeat("é", 1_000_000) + " last"
	span := source.Span{File: &source.File{Path: "a.scm", Text: "x"}, End: 1}
	finding := diag.Diagnostic{Span: span, Message: huge, Help: huge, Related: []diag.Related{{Span: span, Message: huge}}}
	for _, format := range Formats() {
		got := write(t, format, finding)
		if len(got) > len(huge)/10 || !strings.Contains(got, "first é") || !strings.Contains(got, "é...é") || !strings.Contains(got, "é last") {
			t.Errorf("%s: got %d bytes: %.100s", format, len(got), got)
		}
	}
}

func TestFingerprintsAreDistinctAndSurviveMoves(t *testing.T) {
	fingerprints := func(prefix string) (all []string) {
		file := &source.File{Path: "a.scm", Text: prefix + "(car)\n(car)\n"}
		at := int32(len(prefix))
		var issues []gitlabIssue
		err := json.Unmarshal([]byte(write(t, GitLab,
			diag.Diagnostic{Span: source.Span{File: file, Start: at, End: at + 5}},
			diag.Diagnostic{Span: source.Span{File: file, Start: at + 6, End: at + 11}})), &issues)
		if err != nil {
			t.Fatal(err)
		}
		return []string{issues[0].Fingerprint, issues[1].Fingerprint}
	}
	if before, after := fingerprints(""), fingerprints("; new\n\n  "); before[0] == before[1] || !cmp.Equal(before, after) {
		t.Errorf("got %v, then %v", before, after)
	}
}

// The hashes are those that GitHub's upload action gives for these texts.
func TestLineHashesAreGitHubs(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "c129715d7a2bc9a3:1",
		" a\nb\n  \t\tc\n d":   "271789c17abda88f:1 54703d4cd895b18:1 180aee12dab6264:1 a23a3dc5e078b07b:1",
		"a\r\n\tb\rc \r\n   d": "271789c17abda88f:1 54703d4cd895b18:1 180aee12dab6264:1 a23a3dc5e078b07b:1",
	} {
		if got := strings.Join(lineHashes(text), " "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	if same := lineHashes(strings.Repeat("(car)\n", 30)); strings.TrimSuffix(same[0], "1")+"2" != same[1] {
		t.Errorf("equal lines have %s and %s", same[0], same[1])
	}
}

func TestAnnotationsAreSpreadOverRulesAndFiles(t *testing.T) {
	at := func(path, rule string) diag.Diagnostic {
		return diag.Diagnostic{Rule: rule, Severity: diag.Error, Span: find(&source.File{Path: path, Text: "x"}, "x")}
	}
	findings := append(slices.Repeat([]diag.Diagnostic{at("a.scm", "arity")}, 12), at("a.scm", "syntax"), at("z.scm", "arity"))
	lines := strings.Split(strings.TrimSpace(write(t, GitHub, findings...)), "\n")
	if len(lines) != 1+len(findings) || !strings.HasPrefix(lines[0], "::notice ") || !strings.HasSuffix(lines[0], "4 further findings: 4 arity") {
		t.Fatalf("got %q", lines)
	}
	if shown := strings.Join(lines[1:11], "\n"); !strings.Contains(shown, "(syntax)") || !strings.Contains(shown, "file=z.scm") {
		t.Errorf("GitHub would show\n%s", shown)
	}
	if got := write(t, GitHub, findings[:10]...); strings.Contains(got, "::notice") {
		t.Errorf("ten errors fit, and got\n%s", got)
	}
}
