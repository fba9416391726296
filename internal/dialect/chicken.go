package dialect

var chicken = Profile{
	Name:  "chicken",
	Title: "CHICKEN",
	Signs: Signs{
		Names:     []string{"chicken", "csi", "chicken-csi"},
		Libraries: []string{"chicken"},
		Openings:  []string{"declare (unit", "import (chicken", "import scheme"},
		Forms: []Form{
			{Operator: "module", Operand: AnyShape, Weak: true},
			{Operator: "require-extension", Operand: AnyShape, Weak: true},
			{Operator: "import", Operand: Symbol, Weak: true},
		},
		Declarations: []string{"unit", "uses"},
		Operators: []string{
			"require-extension", "foreign-lambda", "foreign-lambda*", "foreign-declare", "define-foreign-type",
		},
		Tokens: []string{"#!key", "#<<", "#<#", "#>"},
	},
	Lexical: Lexical{
		Notations: HashKeywords | SyntaxQuotes | R7RSBytevectors | PackedVectors | BangObjects | PrimitiveNames |
			NamespacedNames | SharpPrefixes | CasePrefixes | HereDocuments | ForeignCode,
		Delimiters:       "',{}",
		Special:          `|\`,
		Characters:       "null escape vtab",
		SuffixKeywords:   true,
		PercentSymbols:   true,
		ZeroRatioSymbols: true,
		PackedText:       true,
		BackslashQuotes:  true,
		NoHexInSymbols:   true,
		AnyCharacterCode: true,
		AnyEscape:        true,
		ShortHexEscapes:  true,
	},
	Traits: Traits{
		ScriptImport:           Import,
		BodyNeedsForms:         true,
		Setters:                true,
		ClausesAfterElse:       true,
		CaseClausesAfterElse:   true,
		KeywordsAsNames:        true,
		QualifiedNames:         true,
		RepeatedParameters:     true,
		ImmutableImports:       true,
		BareModules:            true,
		UseIsImport:            true,
		SRFIImportsAddFeatures: true,
	},
	Libraries: Libraries{
		Default:     "default chicken",
		Core:        "(scheme)",
		Roots:       []string{"chicken", "scheme", "r5rs", "r4rs", "matchable"},
		Preludes:    []string{"(chicken base)"},
		WithEffects: []string{"(srfi 4)", "(srfi 10)", "(srfi 88)"},
		Order:       []string{"chicken", "scheme", "srfi", "", "rnrs"},
		Features: []string{
			"chicken", "chicken-5", "chicken-5.3", "full-numeric-tower", "srfi-0", "srfi-2", "srfi-6", "srfi-8",
			"srfi-9", "srfi-11", "srfi-12", "srfi-15", "srfi-16", "srfi-17", "srfi-23", "srfi-26", "srfi-28",
			"srfi-30", "srfi-31", "srfi-39", "srfi-46", "srfi-55", "srfi-61", "srfi-62", "srfi-87", "srfi-88",
		},
	},
}
