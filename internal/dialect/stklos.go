package dialect

var stklos = Profile{
	Name:      "stklos",
	Title:     "STklos",
	Knowledge: Barely,
	Signs: Signs{
		Names:      []string{"stklos", "stklos-script"},
		Extensions: []string{".stk"},
		// Its define-module and select-module are those of Gauche.
		Lookalikes:   []*Profile{&gauche},
		Libraries:    []string{"stklos", "stklos*", "STklos", "SCHEME"},
		OwnLibraries: []string{"stklos"},
		Operators:    []string{"require/provide", "when-compile", "when-load-and-compile"},
		Words:        []string{"#void", "#eof"},
	},
}
