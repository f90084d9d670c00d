"""Pro Tools bundles, read by pefile, windres, rsrcfork, plistlib and LLVM."""

import json
import os
import plistlib
import shutil
import struct
from pathlib import Path
from xml.etree import ElementTree

import pefile
import pytest
import rsrcfork

from cross import MAC_ARM, MAC_INTEL, WINDOWS_32, WINDOWS_64
from support import ROOT, run

EXAMPLE = ROOT / "examples/warmth"
FAKE_SDK = ROOT / "tests/cli/pro_tools/sdk"
WINDRES = "i686-w64-mingw32-windres"
DPM_EXPORTS = ["NewPlugIn", "_PI_GetRoutineDescriptor"]
AAX_EXPORTS = [
    *("ACFRegisterPlugin", "ACFRegisterComponent", "ACFGetClassFactory", "ACFCanUnloadNow"),
    *("ACFStartup", "ACFShutdown", "ACFGetSDKVersion"),
]
MANIFEST = "name: R&D Größe\nvendor: Example Audio\nproduct-id: Wobl\nversion: 1.2.3\n"


def dsp_code(dll):
    """The DSPCODE resources by ID, as pefile reads them."""
    image = pefile.PE(dll)
    found = {}
    for kind in image.DIRECTORY_ENTRY_RESOURCE.entries:
        for entry in kind.directory.entries if str(kind.name) == "DSPCODE" else []:
            (language,) = entry.directory.entries
            data = language.data.struct
            found[entry.id] = image.get_data(data.OffsetToData, data.Size)
    return found


def files(folder):
    below = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in below}


@pytest.fixture(scope="module")
def mac_library(tmp_path_factory):
    """No linker here makes i386 Mach-O, so this is LLVM's object file relabelled as a bundle."""
    path = tmp_path_factory.mktemp("mac") / "stand-in"
    assemble = ["llvm-mc", "-triple=i386-apple-darwin", "-filetype=obj", "-o", path]
    run(*assemble, stdin=".globl _NewPlugIn\n_NewPlugIn: ret\n")
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, 12, 8)
    path.write_bytes(data)
    return path


@pytest.fixture(scope="module")
def example(plugwright, dpm_dll, mac_library, tmp_path_factory):
    """The folder of the example's bundles for both systems."""
    out = tmp_path_factory.mktemp("example")
    binaries = ["--binary", dpm_dll, "--binary", mac_library]
    plugwright("bundle", *binaries, "--no-sign", "--out-dir", out, cwd=EXAMPLE)
    return out


def test_the_mac_bundle_has_its_codes_and_its_fork(example):
    contents = example / "macos/Warmth.dpm/Contents"
    info = plistlib.loads((contents / "Info.plist").read_bytes())
    assert (info["CFBundlePackageType"], info["CFBundleSignature"]) == ("TDMw", "PTul")
    assert info["LSPrefersCarbon"] is True
    assert "_NewPlugIn" in run("llvm-nm", contents / "MacOS" / info["CFBundleExecutable"]).stdout
    with rsrcfork.open(contents / "Resources/Warmth.rsrc", fork="data") as fork:
        assert list(fork[b"DLOG"]) == [128] and list(fork[b"SACD"]) == [3, 4, 13, 14, 15]
        assert b"!Dial[('NoID') ('tone') (0)]" in fork[b"DITL"][128].data


def test_windows_has_the_same_code_in_its_own_byte_order(example):
    folder = example / "windows-i686"
    with rsrcfork.open(folder / "Warmth.dpm.rsr", fork="data") as fork:
        big = {id: resource.data for id, resource in fork[b"SACD"].items()}
    little = dsp_code(folder / "Warmth.dpm")
    assert list(little) == [3, 4, 13, 14, 15]
    for id, data in little.items():
        assert list(struct.iter_unpack("<I", data)) == list(struct.iter_unpack(">I", big[id]))
    assert '13 "DSPCODE"' in run(WINDRES, "-J", "coff", "-i", folder / "Warmth.dpm").stdout
    types = ElementTree.parse(folder / "Warmth.dpm.xml").iter("Plugin")
    assert " ".join(it.get("plugID") for it in types) == "RT11 RT22 AS11 AS22 TD11 TD22 MS11 MS22"


@pytest.mark.parametrize("system", ["macos", "windows-i686"])
def test_inspect_shows_the_dialog_the_code_and_the_page_tables(plugwright, example, system):
    shown = plugwright("inspect", example / system / "Warmth.dpm").stdout
    for words in ["!GainMeterView[('mtr1')", "move x:(r0)+,r4", "type: PcTL", "type_id: TD22"]:
        assert words in shown
    plugwright("lint", example / system, "--deny", "warnings", "--allow", "unsigned-bundle")


def test_builds_elsewhere_and_later_are_identical(plugwright, dpm_dll, mac_library, tmp_path):
    built = []
    for name, modified in [("one", 1_000_000_000), ("a deeper/other", 1_500_000_000)]:
        root = tmp_path / name
        for folder in ["examples/warmth", "templates/pro-tools"]:
            shutil.copytree(ROOT / folder, root / folder)
        binaries = [Path(shutil.copy(library, root)) for library in (dpm_dll, mac_library)]
        for path in root.rglob("*"):
            os.utime(path, (modified, modified))
        flags = [f"--binary={path}" for path in binaries] + ["--no-sign", "--out-dir", root / "out"]
        env = {"SOURCE_DATE_EPOCH": 1_234_567_890, "TZ": f"UTC+{len(name) % 12}"}
        plugwright("bundle", *flags, cwd=root / "examples/warmth", env=env)
        built.append(files(root / "out"))
        assert {(root / "out" / path).stat().st_mtime for path in built[-1]} == {1_234_567_890}
    assert built[0] == built[1] and len(built[0]) == 12


def test_a_56k_file_gives_the_bytes_that_windres_makes_of_it(plugwright, stand_in, tmp_path):
    (tmp_path / "Real.56k").write_text(
        "// code\r\n0x0AF080L, 258, /* two */ -1L,\r\n0xFFFE, 7L\r\n"
    )
    (tmp_path / "DSPCode.rc").write_text('3 DSPCODE DISCARDABLE\nBEGIN\n#include "Real.56k"\nEND\n')
    run(WINDRES, "DSPCode.rc", "code.o", cwd=tmp_path)
    theirs = stand_in(WINDOWS_32, DPM_EXPORTS, tmp_path / "code.o")

    # The code that the DLL already has wins over the source with its ID.
    (tmp_path / "a.asm").write_text(" rts\n")
    (tmp_path / "plugin.yaml").write_text(
        f"{MANIFEST}formats: [mush]\ndsp: {{sources: [{{file: a.asm}}], chips: [onyx]}}\n"
        "pro-tools: {ready-made-code: [{file: Real.56k, id: 9, chip: presto}]}\n",
        encoding="utf-8",
    )
    said = plugwright("bundle", "--binary", theirs, "--out-dir", "out", cwd=tmp_path).stderr
    real = dsp_code(theirs)[3]
    assert dsp_code(tmp_path / "out/R&D Größe.dpm") == {3: real, 9: real} and len(real) == 16
    assert "DSP code is stored in the assumed layout" not in said


def test_aax_bundles_for_every_architecture(plugwright, stand_in, tmp_path):
    (tmp_path / "plugin.yaml").write_text(
        f"{MANIFEST}formats: [aax]\nparameters: [{{id: rate, name: Rate, max: 20}}]\n"
        "presets: [{name: Fast, values: {rate: 12.5}}]\n"
        "pro-tools: {types: [{format: aax, id: Wb22}]}\n",
        encoding="utf-8",
    )
    targets = [WINDOWS_32, WINDOWS_64, MAC_INTEL, MAC_ARM]
    flags = [f"--binary={stand_in(target, AAX_EXPORTS)}" for target in targets] + ["--no-sign"]
    for out in ["out", "again"]:
        plugwright("bundle", *flags, "--out-dir", out, "--deny", "warnings", cwd=tmp_path)
    assert files(tmp_path / "out") == files(tmp_path / "again")

    name = "R&D Größe"
    windows, mac = (tmp_path / f"out/{it}/{name}.aaxplugin/Contents" for it in [".", "macos"])
    for folder, machine in [("Win32", 0x14C), ("x64", 0x8664)]:
        assert pefile.PE(windows / folder / f"{name}.aaxplugin").FILE_HEADER.Machine == machine
    assert plistlib.loads((mac / "Info.plist").read_bytes())["CFBundleName"] == name
    assert (mac / "PkgInfo").read_bytes() == b"TDMwPTul"
    headers = run("llvm-objdump", "--macho", "--universal-headers", mac / "MacOS" / name).stdout
    assert "x86_64" in headers and "arm64" in headers
    for contents in (windows, mac):
        plugin = ElementTree.parse(contents / f"Resources/{name}.xml").find(".//Plugin")
        assert plugin.attrib == {"manID": "Exam", "prodID": "Wobl", "plugID": "Wb22"}
        setting = (contents / f"Factory Presets/{name}/Fast.tfx").read_bytes()
        assert struct.unpack(">ii16s32s4x8sd", setting) == (
            *(76, -1, b"ExamWoblWb22elck", b"Complete Controls State".ljust(32, b"\0")),
            *(b"d_rate\0\0", 12.5),
        )
    plugwright("lint", "out", "--deny", "warnings", "--allow", "unsigned-bundle", cwd=tmp_path)


@pytest.mark.parametrize(
    ("target", "exports", "rule", "fix"),
    [
        (WINDOWS_64, DPM_EXPORTS, "wrong-architecture", "-A Win32"),
        (WINDOWS_32, ["NewPlugIn"], "missing-export", "`_PI_GetRoutineDescriptor`"),
    ],
)
def test_a_dll_that_cannot_load_is_refused(
    plugwright, stand_in, tmp_path, target, exports, rule, fix
):
    flags = ["--binary", stand_in(target, exports), "--out-dir", tmp_path / "out"]
    said = plugwright("bundle", *flags, cwd=EXAMPLE, code=1).stderr
    assert rule in said and fix in said and not (tmp_path / "out").exists()


def test_a_dpm_that_has_lost_its_fork_is_reported(plugwright, example, tmp_path):
    alone = shutil.copy(example / "windows-i686/Warmth.dpm", tmp_path)
    found = plugwright("lint", alone, "--message-format=json", code=1).stdout
    assert "Warmth.dpm.rsr" in json.loads(found)["message"]


def fake_sdk(sdk):
    """Lays the test-only declarations out as the SDK's manual has the real ones."""
    library = sdk / "AlturaPorts/TDMPlugIns/PluginLibrary"
    shutil.copytree(FAKE_SDK, library)
    for header in (FAKE_SDK / "headers.txt").read_text().split():
        (library / header).write_text('#include "EffectLayer.fake.h"\n')
    (library / "NullSwap.cpp").touch()
    (library / "ForcedInclude.h").write_text("#define WAS_FORCED 1\n")
    # The Effect Layer's own sources must be built, and with the plug-in's switches.
    (library / "CEffectProcess.cpp").write_text(
        "#if WAS_FORCED && PLUGIN_SDK_BUILD && PLUGIN_SDK_DIRECTMIDI && defined(kNoDSP) && \\\n"
        "    !kNoDSP && defined(EFFECT_LAYER_IS_MUSH)\nint layer;\n#endif\n"
    )
    (library / "DLLMain.cpp").write_text(
        '#include "CEffectGroup.h"\n'
        'extern "C" void* NewPlugIn() { return CProcessGroup::CreateProcessGroup(); }\n'
        'extern int layer;\nextern "C" int _PI_GetRoutineDescriptor() { return layer; }\n'
    )
    (libraries := sdk / "WinBag/Release/lib").mkdir(parents=True)
    for name in ["PluginLib", "DAE", "DigiExt", "DSI", "DSPManager"]:
        (libraries / f"{name}.lib").write_text("!<arch>\n")


def test_a_new_project_builds_with_cmake_and_bundles(plugwright, tmp_path):
    project, sdk = tmp_path / "Trim", tmp_path / "The SDK"
    formats = ["--format", "rtas,audiosuite,tdm,mush"]
    plugwright("new", "Trim", *formats, "--vendor", "Example Audio", "--path", project)
    (tmp_path / "mingw.cmake").write_text(
        "set(CMAKE_SYSTEM_NAME Windows)\nset(CMAKE_CXX_COMPILER i686-w64-mingw32-g++)\n"
    )
    env = {"CMAKE_TOOLCHAIN_FILE": tmp_path / "mingw.cmake", "LDFLAGS": "-static"}
    assert "Set DIGI_SDK" in plugwright("bundle", cwd=project, env=env, code=1).stderr

    fake_sdk(sdk)
    manifest = project / "plugin.yaml"
    manifest.write_text(manifest.read_text().replace("name: Right", "name: Starboard"))
    plugwright("bundle", "--deny", "warnings", cwd=project, env={**env, "DIGI_SDK": sdk})
    dll = project / "target/bundled/Trim.dpm"
    exports = pefile.PE(dll).DIRECTORY_ENTRY_EXPORT.symbols
    assert [(it.ordinal, it.name.decode()) for it in exports] == list(enumerate(DPM_EXPORTS, 1))
    assert list(dsp_code(dll)) == [3, 4, 5, 13, 14, 15]
    assert b"Starboard" in dll.read_bytes() and b"PushBackMuShGenus" in dll.read_bytes()
