package ide_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
	"schemelint/parser"
)

var (
	projects  = flag.Uint64("projects", 300, "how many projects TestGeneratedProjects tries")
	confirmed = flag.Uint64("confirmed", 6, "how many projects TestOracleAgreesWithGuile runs")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first of them")
)

const hoversPerProject = 3

func fileName(i int) string { return fmt.Sprintf("p%d.scm", i) }

// trace returns what a project's marked expressions yield, as lines of the form (MARK VALUE).
func trace(t *testing.T, p project) string {
	var out strings.Builder
	file := &source.File{Path: "flat.scm", Text: p.flat}
	program := expand.File(t.Context(), file, parser.Parse(p.flat, parser.Options{}), expand.Options{Run: true})
	// A project may fail by chance. What it has yielded until then counts all the same.
	_, _ = eval.Run(t.Context(), program, eval.Options{Output: &out})
	return out.String()
}

// mark is a marked expression, with the values that it yielded.
type mark struct {
	file       int
	start, end int32
	text       string
	seen       []string
}

// unmark returns a project's texts, and its marks in the order of their ends.
func unmark(p project, trace string) (texts []string, marks []*mark) {
	byNumber := map[string]*mark{}
	for i, file := range p.files {
		var text []byte
		var open []*mark
		for rest := file.shown; rest != ""; {
			c := rest[0]
			switch rest = rest[1:]; c {
			case 1:
				var number string
				number, rest, _ = strings.Cut(rest, "\x02")
				byNumber[number] = &mark{file: i, start: int32(len(text))}
				open = append(open, byNumber[number])
			case 3:
				m := open[len(open)-1]
				m.end, m.text = int32(len(text)), string(text[m.start:])
				open, marks = open[:len(open)-1], append(marks, m)
			default:
				text = append(text, c)
			}
		}
		texts = append(texts, string(text))
	}
	for line := range strings.Lines(trace) {
		number, value, _ := strings.Cut(line[1:len(line)-2], " ")
		if m := byNumber[number]; !slices.Contains(m.seen, value) {
			m.seen = append(m.seen, value)
		}
	}
	return texts, marks
}

// editor keeps a snapshot for each dialect, in which each project's texts replace the last one's.
type editor struct {
	folder   string
	snapshot *workspace.Snapshot
}

func newEditor(t *testing.T, settings string) *editor {
	e := &editor{folder: t.TempDir()}
	if err := os.WriteFile(filepath.Join(e.folder, config.FileName), []byte(settings), 0o644); err != nil {
		t.Fatal(err)
	}
	empty, err := workspace.New(config.Overrides{}, true)
	if err != nil {
		t.Fatal(err)
	}
	e.snapshot = empty.WithFolders([]string{e.folder})
	return e
}

func (e *editor) path(i int) string { return filepath.Join(e.folder, fileName(i)) }

func (e *editor) open(texts []string) *workspace.Snapshot {
	s := e.snapshot
	for i, text := range texts {
		s = s.WithOverlay(e.path(i), text)
	}
	return s
}

type tally struct{ hovers, values, examples, constant, errors int }

// TestGeneratedProjects holds hover and the errors to a run of the whole project.
func TestGeneratedProjects(t *testing.T) {
	guile := newEditor(t, `dialect = "guile"`)
	editors := [styles]*editor{libraries: newEditor(t, ""), modules: guile, scripts: guile}
	var counts [styles]tally
	faulty := 0
	for seed := *firstSeed; seed < *firstSeed+*projects && faulty < 3; seed++ {
		p := generate(seed)
		texts, marks := unmark(p, trace(t, p))
		j := judge{T: t, editor: editors[p.style], snapshot: editors[p.style].open(texts), texts: texts, marks: marks, tally: &counts[p.style]}
		if wrong := slices.Concat(j.errors(), j.hovers(seed)); len(wrong) > 0 {
			faulty++
			t.Errorf("seed %d: %s\n%s", seed, strings.Join(wrong, "\n"), strings.Join(texts, "\n-----\n"))
		}
	}
	for s, name := range [styles]string{"libraries", "modules", "scripts"} {
		c := counts[s]
		t.Logf("%s: %+v", name, c)
		if c.values < c.hovers/4 || c.examples == 0 || c.errors == 0 {
			t.Errorf("too little is said of %s", name)
		}
	}
}

type judge struct {
	*testing.T
	*editor
	*tally
	snapshot *workspace.Snapshot
	texts    []string
	marks    []*mark
}

// errors lists those that are on an expression which completed. One lies on a call, or on its operand.
func (j judge) errors() (wrong []string) {
	for i := range j.texts {
		found, err := j.snapshot.Diagnostics(j.Context(), j.path(i))
		if err != nil {
			j.Fatal(err)
		}
		for _, d := range found {
			if d.Severity != diag.Error {
				continue
			}
			j.tally.errors++
			mayFail := false
			for _, m := range j.marks {
				if m.file == i && m.start <= d.Span.Start && d.Span.End <= m.end {
					if mayFail = mayFail || m.seen == nil; m.start < d.Span.Start {
						break
					}
				}
			}
			if !mayFail {
				wrong = append(wrong, fmt.Sprintf("false error on %s in %s: %s", d.Span.Text(), fileName(i), d.Message))
			}
		}
	}
	return wrong
}

var (
	shownValue   = regexp.MustCompile(`^⇒ (.*)(?:\n\nfor (.*) at p(\d)\.scm:(\d+))?`)
	shownInteger = regexp.MustCompile(`Its value is (-?\d+)\.`)
)

// hovers lists those that are wrong, among a few on expressions that completed.
func (j judge) hovers(seed uint64) (wrong []string) {
	ran := slices.DeleteFunc(slices.Clone(j.marks), func(m *mark) bool { return m.seen == nil || strings.Contains(m.seen[0], "#") })
	rand.New(rand.NewPCG(seed, 1)).Shuffle(len(ran), func(a, b int) { ran[a], ran[b] = ran[b], ran[a] })
	for _, m := range ran[:min(len(ran), hoversPerProject)] {
		hover, err := ide.HoverAt(j.Context(), j.snapshot, j.path(m.file), m.start)
		if err != nil {
			j.Fatal(err)
		}
		j.tally.hovers++
		if len(m.seen) == 1 {
			j.constant++
		}
		if hover != nil && !j.isRight(m, hover.Plain) {
			wrong = append(wrong, fmt.Sprintf("%s in %s yields %v, but hover says:\n%s", m.text, fileName(m.file), m.seen, hover.Plain))
		}
	}
	return wrong
}

func (j judge) isRight(m *mark, hover string) bool {
	value, fact := shownValue.FindStringSubmatch(hover), shownInteger.FindStringSubmatch(hover)
	switch {
	case strings.HasPrefix(hover, "Error:") || strings.Contains(hover, "Never reached:"):
		return false
	case value != nil && value[2] != "":
		j.examples++
		return slices.Contains(m.seen, value[1]) || !j.lineCompleted(value[3], value[4])
	case value != nil:
		j.values++
		return slices.Equal(m.seen, value[1:2])
	}
	return fact == nil || slices.Equal(m.seen, fact[1:2])
}

// lineCompleted reports whether all the marks on the line of an example's call did.
func (j judge) lineCompleted(file, line string) bool {
	return !slices.ContainsFunc(j.marks, func(m *mark) bool {
		return m.seen == nil && strconv.Itoa(m.file) == file && strconv.Itoa(1+strings.Count(j.texts[m.file][:m.start], "\n")) == line
	})
}

// TestOracleAgreesWithGuile runs the real files, with their modules, loads and reflection.
func TestOracleAgreesWithGuile(t *testing.T) {
	guile, folder := testenv.Require(t, "guile"), t.TempDir()
	unspecified := regexp.MustCompile(`#<[^>]*>|#!unspecific`)
	for seed := *firstSeed; seed < *firstSeed+*confirmed; seed++ {
		p := generate(seed)
		for i, file := range p.files {
			if err := os.WriteFile(filepath.Join(folder, fileName(i)), []byte(file.traced), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		run := exec.CommandContext(t.Context(), guile, "--no-auto-compile", "-L", folder, filepath.Join(folder, fileName(len(p.files)-1)))
		out, _ := run.Output() // A project may fail by chance, in both.
		if got, want := unspecified.ReplaceAllString(trace(t, p), "?"), unspecified.ReplaceAllString(string(out), "?"); got != want {
			t.Errorf("seed %d: the oracle yields\n%s\nand Guile\n%s\n%s", seed, got, want, p.flat)
		}
	}
}
