package dialect

var cyclone = Profile{
	Name:      "cyclone",
	Title:     "Cyclone",
	Knowledge: Barely,
	ReadAs:    &r7rs,
	Signs: Signs{
		Names:        []string{"cyclone", "icyc"},
		Libraries:    []string{"cyclone", "scheme cyclone"},
		OwnLibraries: []string{"cyclone"},
		Operators:    []string{"define-c", "include-c-header", "c-linker-options", "c-compiler-options"},
		Words:        []string{"Cyc-*"},
	},
}
