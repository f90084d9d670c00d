- id: plugwright-lint
  name: plugwright lint
  description: Check plug-in manifests, page tables, resource forks, presets and registry files
  entry: plugwright lint --only-known
  language: python
  files: (?i)(^|/)plugin\.yaml$|\.(xml|rsrc|rsr|reg|tfx)$
  # IDs are compared across the files of one run.
  require_serial: true

- id: plugwright-lint-installed
  name: plugwright lint
  description: The same, with the plugwright that is on the PATH
  entry: plugwright lint --only-known
  language: system
  files: (?i)(^|/)plugin\.yaml$|\.(xml|rsrc|rsr|reg|tfx)$
  require_serial: true
