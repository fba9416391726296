package compat

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "schemelint/"

func TestGoAPI(t *testing.T) {
	const name = "api.txt"
	a := api{names: map[*types.TypeName]string{}}
	if !*record {
		a.released = map[string]bool{}
		for _, line := range pinned(t, name) {
			key, _, _ := strings.Cut(line, ": ")
			a.released[key] = true
		}
	}
	a.describe(publicPackages(t))
	keeps(t, name, a.lines)
}

func publicPackages(t *testing.T) (public []*types.Package) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", `{{if ne .Name "main"}}{{.ImportPath}} {{.Export}}{{end}}`, "./...")
	list.Dir, list.Stderr = source(t), os.Stderr
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	exports := map[string]string{}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for _, line := range slices.Sorted(slices.Values(lines(string(out)))) {
		path, file, _ := strings.Cut(line, " ")
		exports[path] = file
		if strings.HasPrefix(path, module) && file != "" && !slices.Contains(strings.Split(path, "/"), "internal") {
			pkg, err := imports.Import(path)
			if err != nil {
				t.Fatal(err)
			}
			public = append(public, pkg)
		}
	}
	return public
}

// api states all that a program outside the module can reach.
//
// Such a program cannot tell where an internal type is declared, so neither may the lines. A type
// goes by its public name or alias, or else by the first place where it shows, as in
// <analysis.Diagnostic.Related>. What was added since the release is passed over, since it could
// become that first place.
type api struct {
	// released holds the keys of the recorded lines, and is nil while recording.
	released map[string]bool
	names    map[*types.TypeName]string
	// pending holds the types that have a name, and whose members are yet to be stated.
	pending []*types.Named
	lines   []string
}

func (a *api) isReleased(key string) bool { return a.released == nil || a.released[key] }

// state adds a line. The text is made only for a released key, because making it names types.
func (a *api) state(key string, text func() string) {
	if a.isReleased(key) {
		a.lines = append(a.lines, key+": "+text())
	}
}

func (a *api) describe(packages []*types.Package) {
	var objects []types.Object
	keyOf := func(o types.Object) string { return strings.TrimPrefix(o.Pkg().Path(), module) + "." + o.Name() }
	for _, pkg := range packages {
		for _, name := range pkg.Scope().Names() {
			if o := pkg.Scope().Lookup(name); o.Exported() && a.isReleased(keyOf(o)) {
				objects = append(objects, o)
			}
		}
	}
	for _, o := range objects {
		named, isNamed := types.Unalias(o.Type()).(*types.Named)
		if _, isType := o.(*types.TypeName); isType && isNamed {
			a.name(named, keyOf(o))
		}
	}
	for _, o := range objects {
		a.state(keyOf(o), func() string { return a.object(o, keyOf(o)) })
	}
	for i := 0; i < len(a.pending); i++ {
		a.members(a.pending[i])
	}
}

func (a *api) object(o types.Object, key string) string {
	text := a.spell(o.Type(), key)
	switch o := o.(type) {
	case *types.Const:
		return "const " + text + " = " + o.Val().ExactString()
	case *types.Var:
		return "var " + text
	case *types.TypeName:
		return "type " + text
	}
	return text
}

// name returns a type's name, which is the proposed one if the type is ours and has none yet.
func (a *api) name(named *types.Named, proposed string) string {
	o := named.Obj()
	if o.Pkg() == nil || !strings.HasPrefix(o.Pkg().Path(), module) {
		return types.TypeString(o.Type(), nil)
	}
	if a.names[o] == "" {
		a.names[o], a.pending = proposed, append(a.pending, named.Origin())
	}
	return a.names[o]
}

func (a *api) members(named *types.Named) {
	name := a.names[named.Obj()]
	a.state(name+" underlying", func() string {
		if _, isStruct := named.Underlying().(*types.Struct); isStruct {
			return "struct"
		}
		return a.spell(named.Underlying(), name+" underlying")
	})
	if types.Comparable(named) {
		a.state(name+" comparable", func() string { return "yes" })
	}
	for _, field := range fieldNames(named, map[types.Type]bool{}) {
		if o, _, _ := types.LookupFieldOrMethod(named, true, nil, field); o != nil {
			a.state(name+"."+field, func() string { return a.object(o, name+"."+field) })
		}
	}
	// A method that moves to the pointer is lost to callers that hold a value.
	for i, receiver := range []types.Type{named, types.NewPointer(named)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if key := "*"[:i] + name + "." + method.Obj().Name(); method.Obj().Exported() {
				a.state(key, func() string { return a.spell(method.Type(), key) })
			}
		}
	}
}

// fieldNames lists the exported fields of a struct, also the promoted ones, in order of name.
func fieldNames(t types.Type, seen map[types.Type]bool) (names []string) {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	fields, ok := t.Underlying().(*types.Struct)
	if !ok || seen[t] {
		return nil
	}
	seen[t] = true
	for field := range fields.Fields() {
		if field.Exported() {
			names = append(names, field.Name())
		}
		if field.Embedded() {
			names = append(names, fieldNames(field.Type(), seen)...)
		}
	}
	slices.Sort(names)
	return names
}

// spell writes a type that shows at a place, without the names of parameters.
func (a *api) spell(t types.Type, place string) string {
	var parts []string
	add := func(part types.Type) { parts = append(parts, a.spell(part, fmt.Sprint(place, "#", len(parts)))) }
	joined := func(open, end string) string { return open + strings.Join(parts, ", ") + end }
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		name, _, _ := strings.Cut(a.name(t, "<"+place+">"), "[")
		for argument := range t.TypeArgs().Types() {
			add(argument)
		}
		return strings.TrimSuffix(joined(name+"[", "]"), "[]")
	case *types.Pointer:
		return "*" + a.spell(t.Elem(), place)
	case *types.Slice:
		return "[]" + a.spell(t.Elem(), place)
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), a.spell(t.Elem(), place))
	case *types.Map:
		return "map[" + a.spell(t.Key(), place+" key") + "]" + a.spell(t.Elem(), place)
	case *types.Chan:
		return []string{"chan ", "chan<- ", "<-chan "}[t.Dir()] + a.spell(t.Elem(), place)
	case *types.Tuple:
		for v := range t.Variables() {
			add(v.Type())
		}
		return joined("(", ")")
	case *types.Signature:
		parameters := a.spell(t.Params(), place+" parameter")
		if t.Variadic() {
			parameters = strings.TrimSuffix(parameters, ")") + "...)"
		}
		return "func" + parameters + strings.TrimSuffix(" "+a.spell(t.Results(), place+" result"), " ()")
	case *types.Struct:
		for field := range t.Fields() {
			parts = append(parts, field.Name()+" "+a.spell(field.Type(), place+"."+field.Name()))
		}
		return joined("struct{", "}")
	case *types.Interface:
		// A further method breaks the types that implement an interface, unless none outside can.
		for method := range t.Methods() {
			if !method.Exported() {
				return "sealed interface"
			}
			parts = append(parts, method.Name()+" "+a.spell(method.Type(), place+"."+method.Name()))
		}
		return joined("interface{", "}")
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // rune is int32.
	default:
		return t.String()
	}
}
