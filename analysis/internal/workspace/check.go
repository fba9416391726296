package workspace

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/policy"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/include"
	"schemelint/analysis/internal/project/scan"
	"schemelint/analysis/internal/project/scope"
	"schemelint/analysis/internal/project/walk"
	"schemelint/analysis/internal/proof"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/diag"
	"schemelint/internal/paths"
	"schemelint/internal/source"
)

// Report is the outcome of Check.
type Report struct {
	Files       []*source.File
	Diagnostics []diag.Diagnostic
	Failures    []error
	Skipped     []string
	Gaps        []Gap
}

// Gap is one cause for which files were checked only in part.
type Gap struct {
	// Cause completes "partly unchecked: ...", and Remedy may be empty.
	Cause, Remedy string
	// Hints are those among the report's Diagnostics that say so, one for each file.
	Hints []diag.Diagnostic
}

// target is a file to check, in its view.
type target struct {
	view *view
	file *file
	// named means that the user gave the file, and not a folder around it.
	named bool
}

// request is the paths of a run, sorted out.
type request struct {
	folders []string
	// files holds what the search found, and the overlays that were named.
	files    []walk.File
	named    map[string]bool
	failures []error
}

func (s *Snapshot) request(ctx context.Context, names []string) (r request) {
	r.named = map[string]bool{}
	var saved []string
	var unsaved []walk.File
	for _, path := range names {
		if s.overlays[path] == nil && s.overlays[paths.Absolute(path)] != nil {
			path = paths.Absolute(path)
		}
		r.named[path], r.named[paths.Absolute(path)] = true, true
		if s.overlays[path] != nil {
			unsaved = append(unsaved, walk.File{Path: path})
			continue
		}
		saved = append(saved, path)
		if paths.IsFolder(path) {
			r.folders = append(r.folders, paths.Absolute(path))
		}
	}
	r.files, r.failures = walk.Search(ctx, saved, s.finder.Excludes)
	r.files = scope.Sorted(slices.Concat(unsaved, r.files))
	return r
}

// Search lists the files that Check would visit, but for included files that the search leaves out.
func (s *Snapshot) Search(ctx context.Context, names []string) ([]string, []error) {
	r := s.request(ctx, names)
	var found []string
	for _, file := range r.files {
		if !file.ResolveOnly {
			found = append(found, file.Path)
		}
	}
	return found, r.failures
}

// Check lints files and folders, and the files that those include.
func (s *Snapshot) Check(ctx context.Context, names []string, progress func(done, total int)) (Report, error) {
	r := s.request(ctx, names)
	if len(r.folders) > 0 {
		s = s.WithFolders(slices.Concat(s.folders, r.folders))
	}
	// One file in a large project is first checked against its close surroundings. Only a name or
	// library that is not found there, or the proof of a fix, is worth the time of a full search.
	if len(r.folders) == 0 && len(r.files) == 1 && !s.isEditor() {
		targets := s.targets(ctx, r, true)
		report, err := checkAll(ctx, targets, r.failures, nil)
		if err != nil || !slices.ContainsFunc(report.Diagnostics, needsEveryFile) || !targets[0].view.index(ctx).partial {
			return report, err
		}
	}
	return checkAll(ctx, s.targets(ctx, r, false), r.failures, progress)
}

func needsEveryFile(d diag.Diagnostic) bool {
	return finding.Rule(d.Rule) == finding.UnboundIdentifier || finding.Rule(d.Rule) == finding.UnknownLibrary || proof.HasSafeFix(d)
}

// targets puts each file of a request in its view, sorted by path.
func (s *Snapshot) targets(ctx context.Context, r request, quick bool) (targets []target) {
	scopes, listed := map[string]scope.Scope{}, map[string][]walk.File{}
	for _, file := range r.files {
		scope := s.scopeOf(file.Path)
		if quick {
			scope = scope.Around(s.folderOf(file.Path))
		}
		scopes[scope.Key], listed[scope.Key] = scope, append(listed[scope.Key], file)
	}
	for key, scope := range scopes {
		complete := len(r.folders) > 0 && !slices.ContainsFunc(scope.Roots, func(root string) bool { return !slices.Contains(r.folders, root) })
		saved := slices.DeleteFunc(slices.Clone(listed[key]), func(file walk.File) bool { return !filepath.IsAbs(file.Path) })
		targets = append(targets, s.view(scope.WithListed(saved, complete), forChecking).targets(ctx, r, listed[key])...)
	}
	slices.SortFunc(targets, func(a, b target) int {
		return cmp.Or(strings.Compare(a.file.Path, b.file.Path), strings.Compare(a.view.scope.Key, b.view.scope.Key))
	})
	return slices.CompactFunc(targets, func(a, b target) bool { return a.file.Path == b.file.Path })
}

// targets returns the files to lint, and those that they include and the search would not find.
func (v *view) targets(ctx context.Context, r request, files []walk.File) []target {
	files = slices.DeleteFunc(files, func(file walk.File) bool { return file.ResolveOnly })
	targets := make([]target, len(files))
	memo.InParallel(ctx, memo.Processors(), len(files), func(i int) {
		targets[i] = target{v, v.file(v.document(files[i].Path)), r.named[files[i].Path]}
		targets[i].file.Header()
	})
	if ctx.Err() != nil {
		return nil
	}
	for _, t := range targets[:len(files)] {
		if !filepath.IsAbs(t.file.Path) {
			continue
		}
		include.Visit(v.at(ctx), t.file.Document, func(f *document.Document, by scan.Inclusion) bool {
			searched := paths.IsScheme(f.Path) && len(r.folders) > 0
			wanted := by.Kind != scan.Loaded && paths.WithinAny(v.scope.Roots, f.Path) && v.InProject(f) && !v.finder.Excludes(f.Path)
			if wanted && !searched {
				targets = append(targets, target{v, v.file(f), r.named[f.Path]})
			}
			return wanted
		})
	}
	return targets
}

func checkAll(ctx context.Context, targets []target, failures []error, progress func(done, total int)) (Report, error) {
	for _, t := range targets {
		if t.file.configErr != nil {
			return Report{}, t.file.configErr
		}
	}
	lifetimes := planLifetimes(ctx, targets)
	outcomes := make([]outcome, len(targets))
	step := counter(len(targets), progress)
	// A worker that waits for a library leaves its processor to another.
	order := lifetimes.order(len(targets))
	// But a large file's program takes much memory, so no more of those are begun than can run.
	const largeText = 128 << 10
	large := make(chan struct{}, memo.Processors())
	memo.InParallel(ctx, 2*memo.Processors(), len(targets), func(turn int) {
		i := order[turn]
		if len(targets[i].file.Text) > largeText {
			large <- struct{}{}
			defer func() { <-large }()
		}
		outcomes[i] = targets[i].view.diagnose(ctx, targets[i].file)
		lifetimes.finish(i)
		step()
	})
	if err := ctx.Err(); err != nil {
		return Report{}, err
	}
	report, hints := Report{Failures: slices.Clone(failures)}, map[policy.Gap][]diag.Diagnostic{}
	for i, outcome := range outcomes {
		if outcome.err != nil {
			report.Failures = append(report.Failures, outcome.err)
			continue
		}
		if t := targets[i]; !t.named && t.file.Preview().OtherLanguage != "" {
			report.Skipped = append(report.Skipped, t.file.Path)
			continue
		}
		report.Files = append(report.Files, targets[i].file.File)
		report.Diagnostics = append(report.Diagnostics, outcome.diagnostics...)
		for gap, hint := range outcome.gaps {
			hints[gap] = append(hints[gap], hint)
		}
	}
	for gap, hints := range hints {
		report.Gaps = append(report.Gaps, Gap{gap.Cause, gap.Remedy, hints})
	}
	slices.SortFunc(report.Gaps, func(a, b Gap) int { return cmp.Or(len(b.Hints)-len(a.Hints), strings.Compare(a.Cause, b.Cause)) })
	return report, nil
}

// counter returns a function that tells progress of one more step.
func counter(total int, progress func(done, total int)) func() {
	var mutex sync.Mutex
	done := 0
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		if done++; progress != nil {
			progress(done, total)
		}
	}
}
