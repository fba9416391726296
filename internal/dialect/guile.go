package dialect

var guile = Profile{
	Name:  "guile",
	Title: "Guile",
	Signs: Signs{
		Names:     []string{"guile", "guild"},
		Libraries: []string{"guile", "ice-9", "oop", "srfi srfi-*"},
		Openings:  []string{"define-module (", "use-modules", "define-public "},
		Forms: []Form{
			{Operator: "define-module", Operand: NoSymbol},
			{Operator: "use-modules", Operand: AnyShape},
		},
		Operators: []string{
			"define*", "lambda*", "define-public", "define*-public", "define-once", "add-to-load-path",
			"load-from-path", "include-from-path",
		},
		Tokens: []string{"#nil"},
	},
	Lexical: Lexical{
		Notations: HashKeywords | SyntaxQuotes | R7RSBytevectors | R6RSBytevectors | PackedVectors | SizedVectors |
			Bitvectors | ByteStrings | Nil | BracedSymbols | SharpPrefixes | ReadTimeEval | Gexps |
			EmbeddedMusic,
		Characters:        "null escape vtab bel vt",
		Escapes:           "0(",
		LeadingDot:        true,
		BangComments:      true,
		ZeroRatioSymbols:  true,
		ASCIICharacters:   true,
		ShortHexEscapes:   true,
		SixDigitEscapes:   true,
		NoOctalEscapes:    true,
		EscapeKeepsIndent: true,
		R6RSDirective:     true,
	},
	Traits: Traits{
		ScriptImport:           UseModules,
		BodyNeedsForms:         true,
		Setters:                true,
		StraySplices:           true,
		R6RSMacros:             true,
		WarnsOfImportConflicts: true,
		FirstClassModules:      true,
		DefinePublic:           true,
		SRFIImportsAddFeatures: true,
		DropsExtraValues:       true,
		FormatNeedsDestination: true,
		TypicalHost:            true,
	},
	Types: Types{
		PackedAreBytevectors: true,
	},
	Libraries: Libraries{
		Default: "(guile)",
		Core:    "(guile)",
		Roots: []string{
			"guile", "ice-9", "oop", "system", "language", "web", "sxml", "texinfo", "statprof", "scripts",
		},
		SRFIPrefix: "srfi-",
		Family:     "guile",
		Reserved:   []string{"(guile)"},
		WithEffects: []string{
			"(srfi srfi-10)", "(srfi srfi-88)", "(srfi 88)", "(srfi 10)", "(srfi 4)", "(srfi srfi-17)",
			"(srfi srfi-18)", "(ice-9 format)", "(ice-9 readline)", "(ice-9 threads)", "(ice-9 history)",
			"(ice-9 i18n)", "(oop goops)", "(oop goops describe)",
		},
		Order: []string{"guile", "srfi", "ice-9", "rnrs", "scheme", ""},
		Features: []string{
			"guile", "guile-2", "guile-2.2", "guile-3", "guile-3.0", "r5rs", "r6rs", "r7rs", "exact-closed",
			"ieee-float", "full-unicode", "ratios", "srfi-0", "srfi-4", "srfi-6", "srfi-13", "srfi-14", "srfi-16",
			"srfi-23", "srfi-30", "srfi-39", "srfi-46", "srfi-55", "srfi-61", "srfi-62", "srfi-87", "srfi-105",
		},
	},
}
