name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: .ci/run
        env:
          # The corpus is not part of the repository, so a hosted runner does not have it.
          PARTWISE_CORPUS: ${{ vars.PARTWISE_CORPUS || 'none' }}
