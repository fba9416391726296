package dialect

var r6rs = Profile{
	Name:     "r6rs",
	Title:    "R6RS",
	Portable: true,
	Signs: Signs{
		Names:      []string{"r6rs", "scheme-script", "scheme-r6rs"},
		Extensions: []string{".sls", ".sps"},
		Libraries:  []string{"rnrs"},
		Forms: []Form{
			{Operator: "library", Operand: AnyShape},
		},
	},
	Lexical: Lexical{
		Notations:        commonNotations,
		Special:          `|\,`,
		Escapes:          "0('",
		AnyCharacterName: true,
		UnicodeSpaces:    true,
	},
	Traits: Traits{
		DefinitionsFirst:       true,
		ExclusiveImports:       true,
		StrictSyntax:           true,
		R6RSNotation:           true,
		BodyNeedsForms:         true,
		R6RSMacros:             true,
		ImportsReplaceDefaults: true,
		ClosedLibraries:        true,
	},
	Libraries: Libraries{
		Default:    "default r6rs",
		SRFIPrefix: ":",
		Family:     "r6rs",
		Reserved:   []string{"(rnrs*"},
		Bases:      []string{"(rnrs)", "(rnrs base)"},
		Order:      []string{"rnrs", "chezscheme", "srfi", "", "scheme"},
		Features:   []string{"r6rs"},
	},
}
