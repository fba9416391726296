package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis"
	"schemelint/cmd/schemelint/internal/report"
)

const rulesPage = "../../docs/rules.md"

func renderRulesPage() string {
	var page strings.Builder
	page.WriteString(`# Rules

<!-- Generated from analysis/internal/rules by: go test ./cmd/schemelint -run TestRulesPage -update -->

An error is code that cannot be read or expanded, or that is certain to fail when it is reached. A warning is legal but
doubtful code. ` + "`schemelint rules NAME`" + ` prints any entry of this page, and [configuration.md](configuration.md) shows
how to change a severity or silence one finding.

| rule | default | finds |
| --- | --- | --- |
`)
	for _, rule := range analysis.Rules() {
		fmt.Fprintf(&page, "| [%s](#%[1]s) | %s | %s |\n", rule.Name, rule.Severity, strings.ReplaceAll(rule.Summary, "|", `\|`))
	}
	for _, rule := range analysis.Rules() {
		fmt.Fprintf(&page, "\n## %s\n\n%s", rule.Name, report.ExplainInMarkdown(rule))
	}
	return page.String()
}

func TestRulesPage(t *testing.T) {
	want := renderRulesPage()
	if *update {
		if err := os.WriteFile(rulesPage, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(rulesPage); err != nil || string(got) != want {
		t.Error("docs/rules.md is out of date; run: go test ./cmd/schemelint -run TestRulesPage -update")
	}
}

func TestRuleExamples(t *testing.T) {
	for _, rule := range analysis.Rules() {
		t.Run(rule.Name, func(t *testing.T) {
			t.Parallel()
			if rule.Summary == "" || rule.Doc == "" || rule.Good == "" {
				t.Error("the rule's documentation is incomplete")
			}
			bad := checkFiles(t, map[string]string{"example.scm": rule.Bad}).findings
			if !slices.ContainsFunc(bad, func(f finding) bool { return f.Rule == rule.Name }) {
				t.Errorf("the bad example does not draw the rule:\n%s\n%+v", rule.Bad, bad)
			}
			if good := checkFiles(t, map[string]string{"example.scm": rule.Good}); len(good.findings) > 0 || good.status != 0 {
				t.Errorf("the good example is not clean:\n%s\n%+v", rule.Good, good)
			}
		})
	}
}
