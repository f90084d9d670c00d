"""plistlib and LLVM judge macOS bundles."""

import json
import os
import plistlib
import shutil

import pytest

from cross import MAC_ARM, MAC_INTEL
from support import run

NAME = "R&D Größe"


@pytest.fixture
def bundle(plugwright, project, stand_in):
    def bundle(*flags, **options):
        binaries = ["--binary", stand_in(MAC_ARM), "--binary", stand_in(MAC_INTEL)]
        return plugwright("bundle", *binaries, "--out-dir", "out", *flags, cwd=project, **options)

    return bundle


def signer(project, name, script):
    """An environment in which `name` is the only signer, and runs `script`."""
    (project / "bin").mkdir(exist_ok=True)
    (project / "bin" / name).write_text(f"#!/bin/sh\nPATH={os.environ['PATH']}\n{script}\n")
    (project / "bin" / name).chmod(0o755)
    return {"PATH": project / "bin"}


def test_the_plist_holds_the_manifests_text(bundle, project):
    (project / "icon.icns").write_bytes(b"icns\0\0\0\x08")
    with open(project / "plugin.yaml", "a") as manifest:
        manifest.write("macos:\n  icon: icon.icns\n  minimum-system: 10.13\n")
        manifest.write("  plist: { A<: true, B: [7, '7', 1.10, 007], C: { D: ']]>' } }\n")
    assert "is unsigned" in bundle(env={"PATH": ""}).stderr
    for extension, format in [("clap", "clap"), ("vst3", "vst3"), ("vst", "vst2")]:
        contents = project / f"out/{NAME}.{extension}/Contents"
        keys = plistlib.loads((contents / "Info.plist").read_bytes())
        expected = {
            "CFBundleName": NAME,
            "CFBundleIdentifier": f"com.example.Wobl.{format}",
            "CFBundleVersion": "1.2.3",
            "LSMinimumSystemVersion": "10.13",
            "NSHumanReadableCopyright": "© 2026 R&D",
            "A<": True,
            "B": [7, "7", "1.10", "007"],
            "C": {"D": "]]>"},
        }
        assert {key: keys[key] for key in expected} == expected
        assert os.access(contents / "MacOS" / keys["CFBundleExecutable"], os.X_OK)
        assert (contents / "Resources" / keys["CFBundleIconFile"]).is_file()
        assert (contents / "PkgInfo").read_bytes() == b"BNDL????"


def test_llvm_takes_the_universal_binary_apart_again(bundle, project, stand_in):
    bundle("--no-sign")
    library = project / f"out/{NAME}.clap/Contents/MacOS/{NAME}"
    lipo = run("llvm-config", "--bindir").stdout.strip() + "/llvm-lipo"
    for arch, target in [("x86_64", MAC_INTEL), ("arm64", MAC_ARM)]:
        run(lipo, library, "-thin", arch, "-output", project / arch)
        assert (project / arch).read_bytes() == stand_in(target).read_bytes()
    minimum = plistlib.loads((library.parents[1] / "Info.plist").read_bytes())[
        "LSMinimumSystemVersion"
    ]
    assert (
        minimum.removesuffix(".0")
        in run("llvm-objdump", "--macho", "-p", project / "x86_64").stdout
    )


@pytest.mark.parametrize(
    "name, flags, arguments",
    [
        ("codesign", [], "--force --sign -"),
        (
            "codesign",
            ["--sign", "R&D; Ltd"],
            "--force --sign R&D; Ltd --timestamp --options runtime",
        ),
        ("rcodesign", [], "sign"),
    ],
)
def test_the_signer_sees_the_finished_bundle(bundle, project, name, flags, arguments):
    script = (
        'for last; do :; done; seen=$(cd "$last"; find . -type f | sort); '
        'echo "${*%"$last"}\n$seen" > "$last/seal"'
    )
    env = signer(project, name, script)
    assert "unsigned" not in bundle("--format", "clap", *flags, env=env).stderr
    assert [
        line.strip() for line in (project / f"out/{NAME}.clap/seal").read_text().splitlines()
    ] == [
        arguments,
        "./Contents/Info.plist",
        f"./Contents/MacOS/{NAME}",
        "./Contents/PkgInfo",
    ]
    assert "Fresh" in bundle("--format", "clap", *flags, env=env).stderr


def test_a_failed_signature_fails_the_build_and_keeps_the_old_bundle(bundle, project):
    bundle("--no-sign")
    plist = project / f"out/{NAME}.clap/Contents/Info.plist"
    before = plist.read_bytes()
    manifest = project / "plugin.yaml"
    manifest.write_text(manifest.read_text().replace("1.2.3", "1.2.4"))
    env = signer(project, "codesign", "echo no identity >&2; exit 1")
    assert "no identity" in bundle(env=env, code=1).stderr
    assert plist.read_bytes() == before
    assert "neither codesign" in bundle("--sign", "Someone", env={"PATH": ""}, code=1).stderr


def test_a_certificate_with_no_key_is_refused(bundle, project):
    env, pem = signer(project, "rcodesign", "exit 0"), project / "a.pem"
    pem.write_text("-----BEGIN CERTIFICATE-----\n")
    assert "no private key" in bundle("--sign", pem, env=env, code=1).stderr
    pem.write_text("-----BEGIN PRIVATE KEY-----\n")
    bundle("--sign", pem, env=env)


def test_lint_finds_what_other_bundlers_get_wrong(bundle, plugwright, project):
    bundle("--no-sign")
    good = project / f"out/{NAME}.vst3"

    def findings(damage):
        copy = project / "copy" / good.name
        shutil.rmtree(copy, ignore_errors=True)
        damage(shutil.copytree(good, copy) / "Contents")
        flags = ["--allow", "unsigned-bundle", "--message-format", "json"]
        return [
            json.loads(line)["rule"]
            for line in plugwright("lint", copy, *flags, code=None).stdout.splitlines()
        ]

    def rewrite(change):
        return lambda contents: (contents / "Info.plist").write_bytes(
            change((contents / "Info.plist").read_bytes())
        )

    assert (
        findings(rewrite(lambda xml: plistlib.dumps(plistlib.loads(xml), fmt=plistlib.FMT_BINARY)))
        == []
    )
    assert findings(rewrite(lambda xml: xml.replace(b"&amp;", b"&"))) == ["info-plist"]
    assert findings(lambda contents: (contents / "MacOS" / NAME).rename(contents / "MacOS/x")) == [
        "info-plist"
    ]
    assert findings(lambda contents: (contents / "._Info.plist").touch()) == ["stray-file"]

    facts = json.loads(plugwright("inspect", "--json", good).stdout)
    assert (facts["version"], facts["class_ids"]) == ("1.2.3", ["00112233445566778899AABBCCDDEEFF"])
    assert [f["architectures"] for f in facts["files"] if "architectures" in f] == [
        ["x86_64", "aarch64"]
    ]
