# Everything is in .ci/run, so that a contributor can run the same checks at home.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12 # the versions of the formatter and the linters are this release's
    timeout-minutes: 60
    steps:
      - name: Install git, without which the checkout has no history
        run: apt-get update -qq && apt-get install -qq --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - name: Run the checks
        run: |
          git config --global --add safe.directory '*'
          bash .ci/run
