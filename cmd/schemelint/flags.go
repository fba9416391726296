package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"schemelint/analysis"
	"schemelint/internal/spell"
	"schemelint/parser"
)

// choice is a flag whose value is one of a few names.
type choice[T ~string] struct {
	kind  string
	value *T
	valid []string
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "NAME" }

func (c choice[T]) Set(name string) error {
	if !slices.Contains(c.valid, name) {
		return spell.Unknown(c.kind, name, c.valid)
	}
	*c.value = T(name)
	return nil
}

// addChoice adds a flag that takes one of the valid names. Its default is what value holds.
func addChoice[T ~string](command *cobra.Command, value *T, name, usage string, valid ...T) {
	c := choice[T]{kind: "value", value: value}
	if name == "dialect" || name == "format" {
		c.kind = name
	}
	for _, v := range valid {
		c.valid = append(c.valid, string(v))
	}
	command.Flags().Var(c, name, usage+": "+strings.Join(c.valid, ", "))
	complete(command, name, cobra.FixedCompletions(c.valid, cobra.ShellCompDirectiveNoFileComp))
}

func complete(command *cobra.Command, flag string, f cobra.CompletionFunc) {
	if err := command.RegisterFlagCompletionFunc(flag, f); err != nil {
		panic(err) // The flag's name is misspelt in this package.
	}
}

// addRuleList adds a flag that takes rule names, with commas between them.
func addRuleList(command *cobra.Command, rules *[]string, name, usage string) {
	command.Flags().Func(name, usage, func(list string) error {
		names := strings.Fields(strings.ReplaceAll(list, ",", " "))
		if len(names) == 0 {
			return fmt.Errorf("name at least one rule; `schemelint rules` lists them")
		}
		*rules = append(*rules, names...)
		return nil
	})
	complete(command, name, completeRules)
}

func completeRules(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	earlier := typed[:strings.LastIndex(typed, ",")+1]
	var completions []cobra.Completion
	for _, rule := range analysis.Rules() {
		completions = append(completions, cobra.CompletionWithDesc(earlier+rule.Name, rule.Summary))
	}
	return completions, cobra.ShellCompDirectiveNoFileComp
}

// addSourceFlags adds the flags of every command that reads source.
func addSourceFlags(command *cobra.Command, options *analysis.Options) {
	addChoice(command, &options.Dialect, "dialect", "read all files as one dialect", dialectNames()...)
	flags := command.Flags()
	flags.FuncP("library-path", "L", "also look for libraries in `DIR` (repeats)", func(dir string) error {
		info, err := os.Stat(dir)
		if err != nil || !info.IsDir() {
			return fmt.Errorf("%s is not a folder", dir)
		}
		options.LibraryPath = append(options.LibraryPath, dir)
		return nil
	})
	complete(command, "library-path", cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs))
	flags.BoolVar(&options.NoInstalledLibraries, "no-installed-libraries", false, "take no library from the folders of the installed Schemes")
	flags.StringVar(&options.Config, "config", "", "use `FILE` in place of the nearest schemelint.toml")
	complete(command, "config", cobra.FixedCompletions([]string{"toml"}, cobra.ShellCompDirectiveFilterFileExt))
}

func dialectNames() (names []string) {
	for _, dialect := range parser.Dialects() {
		names = append(names, dialect.String())
	}
	return names
}
