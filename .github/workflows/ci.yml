name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    # The default branch, whatever it is called. Others are checked through their pull requests.
    if: github.event_name != 'push' || github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 } # The template's checks read its released commit. # demo
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - run: bash .ci/run
