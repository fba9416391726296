package expand_test

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

// system says how to write a program for a dialect, and how to run it in a real Scheme.
type system struct {
	dialect parser.Dialect
	// command takes the driver as its last argument. It is empty where there is no driver.
	command string
	// unpackaged means that Debian has no such Scheme, so that its absence is never a failure.
	unpackaged bool
	// always is imported by each program, and withOthers by one that imports anything.
	always, withOthers string
	// importer is the keyword that imports, and srfi the format of a SRFI's name.
	importer, srfi string
	// match is its library of pattern matching.
	match string
	// lacks lists the libraries of the cases that the real Scheme does not have.
	lacks string
}

const (
	guile = "guile --no-auto-compile -L . -s"
	chez  = "chezscheme --libdirs /usr/share/r6rs --script"
	r7rs  = "(scheme base) (scheme write) (scheme lazy) (scheme case-lambda)"
)

var systems = []system{
	{dialect: parser.R7RS, command: guile, always: r7rs, lacks: "(srfi 145)"},
	{dialect: parser.R6RS, command: chez, always: "(rnrs) (only (rnrs r5rs) delay force)", srfi: "(srfi :%s)"},
	{dialect: parser.R5RS, command: guile},
	{dialect: parser.Guile, command: guile, importer: "use-modules", srfi: "(srfi srfi-%s)", match: "(ice-9 match)", lacks: "(srfi 145)"},
	{dialect: parser.Chez, command: chez, srfi: "(srfi :%s)"},
	{dialect: parser.Chicken, command: "csi -w -s", match: "matchable", lacks: "(match) (chicken foreign) (scheme base) (srfi 41) (srfi 42) (srfi 64) (srfi 145)"},
	{dialect: parser.MIT, command: "mit-scheme --quiet --no-init-file --load", withOthers: r7rs, lacks: "(srfi 26) (srfi 31) (srfi 41) (srfi 42) (srfi 64) (srfi 145)"},
	{dialect: parser.Chibi, command: "chibi-scheme", unpackaged: true, withOthers: r7rs, match: "(chibi match)", lacks: "(srfi 31) (srfi 42) (srfi 64)"},
	{dialect: parser.Gauche, match: "(util match)"},
	{dialect: parser.Gambit, command: "gsi -f", lacks: "(gambit) (scheme base) (srfi 2) (srfi 8) (srfi 26) (srfi 31) (srfi 41) (srfi 42) (srfi 64) (srfi 145)"},
}

// formCase is a case of testdata/expansion/systems, whose README gives the format.
type formCase struct {
	where, forms, library string
	// verb is "=>", "~>" or "refused:", and want is the text after it.
	verb, want string
}

func (c formCase) legal() bool { return c.verb != "refused:" }

var caseEnd = regexp.MustCompile(`^(.*) ; (=>|~>|refused:) (.*)$`)

func (s system) cases(t *testing.T) (cases []formCase) {
	t.Helper()
	for _, path := range testenv.Cases(t, "expansion/systems/*.scm") {
		var applies bool
		var imported, forms string
		for i, line := range strings.Split(readFile(t, path), "\n") {
			if header, ok := strings.CutPrefix(line, ";;; "); ok {
				var names string
				names, imported, _ = strings.Cut(header, " | ")
				applies = s.isAmong(strings.Fields(names))
			} else if m := caseEnd.FindStringSubmatch(line); m != nil {
				if applies {
					cases = append(cases, formCase{fmt.Sprint(filepath.Base(path), ":", i+1), forms + m[1], imported, m[2], m[3]})
				}
				forms = ""
			} else if line != "" && line[0] != ';' {
				forms += line + "\n"
			}
		}
		if forms != "" {
			t.Fatalf("%s ends in a case without a result", path)
		}
	}
	return cases
}

func readFile(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func writeFile(tb testing.TB, path, text string) {
	tb.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
}

func (s system) isAmong(names []string) bool {
	name := s.dialect.String()
	amongAll := slices.Contains(names, "all") && !slices.Contains(names, "-"+name)
	return amongAll || slices.Contains(names, name)
}

var (
	srfiName  = regexp.MustCompile(`^\(srfi (\d+)(.*)\)$`)
	ownImport = regexp.MustCompile(`(?m)(^|\) )\(import `)
)

// program returns the text that both schemelint and the real Scheme get.
func (s system) program(c formCase) string {
	text := c.forms
	if forms := parser.Parse(text, parser.Options{Dialect: s.dialect}).Forms; c.legal() {
		last := forms[len(forms)-1].Start
		text = text[:last] + "(write " + text[last:] + ")"
	}
	imported := c.library
	if m := srfiName.FindStringSubmatch(imported); m != nil && s.srfi != "" {
		imported = fmt.Sprintf(s.srfi, m[1]+m[2])
	} else if imported == "(match)" {
		imported = s.match
	}
	if imported != "" {
		imported = s.withOthers + " " + imported
	}
	if imported = strings.TrimSpace(s.always + " " + imported); imported == "" || ownImport.MatchString(c.forms) {
		return text
	}
	if s.importer != "" {
		return "(" + s.importer + " " + imported + ")\n" + text
	}
	return "(import " + imported + ")\n" + text
}

func eachSystem(t *testing.T, test func(*testing.T, system)) {
	t.Helper()
	for _, s := range systems {
		t.Run(s.dialect.String(), func(t *testing.T) {
			t.Parallel()
			test(t, s)
		})
	}
}

// caseFolder makes a folder that holds the file which the cases include.
func caseFolder(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "part.inc"), readFile(t, testenv.Case(t, "expansion/systems/part.inc")))
	return dir
}

func TestFormsInEachSystem(t *testing.T) {
	eachSystem(t, func(t *testing.T, s system) {
		path := filepath.Join(caseFolder(t), "case.scm")
		workspace, err := analysis.New(analysis.Options{Dialect: s.dialect.String()})
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range s.cases(t) {
			workspace.SetOverlay(path, s.program(c))
			if fault := c.check(t, workspace.Snapshot(), path); fault != "" {
				t.Errorf("%s: %s\n%s", c.where, fault, c.forms)
			}
		}
	})
}

// check says how schemelint differs from the case, or returns "".
func (c formCase) check(t *testing.T, snapshot *analysis.Snapshot, path string) string {
	t.Helper()
	findings, err := snapshot.Diagnostics(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range findings {
		switch {
		case d.Severity != analysis.Error:
		case c.legal():
			return "a false error: " + d.Message
		case d.Rule == c.want:
			return ""
		}
	}
	if !c.legal() {
		return "no error of the rule " + c.want
	}
	var out strings.Builder
	err = snapshot.Eval(t.Context(), path, analysis.EvalOptions{Output: &out})
	if declined := err != nil && c.verb == "~>"; !declined && (err != nil || strings.TrimSpace(out.String()) != c.want) {
		return fmt.Sprintf("the evaluator prints %q (%v), want %s", out.String(), err, c.want)
	}
	return ""
}

func TestRealSystemsConfirmTheCases(t *testing.T) {
	eachSystem(t, func(t *testing.T, s system) {
		if s.command == "" {
			t.Skip("there is no driver")
		}
		cases := slices.DeleteFunc(s.cases(t), func(c formCase) bool { return c.library != "" && strings.Contains(s.lacks, c.library) })
		for i, got := range s.run(t, cases) {
			c := cases[i]
			agrees := got == c.want
			if !c.legal() {
				agrees = strings.Contains(got, "!refused")
			}
			if !agrees {
				t.Errorf("%s: the real system prints %.200q, want %s %s\n%s", c.where, got, c.verb, c.want, c.forms)
			}
		}
	})
}

// run returns what the real Scheme prints for each case.
func (s system) run(t *testing.T, cases []formCase) []string {
	t.Helper()
	words := strings.Fields(s.command)
	if _, err := exec.LookPath(words[0]); err != nil && s.unpackaged {
		t.Skipf("%s is not installed", words[0])
	}
	dir := caseFolder(t)
	driver := readFile(t, testenv.Case(t, "expansion/systems/drivers/"+s.dialect.String()+".scm"))
	driver += "(begin\n"
	for i, c := range cases {
		name := fmt.Sprintf("case%d.scm", i)
		writeFile(t, filepath.Join(dir, name), s.program(c))
		driver += fmt.Sprintf("(display \"<<<\") (run %q) (display \">>>\")\n", name)
	}
	writeFile(t, filepath.Join(dir, "driver.scm"), driver+")")
	command := exec.CommandContext(t.Context(), testenv.Require(t, words[0]), append(words[1:], "driver.scm")...)
	var stderr strings.Builder
	command.Dir, command.Stderr = dir, &stderr
	out, err := command.Output()
	var printed []string
	for _, m := range regexp.MustCompile(`(?s)<<<(.*?)>>>`).FindAllSubmatch(out, -1) {
		printed = append(printed, strings.TrimSpace(string(m[1])))
	}
	if len(printed) != len(cases) {
		t.Fatalf("%d results of %d (%v):\n%s\n%s", len(printed), len(cases), err, out[max(len(out)-500, 0):], stderr.String()[max(stderr.Len()-500, 0):])
	}
	return printed
}

// TestEachFormHasACase asks for a case of each form in a system's default environment, in the
// libraries that the tables took from the system itself, and in those that its cases import.
func TestEachFormHasACase(t *testing.T) {
	for _, d := range parser.Dialects() {
		// A textbook's dialect has no system of its own, and only forms that others have.
		isSystem := d != parser.Auto && !dialect.Of(d).Traits.Textbook
		if isSystem && !slices.ContainsFunc(systems, func(s system) bool { return s.dialect == d }) {
			t.Errorf("%v has no cases", d)
		}
	}
	eachSystem(t, func(t *testing.T, s system) {
		libraries := []*library.Library{library.Default(s.dialect)}
		for _, name := range library.Names(s.dialect) {
			if l := library.Find(name, s.dialect); l.Release != "" {
				libraries = append(libraries, l)
			}
		}
		used := map[string]bool{"": true}
		for _, c := range s.cases(t) {
			text := s.program(c)
			program := expandText(t, text, expand.Options{Dialect: s.dialect, Index: true})
			for _, r := range program.References {
				if r.Binding.Entry != nil {
					used[r.Binding.Entry.Form] = true
				}
			}
			for _, unit := range program.Units {
				for _, imported := range unit.Imports {
					if imported.Builtin {
						libraries = append(libraries, library.Find(imported.Library, s.dialect))
					}
				}
			}
		}
		// Each table has both reports' library forms, so that a file of the other one is understood.
		either := used["library"] || used["define-library"]
		used["library"], used["define-library"] = either, either
		lacking := map[string]string{}
		for _, l := range libraries {
			for name, e := range l.All() {
				if !used[e.Form] && lacking[e.Form] == "" {
					lacking[e.Form] = name + " in " + l.Name
				}
			}
		}
		for _, form := range slices.Sorted(maps.Keys(lacking)) {
			t.Errorf("no case uses the form %s, as %s", form, lacking[form])
		}
	})
}
