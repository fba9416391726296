package finding

// Rule is the name of a rule. Configurations, comments and baselines hold these, so none may change.
type Rule string

// The rules. Package rules has a file for each, with its documentation.
const (
	DottedListWithoutEnd   Rule = "dotted-list-without-end"
	CircularListWithoutEnd Rule = "circular-list-without-end"
	StartAfterEnd          Rule = "start-after-end"
	IndexOutOfRange        Rule = "index-out-of-range"
	IndexNotExactInteger   Rule = "index-not-exact-integer"
	ElementType            Rule = "element-type"
	Arity                  Rule = "arity"
	ArgumentType           Rule = "argument-type"
	KeywordArgument        Rule = "keyword-argument"
	NotAProcedure          Rule = "not-a-procedure"
	DivisionByZero         Rule = "division-by-zero"
	UseBeforeInit          Rule = "use-before-init"
	MutatedLiteral         Rule = "mutated-literal"
	SRFI274NotImported     Rule = "srfi274-not-imported"
	ElementOutsideRange    Rule = "element-outside-range"
	CircularCode           Rule = "circular-code"
	Syntax                 Rule = "syntax"
	BadForm                Rule = "bad-form"
	UnboundIdentifier      Rule = "unbound-identifier"
	DuplicateBinding       Rule = "duplicate-binding"
	AssignedImport         Rule = "assigned-import"
	BadImport              Rule = "bad-import"
	UndefinedExport        Rule = "undefined-export"
	ImportCycle            Rule = "import-cycle"
	UnknownLibrary         Rule = "unknown-library"
	MissingInclude         Rule = "missing-include"
	LimitExceeded          Rule = "limit-exceeded"
	ImportConflict         Rule = "import-conflict"
	UnusedBinding          Rule = "unused-binding"
	UnusedImport           Rule = "unused-import"
	UnusedSuppression      Rule = "unused-suppression"
	UnreachableClause      Rule = "unreachable-clause"
	DuplicateCaseDatum     Rule = "duplicate-case-datum"
	EqOnLiteral            Rule = "eq-on-literal"
	UnquoteInQuote         Rule = "unquote-in-quote"
	FormatArguments        Rule = "format-arguments"

	FormatNotImported         Rule = "format-not-imported"
	QuotedCaseDatum           Rule = "quoted-case-datum"
	DiscardedValue            Rule = "discarded-value"
	MisleadingIndentation     Rule = "misleading-indentation"
	UnusedParameter           Rule = "unused-parameter"
	SwappedArguments          Rule = "swapped-arguments"
	EndlessRecursion          Rule = "endless-recursion"
	RepeatedTest              Rule = "repeated-test"
	DegenerateExpression      Rule = "degenerate-expression"
	DefinitionAfterExpression Rule = "definition-after-expression"
	MissingBaseImport         Rule = "missing-base-import"
	MacroBeforeDefinition     Rule = "macro-before-definition"
	RedefinedImport           Rule = "redefined-import"
	DuplicateLibrary          Rule = "duplicate-library"
	StringEscape              Rule = "string-escape"
	RecordPattern             Rule = "record-pattern"
	ValueCount                Rule = "value-count"
	UnreachableCode           Rule = "unreachable-code"
	UnquotedPattern           Rule = "unquoted-pattern"
)

// DependsOnScope reports whether what the rule finds in one scope says nothing about another, as
// when two libraries include one file.
func (r Rule) DependsOnScope() bool {
	return r == UnboundIdentifier || r == UnusedBinding || r == UnusedImport || r == SRFI274NotImported ||
		r == MacroBeforeDefinition || r == MissingBaseImport || r == FormatNotImported
}
