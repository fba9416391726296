package dialect

// auto is for text that shows no sign of a dialect. It may be meant for any system, so it gets the benefit
// of most doubts. The evaluator has its features.
var auto = Profile{
	Name:     "auto",
	Title:    "Scheme",
	Portable: true,
	Lexical: Lexical{
		Special:           `|\,`,
		Escapes:           "0('e",
		AnyCharacterName:  true,
		ModifierKeys:      true,
		LoneBars:          true,
		ZeroRatioSymbols:  true,
		ShortOctalEscapes: true,
	},
	Traits: Traits{
		MacroScope:             LaterTopLevelForms,
		RecordTypesApart:       true,
		AnyHost:                true,
		BodyNeedsForms:         true,
		ImportsReplaceDefaults: true,
		ClosedLibraries:        true,
		StrictArithmetic:       true,
	},
	Libraries: Libraries{
		Default:  "default auto",
		Reserved: []string{"(srfi 274*", "(srfi :274*"},
		Bases:    []string{"(srfi 274 base)"},
		Order:    usualOrder,
		Features: []string{
			"r7rs", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios", "srfi-1", "srfi-41",
			"srfi-134", "srfi-158", "srfi-160", "srfi-178", "srfi-274",
		},
	},
}
