package ide

// The expander's references are the uses that it could see. checkComplete looks at what is left:
// every place that spells the name. Each must be a proved use, or proved to be none.

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// occurrence is a symbol or a string that spells the old name.
type occurrence struct {
	*text
	span source.Span
	// nodes leads from the top-level form to the occurrence.
	nodes []*parser.Node
	// refs are the expander's references there.
	refs []*core.Reference
}

// text is a file as one program holds it.
type text struct {
	file    *source.File
	tree    *parser.Tree
	program *core.Program
	facts   *programFacts
}

// doubt is the refusal to rename because of a place.
func (r *renaming) doubt(span source.Span, reason string, args ...any) error {
	return fmt.Errorf("cannot %s %s: at %s, %s", r.verb, r.name, source.Place(span), fmt.Sprintf(reason, args...))
}

func (r *renaming) checkComplete() error {
	var words []string
	if slices.ContainsFunc(r.renamed, isNonLocal) {
		words = []string{r.name}
	}
	programs, err := r.programsSpelling(words...)
	if err != nil {
		return err
	}
	r.reach = newReach(r, programs)
	for _, program := range programs {
		for t, err := range r.textsOf(program) {
			if err == nil {
				err = r.checkText(t)
			}
			if err != nil {
				return err
			}
		}
	}
	return r.reach.checkUnspelled()
}

// textsOf yields a program's own file, and those that it includes.
func (d *document) textsOf(program *core.Program) iter.Seq2[*text, error] {
	files, facts := []*source.File{program.File}, &programFacts{program: program}
	for _, include := range program.Includes {
		if include.File != nil && !include.Loaded && !source.IsWithheld(include.File) && !slices.Contains(files, include.File) {
			files = append(files, include.File)
		}
	}
	return func(yield func(*text, error) bool) {
		for _, file := range files {
			_, tree, err := d.snapshot.Tree(d.ctx, file.Path)
			if !yield(&text{file, tree, program, facts}, err) {
				return
			}
		}
	}
}

func (r *renaming) checkText(t *text) error {
	for start := range offsetsOf(t.file.Text, r.name) {
		word := source.Span{File: t.file, Start: start, End: start + int32(len(r.name))}
		nodes := locate.NodesOver(t.tree, start)
		o := occurrence{text: t, span: word, nodes: nodes}
		// A stray parenthesis may have ended a scope too soon.
		if !r.reach.covers(word) && !o.sharesGuessWith(r.cursor) {
			continue
		}
		var err error
		if n := o.node(); n != nil && n.Kind == parser.Symbol {
			o.span.Start, o.span.End = n.Start, n.End
			if _, ok := cutName(locate.Spelling(n), r.name); ok {
				o.refs = t.facts.referencesAt(o.span)
				err = r.checkSymbol(o)
			}
		} else if isWholeWord(word) {
			err = r.checkOtherText(o)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *renaming) checkOtherText(o occurrence) error {
	if o.isUnreadable() {
		return r.doubt(o.span, "it stands in text with a syntax error")
	}
	if n := o.node(); n != nil && n.Kind == parser.String {
		return r.reach.checkString(o)
	}
	return nil
}

func (r *renaming) checkSymbol(o occurrence) error {
	if _, edited := r.prefixes[o.span]; edited && o.isInQualifier() && !slices.ContainsFunc(o.refs, isResolved) {
		r.takeBack(o.span)
	} else if edited {
		return r.checkUse(o)
	}
	if !r.reach.maySpell(o) || o.isInQualifier() {
		return nil
	}
	if o.isUnreadable() {
		return r.doubt(o.span, "it stands in text with a syntax error")
	}
	if module := o.qualifier(); module != "" {
		if r.reach.modules[module] && !slices.ContainsFunc(o.refs, isResolved) {
			return r.doubt(o.span, "it is taken from %s in code that cannot be resolved", module)
		}
		return nil
	}
	if o.isData() {
		return r.reach.checkData(o)
	}
	for _, ref := range o.refs {
		if err := r.reach.checkOtherReference(o, ref); err != nil {
			return err
		}
	}
	if len(o.refs) == 0 && !o.facts.isLabel(o.span, r.name) && r.reach.mayBeSeenFrom(o) {
		return r.doubt(o.span, "it is spelled in code that cannot be resolved")
	}
	return nil
}

// checkUse looks at an occurrence that is to be edited, and takes it back if it is only data.
func (r *renaming) checkUse(o occurrence) error {
	if slices.ContainsFunc(o.refs, isResolved) {
		if macro := o.facts.quoter(o.span); macro != nil {
			return r.doubt(o.span, "the macro %s also uses its spelling, as a symbol", macro.Name.Name())
		}
		return nil
	}
	if module := o.qualifier(); module != "" && !r.reach.modules[module] {
		r.takeBack(o.span)
		return nil
	}
	if o.isData() {
		r.takeBack(o.span)
		return r.reach.checkData(o)
	}
	if keyword := o.facts.opaqueKeyword(o.span); keyword != nil && !r.keepsOperands(keyword, o.unit()) {
		return r.doubt(o.span, "it is an operand of %s, which cannot be expanded and may take it for data", keyword.Name.Name())
	}
	return nil
}

func (r *renaming) takeBack(span source.Span) {
	delete(r.prefixes, span)
	r.data[span] = true
}

func isResolved(ref *core.Reference) bool { return ref.Role != core.Mentions }

func (o occurrence) node() *parser.Node {
	if len(o.nodes) == 0 {
		return nil
	}
	return o.nodes[len(o.nodes)-1]
}

func (o occurrence) unit() *core.Unit { return locate.UnitAround(o.program, o.span) }

func (o occurrence) isUnreadable() bool {
	return slices.ContainsFunc(o.tree.Errors, func(e parser.Error) bool {
		inGuess := e.GuessStart <= o.span.Start && o.span.End <= e.GuessEnd
		return inGuess || e.Start < o.span.End && o.span.Start < e.End
	})
}

// sharesGuessWith reports whether the parser guessed at the structure between the occurrence and a span.
func (o occurrence) sharesGuessWith(span source.Span) bool {
	start, end := min(o.span.Start, span.Start), max(o.span.End, span.End)
	return span.File == o.file && o.isUnreadable() && slices.ContainsFunc(o.tree.Errors, func(e parser.Error) bool {
		return e.GuessStart <= start && end <= e.GuessEnd
	})
}

// qualifier returns the module of (@ module name) or (@@ module name), and "" elsewhere.
func (o occurrence) qualifier() string {
	if len(o.nodes) < 2 {
		return ""
	}
	parent := o.nodes[len(o.nodes)-2]
	if keyword := locate.Head(parent); keyword != "@" && keyword != "@@" || len(parent.Children) != 3 || o.node() != &parent.Children[2] {
		return ""
	}
	return libraryName(&parent.Children[1])
}

// isInQualifier reports whether the occurrence is a word of the module's name in (@ module name).
func (o occurrence) isInQualifier() bool {
	if len(o.nodes) < 3 {
		return false
	}
	form, module := o.nodes[len(o.nodes)-3], o.nodes[len(o.nodes)-2]
	return (locate.Head(form) == "@" || locate.Head(form) == "@@") && len(form.Children) == 3 && module == &form.Children[1]
}

// isData reports whether the occurrence is quoted. The expander tells where it expanded the text. It
// does not expand a template or a clause for another system, and there the quotes are counted.
func (o occurrence) isData() bool {
	if slices.ContainsFunc(o.refs, isResolved) {
		return false
	}
	if len(o.refs) == 0 && o.facts.isConstant(o.span) {
		return true
	}
	quotes := quotesAround(o.nodes)
	if len(o.refs) > 0 && o.facts.isLispTemplate(o.span, o.nodes) {
		quotes--
	}
	return quotes > 0
}

// quotesAround counts the quotes that hold the last of the nodes, less the unquotes.
func quotesAround(nodes []*parser.Node) (quotes int) {
	var open []string
	for i, n := range nodes[:len(nodes)-1] {
		keyword := locate.Head(n)
		if last := len(n.Children) - 1; last > 1 && nodes[i+1] == &n.Children[last] && locate.Spelling(&n.Children[last-1]) == "unquote" {
			keyword = "unquote" // (a . ,b)
		}
		switch keyword {
		case "quote", "quasiquote", "quasisyntax":
			open = append(open, keyword)
		case "unquote", "unquote-splicing":
			open = closeInnermost(open, "quasiquote")
		case "unsyntax", "unsyntax-splicing":
			open = closeInnermost(open, "quasisyntax")
		}
	}
	return len(slices.DeleteFunc(open, func(keyword string) bool { return keyword == "quasisyntax" }))
}

func closeInnermost(open []string, keyword string) []string {
	for i, candidate := range slices.Backward(open) {
		if candidate == keyword {
			return open[:i]
		}
	}
	return open
}

// offsetsOf yields the offsets at which a text spells a name, in any case of ASCII.
func offsetsOf(text, name string) iter.Seq[int32] {
	text, name = lowerASCII(text), lowerASCII(name)
	return func(yield func(int32) bool) {
		for from := 0; name != ""; from++ {
			at := strings.Index(text[from:], name)
			if from += at; at < 0 || !yield(int32(from)) {
				return
			}
		}
	}
}

func lowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	return string(lower)
}

func isWholeWord(word source.Span) bool {
	ends := func(at int32) bool {
		return at < 0 || int(at) >= len(word.File.Text) || strings.IndexByte(" \t\r\n()[]\"'`,@", word.File.Text[at]) >= 0
	}
	return ends(word.Start-1) && ends(word.End)
}

// checkWritable refuses to edit what is not the project's own Scheme.
func (r *renaming) checkWritable() error {
	checked := map[*source.File]bool{}
	for _, span := range slices.SortedFunc(maps.Keys(r.prefixes), compareSpans) {
		if !checked[span.File] && !r.snapshot.MayEdit(r.ctx, r.file.Path, span.File.Path) {
			return notOurs(r.name, span)
		}
		if !checked[span.File] {
			if token, extended := r.snapshot.ExtendedSyntax(r.ctx, span.File.Path); extended {
				return r.doubt(token.Span, "a reader extension decides what is code")
			}
		}
		checked[span.File] = true
	}
	return nil
}

func notOurs(name string, span source.Span) error {
	return fmt.Errorf("%s is also named at %s, which is not part of this project", name, source.Place(span))
}

func (r *renaming) symbol() *datum.Symbol { return datum.Intern(r.name) }
