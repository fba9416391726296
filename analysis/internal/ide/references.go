package ide

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Definitions lists where the name, library name or included file at offset is defined.
func Definitions(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]source.Span, error) {
	d, err := openAround(ctx, snapshot, path, offset, false)
	if err != nil {
		return nil, err
	}
	if include, ok := d.includeAt(offset); ok {
		return []source.Span{{File: include.File}}, nil
	}
	if mention, ok := d.libraryAt(offset); ok {
		unit := mention.unit
		if mention.builtin {
			unit = snapshot.InstalledLibrary(ctx, path, d.programs[0].Dialect, mention.library)
		}
		if unit != nil && unit.NameSpan.File != nil {
			return []source.Span{unit.NameSpan}, nil
		}
	}
	if local := d.unexpandedLocalAt(offset); local != nil {
		return local.definitions(offset), nil
	}
	bindings, err := d.definitionsAt(offset)
	if r := cmp.Or(d.referenceAt(offset), d.keywordAt(offset)); r != nil && len(bindings) == 0 {
		if b := cmp.Or(d.installedDefinition(r), r.Binding); b.Span.File != nil {
			bindings = append(bindings, b)
		} else if b.Kind == core.Free && b.Unit != nil {
			if span, ok := d.likelyDefinition(b.Unit, b.Name); ok && span != r.Span {
				return []source.Span{span}, err
			}
		}
	}
	var spans []source.Span
	for _, b := range bindings {
		if !slices.Contains(spans, b.Span) {
			spans = append(spans, b.Span)
		}
	}
	return spans, err
}

// keywordAt makes a reference for a keyword that the form around it takes without looking it up, as a
// pattern does with _. It returns nil for any other text.
func (d *document) keywordAt(offset int32) *core.Reference {
	nodes, unit := d.formsAt(offset), d.unitAt(offset)
	if len(nodes) == 0 || unit == nil || quotesAround(nodes) > 0 {
		return nil
	}
	n := nodes[len(nodes)-1]
	b := unit.Names.Lookup(datum.Intern(locate.Spelling(n)))
	if b == nil || !b.IsSyntax() || d.referenceAt(offset) != nil {
		return nil
	}
	if facts := (&programFacts{program: unit.Program}); facts.isConstant(d.spanOf(n)) || facts.isLabel(d.spanOf(n), b.Name.Name()) {
		return nil
	}
	return &core.Reference{Span: d.spanOf(n), Binding: b}
}

// definitionsAt lists the user's bindings that the name at offset may refer to.
func (d *document) definitionsAt(offset int32) ([]*core.Binding, error) {
	refs := d.referencesAt(offset)
	if len(refs) > 0 && isFreeInScript(refs[0].Binding) {
		return d.scriptDefinitions(refs[0].Binding.Name)
	}
	var bindings []*core.Binding
	for _, r := range refs {
		if r.Binding.Span.File != nil {
			bindings = append(bindings, r.Binding)
		}
	}
	return bindings, nil
}

// References lists every occurrence of the binding or the library that is named at offset.
func References(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]Name, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	if mention, ok := d.libraryAt(offset); ok {
		return d.libraryReferences(mention.library)
	}
	if local := d.unexpandedLocalAt(offset); local != nil {
		return local.names(offset), nil
	}
	wanted, err := d.targetAt(offset)
	if err != nil {
		return nil, err
	}
	refs, _, err := d.search(wanted)
	return namesOf(refs), err
}

// Scripts share one top level, so a name that is free in one may be defined by another.
func isFreeInScript(b *core.Binding) bool {
	return b.Kind == core.Free && b.Span.File == nil && b.Unit != nil && b.Unit.Script
}

func isSharedByScripts(b *core.Binding) bool { return b.TopLevel() && b.Unit.Script }

// isNonLocal reports whether other files may name a binding.
func isNonLocal(b *core.Binding) bool {
	return b.TopLevel() || b.Kind == core.Builtin || b.Kind == core.Free
}

// target is the bindings that a search looks for.
type target []*core.Binding

// targetOf leaves out the bindings that a definition only derives from the name, as a record's
// does make-point from point.
func targetOf(refs []*core.Reference) target {
	var t target
	for _, r := range refs {
		if r.Binding.Name == refs[0].Binding.Name {
			t = append(t, r.Binding)
		}
	}
	return t
}

func (d *document) targetAt(offset int32) (target, error) {
	t := targetOf(d.referencesAt(offset))
	if len(t) == 0 || !isFreeInScript(t[0]) {
		return t, nil
	}
	definitions, err := d.scriptDefinitions(t[0].Name)
	return append(t, definitions...), err
}

func (t target) matches(b *core.Binding) bool {
	return slices.ContainsFunc(t, func(wanted *core.Binding) bool {
		if b.Name != wanted.Name && b.Entry == nil {
			return false
		}
		return identify(b) == identify(wanted) || isFreeInScript(b) && isSharedByScripts(wanted)
	})
}

// search returns the references to a target, and the programs that it looked through. It expands
// only files that spell the name, or a name that an import or export gives to it.
func (d *document) search(wanted target) ([]*core.Reference, []*core.Program, error) {
	var words []string
	for _, b := range wanted {
		if isNonLocal(b) {
			words = append(words, identify(b).name)
		}
	}
	for {
		programs, err := d.programsSpelling(words...)
		if err != nil {
			return nil, nil, err
		}
		refs := referencesIn(programs, func(r *core.Reference) bool { return wanted.matches(r.Binding) })
		known := len(words)
		for _, r := range refs {
			if alias := nameAt(r.Span); r.Role == core.ExportsAs && !slices.Contains(words, alias) {
				words = append(words, alias)
			}
		}
		if len(words) == known {
			return refs, programs, nil
		}
	}
}

// nameAt returns the name that an occurrence spells.
func nameAt(span source.Span) string {
	text := span.Text()
	if strings.ContainsAny(text, `|\{`) {
		if forms := parser.Parse(text, parser.Options{}).Forms; len(forms) == 1 && forms[0].Kind == parser.Symbol {
			return locate.Spelling(&forms[0])
		}
	}
	return text
}

// programsSpelling returns the document's programs and those of each file that holds a word, in any case.
func (d *document) programsSpelling(words ...string) ([]*core.Program, error) {
	if len(words) == 0 {
		return d.programs, nil
	}
	return d.programsWhere(func(text string) bool { return holdsAny(text, words) })
}

// programsWhere returns the document's programs and those of each file whose text passes a test.
func (d *document) programsWhere(wanted func(text string) bool) ([]*core.Program, error) {
	paths, err := d.snapshot.Sources(d.ctx, d.file.Path)
	if err != nil {
		return nil, err
	}
	return gather(d.ctx, d.snapshot, d.programs, slices.DeleteFunc(paths, func(path string) bool {
		file, err := d.snapshot.File(path)
		return err != nil || !wanted(file.Text)
	}))
}

func holdsAny(text string, words []string) bool {
	if slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) }) {
		return true
	}
	folded := strings.ToLower(text)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(folded, strings.ToLower(word)) })
}

// gather returns some programs together with those of some files. One that cannot be read has none.
func gather(ctx context.Context, snapshot *workspace.Snapshot, programs []*core.Program, paths []string) ([]*core.Program, error) {
	programs = slices.Clone(programs)
	seen := map[*core.Program]bool{}
	for _, program := range programs {
		seen[program] = true
	}
	for _, path := range paths {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		covering, _ := snapshot.Programs(ctx, path)
		for _, program := range covering {
			if !seen[program] {
				seen[program] = true
				programs = append(programs, program)
			}
		}
	}
	return programs, ctx.Err()
}

// scriptDefinition returns a script's definition of a free name, or else the binding as it is.
func (d *document) scriptDefinition(b *core.Binding) (*core.Binding, error) {
	if !isFreeInScript(b) {
		return b, nil
	}
	definitions, err := d.scriptDefinitions(b.Name)
	if len(definitions) == 0 {
		return b, err
	}
	return definitions[0], err
}

// scriptDefinitions lists the definitions of a name at the top level of the project's scripts.
func (d *document) scriptDefinitions(name *datum.Symbol) ([]*core.Binding, error) {
	programs, err := gather(d.ctx, d.snapshot, d.programs, d.snapshot.Definers(d.ctx, d.file.Path, name))
	var found []*core.Binding
	seen := map[identity]bool{}
	for _, program := range programs {
		for _, b := range program.Bindings {
			if b.Name == name && isSharedByScripts(b) && !seen[identify(b)] {
				seen[identify(b)] = true
				found = append(found, b)
			}
		}
	}
	return found, err
}
