package expand

import (
	"cmp"
	"errors"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// running is what an expansion keeps in order to run transformers.
type running struct {
	// context is made for the first use that needs it.
	context *transform.Context
	macros  map[*macro]*transform.Macro
	// obstacles says why each use that was not expanded could not be.
	obstacles map[*node]string
	// drafts holds how to expand the code of this program's transformers, before its turn comes.
	drafts map[*macro]func() core.Expr
	// home is the scope of the transformer whose code is being expanded, or nil.
	home *scope.Scope
	// ellipsis is the one that a with-ellipsis around the form has chosen, or nil.
	ellipsis scope.Identifier
	// asides counts the calls of aside that are in progress.
	asides int
	// parameterized lists the meanings that syntax-parameterize has given, innermost last.
	parameterized []parameterization
	mappers       map[*source.File]*source.Mapper
	changes       map[*topLevel]*changes
}

func newRunning() running {
	return running{
		macros: map[*macro]*transform.Macro{}, obstacles: map[*node]string{}, drafts: map[*macro]func() core.Expr{},
		mappers: map[*source.File]*source.Mapper{}, changes: map[*topLevel]*changes{},
	}
}

var errNotRunning = errors.New("running macros is turned off")

// run expands the use n by calling the macro's transformer. It returns nil if the use is opaque or faulty.
func (x *expander) run(n *node, keyword *core.Binding, m *macro, isAssignment bool) *node {
	if x.inWithheldFile() || x.meter.Spent() {
		return nil
	}
	result, err := transform.Result{}, errNotRunning
	if x.options.Machine != nil {
		use := transform.Use{Macro: x.instance(m), Node: n, Top: x.top, Assignment: isAssignment, IsSpliced: len(x.spliced) > 0}
		result, err = x.transforms().Expand(use)
	}
	refusal, refused := errors.AsType[*transform.Refusal](err)
	switch {
	case x.meter.Spent(), errors.Is(err, transform.ErrNotApplicable):
		return nil
	case refused:
		x.running.obstacles[n] = "the macro " + keyword.Name.Name() + " refuses it"
		x.reportRefusal(n, keyword, m, refusal)
	case err != nil:
		cause := strings.Join(strings.Fields(err.Error()), " ")
		x.running.obstacles[n] = "the macro " + keyword.Name.Name() + " cannot be run: " + cause
		x.program.Obstacles = append(x.program.Obstacles, core.Obstacle{Place: x.place(n), Macro: keyword, Cause: cause})
	default:
		for _, id := range result.Dropped {
			x.mention(id)
		}
		x.meter.Charge(result.Size)
		if x.options.Index {
			x.program.Runs = append(x.program.Runs, core.Run{
				Span: x.span(n), Macro: keyword, Size: result.Size, Words: result.Words, TakesPlainData: result.TakesPlainData,
			})
		}
		x.noteUse(n, keyword, result.Expansion)
	}
	return result.Expansion
}

func (x *expander) transforms() *transform.Context {
	if x.running.context == nil {
		x.running.context = transform.New(surveyor{x}, x.program, x.startMachine)
	}
	return x.running.context
}

// instance returns the macro as this expansion has it.
func (x *expander) instance(m *macro) *transform.Macro {
	instance := x.running.macros[m]
	if instance == nil {
		instance = &transform.Macro{Home: m.home, Code: func() core.Expr {
			if m.transformer != nil {
				return m.transformer
			}
			if draft := x.running.drafts[m]; draft != nil {
				return draft()
			}
			return &core.Opaque{Reason: "its definition could not be expanded"}
		}}
		x.running.macros[m] = instance
	}
	return instance
}

// forget lets go of a macro whose scope has ended.
func (r *running) forget(transformer any) {
	if m, ok := transformer.(*macro); ok {
		delete(r.macros, m)
		delete(r.drafts, m)
	}
}

func (x *expander) reportRefusal(n *node, keyword *core.Binding, m *macro, refusal *transform.Refusal) {
	// A form that is only taken for another does not give a syntax parameter its meaning.
	mayLackMeaning := m.isParameter && len(x.options.LintAs) > 0
	switch {
	case mayLackMeaning, x.holdsUnreadable(n):
	case refusal.Message == "":
		x.noClause(n, refusal.Node, keyword, m)
	default:
		d := finding.Finding{Span: x.span(refusal.Node), Message: refusal.Message}
		if keyword.Span.File != nil {
			d.Related = []diag.Related{{Span: keyword.Span, Message: "the macro " + keyword.Name.Name() + " says so"}}
		}
		x.reportBadForm(d)
	}
}

// holdsUnreadable reports whether some part of n has a fault that was reported when it was read.
func (x *expander) holdsUnreadable(n *node) bool {
	return !x.meter.Affords(n) || syntax.HoldsUnreadable(n)
}

// surveyor implements transform.Expander.
type surveyor struct{ x *expander }

func (s surveyor) Meaning(id scope.Identifier) *core.Binding {
	return s.x.resolveIn(s.x.here(), id).binding
}

// Derive renames the keywords of a splicing let-syntax around the use, as was done to its text.
func (s surveyor) Derive(context scope.Identifier, name *datum.Symbol) scope.Identifier {
	id := scope.Derive(s.x.program, context, name)
	for _, around := range s.x.spliced {
		if !around.isModule {
			id = cmp.Or(around.rename(id), id)
		}
	}
	return id
}

func (s surveyor) MatchesLiteral(literal *node, home scope.Scope, n *node) bool {
	return s.x.matchesLiteral(literal, home, n)
}

func (s surveyor) Definition(variable *core.Binding) (core.Expr, error) { return s.x.helper(variable) }

func (s surveyor) Expression(n *node) (core.Expr, error) {
	x, declares := s.x, false
	code := x.aside(scope.Scope{Top: x.top}, x.file, func() core.Expr {
		x.eachIdentifier(n, func(id, _ *node) {
			f, native := x.transformer(x.resolve(id).binding).(*form)
			declares = declares || (native && f.expr == nil && f.declare != nil)
		})
		if declares {
			return nil
		}
		return x.expr(n)
	})
	if declares {
		return nil, errors.New("it evaluates a definition")
	}
	return code, nil
}

func (s surveyor) Position(n *node) (path string, line, column int) {
	file, mappers := s.x.file, s.x.running.mappers
	if mappers[file] == nil {
		mappers[file] = source.NewMapper(file.Text)
	}
	line = mappers[file].Line(n.Start)
	start, _ := mappers[file].LineSpan(line)
	return file.Path, line, int(n.Start - start)
}

func (s surveyor) Err() error { return s.x.meter.Err() }
