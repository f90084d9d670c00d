"""The tool itself, built for Windows and run under Wine, and compiled for macOS."""

import functools
import os
import shutil
import struct
import subprocess

import pytest

import cross
from cross import MAC_ARM, WINDOWS_64
from support import ROOT, run

HOLDER = """
#include <stdio.h>
#include <windows.h>
int wmain(int count, wchar_t **args) {
    puts(LoadLibraryW(args[1]) ? "loaded" : "failed");
    fflush(stdout);
    getchar();
}
"""


@pytest.fixture(scope="module")
def windows_tool():
    """Runs the tool under Wine, and gives what it printed."""
    rust = cross.rust_env(WINDOWS_64)
    build = ["cargo", "build", "--locked", "-p", "plugwright", "--target", WINDOWS_64]
    run(*build, cwd=ROOT, env=rust)
    tool = rust["CARGO_TARGET_DIR"] / WINDOWS_64 / "debug/plugwright.exe"
    env = {**cross.wine_env(), "LC_ALL": "C.UTF-8"}
    # Wine's desktop may inherit a pipe and hold it open while any program runs, so use a file.
    script = 'log=$(mktemp); wine "$@" >"$log" 2>&1; code=$?; cat "$log" >&2; rm "$log"; exit $code'
    wine = ["sh", "-c", script, "sh", tool]
    return lambda *args, cwd, code=0: run(*wine, *args, cwd=cwd, env=env, code=code).stderr


def test_the_tool_compiles_for_macos():
    check = ["cargo", "check", "--locked", "-p", "plugwright", "--target", MAC_ARM]
    assert "warning" not in run(*check, cwd=ROOT, env=cross.rust_env(MAC_ARM)).stderr


def test_a_new_project_goes_all_the_way_to_an_archive(windows_tool, plugwright, tmp_path):
    windows_tool("new", "Größe", "--vendor", "Example Audio", cwd=tmp_path)
    project = tmp_path / "Größe"
    # Wine has no Cargo, so the library is built outside it, and the project is made to do without.
    rust = cross.rust_env(WINDOWS_64)
    run("cargo", "build", "--target", WINDOWS_64, cwd=project, env=rust)
    (project / "Cargo.toml").unlink()
    shutil.copy(rust["CARGO_TARGET_DIR"] / WINDOWS_64 / "debug/groesse.dll", project)

    said = windows_tool("lint", "--deny", "warnings", cwd=project)
    said += windows_tool("bundle", "--binary", "groesse.dll", cwd=project)
    bundles = [r"target\bundled\Größe.clap", r"target\bundled\Größe.vst3"]
    said += windows_tool("lint", *bundles, cwd=project)
    validated = windows_tool("validate", "--no-external", *bundles, cwd=project)
    assert validated.count("Passed") == len(bundles)
    (project / "target/dist/.plugwright-stage-0-0/1/Abandoned.vst3").mkdir(parents=True)
    said += windows_tool("package", "--binary", "groesse.dll", cwd=project)
    assert "\\\\?\\" not in said + validated

    plugwright("package", "--binary", "groesse.dll", "--out-dir", "on-linux", cwd=project)
    (on_linux,) = project.glob("on-linux/*.zip")
    assert (project / "target/dist" / on_linux.name).read_bytes() == on_linux.read_bytes()
    refused = windows_tool("winres", "-o", r"missing\..\PLUGIN.YAML", cwd=project, code=2)
    assert "would replace an input" in refused
    assert not list(tmp_path.rglob(".plugwright-stage-*"))


def test_packages_for_other_systems_are_the_same_from_windows(
    windows_tool, plugwright, project, stand_in
):
    run("cc", "-shared", "-o", "gain.so", "-xc", "-", stdin="int clap_entry;", cwd=project)
    binaries = ["--binary=gain.so", "--binary", stand_in(cross.MAC_INTEL)]
    plugwright("bundle", *binaries, "--format=clap", "--no-sign", cwd=project)
    (project / "LICENSE").write_text("Do as you like.\n")
    windows_tool("package", r"target\bundled", "--installer=pkg,deb", cwd=project)
    plugwright("package", "target/bundled", "--installer=pkg,deb", "--out-dir=here", cwd=project)
    assert len(list((project / "here").iterdir())) == 6
    run("diff", "-r", "here", "target/dist", cwd=project)


def test_install_explains_a_dll_that_a_host_has_loaded(windows_tool, project, stand_in):
    env = {**cross.wine_env(), "LC_ALL": "C.UTF-8"}
    plugwright = functools.partial(windows_tool, cwd=project)
    install = ["install", "--force", "--format", "clap,vst3", "--binary", stand_in(WINDOWS_64)]
    plugwright(*install)
    (common,) = env["WINEPREFIX"].glob("drive_c/users/*/AppData/Local/Programs/Common")
    clap, vst3 = common / "CLAP/R&D Größe.clap", common / "VST3/R&D Größe.vst3"
    before = clap.read_bytes()

    run(
        *cross.c_compiler(WINDOWS_64),
        "-municode",
        "-o",
        "holder.exe",
        "-xc",
        "-",
        stdin=HOLDER,
        cwd=project,
    )
    manifest = project / "plugin.yaml"
    manifest.write_text(manifest.read_text().replace("1.2.3", "1.2.4"))
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(
        ["wine", project / "holder.exe", clap], env={**os.environ, **env}, **pipes
    ) as host:
        assert host.stdout.readline().strip() == b"loaded"
        assert "quit each host" in plugwright(*install, code=1)
        assert clap.read_bytes() == before

    entry = struct.pack("<4B2H2I", 16, 16, 0, 0, 1, 32, 4, 22)
    (project / "icon.ico").write_bytes(struct.pack("<3H", 0, 1, 1) + entry + b"icon")
    manifest.write_text(manifest.read_text() + "windows: { icon: icon.ico }\n")
    plugwright(*install)
    # Explorer only shows the icon of a folder with the system attribute.
    attributes = run("wine", "attrib", "*.vst3", "/D", cwd=vst3.parent, env=env).stdout
    assert attributes.split()[0] == "S"
    assert b"1.2.4" in (vst3 / "Contents/Resources/moduleinfo.json").read_bytes()
    plugwright("uninstall")
    assert not clap.exists() and not vst3.exists()
