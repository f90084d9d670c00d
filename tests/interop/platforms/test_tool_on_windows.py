"""The tool itself, built for Windows and run under Wine."""

import os
import struct
import subprocess

import cross
from cross import WINDOWS_64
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


def test_install_explains_a_dll_that_a_host_has_loaded(project, stand_in):
    rust = cross.rust_env(WINDOWS_64)
    run(
        "cargo", "build", "--locked", "-p", "plugwright", "--target", WINDOWS_64, cwd=ROOT, env=rust
    )
    tool = rust["CARGO_TARGET_DIR"] / WINDOWS_64 / "debug/plugwright.exe"
    env = {**cross.wine_env(), "LC_ALL": "C.UTF-8"}

    def plugwright(*args, code=0):
        return run("wine", tool, *args, cwd=project, env=env, code=code).stderr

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
