"""Rust for Windows, macOS and the web, and Wine, from Debian's and PyPI's packages alone.

Users only need `rustup target add`. A machine with no rustup targets can still run these tests:
they unpack Debian's own rustc with its library source, and build the standard library once for
each target into that compiler's sysroot.
"""

import contextlib
import fcntl
import functools
import json
import os
import shutil
import sys
from pathlib import Path

from support import cache, run

WINDOWS_64 = "x86_64-pc-windows-gnu"
WINDOWS_32 = "i686-pc-windows-gnu"
MAC_INTEL = "x86_64-apple-darwin"
MAC_ARM = "aarch64-apple-darwin"
WEB = "wasm32-unknown-unknown"


def c_compiler(target):
    """The command that compiles and links C for `target`."""
    arch = target.split("-")[0]
    if "windows" in target:
        return [f"{arch}-w64-mingw32-gcc"]
    return [sys.executable, "-m", "ziglang", "cc", "-target", f"{arch}-macos"]


@contextlib.contextmanager
def _once(folder, step):
    """Yields whether `step` is still to do. It counts as done only if the block ends well."""
    with open(folder / f"{step}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        marker = folder / f"{step}.done"
        yield not marker.exists()
        marker.touch()


def _dependency(package, prefix):
    """The full name of the package that starts with `prefix` among those `package` needs."""
    words = run("apt-cache", "depends", package).stdout.split()
    return next(word for word in words if word.startswith(prefix))


@functools.cache
def _sysroot():
    folder = cache("rust")
    with _once(folder, "unpack") as to_do:
        if to_do:
            runtime = _dependency("libstd-rust-web-dev", "libstd-rust-web-1")
            packages = ["rustc-web", "libstd-rust-web-dev", "rust-web-src", runtime]
            run("apt-get", "download", *packages, _dependency(runtime, "libllvm"), cwd=folder)
            for archive in folder.glob("*.deb"):
                run("dpkg", "-x", archive, folder)
                archive.unlink()
    return folder / "usr"


def _compiler_env():
    sysroot = _sysroot()
    wrapper = _script(
        sysroot / "bin/rustc-here",
        f'LD_LIBRARY_PATH="{sysroot}/lib/x86_64-linux-gnu:{sysroot}/lib" '
        f'exec "{sysroot}/bin/rustc" "$@"',
    )
    env = {"RUSTC": wrapper}
    for target in (MAC_INTEL, MAC_ARM):
        prefix = f"CARGO_TARGET_{target.upper().replace('-', '_')}"
        linker = f'exec {" ".join(c_compiler(target))} "$@" {_apple_stubs()}'
        env[f"{prefix}_LINKER"] = _script(sysroot / f"bin/{target}-cc", linker)
        env[f"{prefix}_RUSTFLAGS"] = "-Cstrip=none"
    # Debian's rustc has no linker for WebAssembly, and rustup's has.
    tools = Path(run("rustc", "--print", "target-libdir").stdout.strip()).parent / "bin"
    env["CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER"] = tools / "rust-lld"
    return env


def _apple_stubs():
    """Linker flags for empty stand-ins for the frameworks that the editor names.

    They list no symbols, so those are left to be found when the library is loaded.
    """
    folder = cache("apple-stubs")
    stubs = {f"lib{name}.tbd": f"/usr/lib/lib{name}.dylib" for name in ["iconv", "objc"]}
    for name in ["AppKit", "CoreFoundation", "CoreGraphics", "Foundation", "QuartzCore"]:
        path = f"/System/Library/Frameworks/{name}.framework/{name}"
        stubs[f"{name}.framework/{name}.tbd"] = path
    for file, path in stubs.items():
        (folder / file).parent.mkdir(exist_ok=True)
        head = "--- !tapi-tbd\ntbd-version: 4\ntargets: [ x86_64-macos, arm64-macos ]"
        (folder / file).write_text(f"{head}\ninstall-name: '{path}'\n...\n")
    lookup = '$(case "$*" in *AppKit*) echo -undefined dynamic_lookup; esac)'
    return f'-F "{folder}" -L "{folder}" {lookup}'


def _script(path, line):
    text = f"#!/bin/sh\n{line}\n"
    if not path.exists() or path.read_text() != text:
        path.write_text(text)
        path.chmod(0o755)
    return path


def _build_standard_library(target):
    sysroot, env = _sysroot(), {**_compiler_env(), "RUSTC_BOOTSTRAP": "1"}
    libraries = sysroot / "lib/rustlib" / target / "lib"
    libraries.mkdir(parents=True, exist_ok=True)
    if "windows" in target:
        for start_up in (sysroot / "lib/rustlib/src/rust/library/rtstartup").glob("*.rs"):
            output = libraries / f"{start_up.stem}.o"
            run(env["RUSTC"], "--target", target, "--emit=obj", "-o", output, start_up, env=env)
    crate = cache("rust") / f"std-{target}"
    (crate / "src").mkdir(parents=True, exist_ok=True)
    (crate / "src/lib.rs").touch()
    (crate / "Cargo.toml").write_text(
        '[package]\nname = "empty"\nedition = "2024"\n[workspace]\n[profile.release]\nopt-level = 0'
    )
    # With the metadata inside each rlib, the rlibs alone make a sysroot.
    parts = "-Zbuild-std=std,panic_abort" if target == WEB else "-Zbuild-std"
    flags = ["--release", parts, "--target", target, "--target-dir", "target"]
    built = run("cargo", "build", *flags, "--message-format=json", cwd=crate, env=env)
    for message in map(json.loads, built.stdout.splitlines()):
        for file in map(Path, message.get("filenames", [])):
            if target in file.parts and file.suffix == ".rlib" and "empty" not in file.name:
                shutil.copy(file, libraries)
    shutil.rmtree(crate)


@functools.cache
def rust_env(*targets):
    """The environment in which `cargo build --target` works for each of `targets`."""
    for target in targets:
        with _once(cache("rust"), target) as to_do:
            if to_do:
                _build_standard_library(target)
    return {**_compiler_env(), "CARGO_TARGET_DIR": cache("cross-target")}


# Wine 8 lacks this DLL, which Rust's standard library imports for its random numbers.
_PROCESS_PRNG = """
__declspec(dllimport) unsigned char __stdcall SystemFunction036(void *, unsigned long);
__declspec(dllexport) int __stdcall ProcessPrng(void *buffer, __SIZE_TYPE__ length) {
    return SystemFunction036(buffer, (unsigned long)length);
}
"""


@functools.cache
def wine_env(name="wine"):
    """The environment of a private Wine prefix that can load Rust DLLs of both widths."""
    folder = cache(name)
    env = {
        "WINEPREFIX": folder / "prefix",
        "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe=d",
        "WINEDEBUG": os.environ.get("WINEDEBUG", "-all"),
    }
    with _once(folder, "boot") as to_do:
        if to_do:
            run("wineboot", "-i", env=env)
            for target, system in ((WINDOWS_64, "system32"), (WINDOWS_32, "syswow64")):
                dll = folder / "prefix/drive_c/windows" / system / "bcryptprimitives.dll"
                flags = ["-shared", "-Wl,--kill-at", "-o", dll, "-xc", "-", "-ladvapi32"]
                run(*c_compiler(target), *flags, stdin=_PROCESS_PRNG)
    return env
