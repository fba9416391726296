package dialect

var stklos = Profile{
	Name:      "stklos",
	Title:     "STklos",
	Knowledge: Slightly,
	Tolerates: extensions,
	Signs: Signs{
		Libraries: []string{"stklos"},
	},
}
