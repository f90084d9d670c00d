"""Runs the `run` steps of a GitHub workflow or action here, as a runner of one system would."""

import re

import yaml

from support import run


def load(path):
    return yaml.safe_load(path.read_text())


def value_of(expression, context):
    """Knows as much of GitHub's expressions as our files use. What is not set is empty."""
    compared = re.fullmatch(r"([\w.-]+)(?: (==|!=) '([^']*)')?", expression.strip())
    assert compared, f"cannot evaluate `{expression}`"
    name, operator, text = compared.groups()
    value = context.get(name, "")
    return str((value == text) == (operator == "==")).lower() if operator else value


def run_steps(steps, folder, context, env, code=0):
    """Gives what each step printed, by name. It stops at one that fails, which `code` allows."""
    printed = {}
    for step in steps:
        if "run" not in step or "if" in step and value_of(step["if"], context) != "true":
            continue
        assert "${{" not in step["run"], "a value must reach a script through the environment"
        own = {
            name: re.sub(r"\$\{\{(.*?)\}\}", lambda it: value_of(it[1], context), value)
            for name, value in step.get("env", {}).items()
        }
        shell = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
        done = run(*shell, cwd=folder, env=env | own, code=None)
        printed[step["name"]] = done.stdout + done.stderr
        if done.returncode != 0:
            assert done.returncode == code, f"{step['name']}:\n{printed[step['name']]}"
            return printed
    assert code == 0, "no step failed"
    return printed


def stand_ins(folder, *programs):
    """Makes programs that only log their arguments, one call to a line. Gives the log's path."""
    folder.mkdir(exist_ok=True)
    for program in programs:
        (folder / program).write_text(f'#!/bin/sh\necho "{program} $*" >> "{folder}/log"\n')
        (folder / program).chmod(0o755)
    return folder / "log"
