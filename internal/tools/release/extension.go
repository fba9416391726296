package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
)

const extensionFolder = "editors/vscode"

// platforms lists VS Code's names for a target. A static binary serves Alpine as well as other Linux.
func platforms(system, architecture string) (names []string) {
	systems := map[string][]string{"linux": {"linux", "alpine"}, "darwin": {"darwin"}, "windows": {"win32"}}
	if processor, ok := map[string]string{"amd64": "x64", "arm64": "arm64"}[architecture]; ok {
		for _, name := range systems[system] {
			names = append(names, name+"-"+processor)
		}
	}
	return names
}

// extensionVersion returns the three numbers that VS Code wants, or nothing if a version has none.
func extensionVersion(version string) string {
	return regexp.MustCompile(`^\d+\.\d+\.\d+`).FindString(version)
}

func installPackager() error {
	if err := inExtension("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"); err != nil {
		return fmt.Errorf("%w; the VS Code packages need Node 20 and npm, and -vsix=false leaves them out", err)
	}
	return nil
}

// extension returns the VS Code package for a platform, with a binary inside.
func extension(version, platform string, binary []byte) ([]byte, error) {
	dir, err := os.MkdirTemp("", "schemelint-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	in, out := filepath.Join(dir, "schemelint"), filepath.Join(dir, "schemelint.vsix")
	if err := os.WriteFile(in, binary, 0o644); err != nil {
		return nil, err
	}
	arguments := []string{"scripts/package.mjs", platform, "--binary", in, "--out", out}
	if numbers := extensionVersion(version); numbers != "" {
		arguments = append(arguments, "--version", numbers)
	}
	if err := inExtension("node", arguments...); err != nil {
		return nil, err
	}
	return os.ReadFile(out)
}

func inExtension(program string, arguments ...string) error {
	command := exec.Command(program, arguments...)
	command.Dir = extensionFolder
	// With this date the packager sorts and stamps the files alike each time.
	command.Env = append(os.Environ(), "TZ=UTC", "SOURCE_DATE_EPOCH="+strconv.FormatInt(timestamp.Unix(), 10))
	if out, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%s%s: %w", out, program, err)
	}
	return nil
}
