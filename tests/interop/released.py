"""The first release, built from git history, for tests of what its users may rely on."""

import json
from pathlib import Path

import pytest

from support import ROOT, cache, run

RELEASE = "44c9e56"


@pytest.fixture(scope="session")
def released_source():
    """A folder with the files of the release. Tests must not change it."""
    folder = cache(f"source-{RELEASE}")
    if not (folder / "unpacked").exists():
        known = run("git", "cat-file", "-e", f"{RELEASE}^{{commit}}", cwd=ROOT, code=None)
        assert known.returncode == 0, f"this clone lacks {RELEASE}: run `git fetch --unshallow`"
        archive = run("git", "archive", RELEASE, cwd=ROOT, text=False).stdout
        run("tar", "-x", "-C", folder, stdin=archive, text=False)
        (folder / "unpacked").touch()
    return folder


@pytest.fixture(scope="session")
def released_tool(released_source):
    """The path of the tool as it was released."""
    command = ["cargo", "build", "--locked", "-p", "plugwright", "--message-format=json"]
    environment = {"CARGO_TARGET_DIR": cache(f"target-{RELEASE}")}
    built = run(*command, cwd=released_source, env=environment)
    messages = map(json.loads, built.stdout.splitlines())
    return Path(next(m["executable"] for m in messages if m.get("executable")))
