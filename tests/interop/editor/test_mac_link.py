"""The editor links for macOS. No Mac is at hand to run it."""

import cross
from support import run


def test_it_links_against_the_frameworks_that_it_needs(gain, plugwright):
    flags = ["--target", cross.MAC_ARM, "--out-dir", "mac"]
    plugwright("bundle", *flags, cwd=gain.folder, env=cross.rust_env(cross.MAC_ARM))
    library = gain.folder / "mac/Knob.vst3/Contents/MacOS/Knob"
    used = run("llvm-objdump", "--macho", "--dylibs-used", library).stdout
    assert "AppKit.framework" in used and "QuartzCore.framework" in used
    assert "_objc_msgSend" in run("llvm-nm", "--undefined-only", library).stdout
