# Grades each push, and shows the report as the job's summary. The job fails while marks are lost.
name: Grade

on:
  push:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      - name: Keep what Rust has built
        uses: actions/cache@v4
        with:
          path: ~/.cache/slotwood
          key: slotwood-${{ hashFiles('.github/slotwood/slotwood') }}

      - name: Grade
        run: |
          install -m 755 .github/slotwood/slotwood "$RUNNER_TEMP/slotwood"
          status=0
          "$RUNNER_TEMP/slotwood" grade --submission . {flags} >"$RUNNER_TEMP/report" 2>"$RUNNER_TEMP/messages" || status=$?
          # Indented, the report is a block of text whatever a submission prints.
          cat "$RUNNER_TEMP/report" "$RUNNER_TEMP/messages" | sed 's/^/    /' >>"$GITHUB_STEP_SUMMARY"
          head -n 1 "$RUNNER_TEMP/report"
          exit "$status"
