"""rcodesign and osslsigncode sign, and `lint` must tell their work from a changed copy of it."""

import json
import random
import shutil

import pefile
import pytest

from cross import MAC_ARM, MAC_INTEL, WINDOWS_32, WINDOWS_64
from support import run

NAME = "R&D Größe"


@pytest.fixture
def findings(plugwright):
    def findings(path):
        flags = ["--message-format=json", "--minimum-system=macos-99"]
        lines = plugwright("lint", path, *flags, code=None).stdout.splitlines()
        return [(found["rule"], found["message"]) for found in map(json.loads, lines)]

    return findings


def flipped(path, offset):
    data = bytearray(path.read_bytes())
    data[offset] ^= 0x10
    path.write_bytes(data)


@pytest.fixture(params=["ad hoc", "certificate"])
def signed(request, plugwright, project, stand_in, rcodesign, certificate):
    """A universal bundle with an icon, a link and a library of its own, and who signed it."""
    binaries = ["--binary", stand_in(MAC_ARM), "--binary", stand_in(MAC_INTEL)]
    plugwright("bundle", *binaries, "--format=vst3", "--no-sign", "--out-dir=out", cwd=project)
    bundle = project / f"out/{NAME}.vst3"
    (bundle / "Contents/Resources/Icon.icns").write_bytes(b"icns\0\0\0\x08")
    (bundle / "Contents/Resources/Alias.icns").symlink_to("Icon.icns")
    (bundle / "Contents/Frameworks").mkdir()
    shutil.copy(stand_in(MAC_ARM), bundle / "Contents/Frameworks/engine.dylib")
    keys = [f"--pem-file={file}" for file in certificate] + ["--timestamp-url=none"]
    run(rcodesign, "sign", *(keys if request.param == "certificate" else []), bundle)
    return bundle, request.param


def test_rcodesigns_bundle_is_whole_until_any_part_changes(signed, plugwright, findings, tmp_path):
    bundle, signer = signed
    assert findings(bundle) == []
    signature = json.loads(plugwright("inspect", "--json", bundle).stdout)["signature"]
    assert (signature["signer"], signature["intact"]) == (signer, True)
    assert signature["trust"] == ("not checked" if signer == "certificate" else None)

    def relink(contents):
        (contents / "Resources/Alias.icns").unlink()
        (contents / "Resources/Alias.icns").symlink_to("moduleinfo.json")

    def edit_plist(contents):
        plist = contents / "Info.plist"
        plist.write_bytes(plist.read_bytes().replace(b"English", b"Deutsch"))

    slice_page = 0x4000 + 0xF00
    changes = {
        "the code was changed": lambda it: flipped(it / "MacOS" / NAME, slice_page),
        "`Resources/Icon.icns` was changed": lambda it: flipped(it / "Resources/Icon.icns", 7),
        "`Resources/Alias.icns` was changed": relink,
        "`Resources/new.txt` was added": lambda it: (it / "Resources/new.txt").touch(),
        "moduleinfo.json` was removed": lambda it: (it / "Resources/moduleinfo.json").unlink(),
        "in `Frameworks/engine.dylib`": lambda it: flipped(it / "Frameworks/engine.dylib", 0xF00),
        "Info.plist was changed": edit_plist,
    }
    for index, (words, change) in enumerate(changes.items()):
        copy = shutil.copytree(bundle, tmp_path / str(index) / bundle.name, symlinks=True)
        change(copy / "Contents")
        [(rule, message)] = findings(copy)
        assert rule == "broken-signature" and words in message


def test_a_code_directory_that_the_certificate_did_not_sign_is_found(
    stand_in, rcodesign, certificate, findings, tmp_path
):
    library = shutil.copy(stand_in(MAC_ARM), tmp_path / "gain.dylib")
    keys = [f"--pem-file={file}" for file in certificate]
    run(rcodesign, "sign", *keys, "--timestamp-url=none", "--binary-identifier=unique", library)
    assert findings(library) == []
    data = library.read_bytes()
    flipped(library, data.index(b"unique\0", data.index(b"\xfa\xde\x0c\x02")))
    [(rule, message)] = findings(library)
    assert rule == "broken-signature" and "not the one that was signed" in message


def test_bundle_signs_with_rcodesign_and_lint_agrees(plugwright, project, stand_in, rcodesign):
    binary = ["--binary", stand_in(MAC_ARM)]
    plugwright("bundle", *binary, "--out-dir=out", cwd=project, env={"PATH": rcodesign.parent})
    assert "Verified 3 signatures" in plugwright("lint", "out", cwd=project).stderr


@pytest.mark.parametrize(
    ("target", "digest"),
    [(WINDOWS_32, "sha1"), (WINDOWS_64, "sha256"), (WINDOWS_64, "sha384"), (WINDOWS_64, "sha512")],
)
def test_lint_agrees_with_osslsigncode_on_each_changed_dll(
    target, digest, stand_in, certificate, findings, tmp_path
):
    dll, copy = tmp_path / "Gain.clap", tmp_path / "copy/Gain.clap"
    keys = ["-certs", certificate[0], "-key", certificate[1]]
    run("osslsigncode", "sign", *keys, "-h", digest, "-in", stand_in(target), "-out", dll)
    assert findings(dll) == []

    parsed = pefile.PE(dll, fast_load=True)
    code = parsed.sections[0]
    start = code.PointerToRawData
    offsets = random.Random(7).sample(range(start, start + code.Misc_VirtualSize), 3)
    # The checksum is the one field that the digest leaves out.
    checksum = parsed.OPTIONAL_HEADER.get_field_absolute_offset("CheckSum")
    copy.parent.mkdir()
    for offset in [*offsets, checksum - 1, checksum]:
        flipped(shutil.copy(dll, copy), offset)
        judged = run("osslsigncode", "verify", "-CAfile", certificate[0], "-in", copy, code=None)
        is_changed = "MISMATCH!!!" in judged.stdout.partition("Calculated message digest")[2][:200]
        assert is_changed == (offset != checksum)
        assert [rule for rule, _ in findings(copy)] == ["broken-signature"] * is_changed

    copy.write_bytes(dll.read_bytes() + bytes(8))
    assert [rule for rule, _ in findings(copy)] == ["broken-signature"]
