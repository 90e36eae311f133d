- id: pyspark-lint
  name: pyspark-lint
  description: Lints PySpark code.
  entry: pyspark-lint check
  language: node
  files: \.(py|ipynb)$
  # One process reads each imported module once, and has threads of its own.
  require_serial: true
