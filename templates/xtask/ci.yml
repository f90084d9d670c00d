# Checks and builds every push, and attaches the packages to the release of any tag.
# `cargo xtask generate --workflow` writes this file anew.
name: CI

on: [push, pull_request]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
{{#if sdk}}
  check:
    runs-on: {{any-runner}}
    steps:
{{start}}
{{checks}}
      - name: Say that nothing is built
        if: vars.SDK_RUNNERS == ''
        run: echo "::notice::Building needs the SDK. List your own runners in the variable SDK_RUNNERS."

{{/if}}
  build:
{{#if sdk}}
    # The SDK is not public. SDK_RUNNERS lists the labels of your own machines that have it, as in
    # ["windows-sdk"].
    if: vars.SDK_RUNNERS != ''
    needs: check
{{/if}}
    strategy:
      fail-fast: false
      matrix:
{{#if sdk}}
        os: ${{ fromJSON(vars.SDK_RUNNERS) }}
{{/if}}
{{#unless sdk}}
        os: [{{runners}}]
{{/if}}
    runs-on: ${{ matrix.os }}
    steps:
{{start}}
{{#unless sdk}}
{{checks}}
{{/if}}
{{#if rust}}

      - name: Cache the dependencies
        uses: actions/cache@v5
        with:
          path: |
            ~/.cargo/git/db
            ~/.cargo/registry/cache
            ~/.cargo/registry/index
            target/debug
            target/release
{{#if macos}}
            target/*-apple-darwin
{{/if}}
          key: cargo-${{ matrix.os }}-${{ hashFiles('Cargo.toml', 'Cargo.lock') }}
          restore-keys: cargo-${{ matrix.os }}-
      - name: Test
        run: cargo test --workspace
{{/if}}

{{#if linux}}
      - name: Bundle for Linux
        if: runner.os == 'Linux'
        run: cargo xtask bundle --release --out-dir target/bundled
{{/if}}
{{#if windows}}
      - name: Bundle for Windows
        if: runner.os == 'Windows'
        run: cargo xtask bundle --release --out-dir target/bundled
{{/if}}
{{#if macos}}
      # To sign, set the secret MACOS_CERTIFICATES to a .p12 file in Base64 that holds your
      # Developer ID Application and Developer ID Installer identities, and MACOS_PASSWORD.
      - name: Bundle for macOS
        if: runner.os == 'macOS'
        env:
          CERTIFICATES: ${{ secrets.MACOS_CERTIFICATES }}
          PASSWORD: ${{ secrets.MACOS_PASSWORD }}
        run: |
          if [ -n "$CERTIFICATES" ]; then
            keychain="$RUNNER_TEMP/signing.keychain-db" key=$(openssl rand -hex 16)
            echo "$CERTIFICATES" | base64 --decode > "$RUNNER_TEMP/signing.p12"
            security create-keychain -p "$key" "$keychain"
            security set-keychain-settings -t 21600 "$keychain"
            security unlock-keychain -p "$key" "$keychain"
            security import "$RUNNER_TEMP/signing.p12" -P "$PASSWORD" -A -k "$keychain"
            security set-key-partition-list -S apple-tool:,apple: -k "$key" "$keychain" > /dev/null
            security list-keychains -d user -s "$keychain" login.keychain
            rm "$RUNNER_TEMP/signing.p12"
            set -- --sign "Developer ID Application"
          else
            echo "::notice::The Mac plug-ins are signed ad hoc, since MACOS_CERTIFICATES is not set."
          fi
          unset CERTIFICATES PASSWORD
{{#if rust}}
          rustup target add aarch64-apple-darwin x86_64-apple-darwin
          cargo xtask bundle-universal --release --out-dir target/bundled "$@"
{{/if}}
{{#unless rust}}
          cargo xtask bundle --release --out-dir target/bundled "$@"
{{/if}}
{{/if}}
{{#if portable}}
      - name: Bundle
        run: cargo xtask bundle --out-dir target/bundled
{{/if}}
      - name: Lint the bundles
        run: cargo xtask lint target/bundled --message-format github
{{#if hosted}}
      - name: Validate
        run: cargo xtask validate target/bundled --message-format github
{{/if}}

{{#if portable}}
      - name: Package
        run: cargo xtask package --out-dir target/dist
{{/if}}
{{#if linux}}
      - name: Package for Linux
        if: runner.os == 'Linux'
        run: cargo xtask package target/bundled --installer deb --out-dir target/dist
{{/if}}
{{#if windows}}
      # To sign, set the secret WINDOWS_CERTIFICATE to a .pfx file in Base64, and WINDOWS_PASSWORD.
      # For a key in a signing service, set the variable WINDOWS_SIGN_COMMAND instead.
      - name: Package for Windows
        if: runner.os == 'Windows'
        env:
          CERTIFICATE: ${{ secrets.WINDOWS_CERTIFICATE }}
          PLUGWRIGHT_SIGN_PASSWORD: ${{ secrets.WINDOWS_PASSWORD }}
          SIGN_COMMAND: ${{ vars.WINDOWS_SIGN_COMMAND }}
        run: |
          PATH="$PATH:/c/Program Files (x86)/NSIS"
          command -v makensis || choco install nsis --yes --no-progress
          if [ -n "$SIGN_COMMAND" ]; then
            set -- --sign-command "$SIGN_COMMAND"
          elif [ -n "$CERTIFICATE" ]; then
            echo "$CERTIFICATE" | base64 --decode > "$RUNNER_TEMP/signing.pfx"
            set -- --sign-windows "$RUNNER_TEMP/signing.pfx"
          else
            echo "::notice::The Windows files are unsigned, since WINDOWS_CERTIFICATE is not set."
          fi
          cargo xtask package target/bundled --installer nsis --out-dir target/dist "$@"
{{/if}}
{{#if macos}}
      # To notarize releases, set the secrets NOTARY_KEY (the text of an App Store Connect .p8
      # file), NOTARY_KEY_ID and NOTARY_ISSUER.
      - name: Package for macOS
        if: runner.os == 'macOS'
        env:
          IS_SIGNED: ${{ secrets.MACOS_CERTIFICATES != '' }}
          NOTARY_KEY: ${{ secrets.NOTARY_KEY }}
          NOTARY_KEY_ID: ${{ secrets.NOTARY_KEY_ID }}
          NOTARY_ISSUER: ${{ secrets.NOTARY_ISSUER }}
        run: |
          if [ "$IS_SIGNED" = true ]; then
            set -- --sign-installer "Developer ID Installer"
            if [ -n "$NOTARY_KEY" ] && [ "$GITHUB_REF_TYPE" = tag ]; then
              echo "$NOTARY_KEY" > "$RUNNER_TEMP/notary.p8"
              set -- "$@" --notarize --notary-key "$RUNNER_TEMP/notary.p8"
              set -- "$@" --notary-key-id "$NOTARY_KEY_ID" --notary-issuer "$NOTARY_ISSUER"
            fi
          fi
          cargo xtask package target/bundled --installer pkg --out-dir target/dist "$@"
{{/if}}
      - uses: actions/upload-artifact@v6
        with:
          name: packages-${{ matrix.os }}
          path: target/dist
          if-no-files-found: error

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: {{any-runner}}
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - name: Attach the packages to the release
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
        run: |
          gh release view "$GITHUB_REF_NAME" > /dev/null 2>&1 ||
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" dist/* --clobber
