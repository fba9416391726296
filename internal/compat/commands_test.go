package compat

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestCommandLines runs each recorded line, "STATUS ARGUMENTS", and wants the same exit status.
func TestCommandLines(t *testing.T) {
	const name = "commands.txt"
	dir := unpack(t, "sample.txtar")
	var commandLines, seen []string
	if *record {
		commandLines = slices.Concat(lines(read(t, dir+"/command-lines")), flagLines(t, dir))
	} else {
		for _, line := range pinned(t, name) {
			commandLines = append(commandLines, line[len("0 "):])
		}
	}
	for _, line := range commandLines {
		seen = append(seen, fmt.Sprint(run(t, dir, strings.Fields(line)...).status, " ", line))
	}
	keeps(t, name, seen)
}

// flagLines reads from the help a line for each command, and for each spelling and choice of each
// flag. Flags are parsed before --help takes effect, so an unknown one gives status 2.
func flagLines(t *testing.T, dir string) (found []string) {
	_, list, _ := strings.Cut(run(t, dir, "--help").stdout, "Available Commands:\n")
	list, _, _ = strings.Cut(list, "\n\n")
	flags := regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)(?: (\S+))?  .*?(?:: ((?:\w+, )+\w+))?(?: \(.*\))?$`)
	examples := map[string]string{"RULES": "arity,syntax", "DURATION": "2m", "SIZE": "2GiB", "DIR": "."}
	for _, line := range lines(list) {
		name := strings.Fields(line)[0]
		found = append(found, "help "+name)
		for _, flag := range flags.FindAllStringSubmatch(run(t, dir, name, "--help").stdout, -1) {
			values := strings.Split(flag[4], ", ")
			if example := examples[flag[3]]; example != "" {
				values = []string{example}
			} else if flag[3] != "" && flag[4] == "" {
				values = []string{"1"}
			}
			for _, spelling := range strings.Fields(flag[1] + " " + flag[2]) {
				for _, value := range values {
					found = append(found, strings.TrimSuffix(name+" --help "+spelling+"="+value, "="))
				}
			}
		}
	}
	return found
}

func ruleNames(t *testing.T) (names []string) {
	for _, line := range lines(run(t, ".", "rules").stdout) {
		name, _, _ := strings.Cut(line, " ")
		names = append(names, name)
	}
	return names
}

func TestRuleNames(t *testing.T) { keeps(t, "rules.txt", ruleNames(t)) }

// flatten states each value in a JSON text by its path and type. Under the given keys it states the
// value itself.
func flatten(t *testing.T, root, text string, exact ...string) (found []string) {
	t.Helper()
	var visit func(path, key string, value any)
	visit = func(path, key string, value any) {
		switch value := value.(type) {
		case map[string]any:
			found = append(found, path+": object")
			for key, member := range value {
				visit(path+"."+key, key, member)
			}
		case []any:
			for _, element := range value {
				visit(path+"[]", key, element)
			}
		default:
			if slices.Contains(exact, key) {
				found = append(found, fmt.Sprintf("%s = %v", path, value))
			} else {
				found = append(found, path+": "+strings.Replace(fmt.Sprintf("%T", value), "float64", "number", 1))
			}
		}
	}
	var value any
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%s: %v in %s", root, err, text)
	}
	visit(root, "", value)
	return found
}

func TestOutputFormats(t *testing.T) {
	dir := unpack(t, "sample.txtar")
	report := func(format string) string { return run(t, dir, "check", "--format", format, "faulty.scm").stdout }
	// Code scanning and GitLab know a finding again by its fingerprint.
	seen := slices.Concat(
		flatten(t, "json", report("json"), "path", "rule", "severity", "line", "column", "safe"),
		flatten(t, "gitlab", report("gitlab"), "path", "check_name", "severity", "fingerprint", "begin"),
		flatten(t, "sarif", report("sarif"), "uri", "ruleId", "level", "columnKind", "startLine", "startColumn", "schemelint/v1"),
	)
	// The words of a message are free to change.
	for format, message := range map[string]string{"short": `(: (?:error|warning|hint): ).*( \[)`, "github": `(.::).*()`} {
		for _, line := range lines(report(format)) {
			seen = append(seen, format+": "+regexp.MustCompile(message).ReplaceAllString(line, "${1}MESSAGE${2}"))
		}
	}
	keeps(t, "formats.txt", seen)
}
