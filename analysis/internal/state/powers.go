package state

import (
	"strings"

	"schemelint/analysis/internal/library"
)

// Powers is a set of things that a built-in can do, and that its entry in the tables cannot say.
type Powers uint8

const (
	// Reflects may assign a global by its name, or yields the means to: eval, current-module, load.
	Reflects Powers = 1 << iota
	// Exits never returns: primitive-exit.
	Exits
	// Suspends leaves for a handler, which may return to it any number of times: abort-to-prompt.
	Suspends
	// Resizes changes the length of a string or vector: string-truncate!.
	Resizes
	// Maps calls its first argument on the elements of the others, in an unspecified order.
	Maps
	// Compares calls a procedure an unspecified number of times: sort.
	Compares
)

// powers holds the built-ins of all systems. No two give one of these names different meanings,
// except as PowersOf says.
var powers = map[string]Powers{}

func init() {
	for power, names := range map[Powers]string{
		Reflects: `eval primitive-eval eval-string eval-from-string local-eval interpret
			load load-relative load-from-path primitive-load primitive-load-path load-in-vicinity
			interaction-environment current-module nearest-repl/environment current-environment
			module-set! module-define! module-add! variable-set! define! nested-set! nested-define!
			set-top-level-value! define-top-level-value environment-assign! environment-define env-define!`,
		Exits: `primitive-exit primitive-_exit %exit _exit exit-current-thread execl execle execlp process-execute
			abort->nearest abort->previous abort->top-level goops-error
			error:bad-range-argument error:wrong-type-argument error:not-a error:datum-out-of-range error:divide-by-zero`,
		Suspends: `abort-to-prompt abort-to-prompt* abort raise-exception within-continuation shift* reset`,
		Resizes:  `string-truncate! bytevector-truncate!`,
		Maps:     `map vector-map`,
		Compares: `sort sort! stable-sort stable-sort! sort-list sort-list! list-sort list-sort! list-stable-sort
			vector-sort vector-sort! vector-stable-sort merge merge! merge-sort quick-sort list-merge sorted?`,
	} {
		for name := range strings.FieldsSeq(names) {
			powers[name] |= power
		}
	}
}

// PowersOf returns the powers of a built-in.
func PowersOf(e *library.Entry) Powers {
	if e.Kind != library.Procedure || e.Result.Type == library.None {
		return 0 // The table knows better, as of an abort that only raises an error.
	}
	return powers[e.Name]
}
