package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"schemelint/analysis"
	"schemelint/cmd/schemelint/internal/baseline"
	"schemelint/cmd/schemelint/internal/fix"
	"schemelint/cmd/schemelint/internal/report"
	"schemelint/internal/diag"
)

type checkFlags struct {
	inputFlags
	format                       report.Format
	failOn, color                string
	baseline, writeBaseline      string
	fix, diff, statistics, quiet bool
}

func newCheckCommand() *cobra.Command {
	f := &checkFlags{format: report.Text, failOn: "error", color: "auto"}
	command := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Lint files and folders",
		Long: `Lint files and folders: by default the working directory, and for - standard input.

Folders are searched for .scm .sld .sls .sps .ss .sch and .stk files, and .rkt files with #lang sicp,
less those that .gitignore or exclude leave out. A file that is named outright is read whatever
its name.`,
		Example: `  schemelint check
  schemelint check --select arity,unbound-identifier src
  schemelint check --fix
  schemelint check --format sarif > schemelint.sarif
  schemelint check --write-baseline baseline.json    # accept today's findings
  schemelint check --baseline baseline.json          # and report only new ones`,
		RunE: func(command *cobra.Command, args []string) error { return f.run(command.Context(), args) },
	}
	flags := command.Flags()
	flags.SortFlags = false
	addChoice(command, &f.format, "format", "how to write findings", report.Formats()...)
	addChoice(command, &f.failOn, "fail-on", "the least severity that gives status 1", "error", "warning", "never")
	addRuleList(command, &f.options.Select, "select", "report only these `RULES`, separated by commas")
	addRuleList(command, &f.options.Ignore, "ignore", "turn off these `RULES`")
	flags.BoolVar(&f.fix, "fix", false, "apply the fixes that keep the program's meaning")
	flags.BoolVar(&f.diff, "diff", false, "show what --fix would change, and write nothing")
	flags.StringVar(&f.baseline, "baseline", "", "leave out the findings recorded in `FILE`")
	flags.StringVar(&f.writeBaseline, "write-baseline", "", "record all findings in `FILE`")
	flags.BoolVar(&f.statistics, "statistics", false, "count the findings of each rule")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no summary")
	addChoice(command, &f.color, "color", "when to use colour", "auto", "always", "never")
	f.addTo(command)
	f.addForceExclude(command)
	return command
}

// checkRun is one run of check.
type checkRun struct {
	*checkFlags
	*input
	ctx      context.Context
	files    []*analysis.File
	findings []analysis.Diagnostic
	// fixed and accepted count the findings that --fix and --baseline took away.
	fixed, accepted int
	// skipped counts the files that are not Scheme.
	skipped int
	gaps    []analysis.Gap
}

func (f *checkFlags) run(ctx context.Context, args []string) (err error) {
	collectOnlyAbove(busyCheckHeap)
	defer time.AfterFunc(shortRun, func() { preferHugePages(4 * checkHeap) }).Stop()
	var accepted *baseline.Baseline
	if f.baseline != "" && f.writeBaseline == "" {
		if accepted, err = baseline.Read(f.baseline); err != nil {
			return err
		}
	}
	if f.diff && f.writeBaseline != "" {
		return errors.New("--diff writes nothing, so it cannot go with --write-baseline")
	}
	if f.writeBaseline == "-" {
		return errors.New("--write-baseline needs the name of a file, since its paths start from there")
	}
	r := &checkRun{checkFlags: f, ctx: ctx}
	if r.input, err = f.open(args); err != nil {
		return err
	}
	if err := r.analyse(); err != nil {
		return err
	}
	if f.writeBaseline != "" {
		return r.saveBaseline()
	}
	if accepted != nil {
		fresh := accepted.Filter(r.findings)
		r.findings, r.accepted = fresh, len(r.findings)-len(fresh)
	}
	if err := r.print(); err != nil {
		return err
	}
	return r.finish(slices.ContainsFunc(r.findings, f.fails))
}

func (f *checkFlags) fails(finding analysis.Diagnostic) bool {
	return f.failOn == "error" && finding.Severity >= analysis.Error ||
		f.failOn == "warning" && finding.Severity >= analysis.Warning
}

func (r *checkRun) analyse() error {
	result, err := r.check()
	if err != nil {
		return err
	}
	r.files, r.findings, r.skipped = result.Files, result.Diagnostics, len(result.Skipped)
	r.fail(result.Failures...)
	r.sayIfEmpty(len(r.files) + r.skipped)
	if !r.fix && !r.diff {
		return nil
	}
	changes, left, err := fix.UntilStable(r.findings, r.recheck)
	if err != nil {
		return err
	}
	if r.diff {
		for _, change := range changes {
			if err := r.showDiff(change); err != nil {
				r.fail(err)
			}
		}
		return nil
	}
	r.findings = left
	return r.saveFixes(changes)
}

func (r *checkRun) check() (analysis.Report, error) {
	if len(r.paths) == 0 {
		return analysis.Report{}, nil
	}
	progress := newProgress()
	defer progress.erase()
	result, err := r.workspace.Snapshot().Check(r.ctx, r.paths, func(done, total int) {
		if progress.update(done, total); done < total {
			collectIfDue(checkHeap)
		}
	})
	r.gaps = result.Gaps
	result.Diagnostics = r.withoutGaps(result.Diagnostics)
	return result, err
}

// withoutGaps drops the hints that the summary says once, unless the user asked for their rule.
func (r *checkRun) withoutGaps(findings []analysis.Diagnostic) []analysis.Diagnostic {
	type place struct {
		rule string
		span analysis.Span
	}
	said := map[place]bool{}
	for _, gap := range r.gaps {
		for _, hint := range gap.Hints {
			said[place{hint.Rule, hint.Span}] = !slices.Contains(r.options.Select, hint.Rule)
		}
	}
	return slices.DeleteFunc(findings, func(d analysis.Diagnostic) bool { return d.Severity == analysis.Hint && said[place{d.Rule, d.Span}] })
}

func (r *checkRun) recheck(texts map[string]string) ([]analysis.Diagnostic, error) {
	for path, text := range texts {
		r.workspace.SetOverlay(path, text)
	}
	result, err := r.check()
	return result.Diagnostics, err
}

func (r *checkRun) saveFixes(changes []fix.Change) (err error) {
	// As a filter, --fix passes on even the text that it has no fix for.
	if r.stdin != "" && !slices.ContainsFunc(changes, func(c fix.Change) bool { return c.Path == r.stdin }) {
		file, err := r.workspace.Snapshot().File(r.stdin)
		if err != nil {
			return err
		}
		changes = append(changes, fix.Change{Path: r.stdin, Before: file.Text, After: file.Text})
	}
	unsaved := map[string]string{}
	for _, change := range changes {
		if err := r.save(change); err != nil {
			r.fail(err)
			unsaved[change.Path] = change.Before
		} else {
			r.fixed += change.Fixes
		}
	}
	if len(unsaved) > 0 {
		r.findings, err = r.recheck(unsaved)
	}
	return err
}

func (r *checkRun) saveBaseline() error {
	if len(r.failures) > 0 {
		return fmt.Errorf("%s was not written, since not every file could be checked", r.writeBaseline)
	}
	if err := baseline.Write(r.writeBaseline, r.findings); err != nil {
		return err
	}
	if !r.quiet {
		fmt.Fprintf(os.Stderr, "Recorded %s in %s.\n", diag.Count(len(r.findings), "finding"), report.Printable(r.writeBaseline))
	}
	return nil
}

func (r *checkRun) print() (err error) {
	out := os.Stdout
	if r.fix && !r.diff && r.stdin != "" {
		out = os.Stderr // Standard output has the fixed text.
	}
	found := report.Report{Findings: r.findings, Failures: r.failures, Name: r.namesFor(r.format).name, Version: currentVersion()}
	aside := found
	found.Color, aside.Color = useColor(r.color, out), useColor(r.color, os.Stderr)
	forPeople := r.format == report.Text || r.format == report.Short
	tableOnly := r.statistics && forPeople && !r.diff
	if tableOnly {
		_, err = out.WriteString(found.Statistics())
	} else if !r.diff {
		err = found.Write(out, r.format)
	}
	if r.statistics && !tableOnly {
		fmt.Fprint(os.Stderr, aside.Statistics())
	}
	if !r.quiet {
		fmt.Fprint(os.Stderr, report.Gaps(r.gaps))
	}
	if !r.quiet && len(r.files)+r.skipped > 0 && (forPeople || r.format == report.GitHub) {
		fmt.Fprintln(os.Stderr, r.summary(aside))
	}
	return err
}

// namesFor returns names from the top of the checkout for CI systems, which match them to its files.
func (r *checkRun) namesFor(format report.Format) names {
	switch format {
	case report.GitHub, report.GitLab, report.SARIF:
		checkout := names{base: cmp.Or(os.Getenv("GITHUB_WORKSPACE"), os.Getenv("CI_PROJECT_DIR"))}
		if checkout.name(r.base) == r.base {
			checkout.base = r.base // This run is not inside a CI system's checkout.
		}
		return checkout
	default:
		return r.names
	}
}

func (r *checkRun) summary(found report.Report) string {
	line := fmt.Sprintf("Checked %s: %s", diag.Count(len(r.files), "file"), found.Tally())
	if r.fixed > 0 {
		line += fmt.Sprintf("; fixed %d", r.fixed)
	}
	if fixable := found.Fixable(); fixable > 0 && (!r.fix || r.diff) {
		line += fmt.Sprintf("; %d fixable with --fix", fixable)
	}
	if r.accepted > 0 {
		line += fmt.Sprintf("; %d in the baseline", r.accepted)
	}
	line += skippedNote(r.skipped)
	if len(r.failures) > 0 {
		line += "; failed on " + diag.Count(len(r.failures), "path")
	}
	return line + "."
}

// skippedNote is the part of a summary line that counts the files that are not Scheme.
func skippedNote(files int) string {
	if files == 0 {
		return ""
	}
	return "; skipped " + diag.Count(files, "file") + " (not Scheme)"
}
