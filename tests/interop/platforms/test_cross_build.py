"""A project straight from `new` is built for every system, and runs under Wine."""

import json
import plistlib
from pathlib import Path

import pefile
import pytest

import cross
from cross import MAC_ARM, MAC_INTEL, WINDOWS_32, WINDOWS_64
from support import run

NAME = "R&D Größe"
MAC_ENTRIES = {
    "clap": ["_clap_entry"],
    "vst": ["_VSTPluginMain"],
    "vst3": ["_GetPluginFactory", "_bundleEntry", "_bundleExit"],
}
# The `cc` crate would run this in place of a C++ compiler, and fail.
NO_CPP = {"CXX": "false"}


@pytest.fixture(scope="module")
def generated(plugwright, tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated") / "project"
    formats = ["--format", "clap,vst2,vst3", "--no-editor"]
    plugwright("new", NAME, *formats, "--vendor", "Example Audio", "--path", folder)
    with open(folder / "plugin.yaml", "a") as manifest:
        manifest.write("windows: { resources: [{ id: notes, file: README.md }] }\n")
    return folder


def test_both_macos_architectures(plugwright, generated):
    plugwright(
        "bundle-universal",
        "--out-dir",
        "mac",
        cwd=generated,
        env=cross.rust_env(MAC_INTEL, MAC_ARM) | NO_CPP,
    )
    for extension, entries in MAC_ENTRIES.items():
        contents = generated / "mac" / f"{NAME}.{extension}" / "Contents"
        assert plistlib.loads((contents / "Info.plist").read_bytes())["CFBundleExecutable"] == NAME
        for arch in ["x86_64", "arm64"]:
            exports = run(
                "llvm-objdump",
                "--macho",
                "--exports-trie",
                f"--arch={arch}",
                contents / "MacOS" / NAME,
            )
            assert set(entries) <= set(exports.stdout.split())


@pytest.fixture(scope="module", params=[WINDOWS_64, WINDOWS_32])
def target(request, plugwright, generated):
    """A Windows target, whose bundles are in the project's folder of that name."""
    flags = ["--target", request.param, "--out-dir", request.param]
    plugwright("bundle", *flags, cwd=generated, env=cross.rust_env(request.param) | NO_CPP)
    return request.param


def play_at_minus_6_db(host_source, library, target, folder):
    """What a host in C, under Wine, prints of a plug-in whose gain it has set."""
    host = folder / "host.exe"
    run(*cross.c_compiler(target), "-municode", "-o", host, Path(__file__).parent / host_source)
    env = {**cross.wine_env(), "LC_ALL": "C.UTF-8"}
    return run("wine", host, library, int.from_bytes(b"gain", "big"), -6, env=env).stdout


def test_a_windows_clap_processes_audio_after_its_resources_were_added(generated, target, tmp_path):
    clap = generated / target / f"{NAME}.clap"
    assert pefile.PE(clap).FileInfo[0][0].StringTable[0].entries[b"ProductName"].decode() == NAME
    printed = play_at_minus_6_db("clap_host.c", clap, target, tmp_path)
    assert float(printed) == pytest.approx(10 ** (-6 / 20), abs=1e-6)


def test_a_windows_vst3_has_its_class_id_processes_audio_and_stops_its_timer(
    generated, target, tmp_path
):
    contents = generated / target / f"{NAME}.vst3/Contents"
    [module] = contents.glob("*-win/*.vst3")
    class_id, sample = play_at_minus_6_db("vst3_host.c", module, target, tmp_path).split()
    info = json.loads((contents / "Resources/moduleinfo.json").read_text())
    assert class_id == info["Classes"][0]["CID"]
    assert float(sample) == pytest.approx(10 ** (-6 / 20), abs=1e-6)
