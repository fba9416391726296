package ide

import "testing"

func TestUsersTextStaysText(t *testing.T) {
	for _, test := range []struct {
		write           func(*page)
		markdown, plain string
	}{
		{func(p *page) { p.block("scheme", "```\n[a](b)") }, "````scheme\n```\n[a](b)\n````", "```\n[a](b)"},
		{func(p *page) { p.block("text", "\x1b[2J\r\nx") }, "```text\n\ufffd[2J\nx\n```", "\ufffd[2J\nx"},
		{func(p *page) { p.paragraph("a\n# b <i> ![c](d) &lt;") }, `a # b \<i> !\[c](d) \&lt;`, "a # b <i> ![c](d) &lt;"},
		{func(p *page) { p.paragraph("in ", code("`x`")) }, "in `` `x` ``", "in `x`"},
		{func(p *page) { p.prose("list->vector\n> a\n12. b\n===") }, "list->vector  \n\\> a  \n12\\. b  \n\\===", "list->vector\n> a\n12. b\n==="},
		{func(p *page) { p.divide(); p.paragraph("a"); p.divide(); p.paragraph("b"); p.divide() }, "a\n\n---\n\nb", "a\n\nb"},
	} {
		var p page
		if test.write(&p); p.markdown.String() != test.markdown || p.plain.String() != test.plain {
			t.Errorf("got %q and %q, want %q and %q", p.markdown.String(), p.plain.String(), test.markdown, test.plain)
		}
	}
}
