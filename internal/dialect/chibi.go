package dialect

var chibi = Profile{
	Name:      "chibi",
	Title:     "Chibi",
	Knowledge: InPart,
	Signs: Signs{
		Names:        []string{"chibi", "chibi-scheme"},
		Libraries:    []string{"chibi"},
		OwnLibraries: []string{"chibi *"},
		Openings:     []string{"import (chibi"},
		EntryPoints:  []string{"%meta-env", "%import"},
	},
	Lexical: Lexical{
		Notations:        SyntaxQuotes | R7RSBytevectors | PackedVectors | SizedVectors | ByteStrings | BangObjects,
		Delimiters:       "',",
		Special:          `|\`,
		AnyCharacterName: true,
		AnyCharacterCode: true,
		AnyEscape:        true,
	},
	Traits: Traits{
		Setters:                true,
		CaseClausesAfterElse:   true,
		UncheckedSyntaxRules:   true,
		ImportsReplaceDefaults: true,
		UncheckedImports:       true,
		DropsExtraValues:       true,
		AcceptsNoValues:        true,
		LenientSearch:          true,
	},
	Types: Types{
		OnlyListCheckers:    "length apply map for-each assq assv assoc",
		Unchecked:           "exact? inexact? finite? infinite? nan? boolean=? symbol=?",
		FalseEnd:            true,
		WriteStringDisplays: true,
	},
	Libraries: Libraries{
		Default:  "(chibi)",
		Core:     "(chibi)",
		Roots:    []string{"chibi"},
		Reserved: []string{"(chibi)"},
		Internal: []string{"(chibi optimize*", "(chibi disasm)", "(chibi type-inference)", "(chibi snow *", "(meta)"},
		Order:    usualOrder,
		Installed: []string{
			"$CHIBI_MODULE_PATH", "/usr/local/share/chibi", "/opt/homebrew/share/chibi", "/usr/share/chibi",
			"/usr/local/share/snow", "/opt/homebrew/share/snow", "/usr/share/snow",
		},
		Features: []string{"chibi", "r7rs", "full-unicode", "ratios", "complex", "modules"},
	},
}
