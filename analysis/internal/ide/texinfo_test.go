package ide

import "testing"

func TestDocstringsAreRendered(t *testing.T) {
	for text, want := range map[string]string{
		"Join @var{chars} into a\nstring.":                          "Join `chars` into a string.",
		"Call @code{(f @var{x}\n@dots{})}, @emph{once}.":            "Call `(f x …)`, **once**.",
		"Uses (@@ m x), me@host{ and @code{open":                    "Uses (@@ m x), me@host{ and @code{open",
		"@code{a@}`*b*} (@pxref{Ports,,, guile})":                   "`` a}`*b* `` (see Ports)",
		"As in:\n@example\n(f 1)\n@result{} 2\n@end example\nDone.": "As in:\n\n```text\n  (f 1)\n  ⇒ 2\n```\n\nDone.",
		"@table @code\n@item a\nthe first\n@item b\n@end table":     "\\- a the first  \n\\- b",
		"Either\n- one, or\n- two":                                  "Either  \n\\- one, or  \n\\- two",
	} {
		var p page
		if p.prose(reflow(text)); p.markdown.String() != want {
			t.Errorf("%q gives %q, want %q", text, p.markdown.String(), want)
		}
	}
}
