package expand_test

import (
	"testing"

	"schemelint/analysis/internal/expand"
	"schemelint/parser"
)

func TestAMessageNamesTheWrittenForm(t *testing.T) {
	const text = `(import (chicken condition)) (handle-exceptions e (display "caught"))`
	problems := expandText(t, text, expand.Options{Dialect: parser.Chicken}).Problems
	if len(problems) != 1 || problems[0].Message != "handle-exceptions: the body is empty" || problems[0].Help != "" {
		t.Errorf("got %+v", problems)
	}
}
