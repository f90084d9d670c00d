name: Plugwright
description: Lint, validate and package audio plug-ins. It also puts plugwright on the PATH for later steps.

inputs:
  args:
    description: The arguments, such as `lint build/Release`. Put quotes around one that has spaces.
    default: ""
  working-directory:
    description: The folder to run it in.
    default: .

runs:
  using: composite
  steps:
    # The tool only ever comes from the repository and the revision that `uses` names.
    - name: Install Plugwright
      shell: bash
      env:
        GH_TOKEN: ${{ github.token }}
        REPOSITORY: ${{ github.action_repository }}
        REF: ${{ github.action_ref }}
      run: |
        home="$RUNNER_TEMP/plugwright/${REF:-local}"
        if [ ! -d "$home/bin" ]; then
          if [ -n "$REF" ] && gh release download "$REF" --repo "$REPOSITORY" --pattern '*.whl' --dir "$home/wheels" &&
            python3 -m pip install --quiet --no-index --find-links "$home/wheels" --target "$home" plugwright
          then
            echo "Installed the wheel of $REF."
          else
            echo "This revision has no wheel for this machine, so Plugwright is built from its source."
            cargo install --locked --debug --path "$GITHUB_ACTION_PATH/xtask" --root "$home"
          fi
        fi
        echo "$home/bin" >> "$GITHUB_PATH"
    - name: Run Plugwright
      if: inputs.args != ''
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGS: ${{ inputs.args }}
      # xargs splits the words as a shell would, and runs nothing that they hold.
      run: printf '%s' "$ARGS" | xargs plugwright --message-format github
