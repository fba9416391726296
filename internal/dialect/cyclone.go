package dialect

var cyclone = Profile{
	Name:      "cyclone",
	Title:     "Cyclone",
	Knowledge: Slightly,
	Tolerates: extensions,
	Signs: Signs{
		Libraries: []string{"cyclone", "scheme cyclone"},
	},
}
