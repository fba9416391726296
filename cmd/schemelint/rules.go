package main

import (
	"errors"
	"fmt"
	"os"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"schemelint/analysis"
	"schemelint/cmd/schemelint/internal/report"
	"schemelint/internal/spell"
)

func newRulesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "rules [NAME]",
		Short: "List the rules, or explain one",
		Example: `  schemelint rules
  schemelint rules dotted-list-without-end`,
		ValidArgsFunction: completeRules,
		RunE: func(_ *cobra.Command, args []string) error {
			switch len(args) {
			case 0:
				return listRules()
			case 1:
				return explainRule(args[0])
			default:
				return errors.New("rules takes at most one name")
			}
		},
	}
}

func listRules() error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, rule := range analysis.Rules() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", rule.Name, rule.Severity, rule.Summary)
	}
	return table.Flush()
}

func explainRule(name string) error {
	var names []string
	for _, rule := range analysis.Rules() {
		if names = append(names, rule.Name); rule.Name == name {
			_, err := fmt.Printf("%s (%s): %s\n\n%s", rule.Name, rule.Severity, rule.Summary, report.Explain(rule))
			return err
		}
	}
	return spell.Unknown("rule", name, names)
}
