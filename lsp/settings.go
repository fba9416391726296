package lsp

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
	"schemelint/internal/paths"
)

const section = "schemelint"

// settings are what the user sets in the editor.
type settings struct {
	InlayHints      bool     `json:"inlayHints"`
	ClosedFiles     bool     `json:"closedFiles"`
	ReferenceCounts bool     `json:"referenceCounts"`
	Dialect         string   `json:"dialect"`
	LibraryPath     []string `json:"libraryPath"`
}

func (s settings) showSame(other settings) bool {
	return s.InlayHints == other.InlayHints && s.ClosedFiles == other.ClosedFiles && s.ReferenceCounts == other.ReferenceCounts
}

// with lays JSON over the settings. It may stand under the section's name or bare.
func (s settings) with(raw []byte) (settings, error) {
	var sections map[string]json.RawMessage
	if json.Unmarshal(raw, &sections) == nil && sections[section] != nil {
		raw = sections[section]
	}
	if !bytes.HasPrefix(bytes.TrimSpace(raw), []byte("{")) {
		return s, nil
	}
	s.LibraryPath = slices.Clone(s.LibraryPath)
	err := json.Unmarshal(raw, &s)
	if wrong := new(json.UnmarshalTypeError); errors.As(err, &wrong) {
		err = fmt.Errorf("the setting %s.%s cannot be of type %s", section, wrong.Field, wrong.Value)
	}
	return s, err
}

func (s *server) analysisOptions(chosen settings) analysis.Options {
	options := analysis.Options{
		Config: s.options.ConfigFile, Dialect: s.options.Dialect, LibraryPath: slices.Clone(s.options.LibraryPath), Editor: true,
		NoInstalledLibraries: s.options.NoInstalledLibraries,
	}
	if chosen.Dialect != "" && chosen.Dialect != "auto" {
		options.Dialect = chosen.Dialect
	}
	for _, dir := range chosen.LibraryPath {
		if filepath.IsAbs(dir) {
			options.LibraryPath = append(options.LibraryPath, dir)
			continue
		}
		for _, folder := range s.folders {
			// A relative path need not lead anywhere in every folder.
			if path := filepath.Join(folder, dir); len(s.folders) == 1 || paths.IsFolder(path) {
				options.LibraryPath = append(options.LibraryPath, path)
			}
		}
	}
	return options
}

// configure adopts the client's settings. After a fault it warns, and keeps those that it had.
func (s *server) configure(raw []byte) {
	chosen, err := s.initial.with(raw)
	sameAnalysis := chosen.Dialect == s.settings.Dialect && slices.Equal(chosen.LibraryPath, s.settings.LibraryPath)
	if err == nil && !sameAnalysis {
		err = s.workspace.Configure(s.analysisOptions(chosen))
	}
	if err != nil {
		s.warn(err)
	} else if !sameAnalysis || !chosen.showSame(s.settings) {
		s.settings = chosen
		s.publisher.changed("")
		if !sameAnalysis && s.indexing {
			s.startIndexing()
		}
	}
}

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	// A client that sends no settings means that they are to be asked for.
	if params.Settings.Kind() == '{' {
		s.configure(params.Settings)
	}
	s.askForSettings()
	return nil
}

func (s *server) askForSettings() {
	if !s.client.configuration {
		return
	}
	s.settingsAsked++
	asked := s.settingsAsked
	s.spawn("the request for settings", func() {
		var answers []protocol.LSPAny
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(section)}}}
		if !s.ask(s.ctx, protocol.MethodWorkspaceConfiguration, params, &answers) || len(answers) == 0 || answers[0].Kind() != '{' {
			return
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		if asked == s.settingsAsked {
			s.configure(answers[0])
		}
	})
}
