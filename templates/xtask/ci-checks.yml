      - name: Lint
        run: cargo xtask lint --message-format github
{{#if generated}}
      - name: Check the generated code
        run: cargo xtask generate --check --message-format github
{{/if}}
      - name: Check that saved projects still open
        run: cargo xtask lock --check --if-present --message-format github
