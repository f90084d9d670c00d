"""Five plug-ins made by `new`, built for Windows in each width, and a Wine prefix to run them."""

import functools
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

import cross
from support import cache, run

HERE = Path(__file__).parent
TARGETS = {64: cross.WINDOWS_64, 32: cross.WINDOWS_32}
# With `wine32` installed, plain `wine` starts the 32-bit copy of each built-in program.
LOADERS = {64: "/usr/lib/wine/wine64", 32: "/usr/lib/wine/wine"}
SYSTEM_FOLDERS = {64: "system32", 32: "syswow64"}


@dataclass
class Windows:
    bits: int
    projects: dict
    dlls: dict
    env: dict

    @property
    def target(self):
        return TARGETS[self.bits]

    def run(self, *args, bits=None, **options):
        return run(LOADERS[bits or self.bits], *args, env=self.env, timeout=300, **options)

    def system(self, program, *args, bits=None):
        """Runs one of the system's own programs, in this width unless `bits` says otherwise."""
        folder = SYSTEM_FOLDERS[bits or self.bits]
        return self.run(rf"C:\windows\{folder}\{program}.exe", *args, bits=bits)

    @staticmethod
    def path(path):
        return "Z:" + str(path).replace("/", "\\")


def _replace(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


@pytest.fixture(scope="session")
def cakewalk_projects(plugwright):
    folder = cache("cakewalk-projects")
    shutil.rmtree(folder)
    folder.mkdir()
    new = functools.partial(plugwright, "new", "--vendor", "Northwind", cwd=folder)
    for name, formats in {"Echo": "mfx", "Synth": "dxi", "Gain": "directx", "Probe": "mfx"}.items():
        new(name, "--format", formats)
    # An effect that was started for another format, and knows nothing of MFX.
    new("Shift", "--kind", "midi-effect", "--format", "clap", "--no-editor")
    _replace(folder / "Shift/plugin.yaml", "[clap]", "[mfx]")
    shutil.copy(HERE / "probe/manifest.yaml", folder / "Probe/plugin.yaml")
    shutil.copy(HERE / "probe/lib.rs", folder / "Probe/src/lib.rs")
    return {project.name: project for project in folder.iterdir()}


@pytest.fixture(scope="session")
def cakewalk_wine():
    env = {**cross.wine_env("wine-cakewalk"), "LC_ALL": "C.UTF-8", "RUST_BACKTRACE": "1"}
    # Windows can then be made with no display.
    driver = [r"HKCU\Software\Wine\Drivers", "/v", "Graphics", "/d", "null", "/f"]
    run("wine", "reg", "add", *driver, env=env)
    run("wineserver", "--wait", env=env)
    # Or the prefix would boot again for each program. Its services must not hold our pipes.
    quiet = {"env": os.environ | env, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
    subprocess.run(["wineboot"], check=True, **quiet)
    yield env
    run("wineserver", "--kill", env=env)


@pytest.fixture(scope="session", params=TARGETS)
def windows(request, plugwright, cakewalk_projects, cakewalk_wine):
    target, dlls = TARGETS[request.param], {}
    for name, project in cakewalk_projects.items():
        out = project / f"bundled-{request.param}"
        flags = ["--target", target, "--out-dir", out]
        plugwright("bundle", *flags, cwd=project, env=cross.rust_env(target))
        [dlls[name]] = out.iterdir()
        assert dlls[name].name == f"{name}.dll"
    return Windows(request.param, cakewalk_projects, dlls, cakewalk_wine)


@pytest.fixture(scope="session")
def cakewalk_host(windows, tmp_path_factory):
    program = tmp_path_factory.mktemp("host") / "host.exe"
    sources = sorted((HERE / "host").glob("*.c"))
    libraries = ["-lole32", "-lstrmiids", "-luuid"]
    compiler = cross.c_compiler(windows.target)
    run(*compiler, "-Wall", "-Werror", "-o", program, *sources, *libraries)
    return program
