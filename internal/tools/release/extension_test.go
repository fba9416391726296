package main

import (
	"strings"
	"testing"
)

func TestPlatforms(t *testing.T) {
	for target, want := range map[string]string{
		"linux/amd64": "linux-x64 alpine-x64", "windows/arm64": "win32-arm64", "darwin/amd64": "darwin-x64",
		"freebsd/amd64": "", "linux/riscv64": "",
	} {
		system, architecture, _ := strings.Cut(target, "/")
		if got := strings.Join(platforms(system, architecture), " "); got != want {
			t.Errorf("%s has the platforms %q, want %q", target, got, want)
		}
	}
}

func TestExtensionVersion(t *testing.T) {
	for version, want := range map[string]string{"1.2.0": "1.2.0", "1.2.0-3-gabcdef0": "1.2.0", "abcdef0": ""} {
		if got := extensionVersion(version); got != want {
			t.Errorf("%s gives %q, want %q", version, got, want)
		}
	}
}
