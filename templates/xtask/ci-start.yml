      - uses: actions/checkout@v6
        with:
          persist-credentials: false
{{#unless pinned}}
      - name: Check that the project says where Plugwright comes from
        run: |
          if grep -q '^git = ""' xtask/Cargo.toml; then
            echo "::error file=xtask/Cargo.toml::Set git and rev here to Plugwright's repository and commit: run plugwright generate --tool-git URL"
            exit 1
          fi
{{/if}}
      - name: Cache Plugwright
        uses: actions/cache@v5
        with:
          path: target/plugwright
          key: plugwright-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('xtask/Cargo.toml') }}
{{#if debian-packages}}
      - name: Install what the build needs
        run: |
          dpkg --status {{debian-packages}} > /dev/null 2>&1 ||
            { sudo apt-get update && sudo apt-get install --yes {{debian-packages}}; }
{{/if}}
