package workspace

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/project/walk"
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

func (s *Snapshot) request(ctx context.Context, paths []string) (r request) {
	r.named = map[string]bool{}
	var saved []string
	var unsaved []walk.File
	for _, path := range paths {
		if s.overlays[path] == nil && s.overlays[absolute(path)] != nil {
			path = absolute(path)
		}
		if r.named[path], r.named[absolute(path)] = true, true; s.overlays[path] != nil {
			unsaved = append(unsaved, walk.File{Path: path})
			continue
		}
		saved = append(saved, path)
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			r.folders = append(r.folders, absolute(path))
		}
	}
	r.files, r.failures = walk.Search(ctx, saved, s.finder.Excludes)
	r.files = slices.Concat(unsaved, r.files)
	slices.SortStableFunc(r.files, func(a, b walk.File) int { return strings.Compare(a.Path, b.Path) })
	r.files = slices.CompactFunc(r.files, func(a, b walk.File) bool { return a.Path == b.Path })
	return r
}

// Search lists the files that Check would visit, but for included files that the search leaves out.
func (s *Snapshot) Search(ctx context.Context, paths []string) ([]string, []error) {
	r := s.request(ctx, paths)
	var found []string
	for _, file := range r.files {
		if !file.ResolveOnly {
			found = append(found, file.Path)
		}
	}
	return found, r.failures
}

// Check lints files and folders, and the files that those include.
func (s *Snapshot) Check(ctx context.Context, paths []string, progress func(done, total int)) (Report, error) {
	r := s.request(ctx, paths)
	if len(r.folders) > 0 {
		s = s.WithFolders(slices.Concat(s.folders, r.folders))
	}
	// One file in a large project is first checked against its close surroundings. Only a name or
	// library that is not found there, or the proof of a fix, is worth the time of a full search.
	if len(r.folders) == 0 && len(r.files) == 1 && !s.isEditor() {
		targets := s.targets(ctx, r, true)
		report, err := checkAll(ctx, targets, r.failures, nil)
		if err != nil || !targets[0].view.indexed.value.partial || !slices.ContainsFunc(report.Diagnostics, needsEveryFile) {
			return report, err
		}
	}
	return checkAll(ctx, s.targets(ctx, r, false), r.failures, progress)
}

func needsEveryFile(d diag.Diagnostic) bool {
	return d.Rule == "unbound-identifier" || d.Rule == "unknown-library" || hasSafeFix(d)
}

// targets puts each file of a request in its view, sorted by path.
func (s *Snapshot) targets(ctx context.Context, r request, quick bool) (targets []target) {
	scopes, listed := map[string]scope{}, map[string][]walk.File{}
	for _, file := range r.files {
		scope := s.scopeOf(file.Path)
		if quick && scope.near == "" {
			scope = scope.around(s.folderOf(file.Path))
		}
		scopes[scope.key], listed[scope.key] = scope, append(listed[scope.key], file)
	}
	for key, scope := range scopes {
		complete := len(r.folders) > 0 && !slices.ContainsFunc(scope.roots, func(root string) bool { return !slices.Contains(r.folders, root) })
		saved := slices.DeleteFunc(slices.Clone(listed[key]), func(file walk.File) bool { return !filepath.IsAbs(file.Path) })
		targets = append(targets, s.view(scope.withListed(saved, complete), forChecking).targets(ctx, r, listed[key])...)
	}
	slices.SortFunc(targets, func(a, b target) int {
		return cmp.Or(strings.Compare(a.file.Path, b.file.Path), strings.Compare(a.view.scope.key, b.view.scope.key))
	})
	return slices.CompactFunc(targets, func(a, b target) bool { return a.file.Path == b.file.Path })
}

// targets returns the files to lint, and those that they include and the search could not judge.
func (v *view) targets(ctx context.Context, r request, files []walk.File) []target {
	files = slices.DeleteFunc(files, func(file walk.File) bool { return file.ResolveOnly })
	targets := make([]target, len(files))
	inParallel(ctx, processors(), len(files), func(i int) {
		targets[i] = target{v, v.file(v.document(files[i].Path)), r.named[files[i].Path]}
		targets[i].file.header()
	})
	if ctx.Err() != nil {
		return nil
	}
	for _, t := range targets[:len(files)] {
		if !filepath.IsAbs(t.file.Path) {
			continue
		}
		v.visitInclusions(ctx, t.file, func(f *file, by inclusion) bool {
			judged := paths.IsScheme(f.Path) && len(r.folders) > 0
			wanted := by.kind != loaded && withinAny(v.scope.roots, f.Path) && v.inProject(f.document) && !v.finder.Excludes(f.Path)
			if wanted && !judged {
				targets = append(targets, target{v, f, r.named[f.Path]})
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
	usage := planUsage(ctx, targets)
	verdicts := make([]verdict, len(targets))
	step := counter(len(targets), progress)
	// A worker that waits for a library leaves its processor to another.
	order := usage.order(len(targets))
	inParallel(ctx, 2*processors(), len(targets), func(turn int) {
		i := order[turn]
		verdicts[i] = targets[i].view.verdictOf(ctx, targets[i].file)
		usage.finish(i)
		step()
	})
	if err := ctx.Err(); err != nil {
		return Report{}, err
	}
	report := Report{Failures: slices.Clone(failures)}
	for i, verdict := range verdicts {
		if verdict.err != nil {
			report.Failures = append(report.Failures, verdict.err)
			continue
		}
		if t := targets[i]; !t.named && t.file.otherLanguage() != "" {
			report.Skipped = append(report.Skipped, t.file.Path)
			continue
		}
		report.Files = append(report.Files, targets[i].file.File)
		report.Diagnostics = append(report.Diagnostics, verdict.findings...)
	}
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
