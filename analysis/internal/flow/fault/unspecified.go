package fault

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
)

// unspecified names the value of an expression that is run for its effect.
func (c Call) unspecified(v domain.Value) string {
	switch e := c.heap.At(v).Origin.(type) {
	case *core.Set:
		return "the unspecified value of an assignment"
	case *core.Call:
		if ref, ok := e.Proc.(*core.Ref); ok && !e.Generated {
			return "the unspecified value of " + ref.Binding.Name.Name()
		}
	}
	return "an unspecified value"
}

// VoidOperator is the fault of ((display a) (display b)).
func (c Call) VoidOperator() *Fault {
	f := c.NotAProcedure()
	f.Message = "cannot call " + c.unspecified(c.Proc)
	if written, ok := c.Site.(*core.Call); ok && c.Written && len(written.Args) > 0 {
		if _, named := written.Proc.(*core.Ref); !named {
			f.Help, f.IsSequence = "parentheses make a call; to run these one after another, write (begin ...)", true
		}
	}
	return f
}

// VoidOperand is the fault of (+ 1 (display x)).
func (c Call) VoidOperand(i int, wanted string) *Fault {
	f := c.newFault(finding.ArgumentType, i, fmt.Sprintf("%s: %s must be %s, but it is %s",
		c.calleeName(), c.argumentName(i), wanted, c.unspecified(c.Args[i])))
	f.Help = "run that for its effect first, and then pass " + wanted
	return f
}
