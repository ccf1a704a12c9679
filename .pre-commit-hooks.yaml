- id: specimen
  name: Check JSON examples against their schemas
  entry: specimen check
  language: node
  files: '(?i)\.(md|markdown|mdx|json|jsonld|uai)$'
  # A change to a schema can break any page, so the whole project is checked.
  pass_filenames: false
  require_serial: true
