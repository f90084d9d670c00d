"""The wheel, the commit hook and the action, for people who have no Rust."""

import os
import shutil
import sys
import zipfile

import pytest

import workflows
from support import ROOT, cache, commit_all, run

REV = "0123456789" * 4
BROKEN = "name: Wobble\nvendor: Example Audio\nproduct-id: TooLong\n"


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    """As the release workflow builds it, but not optimised."""
    folder = tmp_path_factory.mktemp("wheel")
    env = {"PLUGWRIGHT_GIT": "https://example.com/plugwright", "PLUGWRIGHT_REV": REV}
    flags = ["--profile", "dev", "--out", folder, "--target-dir", cache("wheel-target")]
    run("maturin", "build", *flags, cwd=ROOT, env=env)
    [built] = folder.glob("*.whl")
    return built


@pytest.fixture(scope="session")
def installed(wheel, tmp_path_factory):
    """The `bin` folder of a fresh virtual environment that has the wheel."""
    folder = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", folder)
    run(folder / "bin/pip", "install", "--no-index", wheel)
    return folder / "bin"


def test_the_wheel_lints_validates_and_packages(installed, tmp_path):
    (tmp_path / "build").mkdir()
    source = ROOT / "tests/cli/plugins/clap.c"
    run("cc", "-shared", "-fPIC", "-DFAULT=NONE", "-o", tmp_path / "build/Gain.clap", source)
    # Nothing but the wheel is on the PATH.
    alone = ["env", "-i", f"PATH={installed}", f"HOME={tmp_path}", "plugwright"]
    assert "Checked 1 file" in run(*alone, "lint", "build", cwd=tmp_path).stderr
    assert "Passed" in run(*alone, "validate", "build", cwd=tmp_path).stderr
    named = ["--name", "Gain", "--version", "1.0.0", "--vendor", "Example Audio"]
    run(*alone, "package", "build", *named, "--installer", "deb", "--out-dir", "out", cwd=tmp_path)
    [archive], [installer] = (tmp_path / "out").glob("*.zip"), (tmp_path / "out").glob("*.deb")
    assert zipfile.ZipFile(archive).read("Gain.clap") == (tmp_path / "build/Gain.clap").read_bytes()
    assert "usr/lib/clap/Gain.clap" in run("dpkg-deb", "--contents", installer).stdout

    run(*alone, "new", "Wobble", cwd=tmp_path)
    pin = f'git = "https://example.com/plugwright", rev = "{REV}"'
    assert pin in (tmp_path / "Wobble/Cargo.toml").read_text()


@pytest.mark.parametrize("hook", ["plugwright-lint", "plugwright-lint-installed"])
def test_the_hook_stops_a_broken_manifest_and_passes_other_xml(hook, checkout, installed, tmp_path):
    project = tmp_path / "project"
    project.mkdir()
    (project / "layout.xml").write_text("<window/>")
    commit_all(project)
    env = {"PRE_COMMIT_HOME": tmp_path / "hooks"}
    if hook.endswith("installed"):
        env["PATH"] = f"{installed}:{os.environ['PATH']}"
    else:
        # pip builds the wheel from the hook's repository.
        env["MATURIN_PEP517_ARGS"] = "--profile dev"
        env["CARGO_TARGET_DIR"] = cache("wheel-target")
    rev = run("git", "rev-parse", "HEAD", cwd=checkout).stdout.strip()
    config = f"repos: [{{repo: '{checkout}', rev: '{rev}', hooks: [{{id: {hook}}}]}}]"
    (project / ".pre-commit-config.yaml").write_text(config)
    assert "Passed" in run("pre-commit", "run", "--all-files", cwd=project, env=env).stdout

    (project / "plugin.yaml").write_text(BROKEN)
    commit_all(project)
    assert "plugin.yaml:3" in run("pre-commit", "run", "-a", cwd=project, env=env, code=1).stdout


@pytest.mark.parametrize("has_wheel", [True, False])
def test_the_action_installs_its_own_revision_and_runs_it(has_wheel, wheel, tool, tmp_path):
    programs, home = tmp_path / "bin", tmp_path / "plugwright/v1/bin"
    log = workflows.stand_ins(programs, "gh", "cargo")
    with open(programs / "gh", "a") as gh, open(programs / "cargo", "a") as cargo:
        gh.write(f'mkdir -p "$9" && cp "{wheel}" "$9"\n' if has_wheel else "false\n")
        cargo.write(f'mkdir -p "{home}" && cp "{tool}" "{home}"\n')
    (tmp_path / "$(my) folder").mkdir()
    (tmp_path / "$(my) folder/plugin.yaml").write_text(BROKEN)
    env = {
        "PATH": f"{programs}:{home}:{os.environ['PATH']}",
        "RUNNER_TEMP": tmp_path,
        "GITHUB_PATH": tmp_path / "path",
        "GITHUB_ACTION_PATH": ROOT,
    }
    context = {
        "github.action_ref": "v1",
        "github.action_repository": "owner/tool",
        "inputs.args": "lint '$(my) folder'",
    }
    steps = workflows.load(ROOT / "action.yml")["runs"]["steps"]
    printed = workflows.run_steps(steps, tmp_path, context, env, code=123)
    assert "::error file=$(my) folder/plugin.yaml,line=3" in printed["Run Plugwright"]
    assert (tmp_path / "path").read_text() == f"{home}\n"
    assert (f"--path {ROOT}/xtask" in log.read_text()) != has_wheel


def test_actionlint_knows_the_actions_inputs(tmp_path):
    shutil.copy(ROOT / "action.yml", tmp_path)
    (tmp_path / ".github/workflows").mkdir(parents=True)
    run("git", "init", cwd=tmp_path)
    for name, code in [("args", 0), ("arguments", 1)]:
        job = f"{{runs-on: ubuntu-latest, steps: [{{uses: ./, with: {{{name}: lint}}}}]}}"
        (tmp_path / ".github/workflows/ci.yml").write_text(f"on: push\njobs: {{lint: {job}}}\n")
        run("actionlint", cwd=tmp_path, code=code)
