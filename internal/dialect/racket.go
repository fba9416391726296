package dialect

// racket is for code without #lang, which is loaded or has a module form. A file with #lang is not
// read at all, and one such as a.mzscheme.sls is for Racket's R6RS mode.
var racket = Profile{
	Name:      "racket",
	Title:     "Racket",
	Knowledge: Barely,
	ReadAs:    &r6rs,
	Signs: Signs{
		Names:      []string{"racket", "mzscheme"},
		Extensions: []string{".rkt", ".rktl"},
		Languages:  []string{"racket", "mzscheme", "scheme", "typed", "(lib", "(planet"},
		Operators:  []string{"provide/contract", "define/contract"},
		Requires: []string{
			"*", "(lib", "(planet", "(file", "(only-in", "(except-in", "(rename-in", "(prefix-in", "(for-syntax",
		},
		Words:           []string{"#rx", "#px", "#hash", "#hasheq", "all-defined-out", "all-from-out"},
		BracketDefaults: true,
		ProjectFiles:    []string{"info.rkt"},
	},
}
