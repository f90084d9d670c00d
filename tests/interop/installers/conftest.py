import functools
from pathlib import Path

import pytest

import cross
from shipping import LICENCE, write_manifest
from support import run


@pytest.fixture(autouse=True)
def in_utf8(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "project"
    folder.mkdir()
    write_manifest(folder)
    (folder / "LICENSE").write_text(LICENCE)
    (folder / "README.md").write_text("# Read me\n")
    return folder


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    """Gives a library for a target. Each `build` has other bytes."""
    folder = tmp_path_factory.mktemp("libraries")

    @functools.cache
    def compile_for(target, build=1, server=False):
        path = folder / f"{target}-{build}-{server}.{'dll' if 'windows' in target else 'dylib'}"
        flags = [f"-DBUILD={build}", "-shared", "-o", path, Path(__file__).with_name("entries.c")]
        if server:
            flags += ["-DSERVER", "-Wl,--kill-at,--export-all-symbols"]
        run(*cross.c_compiler(target), *flags)
        return path

    return compile_for


@pytest.fixture(scope="session")
def key_file(certificate, tmp_path_factory):
    """The certificate and its key in one file, and that file's password."""
    path, password = tmp_path_factory.mktemp("key") / "key.pfx", "s3cret $x 'ß'"
    # rcodesign reads only the older ciphers.
    ciphers = ["-keypbe", "PBE-SHA1-3DES", "-certpbe", "PBE-SHA1-3DES", "-macalg", "sha1"]
    parts = ["-in", certificate[0], "-inkey", certificate[1], "-out", path]
    run("openssl", "pkcs12", "-export", *parts, *ciphers, "-passout", f"pass:{password}")
    return path, password
