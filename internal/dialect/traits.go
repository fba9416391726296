package dialect

// Traits say what a system's forms and procedures mean, where systems differ.
type Traits struct {
	// StrictSyntax means that it rejects all that R6RS calls a syntax violation, such as a
	// definition after an expression.
	StrictSyntax bool
	// R6RSNotation means that code for it writes #vu8(1), #\nul and R6RS's define-record-type.
	R6RSNotation bool
	// LoadFoldsCase means that it reads a program's CAR as car, unless the program says otherwise.
	LoadFoldsCase bool
	// AnyHost means that its code is run on whichever system is at hand. What one of them accepts is
	// no error, and the names that one of them has are likely meant.
	AnyHost bool
	// Textbook means that it is no system of its own, so that other code cannot count on its names.
	Textbook bool
	// Redefinitions means that its programs improve a procedure by defining it again further down.
	Redefinitions bool
	// MutableLiterals means that (set-car! '(1) 2) works.
	MutableLiterals bool

	// Forms.

	// DefineNeedsValue means that (define x) is an error.
	DefineNeedsValue bool
	// DefinitionsFirst means that (lambda () (f) (define x 1) x) is an error.
	DefinitionsFirst bool
	// BodyNeedsForms means that (lambda ()) is an error, also in a script.
	BodyNeedsForms bool
	// ExtraOperands means that a script may be for an old interpreter that ignores the d of (if a b c d).
	ExtraOperands bool
	// Unassigned means that (set! x), (let (x) ...) and (let ((x)) ...) leave x without a value.
	Unassigned bool
	// EmptyListEvaluates means that () needs no quote.
	EmptyListEvaluates bool
	// Setters means that (set! (car x) 1) works without an import of SRFI 17.
	Setters bool
	// ClausesAfterElse means that a cond or its kin may go on after else.
	ClausesAfterElse bool
	// CaseClausesAfterElse is the same for case.
	CaseClausesAfterElse bool
	// CaseTakesAtoms means that (case x (a 1)) is (case x ((a) 1)).
	CaseTakesAtoms bool
	// CaseUsesEqual means that case compares with equal?, and so finds "a".
	CaseUsesEqual bool
	// Infix means that a backslash starts an infix expression, as in \f(1 + 2). The parser reads it as words.
	Infix bool
	// StraySplices means that `,@x is no syntax error.
	StraySplices bool

	// Names and parameters.

	// KeywordsAsNames means that a keyword object may be bound, as in (lambda (:a) ...).
	KeywordsAsNames bool
	// QualifiedNames means that scheme#car and ##sys#error reach into other modules.
	QualifiedNames bool
	// RepeatedParameters means that (lambda (_ _) ...) is allowed.
	RepeatedParameters bool
	// TypedParameters means that a list such as (x <integer>) may stand for a parameter.
	TypedParameters bool
	// DefaultObject means that an optional parameter without a default is a special object, not #f.
	DefaultObject bool

	// Macros.

	// MacroScope tells which code sees a macro that is defined at a top level.
	MacroScope MacroScope
	// InlinedRecords means that the procedures of a SRFI 9 record type are macros.
	InlinedRecords bool
	// RecordTypesApart means that a record's constructor may have the name of its type.
	RecordTypesApart bool
	// R6RSMacros means that let-syntax splices, and that an ellipsis steps through every variable that it can.
	R6RSMacros bool
	// Fenders means that a rule of syntax-rules may have a guard, as one of syntax-case may.
	Fenders bool
	// UncheckedSyntaxRules means that its syntax-rules takes more than the report's, and checks little.
	UncheckedSyntaxRules bool
	// MacrosAreValues means that (display if) is allowed.
	MacrosAreValues bool

	// Modules.

	// ScriptImport is the form that adds a library to what a script sees.
	ScriptImport ImportForm
	// ImportsReplaceDefaults means that a program that imports a base library sees nothing else.
	ImportsReplaceDefaults bool
	// ClosedLibraries means that no other code can assign a library's variables.
	ClosedLibraries bool
	// ImmutableImports means that no module of any sort may assign what it imports.
	ImmutableImports bool
	// ExclusiveImports means that it objects to a library that defines a name which it imports.
	ExclusiveImports bool
	// WarnsOfCapturedImports means that it objects to (define old-abs abs) (define (abs n) ...) in a
	// module, where the first abs is another one when the module is loaded again.
	WarnsOfCapturedImports bool
	// UncheckedImports means that (only (a) b) passes though (a) has no b.
	UncheckedImports bool
	// WarnsOfImportConflicts means that it objects to one name from two modules, also in a script.
	WarnsOfImportConflicts bool
	// FirstClassModules means that a module is an environment that changes at run time. It may define
	// a name twice, export one that is supplied later, and import a module that imports it.
	FirstClassModules bool
	// DefinePublic means that a definition may export its name, as define-public does.
	DefinePublic bool
	// LocalModules means that (module m (x) ...) binds m as a macro is bound, for (import m).
	LocalModules bool
	// TransformersSeeDefaults means that the code of a macro sees the default environment, whatever its module imports.
	TransformersSeeDefaults bool
	// FreeUnderscore means that _ is no keyword outside a pattern, and may name a procedure such as gettext.
	FreeUnderscore bool
	// BareModules means that a module sees only import, export, include and their kin until it
	// imports its language.
	BareModules bool
	// ImportIsUse means that (import a.b) and (import (a.b :only (c))) act as use does.
	ImportIsUse bool
	// UseIsImport means that (use a b) is (import a b).
	UseIsImport bool
	// SRFIImportsAddFeatures means that an import of SRFI 1 makes srfi-1 true in cond-expand.
	SRFIImportsAddFeatures bool

	// Procedures.

	// DropsExtraValues means that (list (values 1 2)) is (1), or at least no error.
	DropsExtraValues bool
	// WarnsOfValueCounts means that its compiler objects to (if a (values 1 2) 3).
	WarnsOfValueCounts bool
	// AcceptsNoValues means that (list (values)) is no error.
	AcceptsNoValues bool
	// LenientSearch means that assq and its kin pass over an element that is no pair, and take any
	// end of a list for the empty list.
	LenientSearch bool
	// StrictArithmetic means that a numeric procedure refuses all that R7RS calls an error, as in (/ 1 0).
	StrictArithmetic bool
	// FormatNeedsDestination means that format's first argument is a destination, never the string.
	FormatNeedsDestination bool
	// TypicalHost means that what its standard procedures accept is allowed in the script of an
	// application whose Scheme is unknown.
	TypicalHost bool
}

// MacroScope is how far back the definition of a macro reaches.
type MacroScope uint8

// The scopes, the widest first.
const (
	WholeUnit          MacroScope = iota // all of its library or file
	LaterTopLevelForms                   // its own top-level form, such as a begin, and those after it
	LaterForms                           // only what follows it
)

// ImportForm is a way to import a library into a script.
type ImportForm uint8

// The forms that leave a script its default environment.
const (
	NoImport   ImportForm = iota // a first import takes the default environment away
	Import                       // (import (a b))
	UseModules                   // (use-modules (a b))
	Use                          // (use a.b)
)

// Types says what a system's procedures accept beyond the signatures in the portable tables.
type Types struct {
	// SRFI274 means that every procedure that SRFI 274 extends takes a range, without an import.
	SRFI274 bool
	// ApplicableObjects means that a program can make a string, a vector or its own objects callable.
	ApplicableObjects bool
	// GenericArithmetic means that a program can give its own objects arithmetic.
	GenericArithmetic bool
	// KeywordsAreSymbols means that (symbol? :a) is true.
	KeywordsAreSymbols bool
	// PackedAreBytevectors means that (bytevector? #f64(1.0)) is true.
	PackedAreBytevectors bool
	// IndexPlaceholders means that #f or -1 stands for a start or an end that is left out.
	IndexPlaceholders bool
	// FalseEnd means that #f stands for an end that is left out.
	FalseEnd bool
	// WriteStringDisplays means that write-string takes any value.
	WriteStringDisplays bool
	// OnlyListCheckers, if set, lists between spaces the only procedures that check a list
	// argument. The others stop at any non-pair.
	OnlyListCheckers string
	// Unchecked lists between spaces the procedures that take any values.
	Unchecked string
}
