package config

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"schemelint/analysis/internal/format"
	"schemelint/internal/paths"
)

const dirLocalsName = ".dir-locals.el"

// style is the table [format].
type style struct {
	// name is empty where the file names no style.
	name           string
	forms          map[string]format.Form
	skipsDirLocals bool
}

// Format returns the style of a file: the table [format], laid over the nearest .dir-locals.el. No
// analysis rests on that file, so it is read each time.
func (c *Config) Format(path string) format.Options {
	options := format.Options{Forms: map[string]format.Form{}}
	if !c.style.skipsDirLocals && filepath.IsAbs(path) {
		if text, folder, ok := nearestDirLocals(filepath.Dir(path)); ok {
			options = format.DirLocals(text, filepath.ToSlash(strings.TrimPrefix(path[len(folder):], paths.Separator)))
		}
	}
	if c.style.name != "" {
		options.TwoSpace = c.style.name == "two-space"
	}
	maps.Copy(options.Forms, c.style.forms)
	return options
}

// nearestDirLocals looks no further up than the repository, so that each checkout gets the same style.
func nearestDirLocals(dir string) (text, folder string, ok bool) {
	for folder := range paths.Ancestors(dir) {
		if text, err := readText(filepath.Join(folder, dirLocalsName)); err == nil {
			return text, folder, !paths.IsShared(folder) || folder == dir
		}
		if _, err := os.Lstat(filepath.Join(folder, ".git")); err == nil {
			break
		}
	}
	return "", "", false
}

func (l *loader) checkFormatHeader(key []unstable.Node, kind unstable.Kind) error {
	isForms := len(key) == 2 && string(key[1].Data) == "forms"
	if kind != unstable.Table || (len(key) > 1 && !isForms) {
		return l.fault(&key[0], errors.New("write this header as [format] or [format.forms]"))
	}
	return nil
}

func (l *loader) setInFormat(key []unstable.Node, value *unstable.Node) error {
	if value.Kind == unstable.InlineTable && len(key) <= 2 {
		for pairs := value.Children(); pairs.Next(); {
			if err := l.setInFormat(appendKey(key, pairs.Node()), pairs.Node().Value()); err != nil {
				return err
			}
		}
		return nil
	}
	if len(key) == 1 {
		return l.fault(&key[0], errors.New(`format takes lines such as style = "two-space" under [format]`))
	}
	name, s := string(key[1].Data), &l.config.style
	if _, err := choose("key of [format]", name, []string{"style", "dir-locals", "forms"}); err != nil {
		return l.fault(&key[1], err)
	}
	switch {
	case name == "forms" && len(key) == 3:
		return l.setForm(&key[2], value)
	case name == "forms":
		return l.fault(&key[1], errors.New("forms takes lines such as with-lock = 1 under [format.forms]"))
	case len(key) > 2:
		return l.fault(&key[1], fmt.Errorf("%s is not a table", name))
	case name == "style":
		return l.withString(&key[1], value, func(chosen string) error {
			_, err := choose("style", chosen, []string{"emacs", "two-space"})
			s.name = chosen
			return err
		})
	case value.Kind != unstable.Bool:
		return l.fault(&key[1], fmt.Errorf("%s takes true or false", name))
	}
	s.skipsDirLocals = string(value.Data) == "false"
	return nil
}

func (l *loader) setForm(key, value *unstable.Node) error {
	s, name := &l.config.style, strings.ToLower(string(key.Data))
	if s.forms == nil {
		s.forms = map[string]format.Form{}
	}
	if value.Kind == unstable.String {
		index, err := choose("rule of indentation", string(value.Data), []string{"aligned", "body", "let"})
		s.forms[name] = [...]format.Form{format.Aligned, format.Body, format.LikeLet}[index]
		return l.fault(value, err)
	}
	operands, err := strconv.Atoi(string(value.Data))
	if value.Kind != unstable.Integer || err != nil || operands < 0 || operands > format.MaxOperands {
		return l.fault(key, fmt.Errorf(`%s takes the number of operands before its body, from 0 to %d, or "aligned", "body" or "let"`,
			key.Data, format.MaxOperands))
	}
	s.forms[name] = format.Form(operands)
	return nil
}
