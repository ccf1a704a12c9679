- id: specimen
  name: Check examples against their schemas
  entry: specimen check
  language: node
  # A page can include a file of any name, and no pattern wakes a hook for a schema that is deleted.
  always_run: true
  # A change to a schema can break any page, so the whole project is checked.
  pass_filenames: false
  require_serial: true
