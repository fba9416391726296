package dialect

var mit = Profile{
	Name:  "mit",
	Title: "MIT Scheme",
	Signs: Signs{
		Names:        []string{"mit", "mit-scheme"},
		Libraries:    []string{"mit"},
		Openings:     []string{"declare (usual-integrations"},
		Declarations: []string{"usual-integrations", "integrate-external"},
		Operators:    []string{"define-integrable", "named-lambda", "load-option"},
		Tokens:       []string{"#!default", "#!unspecific"},
	},
	Lexical: Lexical{
		Notations:        R7RSBytevectors | PackedVectors | Bitvectors | BangObjects,
		Delimiters:       "'`,",
		Special:          `|\,`,
		Characters:       "null escape rubout altmode nbsp bel vt",
		UnicodeSpaces:    true,
		LoneBarsInside:   true,
		ASCIICharacters:  true,
		AnyCharacterCode: true,
		ModifierKeys:     true,
		AnyEscape:        true,
		StrictHexEscapes: true,
	},
	Traits: Traits{
		LoadFoldsCase:      true,
		BodyNeedsForms:     true,
		Unassigned:         true,
		EmptyListEvaluates: true,
		Setters:            true,
		DefaultObject:      true,
		DropsExtraValues:   true,
		AcceptsNoValues:    true,
	},
	Libraries: Libraries{
		Default: "(mit legacy runtime)",
		Core:    "(mit legacy runtime)",
		Roots:   []string{"mit"},
		Order:   usualOrder,
		Features: []string{
			"mit", "mit/gnu", "r7rs", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "srfi-0",
			"srfi-1", "srfi-2", "srfi-6", "srfi-8", "srfi-9", "srfi-14", "srfi-23", "srfi-27", "srfi-30", "srfi-39",
			"srfi-62", "srfi-69", "srfi-112", "srfi-115", "srfi-124", "srfi-125", "srfi-128", "srfi-129", "srfi-131",
			"srfi-133", "srfi-143", "srfi-158", "srfi-162", "srfi-219",
		},
	},
}
