package dialect

// The forms and procedures of s7 take much that no other system does.
var s7 = Profile{
	Name:      "s7",
	Title:     "s7",
	Knowledge: Barely,
	Signs: Signs{
		BareDefaults: true,
	},
}
