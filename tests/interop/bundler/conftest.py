import shutil

import pytest

from support import ROOT, run


@pytest.fixture
def checkout(tmp_path):
    """A repository of its own that holds the working tree, uncommitted changes too."""
    folder = tmp_path / "checkout"
    listed = run("git", "ls-files", "-coz", "--exclude-standard", cwd=ROOT).stdout
    for file in filter(lambda file: (ROOT / file).is_file(), listed.split("\0")):
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / file, folder / file)
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "Snapshot"]):
        run("git", *command, cwd=folder)
    return folder
