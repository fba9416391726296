package eval

import (
	"hash/maphash"
	"math"
	"reflect"

	"schemelint/analysis/internal/expand/transform"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// lasting watches what outlives one use of a macro, which is the values of the transformers and their
// helpers. A macro that changes one of them remembers its uses:
//
//	(define-syntax next (let ((n 0)) (lambda (form) (set! n (+ n 1)) n)))
//
// Variables are compared after each use, and objects, which may be large, only at the end. The nil
// lasting watches nothing.
type lasting struct {
	values    []watched
	variables []watchedVariable
	changed   bool
}

type watched struct {
	value  value
	digest uint64
}

type watchedVariable struct {
	cell *cell
	was  value
}

// WatchState has the machine watch from now on. It returns a function that reports whether a transformer
// has changed anything that a later use of a macro could see.
func (t transformerMachine) WatchState() (changed func() bool) {
	l := &lasting{}
	t.m.lasting = l
	return func() bool {
		for _, w := range l.values {
			l.changed = l.changed || w.digest != new(digester).of(reflect.ValueOf(w.value))
		}
		return l.changed
	}
}

// watch adds a value that has just been made.
func (l *lasting) watch(v value) {
	if l != nil {
		d := digester{found: func(c *cell) { l.variables = append(l.variables, watchedVariable{c, c.value}) }}
		l.values = append(l.values, watched{v, d.of(reflect.ValueOf(v))})
	}
}

func (l *lasting) giveUp() {
	if l != nil {
		l.changed = true
	}
}

func (l *lasting) compareVariables() {
	for i := 0; l != nil && !l.changed && i < len(l.variables); i++ {
		l.changed = !prim.Eqv(l.variables[i].cell.value, l.variables[i].was)
	}
}

// digester sums up all the data that a value leads to. It goes by reflection, so as to miss no kind of object.
type digester struct {
	seen  map[uintptr]bool
	todo  []reflect.Value
	found func(*cell)
}

func (d *digester) of(root reflect.Value) (sum uint64) {
	d.seen, d.todo = map[uintptr]bool{}, []reflect.Value{root}
	for len(d.todo) > 0 {
		next := d.todo[len(d.todo)-1]
		d.todo = d.todo[:len(d.todo)-1]
		sum += d.fields(next)
	}
	return sum
}

var digestSeed = maphash.MakeSeed()

// fields sums up v, and leaves what it points to for later.
func (d *digester) fields(v reflect.Value) (sum uint64) {
	mix := func(part uint64) { sum = maphash.Comparable(digestSeed, [2]uint64{sum, part}) }
	switch kind := v.Kind(); {
	case kind == reflect.Interface:
		return d.fields(v.Elem())
	case kind == reflect.Pointer:
		if mix(uint64(v.Pointer())); !v.IsNil() && holdsData(v.Type()) && !d.seen[v.Pointer()] {
			d.seen[v.Pointer()], d.todo = true, append(d.todo, v.Elem())
			if d.found != nil && v.Type() == reflect.TypeFor[*cell]() {
				d.found((*cell)(v.UnsafePointer()))
			}
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			mix(d.fields(v.Field(i)))
		}
	case kind == reflect.Slice, kind == reflect.Array:
		for i := range v.Len() {
			mix(d.fields(v.Index(i)))
		}
	case kind == reflect.Map:
		for key, element := range v.Seq2() {
			sum += maphash.Comparable(digestSeed, [2]uint64{d.fields(key), d.fields(element)})
		}
	case kind == reflect.String:
		mix(maphash.String(digestSeed, v.String()))
	case v.CanInt():
		mix(uint64(v.Int()))
	case v.CanUint():
		mix(v.Uint())
	case v.CanFloat():
		mix(math.Float64bits(v.Float()))
	case kind == reflect.Bool && v.Bool():
		mix(1)
	}
	return sum
}

// holdsData reports whether a pointer leads to Scheme data, and not to code, syntax or the machine.
func holdsData(pointer reflect.Type) bool {
	switch pointer {
	case reflect.TypeFor[*code](), reflect.TypeFor[*native](), reflect.TypeFor[*machine](), reflect.TypeFor[*instruction](),
		reflect.TypeFor[*prim.Primitive](), reflect.TypeFor[*prim.Meter](), reflect.TypeFor[*datum.Symbol](),
		reflect.TypeFor[*transform.Context](), reflect.TypeFor[*transform.Procedure]():
		return false
	}
	switch pointer.Elem().PkgPath() {
	case reflect.TypeFor[cell]().PkgPath(), reflect.TypeFor[prim.Meter]().PkgPath(), reflect.TypeFor[datum.Pair]().PkgPath(),
		reflect.TypeFor[transform.Use]().PkgPath():
		return true
	}
	return false
}
