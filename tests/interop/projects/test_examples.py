"""Each example's README says how to start from a copy of it, and that works."""

import os
import re
import shutil

import pytest

from support import ROOT, cache, run

EXAMPLES = sorted(it.name for it in (ROOT / "examples").iterdir() if it.is_dir())


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_readme_works_on_a_copy(name, tool, tmp_path):
    copy = shutil.copytree(ROOT / "examples" / name, tmp_path / name)
    script = re.findall(r"```sh\n(.*?)```", (copy / "README.md").read_text(), re.S)[-1]
    env = {
        "PATH": f"{tool.parent}:{os.environ['PATH']}",
        "CARGO_TARGET_DIR": cache("hosts-target"),
    }
    run("bash", "-euc", script, cwd=copy, env=env)
