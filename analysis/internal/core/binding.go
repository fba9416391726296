package core

import (
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// BindingKind tells how a name was bound.
type BindingKind uint8

const (
	// Local is bound by a let form or an internal definition.
	Local BindingKind = iota
	// Parameter is bound by a lambda or a pattern.
	Parameter
	// Global is defined at the top level of a Unit.
	Global
	// Builtin comes from a built-in library.
	Builtin
	// Macro is a keyword that the user's code defines.
	Macro
	// Free has no known binding.
	Free
)

// Binding is what a name refers to. An imported name refers to the exporter's own Binding.
// Each unit has its own Binding for a built-in, so compare those by Entry.
type Binding struct {
	Name *datum.Symbol
	Kind BindingKind
	// Generated means that a macro introduced the name.
	Generated bool
	// ByMacro means that the user wrote the name, but a macro wrote the form that binds it.
	ByMacro bool
	// ForEditor means that it is made only along with the References, as a pattern variable of a macro is.
	// No finding may rest on it.
	ForEditor bool
	// Used means that its own program refers to it from outside its definition, or exports it.
	Used bool
	// Exported means that code outside its unit can name it: always so at a script's top level.
	Exported bool
	// Assigned means that its own program may assign it or define it again.
	Assigned bool
	// Exposed means that code which is not in the core forms may use its value: an Opaque
	// mentions it, or a macro that other units can use.
	Exposed bool
	// Refuses holds, for a Free name that other scripts define, the counts of arguments that none of those
	// definitions accepts. For a generic function it holds those that no method in its own module does.
	Refuses Counts
	// Depth counts the local scopes around the binding.
	Depth int32
	// Serial numbers a program's bindings from 1, for tables. One that is made on demand has 0.
	Serial int32
	// Span covers the name where it is bound, Form the whole definition, and Scope the text in
	// which the name is visible. All are zero for Builtin and Free.
	Span, Form, Scope source.Span
	// Init is the expression that gives the variable its first value: nil for a parameter or one
	// of multiple values, the *Record for a record's type and procedures.
	Init Expr
	// Unit is the unit that holds the binding.
	Unit *Unit
	// SoleUser is, for a Global, the other one whose definition has all its uses; or nil.
	SoleUser *Binding
	// Entry is set for a Builtin.
	Entry *library.Entry
	// Transformer is the expander's record of a Macro.
	Transformer any
}

// Counts is a set of the numbers below 16.
type Counts uint16

// CountsFrom returns the numbers from least on.
func CountsFrom(least int) Counts { return ^Counts(0) << least }

// Has reports whether a number is in the set.
func (c Counts) Has(count int) bool { return c>>count&1 != 0 }

// Use notes a reference in the definition of a variable, which is nil for one outside any.
func (b *Binding) Use(by *Binding) {
	if isFirst := !b.Used; isFirst && b.Kind == Global && by != nil && by.Kind == Global {
		b.SoleUser = by
	} else if b.SoleUser != by {
		b.SoleUser = nil
	}
	b.Used = true
}

// IsSyntax reports whether the binding is a keyword.
func (b *Binding) IsSyntax() bool {
	return b.Kind == Macro || b.Entry != nil && b.Entry.Kind == library.Syntax
}

// HoldsProcedure reports whether the binding starts as a lambda or as one of a record's procedures.
func (b *Binding) HoldsProcedure() bool {
	switch b.Init.(type) {
	case *Lambda, *Record:
		return true
	}
	return false
}

// TopLevel reports whether the binding is a variable or a keyword of its unit's top level.
func (b *Binding) TopLevel() bool {
	return b.Kind == Global || b.Kind == Macro && b.Depth == 0
}
