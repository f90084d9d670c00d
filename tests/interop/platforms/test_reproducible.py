"""The same library gives the same bundles and archives, wherever and whenever."""

import os
import shutil
import time
import zipfile

from cross import MAC_ARM, MAC_INTEL, WINDOWS_64
from support import run

NAME = "R&D Größe"


def test_two_builds_are_identical(plugwright, project, stand_in):
    trees = []
    for folder, order in [(project / "first", 1), (project / "a/later one", -1)]:
        folder.mkdir(parents=True)
        shutil.copy(project / "plugin.yaml", folder)
        libraries = [shutil.copy(stand_in(t), folder) for t in (MAC_ARM, MAC_INTEL, WINDOWS_64)]
        binaries = [f"--binary={library}" for library in libraries[::order]]
        plugwright("package", "--no-sign", *binaries, cwd=folder, env={"SOURCE_DATE_EPOCH": 10**9})
        files = [f for f in (folder / "target").rglob("*") if f.is_file()]
        trees.append(
            {
                f.relative_to(folder): (f.read_bytes(), f.stat().st_mtime, f.stat().st_mode)
                for f in files
            }
        )
        # Zip counts time in steps of two seconds.
        time.sleep(2.1)
    assert trees[0] == trees[1] and len(trees[0]) > 10
    assert {modified for _, modified, _ in trees[0].values()} == {10**9}


def test_an_archive_unpacks_to_the_bundles(plugwright, project, stand_in):
    plugwright("package", "--no-sign", "--binary", stand_in(MAC_ARM), cwd=project)
    archive = project / f"target/dist/{NAME}-1.2.3-beta-macos-aarch64.zip"
    run("sha256sum", "--check", f"{archive.name}.sha256", cwd=archive.parent)
    assert not [name for name in zipfile.ZipFile(archive).namelist() if "._" in name]

    run("unzip", archive, "-d", "unpacked", cwd=project, env={"LC_ALL": "C.UTF-8"})
    run("diff", "-r", "unpacked", "target/bundled", cwd=project)
    contents = project / f"unpacked/{NAME}.clap/Contents"
    assert os.stat(contents / "MacOS" / NAME).st_mode & 0o777 == 0o755
    assert os.stat(contents / "Info.plist").st_mode & 0o777 == 0o644
