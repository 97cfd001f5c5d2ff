name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      - name: Install git, so that the checkout is a repository
        run: |
          apt-get update -qq && apt-get install -y -qq --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - run: .ci/run
      - name: Show the regression gate's verdicts
        if: always() && hashFiles('runs/ci/manifest.json') != ''
        run: build/nearmatch compare results/ci runs/ci --deterministic --format markdown >> "$GITHUB_STEP_SUMMARY"
