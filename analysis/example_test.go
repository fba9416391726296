package analysis_test

import (
	"context"
	"fmt"

	"schemelint/analysis"
)

func Example() {
	workspace, err := analysis.New(analysis.Options{Editor: true})
	if err != nil {
		panic(err)
	}
	workspace.SetOverlay("draft", "(list->vector '(a b c) 2 1)")
	faulty := workspace.Snapshot()
	workspace.SetOverlay("draft", "(list->vector '(a b c) 1 2)")

	// The earlier snapshot does not see the edit.
	for _, snapshot := range []*analysis.Snapshot{faulty, workspace.Snapshot()} {
		findings, err := snapshot.Diagnostics(context.Background(), "draft")
		if err != nil {
			panic(err)
		}
		fmt.Println(len(findings), "found")
		for _, finding := range findings {
			fmt.Printf("%s at %q: %s\n", finding.Rule, finding.Span.Text(), finding.Message)
		}
	}
	// Output:
	// 1 found
	// start-after-end at "2 1": list->vector: start 2 is after end 1
	// 0 found
}
