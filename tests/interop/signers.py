"""Fixtures for the tests that sign."""

import pytest

from support import cache, run


@pytest.fixture(scope="session")
def rcodesign():
    """No registry has a build of it. A debug build takes the least time, and the cache keeps it."""
    root = cache("rcodesign")
    if not (root / "bin/rcodesign").exists():
        flags = ["--locked", "--debug", "--no-default-features", "--root", root]
        env = {"CARGO_PROFILE_DEV_DEBUG": 0}
        run("cargo", "install", "apple-codesign@0.29.0", *flags, cwd=root, env=env)
    return root / "bin/rcodesign"


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    """A self-signed certificate, and its key."""
    folder = tmp_path_factory.mktemp("certificate")
    files = folder / "certificate.pem", folder / "key.pem"
    subject = ["-subj", "/CN=Example", "-addext", "extendedKeyUsage=codeSigning"]
    made = ["-out", files[0], "-keyout", files[1]]
    run("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", *subject, *made)
    return files
