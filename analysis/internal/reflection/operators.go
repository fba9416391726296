package reflection

import (
	"strings"

	"schemelint/internal/source"
)

// Power is a set of ways to get at a name without a reference to it.
type Power uint8

const (
	// Evaluates takes data for code, or a symbol for a variable: eval, module-ref.
	Evaluates Power = 1 << iota
	// UsesCurrentModule reaches whichever module is being loaded, which may be a caller's.
	UsesCurrentModule
	// OpensModule reaches all the names of a module, those that it imports too: @@, resolve-module.
	OpensModule
	// BreaksHygiene lets a macro make an identifier of a symbol: datum->syntax.
	BreaksHygiene
	// ExtendsReader changes how later text is read, in any file.
	ExtendsReader
	// JoinsNames makes a name of pieces: symbol-append.
	JoinsNames
	// LoadsNativeCode brings in code that we cannot read, and that may look up any name of its module.
	LoadsNativeCode
)

// operators gives the powers of the built-ins of all systems, since a clause of cond-expand may be for any.
var operators = map[string]Power{}

func init() {
	for power, names := range map[Power]string{
		Evaluates: `eval primitive-eval eval-string eval-in-sandbox local-eval local-compile compile interpret
			defined? define! module-ref module-set! module-variable module-local-variable module-defined? module-bound?
			module-locally-bound? module-symbol-binding module-define! module-add! module-export! module-re-export!
			module-replace! nested-ref top-level-value top-level-bound? set-top-level-value! define-top-level-value
			top-level-syntax environment-lookup environment-assign! environment-bound? environment-assigned?
			environment-define global-variable-ref global-variable-bound? module-binding-ref module-binds?
			symbol-bound? symbol->value eval-from-string env-ref`,
		UsesCurrentModule: `current-module interaction-environment the-environment nearest-repl/environment
			current-environment primitive-eval eval-string defined? define! symbol-bound? load primitive-load
			load-from-path primitive-load-path`,
		OpensModule: `@@ resolve-module nested-ref-module module-submodules define-module* find-module all-modules
			with-module select-module global-variable-ref module-binding-ref module-environment`,
		BreaksHygiene: `datum->syntax datum->syntax-object with-implicit er-macro-transformer ir-macro-transformer
			sc-macro-transformer rsc-macro-transformer make-syntactic-closure define-macro defmacro defmacro-public
			defmacro* defmacro*-public`,
		ExtendsReader: `read-hash-extend %read-hash-procedures current-reader define-reader-ctor define-reader-directive
			set-read-syntax! set-sharp-read-syntax! set-parameterized-read-syntax! *#readers*`,
		JoinsNames:      `symbol-append string-append string->symbol`,
		LoadsNativeCode: `load-extension dynamic-call`,
	} {
		for name := range strings.FieldsSeq(names) {
			operators[name] |= power
		}
	}
}

// Words returns what a text must hold to have a site with one of the powers. A search for them is much
// faster than parsing.
func Words(powers Power) *source.Words {
	var names []string
	for name, power := range operators {
		if power&powers != 0 {
			names = append(names, name)
		}
	}
	return source.NewWords(names)
}
