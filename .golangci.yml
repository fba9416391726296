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
    # The layers of docs/architecture.md. Each rule denies one layer to the packages of the layers before it,
    # and the last makes the commands and the server go through analysis.
    depguard:
      rules:
        data:
          list-mode: lax
          deny: [{pkg: schemelint/internal/number}]
          files:
            - "${base-path}/parser/datum/*.go"
            - "!$test"
        numbers:
          list-mode: lax
          deny: [{pkg: schemelint/internal/source}, {pkg: schemelint/internal/spell}]
          files:
            - "${base-path}/{parser/datum,internal/number}/*.go"
            - "!$test"
        text:
          list-mode: lax
          deny: [{pkg: schemelint/parser$}, {pkg: schemelint/srfi274}, {pkg: schemelint/internal/diag}]
          files:
            - "${base-path}/parser/datum/*.go"
            - "${base-path}/internal/{number,source,spell}/*.go"
            - "!$test"
        tables:
          list-mode: lax
          deny: [{pkg: schemelint/internal/library}, {pkg: schemelint/internal/format}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag}/*.go"
            - "!$test"
        core:
          list-mode: lax
          deny: [{pkg: schemelint/internal/core}, {pkg: schemelint/internal/prim}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format}/*.go"
            - "!$test"
        expander:
          list-mode: lax
          deny: [{pkg: schemelint/internal/expand}, {pkg: schemelint/internal/imports}, {pkg: schemelint/internal/unparse}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim}/*.go"
            - "!$test"
        values:
          list-mode: lax
          deny: [{pkg: schemelint/internal/eval}, {pkg: schemelint/internal/flow}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim,expand,imports,unparse}/*.go"
            - "!$test"
        rules:
          list-mode: lax
          deny: [{pkg: schemelint/internal/probe}, {pkg: schemelint/internal/rules}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim,expand,imports,unparse,eval,flow}/*.go"
            - "!$test"
        settings:
          list-mode: lax
          deny: [{pkg: schemelint/internal/config}, {pkg: schemelint/internal/suppress}, {pkg: schemelint/internal/walk}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim,expand,imports,unparse,eval,flow,probe,rules}/*.go"
            - "!$test"
        workspace:
          list-mode: lax
          deny: [{pkg: schemelint/internal/workspace}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim,expand,imports,unparse,eval,flow,probe,rules,config,suppress,walk}/*.go"
            - "!$test"
        ide:
          list-mode: lax
          deny: [{pkg: schemelint/internal/ide}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim,expand,imports,unparse,eval,flow,probe,rules,config,suppress,walk,workspace}/*.go"
            - "!$test"
        analysis:
          list-mode: lax
          deny: [{pkg: schemelint/analysis}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim,expand,imports,unparse,eval,flow,probe,rules,config,suppress,walk,workspace,ide}/*.go"
            - "!$test"
        output:
          list-mode: lax
          deny: [{pkg: schemelint/lsp}, {pkg: schemelint/internal/fix}, {pkg: schemelint/internal/baseline}, {pkg: schemelint/internal/report}]
          files:
            - "${base-path}/{parser/datum,parser,srfi274,analysis}/*.go"
            - "${base-path}/internal/{number,source,spell,diag,library,format,core,prim,expand,imports,unparse,eval,flow,probe,rules,config,suppress,walk,workspace,ide}/*.go"
            - "!$test"
        door:
          list-mode: lax
          deny: [{pkg: schemelint/internal/workspace}, {pkg: schemelint/internal/ide}, {pkg: schemelint/internal/expand},
                 {pkg: schemelint/internal/eval}, {pkg: schemelint/internal/flow}, {pkg: schemelint/internal/core}]
          files:
            - "${base-path}/{lsp,cmd/schemelint}/*.go"
            - "!$test"

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-parallel-runners: true
