"""pefile and windres judge Windows resources."""

import json
import struct

import pefile
import pytest

import cross
from cross import WINDOWS_32, WINDOWS_64
from support import run

NAME = "R&D Größe"
WINDRES = "x86_64-w64-mingw32-windres"
FILES = {("DSPCODE", 128): b"odd", ("DSPCODE", 129): b"seven..", (10, "NOTES"): b"1", (10, 5): b""}
PICTURE = struct.pack("<IiiHH", 40, 1, 2, 1, 32) + bytes(24 + 8)


@pytest.fixture
def project(project):
    entry = struct.pack("<4B2H2I", 1, 1, 0, 0, 1, 32, len(PICTURE), 22)
    (project / "icon.ico").write_bytes(struct.pack("<3H", 0, 1, 1) + entry + PICTURE)
    with open(project / "plugin.yaml", "a") as manifest:
        manifest.write("windows:\n  icon: icon.ico\n  resources:\n")
        for (kind, name), data in FILES.items():
            (project / f"{name}.bin").write_bytes(data)
            manifest.write(f"  - {{ type: {kind}, id: {name}, file: {name}.bin }}\n")
    return project


def resources(dll):
    def key(entry):
        return str(entry.name) if entry.name else entry.id

    return {
        (key(kind), key(name)): dll.get_data(leaf.OffsetToData, leaf.Size)[: leaf.Size]
        for kind in dll.DIRECTORY_ENTRY_RESOURCE.entries
        for name in kind.directory.entries
        for leaf in [language.data.struct for language in name.directory.entries]
    }


def check(path):
    dll = pefile.PE(path)
    found = resources(dll)
    assert {key: found[key] for key in FILES} == FILES
    (icon_id,) = struct.unpack("<H", found[14, 1][-2:])
    assert found[3, icon_id] == PICTURE
    fixed = dll.VS_FIXEDFILEINFO[0]
    assert (fixed.FileVersionMS, fixed.FileVersionLS, fixed.FileFlags) == (0x10002, 0x30000, 2)
    strings = dll.FileInfo[0][0].StringTable[0].entries
    assert strings[b"ProductName"].decode() == NAME
    assert strings[b"CompanyName"] == b'The "A" <Team>'
    assert dll.verify_checksum()
    # A stand-in is mostly padding, which pefile remarks on.
    assert [warning for warning in dll.get_warnings() if "Byte 0x00" not in warning] == []
    script = run(
        WINDRES,
        "-i",
        path,
        "-J",
        "coff",
        "-O",
        "rc",
        *(["-F", "pe-i386"] if dll.FILE_HEADER.Machine == 0x14C else []),
    ).stdout
    assert "FILEVERSION 1, 2, 3, 0" in script and '128 "DSPCODE"' in script
    return dll


@pytest.mark.parametrize("target", [WINDOWS_64, WINDOWS_32])
def test_resources_are_added_to_a_linked_dll(plugwright, project, stand_in, target):
    plugwright("bundle", "--binary", stand_in(target), "--out-dir", "out", cwd=project)
    folder = "x86-win" if target == WINDOWS_32 else "x86_64-win"
    for file in [f"{NAME}.clap", f"{NAME}.dll", f"{NAME}.vst3/Contents/{folder}/{NAME}.vst3"]:
        check(project / "out" / file)
        # The symbol table lies after the last section, and has moved.
        assert "clap_entry" in run("llvm-nm", project / "out" / file).stdout
    plugwright("lint", "out", "--deny", "warnings", cwd=project)


def test_a_dll_keeps_its_own_resources(plugwright, project, stand_in):
    (project / "own.rc").write_text('7 RCDATA { "own" }\n1 VERSIONINFO FILEVERSION 9,9,9,9 {}\n')
    run(WINDRES, "own.rc", "own.o", cwd=project)
    plugwright(
        "winres", "--into", stand_in(WINDOWS_64, project / "own.o"), "-o", "out.dll", cwd=project
    )
    assert resources(check(project / "out.dll"))[10, 7] == b"own"


def test_a_linker_takes_the_res_file(plugwright, project, stand_in):
    plugwright("winres", "-o", "out.res", cwd=project)
    run(WINDRES, "-i", "out.res", "-O", "coff", "-o", "res.o", cwd=project)
    check(stand_in(WINDOWS_64, project / "res.o", "-s"))
    facts = json.loads(plugwright("inspect", "--json", project / "out.res").stdout)
    assert facts["version_strings"]["LegalCopyright"] == "© 2026 R&D"


def test_one_vst3_holds_every_architecture(plugwright, project, stand_in):
    entries = ["clap_entry", "VSTPluginMain", "GetPluginFactory"]
    assembly = "".join(f".globl {name}\n{name}: ret\n" for name in entries)
    flags = ["-triple=aarch64-windows", "-filetype=obj", "-o", "arm.obj"]
    run("llvm-mc", *flags, stdin=assembly, cwd=project)
    exports = [f"/export:{name}" for name in entries]
    run("lld-link", "/dll", "/noentry", "/debug", *exports, "arm.obj", cwd=project)
    arm = project / "arm.dll"
    binaries = [
        f"--binary={library}" for library in (stand_in(WINDOWS_64), stand_in(WINDOWS_32), arm)
    ]
    plugwright("bundle", *binaries, "--out-dir", "out", cwd=project)
    contents = project / f"out/{NAME}.vst3/Contents"
    assert sorted(f.name for f in contents.iterdir()) == [
        "Resources",
        "arm64-win",
        "x86-win",
        "x86_64-win",
    ]
    assert (project / f"out/windows-i686/{NAME}.clap").is_file()

    # LLVM's linker, like Microsoft's, writes a directory that points to the debug record.
    dll = pefile.PE(project / f"out/windows-aarch64/{NAME}.clap")
    assert resources(dll)["DSPCODE", 128] == b"odd"
    assert dll.DIRECTORY_ENTRY_DEBUG[0].entry.CvSignature == b"RSDS"

    (contents / "arm64-win").rename(contents / "arm_64-win")
    assert "move it to `Contents/arm64-win" in plugwright("lint", contents.parent, code=1).stderr


def test_a_dll_that_needs_mingws_own_is_reported(plugwright, project):
    source = "__declspec(dllexport) int *clap_entry = new int;"
    compiler = cross.c_compiler(WINDOWS_64)[0].replace("gcc", "g++")
    run(compiler, "-shared", "-o", "a.dll", "-xc++", "-", stdin=source, cwd=project)
    said = plugwright("bundle", "--binary", "a.dll", "--format", "clap", cwd=project).stderr
    assert "compiler-dll" in said and "libstdc++-6.dll" in said
