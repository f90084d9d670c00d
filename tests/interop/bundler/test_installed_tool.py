"""The tool installs outside the checkout, and works once that is gone."""

import json
import shutil
import tarfile

from support import cache, run


def install(tmp_path, *source):
    target = cache("installed-target")
    run("cargo", "install", "--debug", "--root", tmp_path, "--target-dir", target, *source)


def use(tmp_path, formats):
    """Runs new, bundle and lint as a newcomer would, with only the installed tool."""
    path = f"{tmp_path / 'bin'}:{run('printenv', 'PATH').stdout.strip()}"
    env = {"PATH": path, "CARGO_TARGET_DIR": cache("installed-target")}
    flags = ["--vendor", "Example Audio", "--format", formats, "--no-editor"]
    run(tmp_path / "bin/plugwright", "new", "Wobble", *flags, cwd=tmp_path)
    project = tmp_path / "Wobble"
    run("cargo", "xtask", "bundle", "--out-dir", "out", cwd=project, env=env)
    run("cargo", "xtask", "lint", ".", "--deny", "warnings", cwd=project, env=env)
    return sorted(file.name for file in (project / "out").iterdir())


def test_from_a_git_url(checkout, tmp_path):
    install(tmp_path, "--locked", "--git", checkout.as_uri(), "plugwright")
    shutil.rmtree(checkout)
    assert use(tmp_path, "clap") == ["Wobble.clap"]


def test_from_package_archives(checkout, tmp_path):
    listed = run("cargo", "metadata", "--format-version=1", "--no-deps", cwd=checkout).stdout
    names = [p["name"] for p in json.loads(listed)["packages"] if p["publish"] is None]
    selection = [f"--package={name}" for name in names]
    run("cargo", "package", "--no-verify", "--target-dir", "target", *selection, cwd=checkout)
    unpacked = tmp_path / "unpacked"
    for archive in (checkout / "target/package").glob("*.crate"):
        with tarfile.open(archive) as contents:
            contents.extractall(unpacked, filter="data")
    shutil.rmtree(checkout)

    # The archives name each other by version, so they stand in for the registry's copies.
    folders = {folder.name.rsplit("-", 1)[0]: folder for folder in unpacked.iterdir()}
    tool = folders.pop("plugwright")
    patches = [f'--config=patch.crates-io.{name}.path="{path}"' for name, path in folders.items()]
    install(tmp_path, "--path", tool, *patches)
    shutil.rmtree(unpacked)
    assert use(tmp_path, "clap,vst2") == ["Wobble.clap", "Wobble.so"]
