package ide

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/reflection"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// reach knows from where the bindings of a renaming may be got at without a reference.
type reach struct {
	*renaming
	// homes are the units that define the name or export it, and modules their names.
	homes   []*core.Unit
	modules map[string]bool
	// exported means that an import may bring it.
	exported, local bool
	// programs are those that spell the name.
	programs []*core.Program

	sites map[*core.Program][]reflection.Site
	// reflective lists the project's programs that may evaluate data or make identifiers.
	reflective []*core.Program
	searched   bool
}

func newReach(r *renaming, programs []*core.Program) *reach {
	c := &reach{
		renaming: r, modules: map[string]bool{}, programs: programs, sites: map[*core.Program][]reflection.Site{},
		local: !slices.ContainsFunc(r.renamed, isNonLocal),
	}
	for _, program := range programs {
		for _, unit := range program.Units {
			b := unit.Exports[r.symbol()]
			exports := b != nil && r.renamed.matches(b)
			if exports || c.sees(unit) {
				c.modules[unit.Name] = true
			}
			defines := slices.ContainsFunc(r.renamed, func(b *core.Binding) bool {
				return b.Unit != nil && b.Unit.Span == unit.Span && b.Unit.Name == unit.Name
			})
			if exports || defines {
				c.homes = append(c.homes, unit)
				c.exported = c.exported || exports || unit.OpenExports || unit.Script
			}
		}
	}
	delete(c.modules, "")
	return c
}

// covers reports whether a place is near enough to matter: for a local, within its scope.
func (c *reach) covers(span source.Span) bool {
	return !c.local || slices.ContainsFunc(c.renamed, func(b *core.Binding) bool {
		elsewhere := b.Scope.File != span.File // in a file that the scope may include
		included := elsewhere && slices.ContainsFunc(b.Unit.Program.Includes, func(include core.Include) bool {
			return include.File == span.File && b.Scope.Contains(include.Span)
		})
		return included || b.Scope.Contains(span) || b.Form.Contains(span)
	})
}

// sees reports whether the old name means a renamed binding at a unit's top level.
func (c *reach) sees(unit *core.Unit) bool {
	b := unit.Names.Lookup(c.symbol())
	if b == nil || b.Kind == core.Free {
		return unit.Script && slices.ContainsFunc(c.renamed, isSharedByScripts)
	}
	return c.renamed.matches(b)
}

// maySpell reports whether a symbol is the old name, or that name behind the prefix of an import.
func (c *reach) maySpell(o occurrence) bool {
	word := locate.Spelling(o.node())
	prefix, _ := cutName(word, c.name)
	if prefix == "" {
		return word == c.name
	}
	return slices.ContainsFunc(o.unit().Imports, func(im *core.Import) bool {
		return im.Span.File != nil && strings.Contains(im.Span.Text()[max(im.NameSpan.End-im.Span.Start, 0):], prefix)
	})
}

// mayBeSeenFrom reports whether an occurrence could mean a renamed binding, for all that we know.
func (c *reach) mayBeSeenFrom(o occurrence) bool {
	unit := o.unit()
	return c.local || c.sees(unit) || c.mayReceive(unit) || c.exported && c.namesModule(o.file)
}

// mayReceive reports whether a unit may get the name in a way that the expander could not follow.
func (c *reach) mayReceive(unit *core.Unit) bool {
	for _, home := range c.homes {
		reopens := unit != home && unit.Name != "" && unit.Name == home.Name
		loaded := unit != home && unit.Script && home.Incomplete && strings.Contains(home.Program.File.Text, stem(unit.Program.File.Path))
		if reopens || loaded {
			return true
		}
	}
	if !c.exported {
		return false
	}
	return slices.ContainsFunc(unit.Imports, func(im *core.Import) bool {
		return c.modules[im.Library] || im.Unit == nil && im.Cyclic || im.Unit != nil && im.Unit.OpenExports
	}) || unit.Incomplete && c.namesModule(unit.Program.File) || unit.Script && len(unit.Imports) == 0
}

func stem(path string) string {
	name, _, _ := strings.Cut(path[strings.LastIndexAny(path, `/\`)+1:], ".")
	return name
}

// namesModule reports whether a file spells the name of a module that has the binding.
func (c *reach) namesModule(file *source.File) bool {
	for module := range c.modules {
		if strings.Contains(file.Text, module) || strings.Contains(file.Text, " "+strings.ReplaceAll(strings.Trim(module, "()"), " ", ".")+")") {
			return true
		}
	}
	return false
}

// checkOtherReference looks at a symbol that the expander took for something else.
func (c *reach) checkOtherReference(o occurrence, ref *core.Reference) error {
	b, unit := ref.Binding, o.unit()
	switch {
	case c.local || c.renamed.matches(b):
	case b.Kind == core.Free && b.Span.File == nil:
		if o.facts.isLispTemplate(o.span, o.nodes) && (c.exported || c.isUsedWhereSeen(o.program)) {
			return c.doubt(o.span, "an unhygienic macro inserts it, and it means what it does where that is used")
		}
		// A template that binds a name of its own mentions it too. That is all, where every import is known.
		if c.mayReceive(unit) && (isResolved(ref) || unit.Open) {
			return c.doubt(o.span, "it may be used, but its definition cannot be found from there")
		}
	case b.Span.File != nil && b.Name != c.symbol() && strings.HasSuffix(locate.Spelling(o.node()), b.Name.Name()) && len(b.Name.Name()) > len(c.name):
		// make-point only ends in point, though an import's text may hold its start as it would a prefix.
	case ref.Via != nil && c.isExporter(ref.Via.Library):
		return c.doubt(o.span, "it is imported from another version of %s", ref.Via.Library)
	case ref.Role == core.Exports || ref.Role == core.Binds && b.Exported:
		if c.isExporter(unit.Name) && !slices.Contains(c.homes, unit) && unit.Exports[c.symbol()] != nil {
			return c.doubt(o.span, "another version of %s exports it too", unit.Name)
		}
	}
	return nil
}

func (c *reach) isExporter(library string) bool {
	return slices.ContainsFunc(c.homes, func(home *core.Unit) bool { return home.Name == library && home.Exports[c.symbol()] != nil })
}

// sitesOf lists the reflective sites of a program.
func (c *reach) sitesOf(program *core.Program) []reflection.Site {
	sites, ok := c.sites[program]
	if !ok {
		for t, err := range c.textsOf(program) {
			if err == nil {
				sites = append(sites, reflection.Find(t.file, t.tree)...)
			}
		}
		sites = slices.DeleteFunc(sites, func(site reflection.Site) bool { return site.IsShadowed(program) })
		c.sites[program] = sites
	}
	return sites
}

// reflectivePrograms lists the programs that may turn a symbol into a use.
func (c *reach) reflectivePrograms() []*core.Program {
	if !c.searched {
		c.searched = true
		// The only error is cancellation, which ends the renaming too.
		c.reflective, _ = c.programsWhere(reflection.Words(reflection.Evaluates | reflection.BreaksHygiene).In)
	}
	return c.reflective
}

// canName reports whether code that a program makes up could name a renamed binding.
func (c *reach) canName(program *core.Program) bool {
	return slices.ContainsFunc(program.Units, c.sees) || c.namesModule(program.File)
}

// areNeighbours reports whether two programs may hand each other data: one imports the other, or both are scripts.
func areNeighbours(a, b *core.Program) bool {
	imports := func(from, to *core.Program) bool {
		return slices.ContainsFunc(from.Units, func(unit *core.Unit) bool {
			return slices.ContainsFunc(unit.Imports, func(im *core.Import) bool {
				return im.Unit != nil && im.Unit.Program.File == to.File
			})
		})
	}
	isScript := func(p *core.Program) bool { return len(p.Units) == 1 && p.Units[0].Script }
	return a == b || imports(a, b) || imports(b, a) || isScript(a) && isScript(b)
}

// checkData refuses a quoted name that may become code.
func (c *reach) checkData(o occurrence) error {
	if locate.Spelling(o.node()) != c.name || o.facts.isInert(o.span) {
		return nil
	}
	if c.local {
		return c.checkLocalData(o)
	}
	named := c.canName(o.program)
	for _, site := range c.sitesOf(o.program) {
		switch {
		case site.Power&reflection.BreaksHygiene != 0 && site.Top.Contains(o.span) && c.isUsedWhereSeen(o.program):
			return c.doubt(o.span, "a macro may make an identifier of the quoted name, by %s", site.Operator)
		case site.Power&(reflection.Evaluates|reflection.ExtendsReader) != 0 && site.Span.Contains(o.span) && (named || c.exported):
			return c.doubt(o.span, "the quoted name is given to %s", site.Operator)
		}
	}
	for _, program := range c.reflectivePrograms() {
		if !areNeighbours(o.program, program) || !named && !c.canName(program) {
			continue
		}
		if at := slices.IndexFunc(c.sitesOf(program), reflection.Site.IsComputed); at >= 0 {
			site := c.sitesOf(program)[at]
			return c.doubt(o.span, "the quoted name may reach the %s at %s", site.Operator, source.Place(site.Span))
		}
	}
	return nil
}

// isUsedWhereSeen reports whether a program's macros may be used where the name means a renamed binding.
func (c *reach) isUsedWhereSeen(macros *core.Program) bool {
	return c.canName(macros) || slices.ContainsFunc(c.programs, func(user *core.Program) bool {
		return areNeighbours(user, macros) && slices.ContainsFunc(user.Units, c.sees)
	})
}

// checkLocalData allows for the two ways in which a symbol can reach a local.
func (c *reach) checkLocalData(o occurrence) error {
	for _, site := range c.sitesOf(o.program) {
		captures := site.Operator == "the-environment" && c.covers(site.Span)
		inLocalMacro := site.Power&reflection.BreaksHygiene != 0 && c.covers(site.Span) && o.facts.inTransformer(o.span) && site.Span.Contains(o.span)
		if captures || inLocalMacro {
			return c.doubt(o.span, "the quoted name may reach the %s at %s", site.Operator, source.Place(site.Span))
		}
	}
	return nil
}

// checkString refuses a name in text that is evaluated.
func (c *reach) checkString(o occurrence) error {
	if c.local || !c.canName(o.program) {
		return nil
	}
	for _, site := range c.sitesOf(o.program) {
		if site.Power&reflection.Evaluates != 0 && site.Span.Contains(o.span) {
			return c.doubt(o.span, "the string is given to %s", site.Operator)
		}
	}
	return nil
}

// checkUnspelled looks for the uses that do not spell the name at all.
func (c *reach) checkUnspelled() error {
	if c.local {
		return nil
	}
	if err := c.checkRenamers(); err != nil {
		return err
	}
	for _, b := range c.renamed {
		if !b.TopLevel() || b.Kind == core.Macro {
			continue
		}
		for _, site := range c.sitesOf(b.Unit.Program) {
			if site.Power&reflection.LoadsNativeCode != 0 {
				return c.doubt(site.Span, "its module loads native code, which may look the name up")
			}
		}
	}
	for _, program := range c.reflectivePrograms() {
		if !c.isUsedWhereSeen(program) {
			continue
		}
		for _, site := range c.sitesOf(program) {
			if rest, ok := site.Builds(c.name); ok && c.mayUseBuilt(program, site, rest) {
				return c.doubt(site.Span, "the name may be built from pieces, and then used")
			}
		}
	}
	return c.ctx.Err()
}

// mayUseBuilt reports whether the name that a site builds around rest may become a use.
func (c *reach) mayUseBuilt(program *core.Program, builder reflection.Site, rest string) bool {
	return slices.ContainsFunc(c.sitesOf(program), func(site reflection.Site) bool {
		if site.IsComputed() {
			return c.canName(program)
		}
		inMacro := site.Power&reflection.BreaksHygiene != 0 && site.Top == builder.Top
		return inMacro && (rest == "" || c.isOperandOfMacroIn(builder.Top, rest))
	})
}

// isOperandOfMacroIn reports whether a word stands in a use of a macro that is defined in a form.
func (c *reach) isOperandOfMacroIn(form source.Span, word string) bool {
	programs, _ := c.programsSpelling(word) // Cancellation is reported by the caller.
	for _, ref := range referencesIn(programs, func(ref *core.Reference) bool {
		return ref.Binding.Kind == core.Macro && form.Contains(ref.Binding.Span) && !form.Contains(ref.Span)
	}) {
		_, tree, err := c.snapshot.Tree(c.ctx, ref.Span.File.Path)
		if err != nil {
			continue
		}
		if nodes := locate.NodesOver(tree, ref.Span.Start); len(nodes) > 1 {
			use := nodes[len(nodes)-2]
			for at := range offsetsOf(tree.Source[use.Start:use.End], word) {
				if isWholeWord(source.Span{File: ref.Span.File, Start: use.Start + at, End: use.Start + at + int32(len(word))}) {
					return true
				}
			}
		}
	}
	return false
}

// checkRenamers refuses a name that an import passes through a procedure, which may make anything of it.
func (c *reach) checkRenamers() error {
	if !c.exported {
		return nil
	}
	programs, err := c.programsSpelling(":renamer")
	for _, program := range programs {
		for _, unit := range program.Units {
			for _, im := range unit.Imports {
				if c.isExporter(im.Library) && im.Modifiers == 0 && hasRenamer(im) {
					return c.doubt(im.Span, "a #:renamer gives it a name that cannot be known")
				}
			}
		}
	}
	return err
}

func hasRenamer(im *core.Import) bool {
	forms := parser.Parse(im.Span.Text(), parser.Options{}).Forms
	return len(forms) == 1 && slices.ContainsFunc(forms[0].Children, func(n parser.Node) bool {
		return n.Value == datum.Keyword("renamer") || locate.Spelling(&n) == ":renamer"
	})
}
