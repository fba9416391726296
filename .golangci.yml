version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
  exclusions:
    presets:
      - std-error-handling
  settings:
    # The layers of docs/architecture.md, low to high. A package imports its own layer and those below.
    depguard:
      rules:
        data:
          list-mode: lax
          files: ["${base-path}/parser/datum/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/number}, {pkg: schemelint/parser$}, {pkg: schemelint/srfi274},
                 {pkg: schemelint/internal/source}, {pkg: schemelint/internal/diag}, {pkg: schemelint/internal/library},
                 {pkg: schemelint/internal/spell}, {pkg: schemelint/internal/core}, {pkg: schemelint/internal/prim},
                 {pkg: schemelint/internal/expand}, {pkg: schemelint/internal/eval}, {pkg: schemelint/internal/flow},
                 {pkg: schemelint/internal/probe}, {pkg: schemelint/internal/rules}, {pkg: schemelint/internal/config},
                 {pkg: schemelint/internal/suppress}, {pkg: schemelint/internal/walk}, {pkg: schemelint/internal/workspace},
                 {pkg: schemelint/internal/ide}, {pkg: schemelint/analysis}, {pkg: schemelint/lsp},
                 {pkg: schemelint/internal/report}, {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        numbers:
          list-mode: lax
          files: ["${base-path}/internal/number/*.go", "!$test"]
          deny: [{pkg: schemelint/parser$}, {pkg: schemelint/srfi274}, {pkg: schemelint/internal/source},
                 {pkg: schemelint/internal/diag}, {pkg: schemelint/internal/library}, {pkg: schemelint/internal/spell},
                 {pkg: schemelint/internal/core}, {pkg: schemelint/internal/prim}, {pkg: schemelint/internal/expand},
                 {pkg: schemelint/internal/eval}, {pkg: schemelint/internal/flow}, {pkg: schemelint/internal/probe},
                 {pkg: schemelint/internal/rules}, {pkg: schemelint/internal/config}, {pkg: schemelint/internal/suppress},
                 {pkg: schemelint/internal/walk}, {pkg: schemelint/internal/workspace}, {pkg: schemelint/internal/ide},
                 {pkg: schemelint/analysis}, {pkg: schemelint/lsp}, {pkg: schemelint/internal/report},
                 {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        text:
          list-mode: lax
          files: ["${base-path}/parser/*.go", "${base-path}/srfi274/*.go", "${base-path}/internal/source/*.go", "${base-path}/internal/diag/*.go", "${base-path}/internal/library/*.go", "${base-path}/internal/spell/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/core}, {pkg: schemelint/internal/prim}, {pkg: schemelint/internal/expand},
                 {pkg: schemelint/internal/eval}, {pkg: schemelint/internal/flow}, {pkg: schemelint/internal/probe},
                 {pkg: schemelint/internal/rules}, {pkg: schemelint/internal/config}, {pkg: schemelint/internal/suppress},
                 {pkg: schemelint/internal/walk}, {pkg: schemelint/internal/workspace}, {pkg: schemelint/internal/ide},
                 {pkg: schemelint/analysis}, {pkg: schemelint/lsp}, {pkg: schemelint/internal/report},
                 {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        core:
          list-mode: lax
          files: ["${base-path}/internal/core/*.go", "${base-path}/internal/prim/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/expand}, {pkg: schemelint/internal/eval}, {pkg: schemelint/internal/flow},
                 {pkg: schemelint/internal/probe}, {pkg: schemelint/internal/rules}, {pkg: schemelint/internal/config},
                 {pkg: schemelint/internal/suppress}, {pkg: schemelint/internal/walk}, {pkg: schemelint/internal/workspace},
                 {pkg: schemelint/internal/ide}, {pkg: schemelint/analysis}, {pkg: schemelint/lsp},
                 {pkg: schemelint/internal/report}, {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        expander:
          list-mode: lax
          files: ["${base-path}/internal/expand/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/eval}, {pkg: schemelint/internal/flow}, {pkg: schemelint/internal/probe},
                 {pkg: schemelint/internal/rules}, {pkg: schemelint/internal/config}, {pkg: schemelint/internal/suppress},
                 {pkg: schemelint/internal/walk}, {pkg: schemelint/internal/workspace}, {pkg: schemelint/internal/ide},
                 {pkg: schemelint/analysis}, {pkg: schemelint/lsp}, {pkg: schemelint/internal/report},
                 {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        values:
          list-mode: lax
          files: ["${base-path}/internal/eval/*.go", "${base-path}/internal/flow/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/probe}, {pkg: schemelint/internal/rules}, {pkg: schemelint/internal/config},
                 {pkg: schemelint/internal/suppress}, {pkg: schemelint/internal/walk}, {pkg: schemelint/internal/workspace},
                 {pkg: schemelint/internal/ide}, {pkg: schemelint/analysis}, {pkg: schemelint/lsp},
                 {pkg: schemelint/internal/report}, {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        rules:
          list-mode: lax
          files: ["${base-path}/internal/probe/*.go", "${base-path}/internal/rules/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/config}, {pkg: schemelint/internal/suppress}, {pkg: schemelint/internal/walk},
                 {pkg: schemelint/internal/workspace}, {pkg: schemelint/internal/ide}, {pkg: schemelint/analysis},
                 {pkg: schemelint/lsp}, {pkg: schemelint/internal/report}, {pkg: schemelint/internal/baseline},
                 {pkg: schemelint/internal/fix}]
        project:
          list-mode: lax
          files: ["${base-path}/internal/config/*.go", "${base-path}/internal/suppress/*.go", "${base-path}/internal/walk/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/workspace}, {pkg: schemelint/internal/ide}, {pkg: schemelint/analysis},
                 {pkg: schemelint/lsp}, {pkg: schemelint/internal/report}, {pkg: schemelint/internal/baseline},
                 {pkg: schemelint/internal/fix}]
        workspace:
          list-mode: lax
          files: ["${base-path}/internal/workspace/*.go", "!$test"]
          deny: [{pkg: schemelint/internal/ide}, {pkg: schemelint/analysis}, {pkg: schemelint/lsp},
                 {pkg: schemelint/internal/report}, {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        ide:
          list-mode: lax
          files: ["${base-path}/internal/ide/*.go", "!$test"]
          deny: [{pkg: schemelint/analysis}, {pkg: schemelint/lsp}, {pkg: schemelint/internal/report},
                 {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/fix}]
        analysis:
          list-mode: lax
          files: ["${base-path}/analysis/*.go", "!$test"]
          deny: [{pkg: schemelint/lsp}, {pkg: schemelint/internal/report}, {pkg: schemelint/internal/baseline},
                 {pkg: schemelint/internal/fix}]

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-parallel-runners: true
