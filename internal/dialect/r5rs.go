package dialect

// r5rs has no signs, since its code is also that of later reports. Only the configuration chooses it.
var r5rs = Profile{
	Name:     "r5rs",
	Title:    "R5RS",
	Portable: true,
	Lexical: Lexical{
		Notations:        commonNotations,
		Special:          `|\,`,
		Escapes:          "0('",
		AnyCharacterName: true,
		FoldsCase:        true,
		LoneBars:         true,
	},
	Traits: Traits{
		ExtraOperands:          true,
		ImportsReplaceDefaults: true,
	},
	Libraries: Libraries{
		Default:  "default r5rs",
		Order:    usualOrder,
		Features: []string{"r5rs"},
	},
}
