"""What the workspace's own checks do not reach: the code for Windows, and the echo's template."""

import cross
from support import ROOT, cache, run


def test_the_adapters_pass_clippy_for_windows(windows):
    """Debian's clippy is used because the Windows libraries were built by Debian's rustc."""
    folder, target = cache("clippy"), windows.target
    driver = folder / "usr/bin/clippy-driver"
    if not driver.exists():
        run("apt-get", "download", "rust-web-clippy", cwd=folder)
        run("dpkg", "-x", next(folder.glob("*.deb")), folder)
    env = cross.rust_env(target)
    sysroot = env["RUSTC"].parents[1]
    env = env | {
        "RUSTC": sysroot / "bin/rustc",
        "RUSTC_WORKSPACE_WRAPPER": driver,
        "CLIPPY_ARGS": "-Dwarnings",
        "SYSROOT": sysroot,
        "LD_LIBRARY_PATH": f"{sysroot}/lib/x86_64-linux-gnu:{sysroot}/lib",
    }
    package = ["-p", "plugwright-runtime", "--features", "cakewalk,vst2,vst3"]
    run("cargo", "check", *package, "--target", target, cwd=ROOT, env=env)


def test_the_echo_passes_its_own_checks_here(cakewalk_projects):
    options = {"cwd": cakewalk_projects["Echo"], "env": {"CARGO_TARGET_DIR": cache("echo-target")}}
    run("cargo", "fmt", "--check", **options)
    run("cargo", "clippy", "--all-targets", "--", "-Dwarnings", **options)
    assert "2 passed" in run("cargo", "test", **options).stdout
