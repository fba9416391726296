package compat

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// findings lists what check reports under the released rules. A later rule may find more.
func findings(t *testing.T, dir string, flags ...string) (found []string) {
	t.Helper()
	r := run(t, dir, append([]string{"check", "--format", "json"}, flags...)...)
	var all []struct {
		Path, Rule, Severity string
		Start                struct{ Line int }
	}
	if err := json.Unmarshal([]byte(r.stdout), &all); err != nil || r.status > 1 {
		t.Fatalf("status %d, %v: %s", r.status, err, r.stderr)
	}
	rules := pinned(t, "rules.txt")
	for _, f := range all {
		if slices.Contains(rules, f.Rule) {
			found = append(found, fmt.Sprintf("%s:%d %s %s", strings.ReplaceAll(f.Path, `\`, "/"), f.Start.Line, f.Severity, f.Rule))
		}
	}
	return found
}

// TestConfigurationAndSuppressions wants exactly the recorded findings. In the project, each key
// and each comment adds, changes or removes one.
func TestConfigurationAndSuppressions(t *testing.T) {
	const name = "configured.txt"
	seen := findings(t, unpack(t, "configured.txtar"))
	keeps(t, name, seen)
	for _, line := range seen {
		if !slices.Contains(pinned(t, name), line) {
			t.Errorf("the release did not report %s", line)
		}
	}
}

func TestEveryRuleAndDialectCanBeConfigured(t *testing.T) {
	dir := t.TempDir()
	rules := pinned(t, "rules.txt")
	write(t, dir+"/a.scm", "; schemelint:ignore-file "+strings.Join(rules, ", ")+"\n(car)\n")
	dialects := 0
	for _, line := range pinned(t, "commands.txt") {
		dialect, ok := strings.CutPrefix(line, "0 check --help --dialect=")
		if !ok {
			continue
		}
		text := fmt.Sprintf("dialect = %q\nsrfi-274 = \"import\"\n[rules]\n", dialect)
		for i, rule := range rules {
			text += fmt.Sprintf("%s = %q\n", rule, []string{"error", "warning", "hint", "off"}[(i+dialects)%4])
		}
		write(t, dir+"/schemelint.toml", text)
		if found := findings(t, dir); found != nil {
			t.Errorf("as %s: %v", dialect, found)
		}
		dialects++
	}
	if dialects == 0 {
		t.Error("commands.txt names no dialect")
	}
}

func TestBaselineStillMatches(t *testing.T) {
	dir := unpack(t, "baseline.txtar")
	if *record {
		run(t, dir, "check", "--write-baseline", "baseline.json")
		write(t, released(t, "baseline.json"), read(t, dir+"/baseline.json"))
	}
	write(t, dir+"/baseline.json", read(t, released(t, "baseline.json")))
	// Without this, findings that vanished would pass for findings that matched.
	// A baseline knows no severity, and a later release may find that an error was no proof.
	seen := findings(t, dir)
	for _, finding := range seen {
		if !*record {
			seen = append(seen, strings.Replace(finding, " warning ", " error ", 1))
		}
	}
	keeps(t, "baseline.txt", seen)
	if left := findings(t, dir, "--baseline", "baseline.json"); left != nil {
		t.Errorf("the baseline no longer covers %q", left)
	}
}
