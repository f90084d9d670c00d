# A tag such as v0.1.1 gets a draft release with a wheel for each system. Nothing goes to a registry.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  # With these, `new` pins its projects to the commit that the wheel was built from.
  PLUGWRIGHT_GIT: ${{ github.server_url }}/${{ github.repository }}
  PLUGWRIGHT_REV: ${{ github.sha }}

jobs:
  wheel:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-latest, target: universal2-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Build the wheel
        env:
          TARGET: ${{ matrix.target }}
        run: |
          case "$RUNNER_OS" in
            # `validate` loads libraries, so it cannot be static. Zig links it to an old glibc.
            Linux) set -- --zig --compatibility manylinux_2_28 ;;
            macOS) rustup target add aarch64-apple-darwin x86_64-apple-darwin ;;
            Windows) export RUSTFLAGS="-C target-feature=+crt-static" ;;
          esac
          python -m pip install "maturin[zig]>=1.9,<2"
          maturin build --release --target "$TARGET" --out dist "$@"
      - name: Try the wheel
        run: |
          python -m pip install --no-index --find-links dist plugwright
          test "$(plugwright --version)" = "plugwright ${GITHUB_REF_NAME#v}"
          plugwright lint examples/pluck --deny warnings
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.target }}
          path: dist
          if-no-files-found: error

  release:
    needs: wheel
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
        run: |
          (cd dist && sha256sum -- *.whl > SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes dist/*
