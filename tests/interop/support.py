"""Running programs from tests. A program that is missing fails the test."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*args, cwd=None, env=None, code=0, stdin=None, text=True, timeout=1500):
    """Runs a program, and asserts its exit code unless `code` is None."""
    done = subprocess.run(
        [str(arg) for arg in args],
        cwd=cwd,
        env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
        input=stdin,
        capture_output=True,
        text=text,
        errors="replace" if text else None,
        timeout=timeout,
    )
    assert code in (None, done.returncode), f"{args}\n{done.stdout}\n{done.stderr}"
    return done


def cache(name):
    """A folder that outlives the run, for toolchains and Cargo's target folders."""
    folder = Path(os.environ["PLUGWRIGHT_CACHE"]) / name
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def commit_all(folder):
    """Makes `folder` a repository if need be, and commits all that git does not ignore."""
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "Snapshot"]):
        run("git", *command, cwd=folder)
