name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # The npm that comes with Node 20 cannot install Vite 8.
      - run: npm install --global npm@11
      - run: sudo apt-get update && sudo apt-get install --yes neovim
      - run: bash .ci/run
        env:
          # The runner has Chrome.
          CHROMIUM: /usr/bin/google-chrome
