package analysis

import (
	"context"

	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/ide/refactor"
	"schemelint/internal/diag"
)

type (
	// Edit replaces the text of a Span with NewText.
	Edit = diag.Edit
	// Fix is a Title and the Edits that mend a finding. A Safe one keeps the program's meaning.
	Fix = diag.Fix
	// Kind tells what a name stands for.
	Kind = ide.Kind
	// Name is the Span of one occurrence of a name, with its Kind. It tells whether it Binds or
	// Assigns the name, and whether that is Builtin.
	Name = ide.Name
	// Hover is a description of a Span, in Markdown and in Plain text.
	Hover = ide.Hover
	// Completion is a Label that may be written by an Edit, and made visible by further Imports.
	Completion = ide.Completion
	// Signature is the Label of one way to use an operator, with its Parameters and the Active one.
	Signature = ide.Signature
	// Symbol is a definition or a library: the Span of its Name, its whole Form, and its Children.
	Symbol = ide.Symbol
	// Call is the Symbol of a caller or a callee, with the Sites in the caller.
	Call = ide.Call
	// Value is the value of the expression in a Span, as a short Text.
	Value = ide.Value
	// Fold is a Span of several lines that an editor may hide.
	Fold = ide.Fold
	// Refactoring is the Title and Kind of a change, with its Edits or else the Refusal to make it.
	Refactoring = refactor.Refactoring
)

// The kinds of name. KindKeyword is built-in syntax, and KindMacro the program's own.
const (
	KindVariable  = ide.KindVariable
	KindParameter = ide.KindParameter
	KindProcedure = ide.KindProcedure
	KindMacro     = ide.KindMacro
	KindKeyword   = ide.KindKeyword
	KindRecord    = ide.KindRecord
	KindLibrary   = ide.KindLibrary
)

// Hover describes the name, form or constant at offset, or returns nil.
func (s *Snapshot) Hover(ctx context.Context, path string, offset int32) (*Hover, error) {
	return ide.HoverAt(ctx, s.state, path, offset)
}

// Definitions lists where the name, library or included file at offset is defined.
func (s *Snapshot) Definitions(ctx context.Context, path string, offset int32) ([]Span, error) {
	return ide.Definitions(ctx, s.state, path, offset)
}

// References lists every occurrence of the binding or library that is named at offset.
func (s *Snapshot) References(ctx context.Context, path string, offset int32) ([]Name, error) {
	return ide.References(ctx, s.state, path, offset)
}

// Highlights lists the occurrences in the same file of the binding that is named at offset.
func (s *Snapshot) Highlights(ctx context.Context, path string, offset int32) ([]Name, error) {
	return ide.Highlights(ctx, s.state, path, offset)
}

// Names lists the bound names and library names in a range, in order.
func (s *Snapshot) Names(ctx context.Context, path string, start, end int32) ([]Name, error) {
	return ide.Names(ctx, s.state, path, start, end)
}

// PrepareRename returns the text that Rename would replace at offset, or says why it cannot.
func (s *Snapshot) PrepareRename(ctx context.Context, path string, offset int32) (Span, error) {
	return ide.PrepareRename(ctx, s.state, path, offset)
}

// Rename returns the edits that change the name at offset, or says why that would be wrong.
func (s *Snapshot) Rename(ctx context.Context, path string, offset int32, name string) ([]Edit, error) {
	return ide.Rename(ctx, s.state, path, offset, name)
}

// Refactorings lists the changes of the wanted kinds that apply to a range. A kind is a dotted name,
// such as "refactor.extract.variable" or "source.organizeImports".
func (s *Snapshot) Refactorings(ctx context.Context, path string, start, end int32, wanted func(kind string) bool) ([]Refactoring, error) {
	return refactor.At(ctx, s.state, path, start, end, wanted)
}

// Move returns the edits to library names, imports and includes that must be made before files or
// folders are moved, given by old path and new. It moves nothing.
func (s *Snapshot) Move(ctx context.Context, moves map[string]string) ([]Edit, error) {
	return refactor.Move(ctx, s.state, moves)
}

// Complete lists what may be written at offset, the likeliest first.
func (s *Snapshot) Complete(ctx context.Context, path string, offset int32) ([]Completion, error) {
	return ide.Complete(ctx, s.state, path, offset)
}

// Signatures lists the ways to use the operator of the innermost call around offset.
func (s *Snapshot) Signatures(ctx context.Context, path string, offset int32) ([]Signature, error) {
	return ide.Signatures(ctx, s.state, path, offset)
}

// Outline lists a file's libraries and definitions.
func (s *Snapshot) Outline(ctx context.Context, path string) ([]Symbol, error) {
	return ide.Outline(ctx, s.state, path)
}

// FindSymbols lists the workspace's libraries and top-level definitions that match a query.
func (s *Snapshot) FindSymbols(ctx context.Context, query string) ([]Symbol, error) {
	return ide.FindSymbols(ctx, s.state, query)
}

// Callables lists the definitions, named at offset, that can have callers.
func (s *Snapshot) Callables(ctx context.Context, path string, offset int32) ([]Symbol, error) {
	return ide.Callables(ctx, s.state, path, offset)
}

// Callers lists the definitions that use the name at offset.
func (s *Snapshot) Callers(ctx context.Context, path string, offset int32) ([]Call, error) {
	return ide.Callers(ctx, s.state, path, offset)
}

// Callees lists the procedures and macros that the definition at offset uses.
func (s *Snapshot) Callees(ctx context.Context, path string, offset int32) ([]Call, error) {
	return ide.Callees(ctx, s.state, path, offset)
}

// Values lists the known values of the calls of SRFI 274's procedures that end in a range.
func (s *Snapshot) Values(ctx context.Context, path string, start, end int32) ([]Value, error) {
	return ide.Values(ctx, s.state, path, start, end)
}

// EvalRange evaluates the expressions in a range, or else the one around it, in their context.
func (s *Snapshot) EvalRange(ctx context.Context, path string, start, end int32) (string, error) {
	return ide.EvalRange(ctx, s.state, path, start, end)
}

// ExpandMacro returns one step of the expansion of the innermost macro use around a range.
func (s *Snapshot) ExpandMacro(ctx context.Context, path string, start, end int32) (string, error) {
	return ide.ExpandMacro(ctx, s.state, path, start, end)
}

// MacroSteps shows, step by step, the expansion of the macro uses that start in a range, or else of
// the innermost one around it.
func (s *Snapshot) MacroSteps(ctx context.Context, path string, start, end int32) (string, error) {
	return ide.MacroSteps(ctx, s.state, path, start, end)
}

// Folds lists a file's folds, in order.
func (s *Snapshot) Folds(ctx context.Context, path string) ([]Fold, error) {
	return ide.Folds(ctx, s.state, path)
}

// Selections lists ever larger pieces of text around offset, the last of them the whole file.
func (s *Snapshot) Selections(ctx context.Context, path string, offset int32) ([]Span, error) {
	return ide.Selections(ctx, s.state, path, offset)
}

// Indent returns the edits that format the lines of a range; none if the file cannot be read.
func (s *Snapshot) Indent(ctx context.Context, path string, start, end int32) ([]Edit, error) {
	return ide.Indent(ctx, s.state, path, start, end)
}

// IndentNewLine returns the edits that indent the line just begun at offset, in unfinished code too.
func (s *Snapshot) IndentNewLine(ctx context.Context, path string, offset int32) ([]Edit, error) {
	return ide.IndentNewLine(ctx, s.state, path, offset)
}

// DiagnosticsWhileTyping is Diagnostics without the findings that only say that the form around
// the cursor is unfinished.
func (s *Snapshot) DiagnosticsWhileTyping(ctx context.Context, path string, cursor int32) ([]Diagnostic, error) {
	return ide.DiagnosticsWhileTyping(ctx, s.state, path, cursor)
}

// Fixes lists the ways to mend a finding, the best first: its own, and those that take a search.
func (s *Snapshot) Fixes(ctx context.Context, finding Diagnostic) ([]Fix, error) {
	return refactor.Fixes(ctx, s.state, finding)
}

// Suppression returns the fix that silences a finding with a comment, where there is one.
func (s *Snapshot) Suppression(ctx context.Context, finding Diagnostic) (Fix, bool) {
	return ide.Suppression(ctx, s.state, finding)
}
