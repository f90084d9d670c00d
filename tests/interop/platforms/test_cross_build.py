"""A project straight from `new` is built for every system, and runs under Wine."""

import plistlib
from pathlib import Path

import pefile
import pytest

import cross
from cross import MAC_ARM, MAC_INTEL, WINDOWS_32, WINDOWS_64
from support import run

NAME = "R&D Größe"


@pytest.fixture(scope="module")
def generated(plugwright, tmp_path_factory):
    """VST3 is left out: for macOS, clap-wrapper needs Apple's frameworks, which only a Mac has."""
    folder = tmp_path_factory.mktemp("generated") / "project"
    plugwright("new", NAME, "--format", "clap,vst2", "--vendor", "Example Audio", "--path", folder)
    with open(folder / "plugin.yaml", "a") as manifest:
        manifest.write("windows: { resources: [{ id: notes, file: README.md }] }\n")
    return folder


def test_both_macos_architectures(plugwright, generated):
    plugwright(
        "bundle-universal",
        "--out-dir",
        "mac",
        cwd=generated,
        env=cross.rust_env(MAC_INTEL, MAC_ARM),
    )
    for bundle, entry in [(f"{NAME}.clap", "_clap_entry"), (f"{NAME}.vst", "_VSTPluginMain")]:
        contents = generated / "mac" / bundle / "Contents"
        assert plistlib.loads((contents / "Info.plist").read_bytes())["CFBundleExecutable"] == NAME
        for arch in ["x86_64", "arm64"]:
            exports = run(
                "llvm-objdump",
                "--macho",
                "--exports-trie",
                f"--arch={arch}",
                contents / "MacOS" / NAME,
            )
            assert entry in exports.stdout


@pytest.mark.parametrize("target", [WINDOWS_64, WINDOWS_32])
def test_a_windows_clap_processes_audio_after_its_resources_were_added(
    plugwright, generated, target
):
    plugwright(
        "bundle", "--target", target, "--out-dir", target, cwd=generated, env=cross.rust_env(target)
    )
    clap = generated / target / f"{NAME}.clap"
    assert pefile.PE(clap).FileInfo[0][0].StringTable[0].entries[b"ProductName"].decode() == NAME

    host = generated / target / "host.exe"
    run(*cross.c_compiler(target), "-municode", "-o", host, Path(__file__).parent / "clap_host.c")
    env = {**cross.wine_env(), "LC_ALL": "C.UTF-8"}
    printed = run("wine", host, clap, int.from_bytes(b"gain", "big"), -6, env=env).stdout
    assert float(printed) == pytest.approx(10 ** (-6 / 20), abs=1e-6)


def test_a_vst3_built_with_mingw_loads_with_none_of_its_dlls(plugwright, tmp_path):
    plugwright("new", "Wobble", "--vendor", "Example Audio", cwd=tmp_path)
    env = {
        **cross.rust_env(WINDOWS_64),
        "CXX_x86_64_pc_windows_gnu": "x86_64-w64-mingw32-g++-posix",
        "CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER": "x86_64-w64-mingw32-gcc-posix",
    }
    flags = ["--target", WINDOWS_64, "--out-dir", tmp_path, "--deny", "warnings"]
    plugwright("bundle", *flags, cwd=tmp_path / "Wobble", env=env)

    host, source = tmp_path / "host.exe", Path(__file__).parent / "vst3_classes.c"
    run(*cross.c_compiler(WINDOWS_64), "-o", host, source)
    module = "Wobble.vst3/Contents/x86_64-win/Wobble.vst3"
    printed = run("wine", host, module, cwd=tmp_path, env=cross.wine_env()).stdout
    assert "Audio Module Class: Wobble" in printed
