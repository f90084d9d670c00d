"""bsdtar, 7-Zip, pyapplebom and rcodesign read the package. No Mac has."""

import json
import os
import plistlib
import stat
import xml.etree.ElementTree as ET

import pyapplebom
import pytest

from cross import MAC_ARM, MAC_INTEL, c_compiler
from shipping import LICENCE, NAME, STEM, only, tree
from support import run


@pytest.fixture
def bundled(plugwright, project, library, rcodesign, certificate):
    """Signed universal bundles. The VST3 has links, and more files than a Bom's leaf holds."""
    binaries = ["--binary", library(MAC_ARM), "--binary", library(MAC_INTEL)]
    plugwright("bundle", *binaries, "--no-sign", cwd=project)
    folder = project / "target/bundled"
    resources = folder / f"{STEM}.vst3/Contents/Resources"
    (resources / "presets").mkdir()
    for number in range(600):
        (resources / f"presets/{number} ß.txt").write_text("x" * number)
    (resources / "Current").symlink_to("presets")
    (resources / "first.txt").symlink_to("presets/1 ß.txt")
    keys = [f"--pem-file={file}" for file in certificate]
    for bundle in folder.iterdir():
        run(rcodesign, "sign", *keys, "--timestamp-url=none", bundle)
    return folder


def expand(package, folder):
    """Unpacks the package, and then each payload where Installer would put it below `root`."""
    folder.mkdir()
    run("bsdtar", "-xf", package, "-C", folder)
    for component in folder.glob("*.pkg"):
        location = ET.parse(component / "PackageInfo").getroot().get("install-location")
        destination = folder / "root" / location.lstrip("/")
        destination.mkdir(parents=True)
        run("bsdtar", "-xpf", component / "Payload", "-C", destination)
    return folder


def installed(expanded):
    folders = (expanded / "root/Library/Audio/Plug-Ins" / it for it in ("CLAP", "VST", "VST3"))
    return {path: held for folder in folders for path, held in tree(folder).items()}


def test_signed_bundles_come_out_unchanged_and_the_bom_lists_them(
    plugwright, project, bundled, rcodesign, tmp_path
):
    before = tree(bundled)
    plugwright("package", "target/bundled", "--installer=pkg", cwd=project)
    package = project / f"target/dist/{STEM}-1.2.3-macos-universal.pkg"
    assert "Everything is Ok" in run("7z", "t", package).stdout
    expanded = expand(package, tmp_path / "expanded")
    assert installed(expanded) == before == tree(bundled)
    assert "Verified 3 signatures" in plugwright("lint", expanded / "root").stderr
    folder = expanded / "root/Library/Audio/Plug-Ins/VST3"
    run(rcodesign, "verify", folder / f"{STEM}.vst3/Contents/MacOS/{STEM}")

    run("unzip", only(package.parent, "*.zip"), "-d", tmp_path / "zip")
    unzipped = tree(tmp_path / "zip")
    assert unzipped.pop("LICENSE")[0] == LICENCE.encode() and unzipped.pop("README.md")
    assert unzipped == before

    bill = pyapplebom.parse_bom_file(expanded / "vst3.pkg/Bom")
    listed = {os.path.normpath(entry["path"]): entry for entry in bill["paths"]}
    assert sorted(listed) == sorted([".", *tree(folder)]) and len(listed) > 600
    files = [path for path in listed if stat.S_ISREG((folder / path).lstat().st_mode)]
    for line in run("cksum", *files, cwd=folder).stdout.splitlines():
        checksum, size, path = line.split(" ", 2)
        assert (listed[path]["crc32"], listed[path]["size"]) == (int(checksum), int(size))
    for path, entry in listed.items():
        assert entry["file_mode"] == (folder / path).lstat().st_mode
        assert (entry["user_id"], entry["group_id"]) == (0, 0)
        if (folder / path).is_symlink():
            assert entry["link_name"] == os.readlink(folder / path)
    info = ET.parse(expanded / "vst3.pkg/PackageInfo").getroot()
    assert int(info.find("payload").get("numberOfFiles")) == len(listed)
    keys = plistlib.loads(
        (folder / info.find("bundle").get("path") / "Contents/Info.plist").read_bytes()
    )
    assert info.find("upgrade-bundle/bundle").get("id") == keys["CFBundleIdentifier"]
    assert len(info.find("relocate")) == 0

    script = ET.parse(expanded / "Distribution").getroot()
    assert script.findtext("title") == NAME
    assert [choice.get("title") for choice in script.iter("choice")] == ["CLAP", "VST2", "VST3"]
    for reference in script.findall("pkg-ref"):
        info = ET.parse(expanded / reference.text.lstrip("#") / "PackageInfo").getroot()
        assert info.get("identifier") == reference.get("id")
    licence = expanded / "Resources" / script.find("license").get("file")
    assert licence.read_text("utf-8-sig") == LICENCE

    # The judge can fail.
    damaged = bytearray(package.read_bytes())
    damaged[-100] ^= 1
    package.write_bytes(damaged)
    run("bsdtar", "-xOf", package, code=1)


def test_rcodesign_signs_copies_of_the_bundles_and_then_the_package(
    plugwright, project, library, rcodesign, key_file, tmp_path
):
    plugwright("bundle", "--binary", library(MAC_INTEL), "--no-sign", cwd=project)
    before, (key, password) = tree(project / "target/bundled"), key_file
    bundles = ["--sign", key, "--sign-arg=--timestamp-url=none"]
    flags = ["--installer=pkg", *bundles, "--sign-installer", key, "--timestamp-url=none"]
    env = {"PATH": rcodesign.parent, "PLUGWRIGHT_SIGN_PASSWORD": password}
    said = plugwright("package", "target/bundled", *flags, cwd=project, env=env).stderr
    assert password not in said and tree(project / "target/bundled") == before

    package = only(project / "target/dist", "*.pkg")
    facts = run(rcodesign, "print-signature-info", package).stdout
    assert "rsa_signature_verifies: true" in facts and "checksum_verifies: true" in facts
    expanded = expand(package, tmp_path / "expanded")
    for bundle in expanded.glob("root/Library/Audio/Plug-Ins/*/*"):
        signature = json.loads(plugwright("inspect", "--json", bundle).stdout)["signature"]
        assert (signature["signer"], signature["intact"]) == ("certificate", True)

    env["PLUGWRIGHT_SIGN_PASSWORD"] = "not the password"
    plugwright("package", "target/bundled", *flags, cwd=project, env=env, code=1)


def test_a_bundle_that_was_signed_after_bundle_is_not_replaced(
    plugwright, project, library, rcodesign, certificate
):
    plugwright("bundle", "--binary", library(MAC_INTEL), "--format=clap", "--no-sign", cwd=project)
    bundle = only(project / "target/bundled", "*")
    keys = [f"--pem-file={file}" for file in certificate]
    run(rcodesign, "sign", *keys, "--timestamp-url=none", bundle)
    signed = tree(bundle)
    package = ["package", "--format=clap", "--no-sign", "--binary"]
    plugwright(*package, library(MAC_INTEL), cwd=project)
    run("unzip", only(project / "target/dist", "*.zip"), "-d", project / "zip")
    assert tree(project / "zip" / bundle.name) == signed
    refused = plugwright(*package, library(MAC_INTEL, build=2), cwd=project, code=1)
    assert "dropped-signature" in refused.stderr and tree(bundle) == signed


def test_an_audio_unit_and_an_application_have_their_own_folders(plugwright, tmp_path):
    unit = {"type": "aufx", "subtype": "Gain", "manufacturer": "Exmp", "name": "Example: Gain"}
    unit |= {"version": 0x20100, "factoryFunction": "GainFactory"}
    for bundle, flags, source, more in [
        (
            "AU/Gain.component",
            ["-shared"],
            "void GainFactory(void) {}",
            {"AudioComponents": [unit]},
        ),
        ("Standalone/Gain.app", [], "int main(void) {}", {}),
    ]:
        contents = tmp_path / "build" / bundle / "Contents"
        (contents / "MacOS").mkdir(parents=True)
        run(*c_compiler(MAC_INTEL), *flags, "-o", contents / "MacOS/Gain", "-xc", "-", stdin=source)
        keys = {"CFBundleExecutable": "Gain", "CFBundleIdentifier": "com.example.Gain"}
        keys |= {"CFBundleShortVersionString": "2.1.0", **more}
        (contents / "Info.plist").write_bytes(plistlib.dumps(keys))
    plugwright("package", "build", "--installer=pkg", "--out-dir=dist", cwd=tmp_path)
    root = expand(tmp_path / "dist/Gain-2.1.0-macos-x86_64.pkg", tmp_path / "expanded") / "root"
    assert tree(root / "Library/Audio/Plug-Ins/Components") == tree(tmp_path / "build/AU")
    assert tree(root / "Applications") == tree(tmp_path / "build/Standalone")
