package policy

import (
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
)

// A Gap is one cause for which files are checked only in part. Each such file gets a hint, and a run
// over many files can say it once.
type Gap struct {
	// Cause completes "partly unchecked: ...", and Remedy may be empty.
	Cause, Remedy string
}

// Absence is what the project knows of a library that cannot be found.
type Absence struct {
	// IsSlip means that the import is likely a mistake, perhaps for Near.
	IsSlip bool
	Near   string
	// Collection names the libraries that it belongs with.
	Collection string
}

// explain turns the finding for a missing library into a slip with its mending, or into a gap.
func explain(f finding.Finding, absence Absence) (finding.Finding, Gap) {
	if absence.IsSlip {
		return rules.SlipFor(f, absence.Near), Gap{}
	}
	gap := Gap{"cannot find " + absence.Collection, "install it, or give its folder with -L"}
	f.Certainty, f.Help = finding.Advisory, gap.Remedy
	f.Message += ", so the names that may come from it are not checked"
	return f, gap
}

// systemGap returns the hint for a file that is meant for a system which we know only slightly.
func systemGap(file *source.File, system *dialect.Profile) (diag.Diagnostic, Gap) {
	gap := Gap{Cause: system.Title + " is known only slightly"}
	return note(source.Span{File: file}, "this file is checked only in part: it seems to be for "+system.Title+", which is known only slightly"), gap
}
