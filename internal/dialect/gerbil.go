package dialect

// Gerbil is built on Gambit, and shares the extension .ss with Chez Scheme.
var gerbil = Profile{
	Name:      "gerbil",
	Title:     "Gerbil",
	Knowledge: Barely,
	Signs: Signs{
		Names:      []string{"gerbil", "gxi"},
		Lookalikes: []*Profile{&gambit},
		// As in (import :std/sugar (only-in :std/misc/list flatten)).
		Libraries: []string{
			":std/*", ":gerbil/*", ":clan/*", "only-in :*", "except-in :*", "rename-in :*", "prefix-in :*",
		},
		Operators:    []string{"defrules", "defbuild-script"},
		ProjectFiles: []string{"gerbil.pkg"},
	},
}
