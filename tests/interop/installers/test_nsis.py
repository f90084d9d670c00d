"""Under Wine the setup program installs, upgrades and uninstalls, and osslsigncode judges it."""

import os
import shutil
import subprocess
import time

import pefile
import pytest

import cross
from cross import MAC_ARM, WINDOWS_32, WINDOWS_64
from shipping import LICENCE, NAME, STEM, VENDOR, contents, only, tree, write_manifest
from support import ROOT, run

KEY = r"HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall\com.example.Wobl"
SERVER_KEY = r"CLSID\{11111111-2222-3333-4444-555555555555}"
HOLDER = """
#include <stdio.h>
#include <windows.h>
int wmain(int count, wchar_t **args) {
    puts(LoadLibraryW(args[1]) ? "loaded" : "failed"), fflush(stdout);
    return getchar() != EOF;
}
"""


def windows_path(path):
    return "C:\\" + str(path).partition("/drive_c/")[2].replace("/", "\\")


class Windows:
    def __init__(self, env, scratch):
        self.env, self.scratch = env, scratch
        self.programs = env["WINEPREFIX"] / "drive_c/Program Files"
        self.programs_32 = env["WINEPREFIX"] / "drive_c/Program Files (x86)"
        self.common = self.programs / "Common Files"
        self.own = self.programs / "The A Team , $TEMP & Co$" / STEM
        self.vst2 = self.programs / "Steinberg/VstPlugins"

    def run(self, *args, code=0):
        return run("/usr/lib/wine/wine64", *args, env=self.env, timeout=300, code=code)

    def values(self, key):
        """The text values of a key, or None if there is no such key."""
        file = self.scratch / "exported.reg"
        if self.run("reg", "export", key, file, "/y", code=None).returncode:
            return None
        pairs = (
            line.split("=", 1) for line in file.read_text("utf-16").splitlines() if "=" in line
        )
        plain = lambda text: text[1:-1].replace('\\"', '"').replace("\\\\", "\\")  # noqa: E731
        return {plain(name): plain(value) for name, value in pairs}

    def plug_ins(self):
        folders = self.common / "CLAP", self.common / "VST3", self.vst2
        return {path: held for folder in folders for path, held in contents(folder).items()}

    def uninstall(self):
        """As Settings does. The uninstaller goes on in a copy of itself, so it is waited for."""
        self.run(self.own / "Uninstall.exe", "/S")
        deadline = time.monotonic() + 120
        while self.values(KEY) is not None:
            assert time.monotonic() < deadline


@pytest.fixture(scope="session")
def installer_wine():
    env = {**cross.wine_env("wine-installers"), "LC_ALL": "C.UTF-8"}
    run(
        "wine",
        "reg",
        "add",
        r"HKCU\Software\Wine\Drivers",
        "/v",
        "Graphics",
        "/d",
        "null",
        "/f",
        env=env,
    )
    run("wineserver", "--wait", env=env)
    # Or the prefix would boot again for each program. Its services must not hold our pipes.
    quiet = {"env": os.environ | env, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
    subprocess.run(["wineboot"], check=True, **quiet)
    yield env
    run("wineserver", "--kill", env=env)


@pytest.fixture
def windows(installer_wine, tmp_path):
    """With nothing left of an earlier test."""
    windows = Windows(installer_wine, tmp_path)
    shutil.rmtree(windows.own.parent, ignore_errors=True)
    for programs in windows.programs, windows.programs_32:
        for folder in "Common Files/CLAP", "Common Files/VST3", "Steinberg":
            shutil.rmtree(programs / folder, ignore_errors=True)
    windows.run("reg", "delete", KEY, "/f", code=None)
    return windows


@pytest.fixture
def release(plugwright, project):
    """Bundles and packages a version, with these files added to its VST3."""

    def release(version, libraries, *flags, files=(), env=None, **keys):
        write_manifest(project, version, **keys)
        shutil.rmtree(project / "target", ignore_errors=True)
        plugwright("bundle", *(f"--binary={it}" for it in libraries), cwd=project)
        for name in files:
            path = project / f"target/bundled/{STEM}.vst3/Contents/Resources/{name}"
            path.parent.mkdir(exist_ok=True)
            path.write_text(name)
        flags = ["--installer=nsis", f"--out-dir={version}", *flags]
        plugwright("package", "target/bundled", *flags, cwd=project, env=env)
        return only(project / version, "*-setup.exe")

    return release


def test_it_installs_upgrades_and_uninstalls(release, project, library, windows):
    bundled = project / "target/bundled"
    first = release("1.0.0", [library(WINDOWS_64)], files=["old $/n.txt", "kept.txt"])
    assert first.name == f"{STEM}-1.0.0-windows-x86_64-setup.exe"
    windows.run(first, "/S")
    assert windows.plug_ins() == contents(bundled)
    assert (windows.own / "LICENSE").read_text() == LICENCE
    values = windows.values(KEY)
    assert (values["DisplayName"], values["Publisher"].rstrip()) == (NAME, VENDOR)
    assert values["UninstallString"] == f'"{windows_path(windows.own)}\\Uninstall.exe"'
    strings = pefile.PE(first).FileInfo[0][0].StringTable[0].entries
    assert strings[b"ProductName"].decode() == NAME

    preset = f"{STEM}.vst3/Contents/Resources/mine.txt"
    (windows.common / "VST3" / preset).write_text("mine")
    second = release(
        "1.1.0", [library(WINDOWS_64, 2)], files=["kept.txt"], formats=["clap", "vst3"]
    )
    windows.run(second, "/S")
    assert windows.plug_ins() == contents(bundled) | {preset: b"mine"}
    assert not [path for path in tree(windows.common) if "old $" in path]
    assert windows.values(KEY)["DisplayVersion"] == "1.1.0"

    windows.uninstall()
    assert windows.plug_ins() == {preset: b"mine"} and not windows.own.parent.exists()


def test_formats_are_chosen_and_the_choice_is_remembered(release, library, windows):
    setup = release("1.0.0", [library(WINDOWS_64)])
    windows.run(setup, "/S", "/FORMATS=vst", code=2)
    assert windows.plug_ins() == {} and windows.values(KEY) is None
    # A copy that the user put there is not the installer's to remove.
    (windows.common / "CLAP").mkdir()
    (windows.common / f"CLAP/{STEM}.clap").write_text("mine")
    for flags in ["/FORMATS=VST2,vst3"], []:
        windows.run(setup, "/S", *flags)
        found = windows.plug_ins()
        assert found[f"{STEM}.clap"] == b"mine" and f"{STEM}.dll" in found and len(found) == 4
    windows.uninstall()
    assert windows.plug_ins() == {f"{STEM}.clap": b"mine"} and tree(windows.common / "VST3") == {}


def test_a_plug_in_that_a_host_has_loaded_stops_an_upgrade_before_it_starts(
    release, library, windows, tmp_path
):
    windows.run(release("1.0.0", [library(WINDOWS_64)]), "/S")
    before, upgrade = windows.plug_ins(), release("1.1.0", [library(WINDOWS_64, 2)])
    holder = tmp_path / "holder.exe"
    run(*cross.c_compiler(WINDOWS_64), "-municode", "-o", holder, "-xc", "-", stdin=HOLDER)
    command = ["/usr/lib/wine/wine64", holder, windows_path(windows.vst2 / f"{STEM}.dll")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=os.environ | windows.env, **pipes) as host:
        assert host.stdout.readline().strip() == b"loaded"
        windows.run(upgrade, "/S", code=2)
    assert windows.plug_ins() == before and windows.values(KEY)["DisplayVersion"] == "1.0.0"
    windows.run(upgrade, "/S")
    assert windows.plug_ins() != before


def test_each_width_has_its_own_folders(release, project, library, windows):
    libraries = [library(WINDOWS_64), library(WINDOWS_32)]
    windows.run(release("1.0.0", libraries, formats=["clap"]), "/S")
    for programs, platform in (windows.programs, "x86_64"), (windows.programs_32, "i686"):
        bundled = project / f"target/bundled/windows-{platform}"
        assert contents(programs / "Common Files/CLAP") == contents(bundled) != {}
    windows.uninstall()
    assert windows.plug_ins() == contents(windows.programs_32 / "Common Files/CLAP") == {}


def test_arm_has_an_installer_of_its_own_which_refuses_other_machines(
    plugwright, project, library, windows
):
    # Only the header's machine is read.
    arm = pefile.PE(library(WINDOWS_64))
    arm.FILE_HEADER.Machine = 0xAA64
    arm.write(project / "arm.dll")
    binaries = ["--binary=arm.dll", "--binary", library(WINDOWS_64)]
    plugwright("package", "--format=clap", "--installer=nsis", *binaries, cwd=project)
    windows.run(only(project / "target/dist", "*-aarch64-setup.exe"), "/S", code=2)
    assert windows.plug_ins() == {}
    windows.run(only(project / "target/dist", "*-x86_64-setup.exe"), "/S")
    assert windows.plug_ins() == contents(project / "target/bundled/windows-x86_64") != {}


@pytest.mark.parametrize("targets", [[WINDOWS_64], [WINDOWS_64, WINDOWS_32]])
def test_a_cakewalk_dll_is_registered_and_unregistered(targets, release, library, windows):
    keys = [rf"HKLM\Software\Classes\{view}{SERVER_KEY}" for view in ("", "Wow6432Node\\")]
    libraries = [library(target, server=True) for target in targets]
    windows.run(release("1.0.0", libraries, formats=["directx"]), "/S")
    assert [windows.values(key) is not None for key in keys] == [True, len(targets) == 2]
    windows.uninstall()
    assert [windows.values(key) for key in keys] == [None, None]
    assert not windows.own.parent.exists()


def test_the_binaries_the_installer_and_the_uninstaller_are_signed(
    release, project, library, windows, key_file, certificate
):
    flags = ["--sign-windows", key_file[0], "--timestamp-url=none"]
    env = {"PLUGWRIGHT_SIGN_PASSWORD": key_file[1]}
    setup = release("1.0.0", [library(WINDOWS_64)], *flags, env=env)
    windows.run(setup, "/S")
    run("unzip", only(setup.parent, "*.zip"), "-d", project / "zip")
    clap, verify = f"{STEM}.clap", ["osslsigncode", "verify", "-CAfile", certificate[0], "-in"]
    vst3 = windows.common / f"VST3/{STEM}.vst3/Contents/x86_64-win/{STEM}.vst3"
    for file in setup, windows.own / "Uninstall.exe", vst3, project / "zip" / clap:
        run(*verify, file)
    assert windows.plug_ins()[clap] == (project / "zip" / clap).read_bytes()
    run(*verify, project / "target/bundled" / clap, code=1)
    windows.uninstall()
    assert windows.plug_ins() == {}


def test_a_dll_that_was_signed_after_bundle_ships_with_that_signature(
    plugwright, project, library, certificate, tmp_path
):
    package = ["package", "--format=clap", "--binary"]
    plugwright("bundle", *package[1:], library(WINDOWS_64), cwd=project)
    clap, signed = only(project / "target/bundled", "*"), tmp_path / "signed"
    keys = ["-certs", certificate[0], "-key", certificate[1]]
    run("osslsigncode", "sign", *keys, "-in", clap, "-out", signed)
    shutil.copy(signed, clap)
    finished = ["package", "target/bundled", "--sign-command=false"]
    for number, args in enumerate([[*package, library(WINDOWS_64)], finished]):
        plugwright(*args, f"--out-dir={number}", cwd=project)
        archive = only(project / str(number), "*.zip")
        assert run("unzip", "-p", archive, "*.clap", text=False).stdout == signed.read_bytes()

    newer = [*package, library(WINDOWS_64, 2)]
    assert "dropped-signature" in plugwright(*newer, cwd=project, code=1).stderr
    assert clap.read_bytes() == signed.read_bytes()
    plugwright(*newer, "--allow=dropped-signature", cwd=project)
    assert clap.read_bytes() != signed.read_bytes()


def test_every_installer_is_the_same_bytes_wherever_and_whenever(plugwright, project, library):
    linux = project / "linux.so"
    run("cc", "-shared", "-DBUILD=1", "-o", linux, ROOT / "tests/interop/installers/entries.c")
    binaries = [f"--binary={it}" for it in (linux, library(WINDOWS_64), library(MAC_ARM))]
    plugwright("bundle", *binaries, "--no-sign", cwd=project)
    flags = ["target/bundled", "--installer=nsis,pkg,deb", "--allow=unsigned-bundle"]
    plugwright("package", *flags, cwd=project)
    time.sleep(2.1)
    elsewhere = project.with_name("another $ place")
    ignore = shutil.ignore_patterns("dist")
    shutil.copytree(project, elsewhere, copy_function=shutil.copy, ignore=ignore)
    plugwright("package", *flags, cwd=elsewhere, env={"TZ": "Asia/Tokyo", "LC_ALL": "C"})
    made = contents(project / "target/dist")
    assert len(made) == 8 and contents(elsewhere / "target/dist") == made
    # The VST3 serves two systems, and each installer takes only its own part.
    listed = run("dpkg-deb", "--contents", only(project / "target/dist", "*.deb")).stdout
    assert "-linux/" in listed and "-win/" not in listed
