package dialect

// A module of Racket's is in a language of its own. A file such as a.mzscheme.sls is for its R6RS mode.
var racket = Profile{
	Name:      "racket",
	Title:     "Racket",
	Knowledge: NotAtAll,
	ReadAs:    &r6rs,
	Signs: Signs{
		Names:     []string{"racket", "mzscheme"},
		Languages: []string{"racket", "mzscheme", "scheme", "typed"},
	},
}
