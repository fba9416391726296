// Package core defines what the expander produces: a few forms in which every name is
// resolved to a binding. Nothing here changes once the expander has returned it.
package core

import (
	"slices"

	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Expr is a core form.
type Expr interface{ Where() Place }

// Place is where a form stands in the source.
type Place struct {
	source.Span
	// Generated means that a macro or a derived form made it. The span is then that of the use.
	Generated bool
}

// Where returns the place, so that embedding a Place makes an Expr.
func (p Place) Where() Place { return p }

// Const is a literal. Its Value is shared: an evaluation must not change it.
type Const struct {
	Place
	Value datum.Value
	// Syntax is the literal as written, without its quote; nil for a value that was not written.
	Syntax *parser.Node
}

// Ref reads a variable.
type Ref struct {
	Place
	Binding *Binding
}

// Set assigns a variable.
type Set struct {
	Place
	Target *Ref
	Value  Expr
}

// If is a conditional. Else is nil where there is none.
type If struct {
	Place
	Test, Then, Else Expr
}

// Or yields the first true value of two or more expressions. The last is in tail position.
type Or struct {
	Place
	Exprs []Expr
}

// Case selects a clause by eqv?. Else is nil where there is none.
type Case struct {
	Place
	Key     Expr
	Clauses []CaseClause
	Else    Expr
}

// CaseClause is one clause of a Case.
type CaseClause struct {
	Data []*Const
	Body Expr
}

// Formals are the variables that receive arguments or multiple values. Rest may be nil.
type Formals struct {
	Required []*Binding
	Rest     *Binding
}

// Lambda makes a procedure. A call runs the first clause that accepts its arguments.
type Lambda struct {
	Place
	// Name is the name that the procedure is defined with, or nil.
	Name    *datum.Symbol
	Clauses []Clause
}

// Clause is one way to call a Lambda.
type Clause struct {
	Formals
	// Optional parameters follow the required ones. With Keys, any number of further arguments is accepted.
	Optional, Keys []Optional
	// OtherKeys means that keywords which name none of the Keys are accepted too.
	OtherKeys bool
	Body      Expr
	// Span covers the parameter list.
	Span source.Span
}

// KeyIndex returns the position in Keys of the parameter that a keyword passes, or -1.
func (c *Clause) KeyIndex(keyword datum.Keyword) int {
	return slices.IndexFunc(c.Keys, func(p Optional) bool { return p.Keyword == keyword })
}

// NamesAllKeys reports whether the clause has a use for no keywords but its Keys. Where keywords go by
// position, a rest parameter takes any others.
func (c *Clause) NamesAllKeys(byPosition bool) bool {
	return len(c.Keys) > 0 && !c.OtherKeys && (c.Rest == nil || !byPosition)
}

// Optional is an optional or keyword parameter. Default sees the parameters before it.
type Optional struct {
	Binding *Binding
	Default Expr
	// Keyword passes a keyword parameter. It need not be the variable's name: (lambda* (#:key (n 0 #:size)) n).
	Keyword datum.Keyword
}

// Call applies a procedure.
type Call struct {
	Place
	Proc Expr
	Args []Expr
}

// Let evaluates and binds its Inits in order. It stands for let, let* and their -values forms.
type Let struct {
	Place
	Inits []Init
	Body  Expr
	// Unordered means that the reports leave the order of the Inits open, as they do for let.
	Unordered bool
}

// Init binds a Let's variable. Where Binding is nil, Values receives multiple values instead.
type Init struct {
	Binding *Binding
	Values  *Formals
	Value   Expr
}

// Block evaluates Forms in order and yields the last, as letrec* does. Bindings are the
// variables that its Define and Record forms initialize. It stands for bodies, begin, letrec,
// named let and do.
type Block struct {
	Place
	Bindings []*Binding
	Forms    []Expr
}

// Define initializes variables of an enclosing Block. At top level it may run again for the
// same binding, and may stand under a conditional.
type Define struct {
	Place
	Init
}

// Record defines a record type and its procedures, as variables of the enclosing Block.
type Record struct {
	Place
	Name *datum.Symbol
	// Type, Constructor and Predicate are nil where the definition omits them.
	Type, Constructor, Predicate *Binding
	Fields                       []Field
	// Arguments gives, for each argument of the constructor, the index of its field.
	Arguments []int
	// Custom means that a parent or a protocol decides what the constructor takes and yields.
	Custom bool
	// Extensible means that other types may derive from this one.
	Extensible bool
	// Inlined means that the system makes macros of its procedures.
	Inlined bool
	// UID is the name in a nongenerative clause, or nil. Definitions with one UID make one type.
	UID *datum.Symbol
	// Clauses is set for a definition in the style of R6RS, all of which is understood.
	Clauses *RecordClauses
}

// RecordClauses is what else R6RS's define-record-type says of a type. Each Ref may be nil. A
// clause's expression is the value of a variable that is defined just before the Record.
type RecordClauses struct {
	// Parent is the parent type. ParentConstructor is its constructor descriptor, if parent-rtd gives one.
	Parent, ParentConstructor *Ref
	Protocol                  *Ref
	Opaque                    bool
	// Nongenerative means that each evaluation of the definition gives the same type.
	Nongenerative bool
}

// Field is a record field. Accessor and Modifier may be nil.
type Field struct {
	Name               *datum.Symbol
	Accessor, Modifier *Binding
}

// Prim is an operation that syntax needs and no name can shadow.
type Prim struct {
	Place
	Op   Op
	Args []Expr
}

// Op is the operation of a Prim. A thunk is always a Lambda without parameters.
type Op uint8

const (
	// OpCons (element... tail) builds the pairs of a quasiquoted list.
	OpCons Op = iota
	// OpSplice (list tail) copies a proper list in front of tail.
	OpSplice
	// OpVector (list) builds a quasiquoted vector.
	OpVector
	// OpDelay (thunk) makes a promise.
	OpDelay
	// OpDelayForce (thunk) makes a promise of the promise that the thunk yields.
	OpDelayForce
	// OpParameterize (thunk parameter value ...) calls the thunk with the parameters bound.
	OpParameterize
	// OpGuard (thunk handler) calls the thunk. On a raise it unwinds and calls the handler, a
	// Lambda of the condition and of a thunk that raises it again where it was first raised.
	OpGuard
	// OpExpectError (expr) evaluates an expression that is meant to fail, as in test-error.
	OpExpectError
	// OpHandled (expr) evaluates an expression whose failure a dialect's handler form catches.
	OpHandled
	// OpUnknown (expr...) evaluates its operands, hands them to unknown code and yields
	// unknown values. It gives dialect syntax its binding structure, and cannot be run.
	OpUnknown
)

// Opaque is code that could not be expanded. It may do anything with the bindings that it
// mentions, may not return, and cannot be run.
type Opaque struct {
	Place
	// Reason completes "cannot be evaluated: ...".
	Reason   string
	Mentions []*Binding
	// Syntax is the form, where a macro made it, and Meanings the binding of each identifier in it,
	// by its Value. They are recorded only with the References.
	Syntax   *parser.Node
	Meanings map[datum.Value]*Binding
}
