package config

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/spell"
	"schemelint/parser"
)

// Error is a fault in a configuration file. Line and Column start at 1, and are 0 for the file as a whole.
type Error struct {
	Path         string
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Path + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.Path, e.Line, e.Column, e.Message)
}

// Load reads a configuration file. A fault in it is an *Error.
func Load(name string) (*Config, error) {
	name, err := filepath.Abs(name)
	if err != nil {
		return nil, err
	}
	text, err := readText(name)
	if err != nil {
		return nil, &Error{Path: name, Message: err.Error()}
	}
	return parse(name, []byte(text))
}

// loader fills a Config from the syntax tree of its file, which alone knows the place of each value.
type loader struct {
	parser unstable.Parser
	config *Config
}

func parse(name string, text []byte) (*Config, error) {
	// The decoder enforces what the bare parser does not, such as that no key is repeated.
	if err := toml.Unmarshal(text, new(map[string]any)); err != nil {
		return nil, syntaxFault(name, string(text), err)
	}
	l := loader{config: &Config{Path: name, LintAs: map[string]string{}, severities: map[string]diag.Severity{}}}
	l.parser.Reset(text)
	var table []unstable.Node
	for l.parser.NextExpression() {
		var err error
		if expression := l.parser.Expression(); expression.Kind == unstable.KeyValue {
			err = l.set(appendKey(table, expression), expression.Value())
		} else {
			table = appendKey(nil, expression)
			err = l.checkHeader(table, expression.Kind)
		}
		if err != nil {
			return nil, err
		}
	}
	return l.config, nil
}

// syntaxFault rewords an error of the decoder, which counts and quotes bytes.
func syntaxFault(name, text string, err error) *Error {
	fault := &Error{Path: name, Message: strings.TrimPrefix(err.Error(), "toml: ")}
	decodeError, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fault
	}
	row, column := decodeError.Position()
	line := strings.Split(text, "\n")[row-1]
	before := line[:min(column-1, len(line))]
	fault.Line, fault.Column = row, 1+utf8.RuneCountInString(before)
	switch r, size := utf8.DecodeRuneInString(line[len(before):]); {
	case size > 1:
		fault.Message = fmt.Sprintf("unexpected character %#U; TOML takes only plain quotes and spaces", r)
	case unicode.IsLetter(r) && strings.HasSuffix(fault.Message, "at start of value"):
		fault.Message = "this value needs quotes"
	default:
		if key, ok := unquotedKey(line, len(before)); ok {
			fault.Message = fmt.Sprintf("this key needs quotes: write %q", key)
		}
	}
	return fault
}

// unquotedKey returns the word at an offset if it is a key that TOML takes only in quotes, as
// it does most Scheme names: define* = "define".
func unquotedKey(line string, at int) (string, bool) {
	const separators = " \t{,"
	start := strings.LastIndexAny(line[:at], separators) + 1
	word, _, _ := strings.Cut(line[start:], " ")
	if !strings.HasPrefix(strings.TrimSpace(line[start+len(word):]), "=") {
		end := strings.LastIndexByte(word, '=') // no space stands before the sign
		if end < 0 {
			return "", false
		}
		word = word[:end]
	}
	key := strings.TrimPrefix(strings.TrimSpace(word), "lint-as.")
	special := func(r rune) bool { return strings.ContainsRune("!$%&*+/:<=>?@^~", r) }
	return key, strings.ContainsFunc(key, special) && !strings.ContainsAny(key, `"'`)
}

// appendKey copies the parts of a dotted key, since the parser reuses its nodes.
func appendKey(prefix []unstable.Node, expression *unstable.Node) []unstable.Node {
	key := prefix[:len(prefix):len(prefix)]
	for parts := expression.Key(); parts.Next(); {
		key = append(key, *parts.Node())
	}
	return key
}

func (l *loader) checkHeader(key []unstable.Node, kind unstable.Kind) error {
	name := string(key[0].Data)
	if _, err := choose("table", name, []string{"rules", "lint-as", "format"}); err != nil {
		return l.fault(&key[0], err)
	}
	if name == "format" {
		return l.checkFormatHeader(key, kind)
	}
	if len(key) > 1 || kind != unstable.Table {
		return l.fault(&key[0], fmt.Errorf("write this header as [%s]", name))
	}
	return nil
}

func topLevelKeys() []string {
	return []string{"dialect", "library-path", "installed-libraries", "exclude", "globals", "features", "srfi-274", "run-macros", "rules", "lint-as", "format"}
}

func (l *loader) set(key []unstable.Node, value *unstable.Node) error {
	name := string(key[0].Data)
	if _, err := choose("key", name, topLevelKeys()); err != nil {
		return l.fault(&key[0], err)
	}
	switch {
	case name == "rules" || name == "lint-as":
		return l.setInTable(key, value)
	case name == "format":
		return l.setInFormat(key, value)
	case len(key) > 1:
		return l.fault(&key[0], fmt.Errorf("%s is not a table", name))
	case name == "dialect":
		return l.withString(&key[0], value, l.setDialect)
	case name == "installed-libraries" || name == "run-macros":
		if value.Kind != unstable.Bool {
			return l.fault(&key[0], fmt.Errorf("%s takes true or false, without quotes", name))
		}
		turnedOff := &l.config.NoInstalled
		if name == "run-macros" {
			turnedOff = &l.config.NoRunning
		}
		*turnedOff = string(value.Data) == "false"
		return nil
	case name == "srfi-274":
		return l.withString(&key[0], value, l.setSRFI274)
	default:
		return l.withEachString(&key[0], value, func(item string) error { return l.add(name, item) })
	}
}

func (l *loader) setInTable(key []unstable.Node, value *unstable.Node) error {
	table := string(key[0].Data)
	if len(key) == 1 && value.Kind == unstable.InlineTable {
		for pairs := value.Children(); pairs.Next(); {
			if err := l.setInTable(appendKey(key, pairs.Node()), pairs.Node().Value()); err != nil {
				return err
			}
		}
		return nil
	}
	if len(key) != 2 {
		return l.fault(&key[len(key)-1], fmt.Errorf("%s takes lines of the form name = \"value\" under [%[1]s]", table))
	}
	name := string(key[1].Data)
	if _, err := choose("key", name, topLevelKeys()); err == nil && (table == "rules" || value.Kind == unstable.Array) {
		return l.fault(&key[1], fmt.Errorf("%s does not belong to [%s]; move it above that line", name, table))
	}
	if table == "lint-as" {
		return l.withString(&key[1], value, func(form string) error { return l.setLintAs(name, form) })
	}
	if _, err := choose("rule", name, RuleNames()); err != nil {
		return l.fault(&key[1], err)
	}
	return l.withString(&key[1], value, func(severity string) error { return l.setSeverity(name, severity) })
}

func (l *loader) setDialect(name string) (err error) {
	l.config.Dialect, err = parseDialect(name)
	return err
}

func (l *loader) setSRFI274(value string) error {
	_, err := choose("srfi-274 value", value, []string{"import", "builtin"})
	l.config.Builtin274 = value == "builtin"
	return err
}

func (l *loader) setLintAs(macro, form string) error {
	l.config.LintAs[macro] = form
	if library.IsKnown(form) {
		return nil
	}
	var forms []string
	for name, entry := range library.Default(parser.Auto).All() {
		if entry.Form != "" {
			forms = append(forms, name)
		}
	}
	return spell.Unknown("built-in form", form, forms)
}

func (l *loader) setSeverity(rule, name string) error {
	var names []string
	for severity := diag.Off; severity <= diag.Error; severity++ {
		names = append(names, severity.String())
	}
	index, err := choose("severity", name, names)
	l.config.severities[rule] = diag.Severity(index)
	return err
}

// add appends an item to the list with the given key.
func (l *loader) add(key, item string) error {
	c := l.config
	switch key {
	case "library-path":
		if !filepath.IsAbs(item) {
			item = filepath.Join(filepath.Dir(c.Path), item)
		}
		c.LibraryPath = append(c.LibraryPath, filepath.Clean(item))
	case "exclude":
		e, err := parseExclusion(filepath.Dir(c.Path), item)
		if err != nil {
			return err
		}
		c.exclude = append(c.exclude, e)
	case "globals":
		c.globals = append(c.globals, item)
	case "features":
		c.Features = append(c.Features, item)
	}
	return nil
}

func (l *loader) withString(key, value *unstable.Node, use func(string) error) error {
	if value.Kind != unstable.String {
		return l.fault(key, fmt.Errorf("%s takes a string in quotes", key.Data))
	}
	return l.fault(value, use(string(value.Data)))
}

func (l *loader) withEachString(key, value *unstable.Node, use func(string) error) error {
	notList := fmt.Errorf("%s takes a list of strings, such as [\"a\", \"b\"]", key.Data)
	if value.Kind != unstable.Array {
		return l.fault(key, notList)
	}
	for items := value.Children(); items.Next(); {
		if items.Node().Kind != unstable.String {
			return l.fault(key, notList)
		}
		if err := l.withString(key, items.Node(), use); err != nil {
			return err
		}
	}
	return nil
}

// fault gives err the place of a key or string. It returns nil for nil.
func (l *loader) fault(at *unstable.Node, err error) error {
	if err == nil {
		return nil
	}
	start := l.parser.Shape(at.Raw).Start
	column := 1 + utf8.RuneCount(l.parser.Data()[start.Offset-start.Column+1:start.Offset])
	return &Error{Path: l.config.Path, Line: start.Line, Column: column, Message: err.Error()}
}

// maxSize is far above any real configuration, and keeps a stray dump from being parsed.
const maxSize = 256 << 10

func readText(name string) (string, error) {
	file, _, err := source.ReadFile(name)
	if err != nil {
		return "", errors.Unwrap(err)
	}
	if len(file.Text) > maxSize {
		return "", fmt.Errorf("the file is larger than the limit of %d KiB", maxSize>>10)
	}
	return file.Text, nil
}
