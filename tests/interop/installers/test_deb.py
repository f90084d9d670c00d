"""dpkg installs, upgrades and removes the package, lintian judges it, and a JUCE host plays it."""

import platform
import re
import shutil

import numpy as np
import pedalboard
import pytest

from shipping import LICENCE, STEM, only, tree, write_manifest
from support import ROOT, cache, run

PACKAGE = "the-a-team-temp-co-r-d-groesse-instdir-nsisdir-path-n"


class System:
    """A root folder of its own, whose dpkg believes that this machine's packages are installed."""

    def __init__(self, folder):
        self.root = folder
        (folder / "var/lib/dpkg/info").mkdir(parents=True)
        (folder / "var/lib/dpkg/info/format").write_text("1\n")
        shutil.copy("/var/lib/dpkg/status", folder / "var/lib/dpkg")

    def dpkg(self, *args):
        flags = [f"--root={self.root}", "--force-not-root", "--force-bad-path", "--no-triggers"]
        return run("dpkg", *flags, f"--log={self.root}/log", *args)


@pytest.fixture
def system(tmp_path):
    return System(tmp_path / "root")


def field(package, name):
    return run("dpkg-deb", "--field", package, name).stdout.strip()


@pytest.fixture
def release(plugwright, project):
    """Bundles and packages a version, with these files added to its VST3."""

    def release(version, files):
        write_manifest(project, version, formats=["clap", "vst3"])
        sources = ROOT / "tests/cli/plugins"
        for name in ("clap", "vst3"):
            flags = ["-shared", "-fPIC", "-DFAULT=NONE", "-s", "-Wl,-z,relro,--no-as-needed"]
            run("cc", *flags, "-o", f"{name}.so", sources / f"{name}.c", cwd=project)
        plugwright("bundle", "--binary=clap.so", "--binary=vst3.so", cwd=project)
        resources = project / f"target/bundled/{STEM}.vst3/Contents/Resources"
        for name, target in files.items():
            (resources / name).parent.mkdir(parents=True, exist_ok=True)
            (resources / name).symlink_to(target) if target else (resources / name).write_text(name)
        flags = ["--installer=deb", f"--out-dir={version}"]
        plugwright("package", "target/bundled", *flags, cwd=project)
        return only(project / version, "*.deb")

    return release


def test_dpkg_installs_upgrades_and_removes_exactly_the_bundles(release, project, system):
    long = "/".join(["a long name"] * 12)
    beta = release("1.2.3-beta.1", {"dropped/old.txt": None, long: None, "link": long})
    system.dpkg("--install", beta)
    bundled, lib = project / "target/bundled", system.root / "usr/lib"
    assert tree(lib / "vst3") | tree(lib / "clap") == tree(bundled)

    final = release("1.2.3", {"new.txt": None})
    run("dpkg", "--compare-versions", field(beta, "Version"), "lt", field(final, "Version"))
    earlier_time = only(lib / "clap", "*").stat().st_mtime
    system.dpkg("--install", final)
    assert tree(lib / "vst3") | tree(lib / "clap") == tree(bundled)
    assert not [path for path in tree(lib) if "dropped" in path]
    # Hosts scan a plug-in again when its time has changed.
    assert only(lib / "clap", "*").stat().st_mtime > earlier_time

    name = field(final, "Package")
    documents = system.root / "usr/share/doc" / name
    assert (documents / "copyright").read_text().endswith(LICENCE)
    assert (documents / "README.md").read_text() == "# Read me\n"
    system.dpkg("--remove", name)
    assert not (system.root / "usr").exists()


def test_hostile_text_stays_in_its_field_and_lintian_agrees(release):
    package = release("1.2.3", {})
    control = run("dpkg-deb", "--field", package).stdout
    fields = re.findall(r"^(\S+):", control, re.MULTILINE)
    assert len(fields) == len(set(fields)) and "evil" in field(package, "Description")
    assert re.fullmatch(r"libc6 \(>= 2\.[\d.]+\)", field(package, "Depends"))
    assert re.fullmatch(PACKAGE + "-[0-9a-f]{8}", field(package, "Package"))
    run("sha256sum", "--check", f"{package.name}.sha256", cwd=package.parent)

    said = run("lintian", "--allow-root", package, code=None).stdout
    tags = {line.split()[2] for line in said.splitlines()}
    # This project's name is a long one.
    assert tags == {"package-has-long-file-name"}, said


def test_two_new_plug_ins_in_a_workspace_give_one_installer_that_a_host_plays(
    plugwright, tmp_path, system
):
    suite = tmp_path / "suite"
    suite.mkdir()
    (suite / "Cargo.toml").write_text('[workspace]\nresolver = "3"\nmembers = []\n')
    for name in ("Alpha", "Beta"):
        plugwright("new", name, "--vendor", "Northwind", "--no-editor", cwd=suite)
    here = {"cwd": suite, "env": {"CARGO_TARGET_DIR": cache("installers-target")}}
    plugwright("package", "--profile=dev", "--installer=deb", "--out-dir=dist", **here)
    package = only(suite / "dist", "*.deb")
    assert package.name.startswith("northwind-plug-ins_0.1.0_")
    zips = {path.name for path in (suite / "dist").glob("*.zip")}
    assert zips == {f"{it}-0.1.0-linux-{platform.machine()}.zip" for it in ("Alpha", "Beta")}

    # It takes over from the package that one of them had alone.
    alone = ["alpha", "--profile=dev", "--installer=deb", "--out-dir=alone"]
    plugwright("package", *alone, **here)
    system.dpkg("--install", only(suite / "alone", "northwind-alpha_*.deb"))
    system.dpkg("--install", package)
    assert sorted(tree(system.root / "usr/lib/clap")) == ["Alpha.clap", "Beta.clap"]
    for name in ("Alpha", "Beta"):
        plugin = pedalboard.load_plugin(str(system.root / f"usr/lib/vst3/{name}.vst3"))
        played = plugin(np.full((2, 4800), 0.5, dtype=np.float32), 48000)
        assert plugin.name == name and played[:, -1] == pytest.approx(0.5)
