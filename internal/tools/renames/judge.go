package main

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"schemelint/analysis"
)

// judge compiles files before and after a rename.
type judge struct {
	*libraries
	// baselines holds what the compiler says of the files as they were. One is made only when needed.
	baselines    map[string][]string
	objects      map[string][]byte
	compilations atomic.Int64
}

// outcome holds the new warnings and errors. unjudged means that the file did not compile before either.
type outcome struct {
	news     []string
	unjudged bool
}

const failed = "does not compile"

func newJudge(l *libraries) *judge {
	return &judge{libraries: l, baselines: map[string][]string{}}
}

// try applies a rename, compiles the files that it may concern, and takes it back.
func (j *judge) try(ctx context.Context, name analysis.Span, edits []analysis.Edit, topLevel bool) (outcome, error) {
	texts := applied(edits)
	concerned := slices.Collect(maps.Keys(texts))
	outdated := slices.Clone(concerned)
	if topLevel {
		concerned = append(concerned, j.spelling(name.Text())...)
		outdated = append(outdated, j.compiledWith(ctx, name)...)
	}
	slices.Sort(concerned)
	after := map[string][]string{}
	err := j.withChanges(texts, outdated, func() {
		for _, path := range slices.Compact(concerned) {
			after[path] = j.compile(ctx, path)
		}
	})
	var o outcome
	for _, path := range slices.Sorted(maps.Keys(after)) {
		if len(after[path]) == 0 {
			continue
		}
		if _, known := j.baselines[path]; !known {
			j.baselines[path] = j.compile(ctx, path)
		}
		o.unjudged = o.unjudged || (path == name.File.Path && slices.Contains(j.baselines[path], failed))
		news := newIn(after[path], j.baselines[path])
		// Guile warns of some modules whenever it loads their source, whether or not that has changed.
		if len(news) > 0 {
			err = errors.Join(err, j.withChanges(nil, outdated, func() { news = newIn(after[path], j.compile(ctx, path)) }))
		}
		for _, message := range news {
			o.news = append(o.news, filepath.Base(path)+": "+message)
		}
	}
	return o, err
}

// newIn returns the messages after a rename that have no match among those before it.
func newIn(after, before []string) (news []string) {
	before = slices.Clone(before)
	for _, message := range after {
		if at := slices.Index(before, strings.ReplaceAll(message, suffix, "")); at >= 0 {
			before = slices.Delete(before, at, at+1)
		} else {
			news = append(news, message)
		}
	}
	return news
}

// applied returns the new texts. Edits come in the order of the text.
func applied(edits []analysis.Edit) map[string]string {
	texts := map[string]string{}
	for _, edit := range slices.Backward(edits) {
		text, ok := texts[edit.Span.File.Path]
		if !ok {
			text = edit.Span.File.Text
		}
		texts[edit.Span.File.Path] = text[:edit.Span.Start] + edit.NewText + text[edit.Span.End:]
	}
	return texts
}

// compiledWith lists the modules into whose object files a macro may have put the old name.
func (j *judge) compiledWith(ctx context.Context, name analysis.Span) []string {
	if j.objects == nil {
		j.objects = map[string][]byte{}
		dirs, _ := exec.CommandContext(ctx, "guile", "-c", `(display (string-join %load-compiled-path ":"))`).Output()
		for path, module := range j.names {
			for _, dir := range filepath.SplitList(string(dirs)) {
				if data, err := os.ReadFile(filepath.Join(dir, filepath.Join(strings.Fields(module)...)+".go")); err == nil {
					j.objects[path] = data
				}
			}
		}
	}
	home := "(" + j.names[name.File.Path] + ")"
	return slices.DeleteFunc(slices.Clone(j.modules), func(path string) bool {
		return !strings.Contains(j.texts[path], home) || !bytes.Contains(j.objects[path], append([]byte(name.Text()), 0))
	})
}

// withChanges runs work with new texts in place. An outdated source is newer than its object file, which
// Guile then passes over.
func (j *judge) withChanges(texts map[string]string, outdated []string, work func()) (err error) {
	saved := map[string][]byte{}
	for path, text := range texts {
		if saved[path], err = os.ReadFile(path); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			return err
		}
	}
	for _, path := range outdated {
		err = errors.Join(err, os.Chtimes(path, time.Now(), time.Now()))
	}
	work()
	for path, data := range saved {
		err = errors.Join(err, os.WriteFile(path, data, 0o644))
	}
	for _, path := range outdated {
		err = errors.Join(err, os.Chtimes(path, longAgo, longAgo))
	}
	return err
}

var warning = regexp.MustCompile(`(?i)warning: .*`)

// compile returns the warnings about a file without their places, and whether it failed.
func (j *judge) compile(ctx context.Context, path string) []string {
	j.compilations.Add(1)
	scratch := filepath.Dir(j.root)
	command := exec.CommandContext(ctx, "guild", "compile", "-O0", "-W1", "-o", filepath.Join(scratch, "out.go"), path)
	command.Env = append(os.Environ(), "GUILE_AUTO_COMPILE=0", "XDG_CACHE_HOME="+scratch,
		"GUILE_LOAD_PATH="+strings.Join(j.loadPath, string(filepath.ListSeparator)),
		// A large heap spares the collector, which otherwise takes half of the time.
		"GC_INITIAL_HEAP_SIZE=128M", "GC_MARKERS=1")
	out, err := command.CombinedOutput()
	messages := warning.FindAllString(string(out), -1)
	if err != nil {
		messages = append(messages, failed)
	}
	return messages
}
