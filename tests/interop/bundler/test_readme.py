"""The README's commands work as they are written, and every link in the manual leads somewhere."""

import os
import re
from pathlib import Path

from support import ROOT, cache, run

TEST_COMMAND = "cargo test --workspace"


def test_the_commands(checkout, tmp_path):
    script = "".join(re.findall(r"```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.S))
    # CI has just run this one itself.
    assert TEST_COMMAND in script and TEST_COMMAND in (ROOT / ".ci/run").read_text()

    target = cache("installed-target")
    (checkout / "target").symlink_to(target)
    home = tmp_path / "home"
    env = {
        "HOME": home,
        "XDG_DATA_HOME": "",
        "CARGO_HOME": os.environ.get("CARGO_HOME", Path.home() / ".cargo"),
        "RUSTUP_HOME": os.environ.get("RUSTUP_HOME", Path.home() / ".rustup"),
        "CARGO_INSTALL_ROOT": tmp_path,
        "PATH": f"{tmp_path / 'bin'}:{os.environ['PATH']}",
    }
    # Two changes save most of the time: no optimising, and one target folder for all builds.
    script = script.replace(TEST_COMMAND, "").replace("cargo install", "cargo install --debug")
    script = script.replace("cd Wobble\n", f"cd Wobble; ln -s '{target}' target\n")
    run("bash", "-euc", script, cwd=checkout, env=env)

    bundles = {file.name for file in (target / "bundled").iterdir()}
    assert {"Ceiling.clap", "Pluck.vst3", "Arpeggio.clap"} <= bundles
    assert (home / ".clap/Wobble.clap").is_file() and (home / ".vst3/Wobble.vst3").is_dir()
    assert (checkout / "Wobble/plugin.lock").is_file()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_links():
    broken = []
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
        for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
            linked = page.parent / file if file else page
            if not linked.exists() or (anchor and anchor not in anchors(linked)):
                broken.append(f"{page.name}: {file}#{anchor}")
    assert broken == []
