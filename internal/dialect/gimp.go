package dialect

// gimp is Script-Fu, the TinyScheme inside GIMP. It ignores surplus arguments and operands. GIMP runs a
// script only through a procedure that the script registers, so the registration is the sign.
var gimp = Profile{
	Name:      "gimp",
	Title:     "GIMP's Script-Fu",
	Knowledge: Slightly,
	Tolerates: BadForm | Arity,
	Signs: Signs{
		EntryPoints: []string{
			"script-fu-register", "script-fu-register-filter", "script-fu-register-procedure",
			"script-fu-menu-register",
		},
	},
}
