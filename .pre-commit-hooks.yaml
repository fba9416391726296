- id: schemelint
  name: schemelint
  description: Lint Scheme files.
  entry: schemelint check --force-exclude
  language: golang
  files: \.(scm|sld|sls|sps|ss|sch)$
  require_serial: true
- id: schemelint-fmt
  name: schemelint fmt
  description: Indent Scheme files.
  entry: schemelint fmt --force-exclude
  language: golang
  files: \.(scm|sld|sls|sps|ss|sch)$
  require_serial: true
