package eval

// Built-ins that call procedures are written in Scheme, in the scheme folder. Each is a define
// that starts in column 0, and that names other built-ins by their standard names. A definition is
// read and expanded when it is first used, once for the process, and compiled once for each
// evaluation that uses it. Nothing else pays for it.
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

//go:embed scheme/*.scm
var embeddedFiles embed.FS

const (
	dialectsFile   = "scheme/dialects.scm"
	generatorsFile = "scheme/srfi-158.scm"
)

// definition is a built-in that is written in Scheme.
type definition struct {
	name, file string
	// text is the definition after its "(define ".
	text string
	// expr gives the value. It is nil until the definition is expanded.
	expr core.Expr
}

// embedded is the process's cache of definitions.
var embedded struct {
	sync.Mutex
	definitions map[string]*definition
	environment *expand.Environment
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
func findDefinition(name string) *definition {
	embedded.Lock()
	defer embedded.Unlock()
	if embedded.definitions == nil {
		embedded.definitions = indexDefinitions()
	}
	d := embedded.definitions[name]
	if d == nil {
		if d = specialize(name); d == nil {
			return nil
		}
		embedded.definitions[name] = d
	}
	if d.expr == nil {
		if err := d.expand(); err != nil {
			panic(unsupported(fmt.Sprintf("the built-in %s is faulty: %v", name, err)))
		}
	}
	return d
}

func indexDefinitions() map[string]*definition {
	const opening = "(define "
	definitions := make(map[string]*definition, 1024)
	files, _ := fs.Glob(embeddedFiles, "scheme/*.scm") // the pattern is well-formed
	for _, file := range files {
		text, _ := embeddedFiles.ReadFile(file) // a listed file is there
		for _, rest := range strings.Split(string(text), "\n"+opening)[1:] {
			name := strings.TrimPrefix(rest, "(")
			name = name[:strings.IndexAny(name, " )\r\n")]
			definitions[name] = &definition{name: name, file: file, text: rest}
		}
	}
	return definitions
}

// specialize returns the definition that a template gives for a name such as u8vector-map, or nil.
func specialize(name string) *definition {
	for kind := datum.U8; kind <= datum.C128; kind++ {
		tag := kind.String()
		template := embedded.definitions[strings.Replace(name, tag, "@", 1)]
		if template != nil && strings.Contains(template.name, "@") {
			text := strings.NewReplacer("@vector", tag+"vector", "@?", tag+"?").Replace(template.text)
			return &definition{name: name, file: template.file, text: text}
		}
	}
	return nil
}

// expand turns (define (name . formals) body ...) or (define name value) into an expression.
func (d *definition) expand() error {
	node, _, err := parser.Read("("+d.text, &parser.Options{Dialect: parser.R7RS})
	if err != nil {
		return err
	}
	form := node.Datum().(*datum.Pair)
	code := form.Cdr.(*datum.Pair).Car
	if header, ok := form.Car.(*datum.Pair); ok {
		code = &datum.Pair{Car: datum.Intern("lambda"), Cdr: &datum.Pair{Car: header.Cdr, Cdr: form.Cdr}}
	}
	// The result outlives the evaluation that first needs it, so that one must not cancel it.
	ctx := context.Background()
	if embedded.environment == nil {
		imports := []value{schemeLibrary("base"), schemeLibrary("case-lambda"), schemeLibrary("lazy")}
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
	d.expr = expr
	return nil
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
	return result
}
