package format

import (
	"strconv"
	"strings"
)

// Options are a project's style. The zero value is that of Emacs.
type Options struct {
	// TwoSpace puts operands two columns in, where Emacs aligns them or puts them four in.
	TwoSpace bool
	// Forms has the rules for the forms that start with some names.
	Forms map[string]Form
}

// Form is the number of a form's operands that come before its body, or one of the constants.
type Form int

const (
	// Aligned is for a call, whose operands stand under each other.
	Aligned Form = -1 - iota
	// Body is for a definition, all of whose lines stand two columns in.
	Body
	// LikeLet has one operand before the body, and may have a name before that.
	LikeLet
)

// MaxOperands is the greatest Form.
const MaxOperands = 255

// emacsForm reads a value of the property scheme-indent-function.
func emacsForm(value string) (Form, bool) {
	if n, err := strconv.ParseUint(value, 10, 8); err == nil {
		return Form(n), true
	}
	switch strings.TrimLeft(value, "#'") {
	case "nil":
		return Aligned, true
	case "defun":
		return Body, true
	case "scheme-let-indent":
		return LikeLet, true
	}
	return 0, false
}
