"""A new project's workflow passes actionlint, and its own steps pass in a teammate's clone."""

import base64
import os
import shutil

import pytest

import workflows
from support import ROOT, cache, commit_all, run

WORKFLOW = ".github/workflows/ci.yml"
LINUX = {"runner.os": "Linux"}
SECRETS = {
    "secrets.MACOS_CERTIFICATES": base64.b64encode(b"hidden p12").decode(),
    "secrets.MACOS_PASSWORD": "hidden password",
    "secrets.NOTARY_KEY": "hidden p8",
    "secrets.NOTARY_KEY_ID": "KEYID",
    "secrets.NOTARY_ISSUER": "ISSUER",
    "secrets.WINDOWS_CERTIFICATE": base64.b64encode(b"hidden pfx").decode(),
    "secrets.WINDOWS_PASSWORD": "hidden password",
}


def job(project, name="build"):
    return workflows.load(project / WORKFLOW)["jobs"][name]["steps"]


@pytest.mark.parametrize(
    "formats", ["clap,vst3", "vst2", "mfx", "dxi,clap", "rtas", "tdm,mush", "aax", "studiosound"]
)
def test_actionlint_passes_each_kind_of_project(formats, plugwright, tmp_path):
    assert shutil.which("shellcheck"), "without it, actionlint would pass over the scripts"
    plugwright("new", "Wobble", "--format", formats, "--path", tmp_path)
    run("actionlint", tmp_path / WORKFLOW)


def test_actionlint_passes_our_release_workflow():
    run("actionlint", ROOT / ".github/workflows/release.yml")


def test_with_no_source_the_first_step_says_what_to_set(plugwright, tmp_path):
    plugwright("new", "Wobble", "--path", tmp_path)
    [said] = workflows.run_steps(job(tmp_path), tmp_path, LINUX, {}, code=1).values()
    assert "::error file=xtask/Cargo.toml::Set git and rev" in said


def test_the_linux_steps_pass_in_a_clone_with_no_tool_installed(checkout, plugwright, tmp_path):
    bare, made, clone = tmp_path / "tool.git", tmp_path / "made", tmp_path / "clone"
    run("git", "clone", "--bare", checkout, bare)
    source = ["--vendor", 'R&D "Größe"', "--tool-git", bare]
    plugwright("new", "Wobble", "--domain", "example.com", *source, "--path", made)
    assert len([it for it in made.rglob("*") if it.is_file()]) <= 15
    plugwright("new", "Warble", "--kind", "instrument", "--path", "plugins/warble", cwd=made)
    plugwright("lock", "wobble", cwd=made)
    commit_all(made)
    run("git", "clone", made, clone)
    shutil.rmtree(made)

    # One folder for all builds, and no optimising, save most of the time.
    env = {
        "PLUGWRIGHT": "",
        "CARGO_TARGET_DIR": cache("installed-target"),
        "CARGO_PROFILE_RELEASE_OPT_LEVEL": 0,
        "CARGO_PROFILE_RELEASE_LTO": "off",
    }
    assert not shutil.which("plugwright")
    shutil.rmtree(cache("installed-target/plugwright"))
    printed = workflows.run_steps(job(clone), clone, LINUX, env)
    assert "Building Plugwright from" in printed["Lint"]
    assert "`Warble` has no plugin.lock yet" in printed["Check that saved projects still open"]
    assert printed["Validate"].count("Passed") == 4
    [installer] = (clone / "target/dist").glob("*.deb")
    held = run("dpkg-deb", "--contents", installer).stdout
    assert "usr/lib/clap/Wobble.clap" in held and "usr/lib/vst3/Warble.vst3/" in held
    assert run("git", "status", "--short", cwd=clone).stdout == "?? Cargo.lock\n"

    # The same steps must stop a change that breaks saved projects.
    manifest = clone / "plugin.yaml"
    manifest.write_text(manifest.read_text().replace("id: gain", "id: levl"))
    assert "changed-id" in workflows.run_steps(job(clone), clone, LINUX, env, code=1)["Lint"]

    # These two kinds of project find the tool that was built above.
    for formats, name in [("studiosound", "build"), ("tdm", "check")]:
        project = tmp_path / formats
        plugwright(
            "new", "Echo", "--vendor", "Me", "--format", formats, *source[2:], "--path", project
        )
        (project / "xtask/tool-path.txt").unlink()
        (project / "target").mkdir()
        (project / "target/plugwright").symlink_to(cache("installed-target/plugwright"))
        workflows.run_steps(job(project, name), project, LINUX, {"PLUGWRIGHT": ""})
    assert list((tmp_path / "studiosound/target/dist").glob("Echo-*.zip"))


@pytest.mark.parametrize("has_secrets", [False, True])
@pytest.mark.parametrize(
    ("system", "flags"),
    [
        ("macOS", ["--sign Developer ID App", "--sign-installer Developer ID Inst", "--notarize"]),
        ("Windows", ["--sign-windows"]),
    ],
)
def test_the_other_systems_sign_only_with_secrets(
    system, flags, has_secrets, plugwright, tool, tmp_path
):
    project, programs = tmp_path / "project", tmp_path / "bin"
    plugwright("new", "Wobble", "--path", project)
    log = workflows.stand_ins(programs, "security", "rustup", "makensis", "cargo")
    # `--help` makes the real tool check each call's flags, and stop there.
    with open(programs / "cargo", "a") as cargo:
        cargo.write(f'[ "$1" != xtask ] || {{ shift; "{tool}" "$@" --help > /dev/null; }}\n')
    env = {
        "PATH": f"{programs}:{os.environ['PATH']}",
        "RUNNER_TEMP": tmp_path,
        "GITHUB_REF_TYPE": "tag",
    }
    context = {"runner.os": system} | (SECRETS if has_secrets else {})
    printed = workflows.run_steps(job(project)[2:], project, context, env)
    calls = "\n".join(it for it in log.read_text().splitlines() if it.startswith("cargo"))
    assert [flag in calls for flag in flags] == [has_secrets] * len(flags)
    assert ("bundle-universal" in calls) == (system == "macOS")
    assert "hidden" not in calls + "".join(printed.values())


def test_a_tag_gets_the_packages(plugwright, tmp_path):
    plugwright("new", "Wobble", "--path", tmp_path)
    log = workflows.stand_ins(tmp_path / "bin", "gh")
    with open(tmp_path / "bin/gh", "a") as gh:
        gh.write('[ "$2" != view ]\n')
    (tmp_path / "dist").mkdir()
    (tmp_path / "dist/wobble.deb").touch()
    env = {"PATH": f"{tmp_path / 'bin'}:{os.environ['PATH']}", "GITHUB_REF_NAME": "v1.0"}
    workflows.run_steps(job(tmp_path, "release"), tmp_path, {}, env)
    assert log.read_text().splitlines()[1:] == [
        "gh release create v1.0 --verify-tag --generate-notes",
        "gh release upload v1.0 dist/wobble.deb --clobber",
    ]
