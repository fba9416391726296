package dialect

var gambit = Profile{
	Name:  "gambit",
	Title: "Gambit",
	Signs: Signs{
		Names:      []string{"gambit", "gambc", "gsi", "gsi-script", "gsc", "gsc-script"},
		Lookalikes: []*Profile{&chicken},
		Libraries:  []string{"gambit"},
		Openings: []string{
			"##namespace", "##include", "##define-macro", `namespace ("`, `include "~~`, "c-declare", "c-define",
			"declare (standard-bindings",
		},
		WeakDeclarations: []string{"standard-bindings", "extended-bindings", "mostly-fixnum", "mostly-flonum"},
		Operators: []string{
			"namespace", "c-declare", "c-define", "c-define-type", "c-initialize", "define-type-of-thread",
			"define-cond-expand-feature",
		},
		// Not every ## will do, since CHICKEN has ##sys#error.
		OperatorPrefixes: []string{"##namespace", "##include", "##define", "##declare"},
		Tokens:           []string{"#!void"},
	},
	Lexical: Lexical{
		Notations: HashKeywords | SyntaxQuotes | R7RSBytevectors | PackedVectors | BangObjects | Boxes |
			NamespacedNames | HereDocuments,
		Delimiters:        "'`,{}",
		Special:           `|`,
		Characters:        "null escape vtab",
		Escapes:           "0'? ",
		SuffixKeywords:    true,
		Gensyms:           true,
		PercentSymbols:    true,
		ZeroRatioSymbols:  true,
		ShortOctalEscapes: true,
	},
	Traits: Traits{
		MacroScope:       LaterForms,
		DefinitionsFirst: true,
		RecordTypesApart: true,
		ScriptImport:     Import,
		BodyNeedsForms:   true,
		Infix:            true,
		StraySplices:     true,
		QualifiedNames:   true,
		DropsExtraValues: true,
		AcceptsNoValues:  true,
	},
	Libraries: Libraries{
		Default:           "default gambit",
		Core:              "(gambit)",
		Roots:             []string{"gambit"},
		Order:             []string{"gambit", "scheme", "srfi", "", "rnrs"},
		Installed:         []string{"/usr/local/Gambit/lib", "/usr/lib/*/gambit4"},
		InstalledPrefixes: []string{"~~lib/", "~~/lib/", "~~"},
		Features: []string{
			"gambit", "Gambit", "GAMBIT", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios",
			"srfi-0", "srfi-4", "srfi-6", "srfi-8", "srfi-9", "srfi-16", "srfi-18", "srfi-21", "srfi-22", "srfi-23",
			"srfi-27", "srfi-30", "srfi-39", "srfi-88",
		},
	},
}
