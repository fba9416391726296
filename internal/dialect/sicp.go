package dialect

// sicp is the Scheme of Structure and Interpretation of Computer Programs, in a file without #lang.
// Most readers run it in MIT Scheme, but any system will do once it has the book's few names.
var sicp = Profile{
	Name:      "sicp",
	Title:     "SICP's Scheme",
	Knowledge: InPart,
	Signs: Signs{
		Names:       []string{"sicp"},
		Rivals:      []*Profile{&mit},
		FolderWords: []string{"sicp"},
		EntryPoints: []string{"cons-stream", "runtime", "put-coercion", "get-coercion", "parallel-execute"},
	},
	Lexical: bookLexical,
	Traits: Traits{
		Textbook:           true,
		AnyHost:            true,
		Redefinitions:      true,
		BodyNeedsForms:     true,
		EmptyListEvaluates: true,
		DropsExtraValues:   true,
		AcceptsNoValues:    true,
	},
	Libraries: Libraries{Default: "default sicp", Core: "default sicp", Order: usualOrder},
}

// racketSICP is Racket's language for the book: R5RS and a dozen names.
var racketSICP = Profile{
	Name:      "racket-sicp",
	Title:     "#lang sicp",
	Unmarked:  &sicp,
	Knowledge: InPart,
	Signs: Signs{
		LangLines: []string{"sicp", "planet neil/sicp*"},
	},
	Lexical: bookLexical,
	Traits: Traits{
		Textbook:        true,
		BodyNeedsForms:  true,
		MutableLiterals: true,
	},
	Libraries: Libraries{Default: "default racket-sicp", Core: "default racket-sicp", Order: usualOrder},
}

var bookLexical = Lexical{
	Notations:        commonNotations | NamespacedNames | PrimitiveNames,
	Special:          `|\,`,
	Escapes:          "0'e",
	AnyCharacterName: true,
	PercentSymbols:   true,
}
