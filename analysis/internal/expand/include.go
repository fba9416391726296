package expand

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Each file may include the next twice, so a few small ones can stand for any amount of code.
const (
	// maxIncludes bounds how often one program includes a file.
	maxIncludes = 5000
	// maxRepeated bounds the syntax nodes of files that are included for the third time or more.
	maxRepeated = 250_000
)

var (
	pastIncludes = fmt.Sprintf("this leads to more includes than the limit of %d for one program", maxIncludes)
	pastRepeated = fmt.Sprintf("this includes the same files too often: the limit is %d repeated syntax nodes", maxRepeated)
)

// includeBudget counts what a program includes.
type includeBudget struct {
	// answers keeps the host from parsing a file for each include of it.
	answers map[includeRequest]includeAnswer
	// twice holds the files that have been included again, and repeated counts the nodes after that.
	twice    map[*source.File]bool
	repeated int
	// refused means that a limit has been reported.
	refused bool
}

type includeRequest struct {
	from     *source.File
	name     string
	foldCase bool
}

type includeAnswer struct {
	file *source.File
	tree *parser.Tree
}

func (b *includeBudget) ask(host Host, request includeRequest) (*source.File, *parser.Tree, error) {
	if answer, ok := b.answers[request]; ok {
		return answer.file, answer.tree, nil
	}
	file, tree, err := host.Include(request.from, request.name, request.foldCase)
	if err == nil {
		if b.answers == nil {
			b.answers, b.twice = map[includeRequest]includeAnswer{}, map[*source.File]bool{}
		}
		b.answers[request] = includeAnswer{file, tree}
	}
	return file, tree, err
}

// affordsAgain charges for a file that was included before.
func (b *includeBudget) affordsAgain(file *source.File, tree *parser.Tree) bool {
	if !b.twice[file] {
		b.twice[file] = true
		return true
	}
	b.count(tree.Forms)
	return b.repeated <= maxRepeated
}

func (b *includeBudget) count(forms []node) {
	b.repeated += len(forms)
	for i := 0; i < len(forms) && b.repeated <= maxRepeated; i++ {
		b.count(forms[i].Children)
	}
}

// refuseInclude leaves out the file that is named at a place. The first refusal is reported, in the
// program's own file: whoever checks that may see no other.
func (x *expander) refuseInclude(at source.Span, limit string) {
	x.lackFile()
	if x.includes.refused || x.spent {
		return
	}
	x.includes.refused = true
	for _, include := range slices.Backward(x.program.Includes) {
		if include.File == at.File && at.File != x.program.File {
			at = include.Span
		}
	}
	x.giveUp(at, limit)
}

func (x *expander) includeContents(u use, yield func(*node)) {
	each(u.args, func(name *node) {
		if name.Kind == parser.String {
			x.includeFile(name, u.form.name == "include-ci", yield)
			return
		}
		if x.portable() && !x.top.unit.Script {
			x.misused(u, name, "a file name must be a string")
		}
		x.lackFile()
	})
}

func (x *expander) lackFile() {
	x.top.unseen, x.top.unit.Incomplete = true, true
	x.top.missingFiles++
}

// read has the host find and parse the file that the string name names.
func (x *expander) read(name *node, foldCase, loaded bool) (*source.File, *parser.Tree, error) {
	if len(x.program.Includes) >= maxIncludes {
		x.refuseInclude(x.span(name), pastIncludes)
		return nil, nil, errTooManyIncludes
	}
	include := core.Include{Span: x.span(name), Loaded: loaded}
	var tree *parser.Tree
	err := errors.New("there is no folder to look in")
	if x.options.Host != nil {
		include.File, tree, err = x.includes.ask(x.options.Host, includeRequest{x.file, name.Value.(string), foldCase})
	}
	if err == nil && slices.ContainsFunc(append(slices.Clip(x.including), x.file), func(f *source.File) bool { return f.Path == include.File.Path }) {
		err = errIncludesItself
	}
	if err != nil {
		include.File = nil
	}
	x.program.Includes = append(x.program.Includes, include)
	return include.File, tree, err
}

var (
	errIncludesItself  = errors.New("it includes itself")
	errTooManyIncludes = errors.New("too many files are included")
)

// inFile yields the forms of the file that was read last.
func (x *expander) inFile(file *source.File, tree *parser.Tree, yield func(*node)) {
	at, isNew := x.program.Includes[len(x.program.Includes)-1].Span, !x.seenFiles[file]
	if isNew {
		x.fileLeft += workPerByte * len(file.Text)
	} else if !x.includes.affordsAgain(file, tree) {
		x.refuseInclude(at, pastRepeated)
		return
	}
	renaming := len(x.spliced) * len(file.Text)
	if x.spent || renaming > max(x.fileLeft, 0) {
		x.refuseInclude(at, pastFileWork)
		return
	}
	x.fileLeft -= renaming
	outer, including, metered, useLeft := x.file, x.including, x.metered, x.useLeft
	x.file, x.including = file, append(slices.Clip(including), outer)
	if isNew {
		// Its text is plain text, however a macro came to include it, and has earned work as such.
		x.seenFiles[file], x.metered = true, nil
	}
	x.previous = x.metered // a use in a file that is included again starts afresh
	each(tree.Forms, func(form *node) { yield(x.underSplices(form)) })
	if x.metered != metered {
		x.metered, x.previous, x.useLeft = metered, metered, useLeft
	}
	x.file, x.including = outer, including
}

func (x *expander) includeFile(name *node, foldCase bool, yield func(*node)) {
	file, tree, err := x.read(name, foldCase, false)
	if err == nil {
		x.inFile(file, tree, yield)
		return
	}
	x.lackFile()
	if errors.Is(err, errIncludesItself) {
		x.problem(finding.BadForm, finding.Proved, x.span(name), "cannot include %q: %v", name.Value, err)
	} else if !errors.Is(err, errTooManyIncludes) {
		x.problem(finding.MissingInclude, finding.Proved, x.span(name), "cannot include %q: %v", name.Value, err)
	}
}

// includeLike follows a use of an opaque macro that is named and used like include, as in
// (include/resolve ("folder") "file"), and reports whether n is one.
func (x *expander) includeLike(b *body, n *node, keyword string) bool {
	path, ok := IncludedPath(n)
	if !ok || keyword != spelling(first(n)) {
		if strings.HasPrefix(keyword, "include") && slices.ContainsFunc(n.Children, func(operand node) bool { return operand.Kind == parser.String }) {
			x.lackFile()
		}
		return false
	}
	name := node{Kind: parser.String, Start: n.Start, End: n.End, Value: path}
	file, tree, err := x.read(&name, false, false)
	if err != nil {
		x.lackFile()
		return false
	}
	x.inFile(file, tree, func(form *node) { x.scan(b, form) })
	return true
}

// IncludedPath returns the path in a form that looks like a home-made include: a keyword that
// starts with "include", and then the parts of the path as strings or lists of strings.
func IncludedPath(n *parser.Node) (string, bool) {
	if n.Kind != parser.List || len(n.Children) < 2 || !strings.HasPrefix(spelling(first(n)), "include") {
		return "", false
	}
	var parts []string
	for i := range n.Children[1:] {
		operand := n.Children[i+1 : i+2]
		if operand[0].Kind == parser.List {
			operand = operand[0].Children
		}
		for j := range operand {
			if operand[j].Kind != parser.String {
				return "", false
			}
			parts = append(parts, operand[j].Value.(string))
		}
	}
	return strings.Join(parts, "/"), len(parts) > 0
}

func wholeFile(file *source.File) source.Span {
	return source.Span{File: file, End: int32(len(file.Text))}
}

// followLoad takes the definitions of the file in a top-level (load "file"), and reports whether
// n is such a call. That file is checked as a program of its own, not here.
func (x *expander) followLoad(b *body, n *node, head *core.Binding) bool {
	if head.Entry == nil || x.options.Run || n.Kind != parser.List || len(n.Children) != 2 || n.Children[1].Kind != parser.String {
		return false
	}
	if name := head.Entry.Name; name != "load" && name != "load-relative" && name != "load-from-path" && name != "primitive-load-path" {
		return false
	}
	top := x.top
	file, tree, err := x.read(&n.Children[1], false, true)
	if err != nil {
		// The file may be made, or found, only when the program runs.
		top.unseen = top.unseen || !errors.Is(err, errIncludesItself)
		return false
	}
	x.record(first(n), head, core.Reads, nil)
	x.postpone(b, n, func() core.Expr { return x.unspecified(n) })
	if top.loaded[file] {
		return true
	}
	if top.loaded == nil {
		top.loaded = map[*source.File]bool{}
	}
	top.loaded[file], top.unit.Incomplete = true, true
	x.program.Foreign = append(x.program.Foreign, wholeFile(file))
	x.conditions++
	x.inFile(file, tree, func(form *node) {
		// It may declare modules of its own, but cannot take this file into one.
		if x.top == top || !top.finished {
			x.scan(&x.top.body, form)
		}
	})
	x.conditions--
	x.top = top
	return true
}

// holdsInclusion reports whether some operand of an opaque form looks like an include.
func holdsInclusion(n *node) bool {
	for i := range n.Children {
		if _, ok := IncludedPath(&n.Children[i]); ok || holdsInclusion(&n.Children[i]) {
			return true
		}
	}
	return false
}
