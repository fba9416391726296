// Definitions measures how often "go to definition" answers in Guile's installed libraries.
//
//	go run ./analysis/internal/tools/definitions -half 1 /usr/share/guile/3.0
//
// It takes each module, and the first unquoted use of each top-level name in it: as an operator, if
// the name is a procedure or a macro. Guile says which names those are, and which are written in
// Scheme. Another value counts if some file has a form that starts with "(define" and then its name.
package main

import (
	"context"
	_ "embed"
	"flag"
	"fmt"
	"hash/crc32"
	"log"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"schemelint/analysis"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/parser"
)

var (
	half    = flag.Int("half", -1, "take only half 0 or half 1 of the files")
	verbose = flag.Bool("v", false, "print each miss")
)

//go:embed origins.scm
var origins string

var definition = regexp.MustCompile(`\(define\S*\s+\(*([^\s()]+)`)

// uses holds the offsets of each name's first occurrence, and of its first as an operator.
type uses struct{ any, operator map[string]int32 }

func main() {
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() != 1 {
		log.Fatal("usage: definitions [flags] DIR")
	}
	if err := run(context.Background(), flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, dir string) error {
	workspace, err := analysis.New(analysis.Options{Editor: true})
	if err != nil {
		return err
	}
	snapshot := workspace.Snapshot()
	files, _ := snapshot.Search(ctx, []string{dir})
	var requests strings.Builder
	byFile, defined := map[string]uses{}, map[string]bool{}
	for _, path := range files {
		file, err := snapshot.File(path)
		if err != nil {
			return err
		}
		for _, match := range definition.FindAllStringSubmatch(file.Text, -1) {
			defined[match[1]] = true
		}
		relative, _ := filepath.Rel(dir, path)
		if *half >= 0 && int(crc32.ChecksumIEEE([]byte(relative))%2) != *half {
			continue
		}
		if module, found := usesIn(file.Text); module != "" {
			byFile[path] = found
			fmt.Fprintf(&requests, "(%q %s", path, module)
			for name := range found.any {
				requests.WriteString(" #{" + name + "}#")
			}
			requests.WriteString(")\n")
		}
	}
	guile := exec.CommandContext(ctx, "guile", "--no-auto-compile", "-c", origins)
	guile.Stdin = strings.NewReader(requests.String())
	answers, err := guile.Output()
	if err != nil {
		return fmt.Errorf("guile: %w", err)
	}
	var asked, answered, exports, spelled int
	for line := range strings.Lines(string(answers)) {
		words := strings.Fields(line)
		if len(words) != 4 || words[0] != "=" {
			continue
		}
		path, name := words[1], words[2]
		offset, counts := byFile[path].operator[name]
		if words[3] == "value" {
			offset, counts = byFile[path].any[name], defined[name]
		}
		if !counts {
			continue
		}
		spans, err := snapshot.Definitions(ctx, path, offset)
		if asked++; err != nil {
			return err
		} else if len(spans) > 0 {
			if answered++; spans[0].Text() == name {
				spelled++
			}
			if isExport(spans[0]) {
				exports++
			}
		} else if *verbose {
			fmt.Printf("%s:%d %s %s\n", path, offset, name, words[3])
		}
	}
	fmt.Printf("%d modules, %d names: definition answers for %d (%.1f%%), of which %d spell the name and %d are only its export\n",
		len(byFile), asked, answered, 100*float64(answered)/float64(max(asked, 1)), spelled, exports)
	return nil
}

var trees = map[*analysis.File]*parser.Tree{}

func isExport(span analysis.Span) bool {
	if trees[span.File] == nil {
		trees[span.File] = parser.Parse(span.File.Text, parser.Options{Dialect: parser.Guile})
	}
	around := locate.NodesOver(trees[span.File], span.Start)
	return slices.ContainsFunc(around, func(n *parser.Node) bool { return locate.Head(n) == "define-module" || locate.Head(n) == "export" })
}

// usesIn returns the name of a file's module, or "", and the uses outside its imports and exports.
func usesIn(text string) (module string, found uses) {
	found = uses{map[string]int32{}, map[string]int32{}}
	note := func(offsets map[string]int32, n *parser.Node) {
		if name := locate.Spelling(n); offsets[name] == 0 && name != "" && text[n.Start:n.End] == name && !strings.ContainsAny(name, `\}`) {
			offsets[name] = n.Start
		}
	}
	var visit func(n *parser.Node)
	visit = func(n *parser.Node) {
		parts := n.Children
		switch locate.Head(n) {
		case "define-module", "library", "define-library":
			if module == "" && len(parts) > 1 && parts[1].Kind == parser.List {
				name := parts[1].Children
				if last := name[len(name)-1]; last.Kind == parser.List {
					name = name[:len(name)-1]
				}
				module = "(" + text[name[0].Start:name[len(name)-1].End] + ")"
			}
			if locate.Head(n) == "define-module" {
				return
			}
			parts = parts[min(2, len(parts)):]
		case "quote", "quasiquote", "import", "export", "use-modules":
			return
		}
		if note(found.any, n); locate.Head(n) != "" {
			note(found.operator, &n.Children[0])
		}
		for i := 0; i < len(parts) && n.Kind != parser.Vector; i++ {
			visit(&parts[i])
		}
	}
	forms := parser.Parse(text, parser.Options{Dialect: parser.Guile}).Forms
	for i := range forms {
		visit(&forms[i])
	}
	return module, found
}
