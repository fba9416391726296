package eval

// format, in the styles of several libraries. What a style does not list is refused as unsupported,
// even where the real procedure would raise an error: it may be a directive that we lack.

import (
	"strconv"
	"strings"
	"unicode"

	"schemelint/parser/datum"
)

// formatStyle is what one library's format does.
type formatStyle struct {
	// plain lists the directives that are implemented without parameters or modifiers, and
	// modified those that may have them.
	plain, modified string
	// ignoresSurplus means that arguments may be left over.
	ignoresSurplus bool
	upperCaseHex   bool
	// srfi48 changes the meaning of ~f and ~&.
	srfi48 bool
}

const lispDirectives = "asdboxf%~p*[{(\n"

var formatStyles = map[string]formatStyle{
	"simple":  {plain: "as%~"},
	"srfi-28": {plain: "as%~", ignoresSurplus: true},
	"srfi-48": {plain: "aswdboxc?k%&t_~", modified: "f", srfi48: true},
	"ice-9":   {plain: "c?k&_/!^", modified: lispDirectives, ignoresSurplus: true},
	"chez":    {plain: "c?&n^", modified: lispDirectives, upperCaseHex: true},
	"chicken": {plain: "asboxc?%n!~\n"},
	"mit":     {plain: "%~\n", modified: "as"},
}

// maxFormatDepth limits the nesting of directives, which ~? can make endless.
const maxFormatDepth = 100

func (t nativeTable) addFormat() {
	// (%format style port template arguments) returns a string if the port is #f.
	t.add("%format", 4, 4, func(m *machine, args []value) value {
		f := &formatter{m: m, style: formatStyles[displayed(args[0])], out: &port{}, toPort: args[1] != false}
		var destination *port
		if f.toPort {
			destination = m.openPort("format", args[1], textOutput)
		}
		f.formatAll(args[2], args[3])
		if f.toPort {
			return m.write(destination, f.out.written)
		}
		return m.newString(string(f.out.written))
	})
}

// formatter is one call of format.
type formatter struct {
	m      *machine
	style  formatStyle
	out    *port
	toPort bool
	depth  int
}

// operands are the arguments that directives take in turn.
type operands struct {
	items []value
	next  int
}

func (o *operands) left() int { return len(o.items) - o.next }

func (o *operands) take() value {
	if o.left() == 0 {
		panic(fault(Arity, "format: the template needs more arguments"))
	}
	o.next++
	return o.items[o.next-1]
}

// directive is a parsed ~5,'0:@d, or the text between two directives if its letter is 0.
type directive struct {
	text   string
	letter rune
	// parameters holds an int64, a datum.Char or nil for each.
	parameters []value
	colon, at  bool
	// clauses are the parts inside ~[, ~{ or ~(.
	clauses [][]directive
}

func (d *directive) refusal() *Error {
	return unsupported("the evaluator lacks this use of format's " + datum.Brief(datum.NewString(d.text)))
}

// allow refuses more than so many parameters, and the modifiers that are not listed.
func (d *directive) allow(parameters int, modifiers string) {
	badColon, badAt := d.colon && !strings.Contains(modifiers, ":"), d.at && !strings.Contains(modifiers, "@")
	if len(d.parameters) > parameters || badColon || badAt {
		panic(d.refusal())
	}
}

func parameterOf[T any](d *directive, i int, fallback T) T {
	if optional(d.parameters, i) == nil {
		return fallback
	}
	given, ok := d.parameters[i].(T)
	if !ok {
		panic(d.refusal())
	}
	return given
}

func (f *formatter) formatAll(template, arguments value) {
	const directiveBytes = 96
	text := f.m.textOf(argument[*datum.String]("format", template, "a template string"))
	f.m.spend(0, (2*strings.Count(text, "~")+1)*directiveBytes)
	body, end := f.parse(&text)
	if end != nil {
		panic(end.refusal())
	}
	args := &operands{items: f.m.appendElements(nil, "format", arguments)}
	if f.run(body, args) && args.left() > 0 && !f.style.ignoresSurplus {
		panic(unsupported("format has more arguments than its template uses"))
	}
}

func (f *formatter) nest() (leave func()) {
	if f.depth++; f.depth > maxFormatDepth {
		panic(unsupported("format's directives nest too deeply"))
	}
	return func() { f.depth-- }
}

// parse consumes directives, up to the end of the text or a directive that ends a clause.
func (f *formatter) parse(text *string) (body []directive, end *directive) {
	defer f.nest()()
	for *text != "" {
		if literal, _, _ := strings.Cut(*text, "~"); literal != "" {
			body, *text = append(body, directive{text: literal}), (*text)[len(literal):]
			continue
		}
		d := scanDirective(text)
		switch {
		case strings.ContainsRune(";]})", d.letter):
			return body, &d
		case strings.ContainsRune(f.style.plain, d.letter):
			d.allow(0, "")
		case !strings.ContainsRune(f.style.modified, d.letter):
			panic(d.refusal())
		}
		if opening := strings.IndexRune("[{(", d.letter); opening >= 0 {
			f.parseClauses(&d, text, rune("]})"[opening]))
		} else if d.letter == '\n' {
			d.allow(0, "")
			*text = strings.TrimLeft(*text, " \t")
			if strings.IndexAny(*text, "\r\n\f") == 0 { // systems differ on further blank lines
				panic(d.refusal())
			}
		}
		body = append(body, d)
	}
	return body, nil
}

func (f *formatter) parseClauses(d *directive, text *string, closing rune) {
	for {
		clause, end := f.parse(text)
		d.clauses = append(d.clauses, clause)
		if end == nil {
			panic(d.refusal())
		}
		if end.allow(0, ""); end.letter == closing {
			return
		}
		if end.letter != ';' || closing != ']' {
			panic(end.refusal())
		}
	}
}

// scanDirective consumes the directive that the text starts with. One that is cut off has the letter -1.
func scanDirective(text *string) directive {
	d, rest := directive{letter: -1}, (*text)[1:]
	for {
		var parameter value
		digits := len(rest) - len(strings.TrimLeft(rest, "0123456789"))
		if n, err := strconv.ParseInt(rest[:digits], 10, 32); err == nil {
			parameter, rest = n, rest[digits:]
		} else if len(rest) > 1 && rest[0] == '\'' && rest[1] <= unicode.MaxASCII {
			parameter, rest = datum.Char(rest[1]), rest[2:]
		}
		after, more := strings.CutPrefix(rest, ",")
		if more || parameter != nil {
			d.parameters = append(d.parameters, parameter)
		}
		if rest = after; !more {
			break
		}
	}
	letters := strings.TrimLeft(rest, ":@")
	modifiers := rest[:len(rest)-len(letters)]
	d.colon, d.at = strings.Contains(modifiers, ":"), strings.Contains(modifiers, "@")
	if letters != "" {
		d.letter, letters = unicode.ToLower(rune(letters[0])), letters[1:]
	}
	d.text, *text = (*text)[:len(*text)-len(letters)], letters
	return d
}
