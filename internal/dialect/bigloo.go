package dialect

var bigloo = Profile{
	Name:      "bigloo",
	Title:     "Bigloo",
	Knowledge: Slightly,
	Tolerates: extensions,
	Signs: Signs{
		Libraries: []string{"bigloo"},
	},
}
