package dialect

var r7rs = Profile{
	Name:     "r7rs",
	Title:    "R7RS",
	Portable: true,
	Signs: Signs{
		Names:      []string{"r7rs", "scheme-r7rs"},
		Extensions: []string{".sld"},
		Libraries:  []string{"scheme *"},
		Openings:   []string{"define-library"},
		Forms: []Form{
			{Operator: "define-library", Operand: AnyShape},
		},
	},
	Lexical: Lexical{
		Notations:        commonNotations,
		Special:          `|\,`,
		Escapes:          "0('",
		AnyCharacterName: true,
	},
	Traits: Traits{
		ExclusiveImports:       true,
		DefineNeedsValue:       true,
		BodyNeedsForms:         true,
		ImportsReplaceDefaults: true,
		ClosedLibraries:        true,
		StrictArithmetic:       true,
		TypicalHost:            true,
	},
	Libraries: Libraries{
		Default: "default r7rs",
		Reserved: []string{
			"(scheme base)", "(scheme case-lambda)", "(scheme char)", "(scheme complex)", "(scheme cxr)",
			"(scheme eval)", "(scheme file)", "(scheme inexact)", "(scheme lazy)", "(scheme load)",
			"(scheme process-context)", "(scheme read)", "(scheme repl)", "(scheme time)", "(scheme write)",
			"(scheme r5rs)",
		},
		Bases: []string{"(scheme base)", "(scheme small)", "(scheme r5rs)"},
		Order: usualOrder,
		Installed: []string{
			"/usr/local/share/snow", "/opt/homebrew/share/snow", "/usr/share/snow",
		},
		Features: []string{"r7rs", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios"},
	},
}
