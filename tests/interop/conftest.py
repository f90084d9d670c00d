import functools
import json
import os
import shutil
from pathlib import Path

import pytest

from released import released_source, released_tool  # noqa: F401 (fixtures)
from signers import certificate, rcodesign  # noqa: F401 (fixtures)
from support import ROOT, commit_all, run

# These share Wine, the cross compilers and the 56k judge. The other areas share target folders
# too, so each of the two sets runs in order, beside the other.
FOR_OTHER_SYSTEMS = {"cakewalk", "dsp", "installers", "platforms", "pro_tools"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        group = "cross" if item.path.parent.name in FOR_OTHER_SYSTEMS else "native"
        item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture(scope="session")
def tool():
    """The path of the tool, freshly built."""
    built = run("cargo", "build", "-p", "plugwright", "--message-format=json", cwd=ROOT)
    messages = map(json.loads, built.stdout.splitlines())
    return Path(next(m["executable"] for m in messages if m.get("executable")))


@pytest.fixture(scope="session")
def plugwright(tool):
    """Runs the tool, with the arguments of `support.run`."""
    return functools.partial(run, tool)


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's files, which are not ours to keep in the repository."""
    folder = os.environ.get("PLUGWRIGHT_SAMPLES")
    assert folder and Path(folder).is_dir(), "set PLUGWRIGHT_SAMPLES; see docs/testing.md"
    return Path(folder).resolve()


@pytest.fixture
def checkout(tmp_path):
    """A repository of its own that holds the working tree, uncommitted changes too."""
    folder = tmp_path / "checkout"
    listed = run("git", "ls-files", "-coz", "--exclude-standard", cwd=ROOT).stdout
    for file in filter(lambda file: (ROOT / file).is_file(), listed.split("\0")):
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / file, folder / file)
    commit_all(folder)
    return folder
