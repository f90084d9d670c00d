name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      # To take the tool from a Git repository, add `--git URL`.
      - run: cargo install plugwright --version {{tool-version}} --locked
      - run: cargo xtask lint --message-format github
      - run: cargo xtask generate --check
      - run: cargo test
      - run: cargo xtask bundle --release
      - uses: actions/upload-artifact@v4
        with:
          name: bundles-${{ matrix.os }}
          path: target/bundled
