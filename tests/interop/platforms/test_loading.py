"""The loaders of Linux and Wine judge what `lint` says will not load, and zig links for macOS."""

import json
import re
import sys

import pytest

import cross
from cross import MAC_ARM, WINDOWS_64
from support import run

EXPORT = "#ifdef _WIN32\n__declspec(dllexport)\n#endif\n"
HELPER = f"{EXPORT} int helper(void) {{ return 0; }}"
PLUG_IN = f"int helper(void);\n{EXPORT} int clap_entry(void) {{ return helper(); }}"
LOADER = """
#include <windows.h>
int main(int count, char **args) { return !LoadLibraryA(args[1]); }
"""


@pytest.fixture
def rules(plugwright, tmp_path):
    def rules(*args):
        done = plugwright("lint", *args, "--message-format=json", cwd=tmp_path, code=None)
        return [json.loads(line)["rule"] for line in done.stdout.splitlines()]

    return rules


def link(compiler, folder, output, source, *flags):
    (folder / output).parent.mkdir(parents=True, exist_ok=True)
    (folder / "source.c").write_text(source)
    run(*compiler, "-shared", "-fPIC", "source.c", "-o", output, *flags, cwd=folder)


@pytest.mark.parametrize(
    ("helper", "flags", "loads"),
    [
        ("out/libhelper.so", ["-Wl,-rpath,$ORIGIN"], True),
        ("out/lib/libhelper.so", ["-Wl,-rpath,${ORIGIN}/lib"], True),
        ("out/libhelper.so", [], False),
        ("build/libhelper.so", ["-Wl,-rpath,$ORIGIN"], False),
    ],
)
def test_glibc_agrees_on_which_libraries_are_found(helper, flags, loads, rules, tmp_path):
    link(["cc"], tmp_path, helper, HELPER, "-Wl,-soname,libhelper.so")
    link(["cc"], tmp_path, "out/Gain.clap", PLUG_IN, helper, *flags)
    load = "import ctypes; ctypes.CDLL('out/Gain.clap')"
    assert (run(sys.executable, "-c", load, cwd=tmp_path, code=None).returncode == 0) == loads
    assert rules("out") == ([] if loads else ["missing-library"])


@pytest.mark.parametrize(("tag", "loads"), [("disable", True), ("enable", False)])
def test_glibc_agrees_on_which_run_paths_are_passed_on(tag, loads, rules, tmp_path):
    link(["cc"], tmp_path, "out/libinner.so", "int inner;", "-Wl,-soname,libinner.so")
    needs_inner = ["-Wl,-soname,libhelper.so,--no-as-needed", "out/libinner.so"]
    link(["cc"], tmp_path, "out/libhelper.so", HELPER, *needs_inner)
    run_path = f"-Wl,-rpath,$ORIGIN,--{tag}-new-dtags"
    link(["cc"], tmp_path, "out/Gain.clap", PLUG_IN, "out/libhelper.so", run_path)
    load = "import ctypes; ctypes.CDLL('out/Gain.clap')"
    assert (run(sys.executable, "-c", load, cwd=tmp_path, code=None).returncode == 0) == loads
    assert rules("out") == ([] if loads else ["missing-library"])


@pytest.mark.parametrize(("glibc", "loads"), [("2.36", True), ("2.38", False)])
def test_debian_12_agrees_on_the_glibc_that_is_too_new_for_it(glibc, loads, rules, tmp_path):
    assert "2.36" in run("getconf", "GNU_LIBC_VERSION").stdout
    zig = [sys.executable, "-m", "ziglang", "cc", "-target", f"x86_64-linux-gnu.{glibc}"]
    # Version 2.38 has a new `fmod`.
    source = "double fmod(double, double); double clap_entry(double x) { return fmod(x, x + 1); }"
    link(zig, tmp_path, "Gain.clap", source, "-lm")
    load = "import ctypes; ctypes.CDLL('./Gain.clap')"
    assert (run(sys.executable, "-c", load, cwd=tmp_path, code=None).returncode == 0) == loads
    assert rules("Gain.clap", "--minimum-system=debian-12") == ([] if loads else ["minimum-system"])


def test_wine_does_not_look_beside_the_plug_in(rules, tmp_path):
    compiler = cross.c_compiler(WINDOWS_64)
    run(*compiler, "-o", "loader.exe", "-xc", "-", stdin=LOADER, cwd=tmp_path)

    def loads():
        loader = ["wine", "loader.exe", r".\out\Gain.clap"]
        return run(*loader, cwd=tmp_path, env=cross.wine_env(), code=None).returncode == 0

    link(compiler, tmp_path, "out/Gain.clap", f"{PLUG_IN}\nint helper(void) {{ return 0; }}")
    assert loads() and rules("out") == []
    link(compiler, tmp_path, "out/helper.dll", HELPER)
    link(compiler, tmp_path, "out/Gain.clap", PLUG_IN, "out/helper.dll")
    assert not loads() and rules("out") == ["uncommon-library"]
    (tmp_path / "out/helper.dll").unlink()
    assert not loads() and rules("out") == ["missing-library"]


@pytest.mark.parametrize(
    ("install_name", "found"),
    [
        ("@loader_path/libhelper.dylib", []),
        ("/opt/homebrew/lib/libhelper.dylib", ["missing-library"]),
    ],
)
def test_a_mach_o_from_a_real_linker_is_read(install_name, found, rules, tmp_path):
    compiler = cross.c_compiler(MAC_ARM)
    link(compiler, tmp_path, "libhelper.dylib", HELPER, f"-Wl,-install_name,{install_name}")
    link(compiler, tmp_path, "gain.dylib", PLUG_IN, "libhelper.dylib")
    assert rules("gain.dylib", "--minimum-system=macos-99") == found
    assert "minimum-system" in rules("gain.dylib", "--minimum-system=macos-10.13")


def test_debians_plug_ins_have_no_error_and_each_warning_is_true(plugwright):
    """tests/interop/validate installs them."""
    folders = [f"/usr/lib/{name}" for name in ("clap", "lxvst", "vst", "vst3")]
    done = plugwright("lint", *folders, "--message-format=json")
    assert int(re.search(r"Checked (\d+) files", done.stderr)[1]) > 200
    for found in map(json.loads, done.stdout.splitlines()):
        needed = run("objdump", "-p", found["file"]).stdout.split()
        assert found["rule"] == "uncommon-library"
        assert set(re.findall("`(.*?)`", found["message"])) <= set(needed)
