package policy

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/project/include"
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

// explain rewords the finding for a missing library or file, as a slip with its mending or as a gap.
// It reports false for any other finding.
func (f *File) explain(found finding.Finding) (finding.Finding, Gap, bool) {
	var gap Gap
	switch former := &f.Target.Dialect.Libraries.Former; {
	case found.Rule == finding.MissingInclude && include.IsInstalled(strings.Trim(found.Span.Text(), `"`)):
		gap = Gap{"cannot find " + found.Span.Text(), "install it"}
	case found.Rule == finding.MissingInclude && f.Target.HasFileNamed != nil && f.Target.HasFileNamed(strings.Trim(found.Span.Text(), `"`)):
		gap = Gap{"cannot find " + found.Span.Text() + " where it is included, but only in another folder", "give that folder with -L"}
	case f.showsFormerRelease(&found):
		gap = Gap{"the code is for " + former.Title, former.Advice}
	case found.Rule != finding.UnknownLibrary:
		return found, gap, false
	default:
		absence := f.Absence(found.Name)
		// A macro that builds a library's name may well make the library too.
		parts := strings.Fields(strings.Trim(found.Name, "()"))
		if absence.IsSlip && len(parts) > 0 && strings.Contains(found.Span.Text(), parts[len(parts)-1]) {
			return rules.SlipFor(found, absence.Near), gap, true
		}
		gap = Gap{"cannot find " + absence.Collection, "install it, or give its folder with -L"}
		found.Message += ", so the names that may come from it are not checked"
	}
	found.Certainty, found.Help = finding.Advisory, gap.Remedy
	return found, gap, true
}

// showsFormerRelease reports whether a finding is about a name or a library that only an earlier release had,
// and that other files have too.
func (f *File) showsFormerRelease(found *finding.Finding) bool {
	former := &f.Target.Dialect.Libraries.Former
	isName := found.Rule == finding.UnboundIdentifier && slices.Contains(former.Names, found.Name)
	isLibrary := found.Rule == finding.UnknownLibrary && slices.Contains(former.Libraries, found.Name)
	return (isName || isLibrary) && f.Target.IsUsedInDialect != nil && f.Target.IsUsedInDialect(strings.Trim(found.Name, "()"))
}

// systemGap returns the hint for a file that is meant for a system which we know only slightly.
func systemGap(file *source.File, system *dialect.Profile) (diag.Diagnostic, Gap) {
	gap := Gap{Cause: system.Title + " is known only slightly"}
	return note(source.Span{File: file}, "this file is checked only in part: it seems to be for "+system.Title+", which is known only slightly"), gap
}
