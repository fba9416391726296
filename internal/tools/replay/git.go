package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// repository is the folder of a git repository, which need have no work tree.
type repository string

func (r repository) git(ctx context.Context, input string, args ...string) ([]byte, error) {
	command := exec.CommandContext(ctx, "git", append([]string{"-C", string(r), "-c", "core.quotePath=false"}, args...)...)
	var complaint strings.Builder
	command.Stdin, command.Stderr = strings.NewReader(input), &complaint
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("git %s: %w: %s", args[0], err, strings.TrimSpace(complaint.String()))
	}
	return output, nil
}

type commit struct {
	id, subject string
	// paths are the Scheme files that it changes, and lines counts what it adds and removes there.
	paths []string
	lines int
}

const fixWords = "fix|bug|typo|wrong|missing|oops|unbound|undefined|forgot|thinko|incorrect|misplaced"

var schemeFile = regexp.MustCompile(`\.(scm|sld|sls|sps|ss|sch)$`)

// fixes returns the commits that the revisions name, or with none, those that say they fix something and
// change few lines of Scheme.
func (r repository) fixes(ctx context.Context, revisions []string, maxLines, limit int) ([]commit, error) {
	choice := []string{"--no-walk=unsorted"}
	if len(revisions) == 0 {
		choice = []string{"--min-parents=1", "--max-parents=1", "-i", "-E", "--grep=" + fixWords}
	}
	args := append([]string{"log", "--no-renames", "--numstat", "--format=%x00%H %s"}, choice...)
	output, err := r.git(ctx, "", append(append(args, "--end-of-options"), revisions...)...)
	if err != nil {
		return nil, err
	}
	var commits []commit
	for _, text := range strings.Split(string(output), "\x00")[1:] {
		c := parseCommit(text)
		small := len(c.paths) > 0 && c.lines <= maxLines && len(commits) < limit
		if small || len(revisions) > 0 {
			commits = append(commits, c)
		}
	}
	return commits, nil
}

// parseCommit reads "ID SUBJECT", and then a line "ADDED REMOVED PATH" for each file.
func parseCommit(text string) (c commit) {
	head, stats, _ := strings.Cut(text, "\n")
	c.id, c.subject, _ = strings.Cut(head, " ")
	for line := range strings.SplitSeq(stats, "\n") {
		if fields := strings.SplitN(line, "\t", 3); len(fields) == 3 && schemeFile.MatchString(fields[2]) {
			added, _ := strconv.Atoi(fields[0])
			removed, _ := strconv.Atoi(fields[1])
			c.paths, c.lines = append(c.paths, fields[2]), c.lines+added+removed
		}
	}
	return c
}

// checkout is a folder with the plain files of one revision after another. It is written here and not
// by git, which would run the repository's filters and fail on an object that a partial copy lacks.
type checkout struct {
	repo repository
	dir  string
	// blobs gives the object of each file, by its path.
	blobs map[string]string
}

func (c *checkout) switchTo(ctx context.Context, revision string) error {
	listing, err := c.repo.git(ctx, "", "ls-tree", "-r", "-z", "--full-tree", revision)
	if err != nil {
		return err
	}
	blobs := map[string]string{}
	var changed []string
	var requests strings.Builder
	for line := range strings.SplitSeq(string(listing), "\x00") {
		object, path, _ := strings.Cut(line, "\t")
		if fields := strings.Fields(object); strings.HasPrefix(object, "100") && filepath.IsLocal(path) {
			if blobs[path] = fields[2]; c.blobs[path] != fields[2] {
				changed = append(changed, path)
				requests.WriteString(fields[2] + "\n")
			}
		}
	}
	for path, blob := range c.blobs {
		if blobs[path] != blob {
			c.remove(path)
		}
	}
	c.blobs = blobs
	contents, err := c.repo.git(ctx, requests.String(), "cat-file", "--batch")
	if err != nil {
		return err
	}
	return c.write(changed, bufio.NewReader(bytes.NewReader(contents)))
}

// remove deletes a file, and the folders that it leaves empty: the next revision may have a file there.
func (c *checkout) remove(path string) {
	for path != "." && os.Remove(filepath.Join(c.dir, path)) == nil {
		path = filepath.Dir(path)
	}
}

// write stores what cat-file answers for each path: "ID blob SIZE" and the contents, or "ID missing".
func (c *checkout) write(paths []string, answers *bufio.Reader) error {
	for _, path := range paths {
		header, err := answers.ReadString('\n')
		if err != nil {
			return err
		}
		size, err := strconv.Atoi(strings.TrimSpace(header[strings.LastIndexByte(header, ' '):]))
		if err != nil {
			continue
		}
		text := make([]byte, size+1)
		if _, err := io.ReadFull(answers, text); err != nil {
			return err
		}
		path = filepath.Join(c.dir, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path, text[:size], 0o600); err != nil {
			return err
		}
	}
	return nil
}

// locate returns the places of those files that the present revision has.
func (c *checkout) locate(paths []string) (places []string) {
	for _, path := range paths {
		if c.blobs[path] != "" {
			places = append(places, filepath.Join(c.dir, path))
		}
	}
	return places
}
