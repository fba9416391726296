package eval

// Built-ins that call procedures are written in Scheme, in the scheme folder. Each is a define
// that starts in column 0, and that names other built-ins by their standard names. A definition is
// read and expanded when it is first used, once for the process, and compiled once for each
// evaluation that uses it. Nothing else pays for it.
//
// The files in scheme/modules hold the procedures that have no standard name. Each file is a module
// with names of its own, which hide the standard ones in it. Elsewhere they are written with the
// module's name, as srfi-13:string-index, and standard:vector-map is the standard procedure. A
// module is not even indexed until it is needed. Its procedures may have #:optional parameters.
//
// In a name, @ stands for each of SRFI 160's twelve tags.

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/parser"
	"schemelint/parser/datum"
)

//go:embed scheme/*.scm scheme/modules/*.scm
var embeddedFiles embed.FS

const (
	standardModule = "standard"
	// commonModule has the procedures that mean the same in every library that has their name.
	commonModule   = "common"
	generatorsFile = "scheme/srfi-158.scm"
)

// definition is a built-in that is written in Scheme.
type definition struct {
	name, module, file string
	// text is the definition after its "(define ".
	text string
	// expr gives the value. It is nil until the definition is expanded.
	expr core.Expr
}

// embedded is the process's cache of definitions.
var embedded struct {
	sync.Mutex
	// modules holds the definitions of each module that has been indexed.
	modules     map[string]map[string]*definition
	environment *expand.Environment
}

// qualify returns the name by which all code knows a module's definition.
func qualify(module, name string) string {
	if module == standardModule {
		return name
	}
	return module + ":" + name
}

func splitName(qualified string) (module, name string) {
	if module, name, ok := strings.Cut(qualified, ":"); ok {
		return module, name
	}
	return standardModule, qualified
}

func moduleDefines(module, name string) bool {
	embedded.Lock()
	defer embedded.Unlock()
	return definitionsOf(module)[name] != nil
}

func isTemplated(module, name string) bool {
	embedded.Lock()
	defer embedded.Unlock()
	return specialize(definitionsOf(module), name) != nil
}

// endsInTailCall reports whether a built-in must pass a tail call on to the procedure that it calls.
func endsInTailCall(name string) bool {
	switch name {
	case "call-with-values", "eval", "%guard", "any", "every":
		return true
	}
	return false
}

// findDefinition returns an expanded definition, or nil if there is none of that name.
func findDefinition(qualified string) *definition {
	embedded.Lock()
	defer embedded.Unlock()
	module, name := splitName(qualified)
	definitions := definitionsOf(module)
	d := definitions[name]
	if d == nil {
		if d = specialize(definitions, name); d == nil {
			return nil
		}
		definitions[name] = d
	}
	if d.expr == nil {
		if err := d.expand(); err != nil {
			panic(unsupported(fmt.Sprintf("the built-in %s is faulty: %v", name, err)))
		}
	}
	return d
}

// definitionsOf indexes a module if need be. The caller holds the lock.
func definitionsOf(module string) map[string]*definition {
	const opening = "(define "
	if definitions, ok := embedded.modules[module]; ok {
		return definitions
	}
	files := []string{"scheme/modules/" + module + ".scm"}
	if module == standardModule {
		files, _ = fs.Glob(embeddedFiles, "scheme/*.scm") // the pattern is well-formed
	}
	definitions := map[string]*definition{}
	for _, file := range files {
		text, _ := embeddedFiles.ReadFile(file) // a module without a file defines nothing
		for _, rest := range strings.Split(string(text), "\n"+opening)[1:] {
			name := strings.TrimPrefix(rest, "(")
			name = name[:strings.IndexAny(name, " )\r\n")]
			definitions[name] = &definition{name: name, module: module, file: file, text: rest}
		}
	}
	if embedded.modules == nil {
		embedded.modules = map[string]map[string]*definition{}
	}
	embedded.modules[module] = definitions
	return definitions
}

// specialize returns the definition that a template gives for a name such as u8vector-map, or nil.
func specialize(definitions map[string]*definition, name string) *definition {
	for kind := datum.U8; kind <= datum.C128; kind++ {
		tag := kind.String()
		template := definitions[strings.Replace(name, tag, "@", 1)]
		if template != nil && strings.Contains(template.name, "@") {
			text := strings.NewReplacer("@vector", tag+"vector", "@?", tag+"?").Replace(template.text)
			return &definition{name: name, module: template.module, file: template.file, text: text}
		}
	}
	return nil
}

// expand turns (define (name . formals) body ...) or (define name value) into an expression.
func (d *definition) expand() error {
	node, _, err := parser.Read("("+d.text, &parser.Options{})
	if err != nil {
		return err
	}
	form := node.Datum().(*datum.Pair)
	code := form.Cdr.(*datum.Pair).Car
	if header, ok := form.Car.(*datum.Pair); ok {
		code = &datum.Pair{Car: datum.Intern("lambda*"), Cdr: &datum.Pair{Car: header.Cdr, Cdr: form.Cdr}}
	}
	// The result outlives the evaluation that first needs it, so that one must not cancel it.
	ctx := context.Background()
	if embedded.environment == nil {
		imports := []value{schemeLibrary("base"), schemeLibrary("case-lambda"), schemeLibrary("lazy"),
			only(datum.List(datum.Intern("guile")), "lambda*")}
		options := expand.Options{Dialect: parser.R7RS, Run: true}
		if embedded.environment, err = expand.NewEnvironment(ctx, imports, options); err != nil {
			return err
		}
	}
	expr, err := embedded.environment.Expand(ctx, code)
	if err != nil {
		return err
	}
	if block, ok := expr.(*core.Block); ok && len(block.Forms) == 1 {
		expr = block.Forms[0]
	}
	if d.expr = expr; d.module != standardModule {
		core.Walk(expr, d.qualifyReference)
	}
	return nil
}

// qualifyReference points a free name at the definition that it means in this one's module.
func (d *definition) qualifyReference(e core.Expr) bool {
	ref, ok := e.(*core.Ref)
	if !ok || ref.Binding.Kind != core.Free && ref.Binding.Kind != core.Builtin {
		return true
	}
	name := ref.Binding.Name.Name()
	if definitionsOf(d.module)[name] != nil {
		ref.Binding = Builtin(qualify(d.module, name)).Binding
	} else if standard, ok := strings.CutPrefix(name, standardModule+":"); ok {
		ref.Binding = Builtin(standard).Binding
	}
	return true
}

func schemeLibrary(name string) value { return datum.List(datum.Intern("scheme"), datum.Intern(name)) }

// instantiate computes a definition's value for this machine.
func (m *machine) instantiate(d *definition) value {
	c := m.newCompiler()
	c.embedded = d
	at := m.at
	result, err := m.execute(c.thunk(d.expr))
	if err != nil {
		panic(err)
	}
	m.at = at
	if procedure, ok := result.(*closure); ok && d.module != standardModule && is[*core.Lambda](d.expr) {
		procedure.code.partial = true
	}
	return result
}
