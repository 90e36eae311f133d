name: pyspark-lint
description: Reviews the PySpark in a pull request, with no server to host.
branding: { icon: check-circle, color: orange }

inputs:
  token:
    description: Needs contents read, and to post also pull-requests and checks write. If read-only, findings become annotations.
    default: ${{ github.token }}
  preset:
    description: Presets to use instead of the config's, separated by commas.
    default: ""
  fail-on:
    description: error, warning, notice or never, instead of the config's.
    default: ""

runs:
  using: composite
  steps:
    - name: Install pyspark-lint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --omit=dev --ignore-scripts --no-audit --no-fund
    - name: Review
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        INPUT_PRESET: ${{ inputs.preset }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
      run: node "$GITHUB_ACTION_PATH/bin/pyspark-lint.js" action
