package expand

import (
	"errors"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser"
)

// includeCache keeps the host from parsing a file for each include of it.
type includeCache map[includeRequest]includeAnswer

type includeRequest struct {
	from     *source.File
	name     string
	foldCase bool
}

type includeAnswer struct {
	file *source.File
	tree *parser.Tree
}

func (c includeCache) ask(host Host, request includeRequest) (*source.File, *parser.Tree, error) {
	if answer, ok := c[request]; ok {
		return answer.file, answer.tree, nil
	}
	file, tree, err := host.Include(request.from, request.name, request.foldCase)
	if err == nil {
		c[request] = includeAnswer{file, tree}
	}
	return file, tree, err
}

// refuseInclude leaves out the file that is named at a place. The first refusal is reported, in the
// program's own file: whoever checks that may see no other.
func (x *expander) refuseInclude(at source.Span, limit budget.Limit) {
	x.lackFile()
	if x.refusedInclude || x.meter.Spent() {
		return
	}
	x.refusedInclude = true
	for _, include := range slices.Backward(x.program.Includes) {
		if include.File == at.File && at.File != x.program.File {
			at = include.Span
		}
	}
	x.giveUp(at, limit)
}

func (x *expander) includeContents(u use, yield func(*node)) {
	syntax.Each(u.args, func(name *node) {
		if name.Kind == parser.String {
			x.includeFile(name, u.form.name == "include-ci", yield)
			return
		}
		if x.profile.Portable && !x.top.unit.Script {
			x.misused(u, name, "a file name must be a string")
		}
		x.lackFile()
	})
}

func (x *expander) lackFile() {
	x.top.unknown.Any, x.top.unit.Incomplete = true, true
	x.top.missingFiles++
}

// read has the host find and parse the file that the string name names.
func (x *expander) read(name *node, foldCase, loaded bool) (*source.File, *parser.Tree, error) {
	if len(x.program.Includes) >= budget.MaxIncludes {
		x.refuseInclude(x.span(name), budget.PastIncludes)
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
	at := x.program.Includes[len(x.program.Includes)-1].Span
	limit := x.meter.Include(file, tree.Forms, len(x.spliced), func() {
		outer, including := x.file, x.including
		x.file, x.including = file, append(slices.Clip(including), outer)
		syntax.Each(tree.Forms, func(form *node) { yield(x.underSplices(form)) })
		x.file, x.including = outer, including
	})
	if limit != "" {
		x.refuseInclude(at, limit)
	}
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

// followInclusion follows a use of an opaque macro that reads a file, as in
// (include/resolve ("folder") "file"), and reports whether it found that file.
func (x *expander) followInclusion(b *body, n *node) bool {
	path, ok := pathOperands(n)
	if !ok {
		if slices.ContainsFunc(n.Children, func(operand node) bool { return operand.Kind == parser.String }) {
			x.lackFile()
		}
		return false
	}
	name := node{Kind: parser.String, Start: n.Start, End: n.End, Value: path}
	file, tree, err := x.read(&name, false, false)
	if err != nil {
		x.lackFile()
		if !errors.Is(err, errTooManyIncludes) && !syntax.Generated(n) {
			x.problem(finding.MissingInclude, finding.UnlessDefinedElsewhere, x.span(n), "cannot include %q: %v", path, err)
		}
		return false
	}
	x.inFile(file, tree, func(form *node) { x.scan(b, form) })
	return true
}

// IncludedPath returns the path in a form that looks like a home-made include: a keyword that
// starts with "include", and then the parts of the path as strings or lists of strings.
func IncludedPath(n *parser.Node) (string, bool) {
	if !strings.HasPrefix(syntax.Spelling(syntax.First(n)), "include") {
		return "", false
	}
	return pathOperands(n)
}

// pathOperands joins the operands of n, if all are strings or lists of strings.
func pathOperands(n *node) (string, bool) {
	if n.Kind != parser.List || len(n.Children) < 2 {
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
		top.unknown.Any = top.unknown.Any || !errors.Is(err, errIncludesItself)
		return false
	}
	x.record(syntax.First(n), head, core.Reads, nil)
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

// holdsInclusion reports whether some operand of an opaque form includes a file.
func (x *expander) holdsInclusion(n *node) bool {
	for i := range n.Children {
		operand := &n.Children[i]
		if _, ok := pathOperands(operand); ok && x.summaries.ofHead(operand, x.here()).includes {
			return true
		}
		if x.holdsInclusion(operand) {
			return true
		}
	}
	return false
}
