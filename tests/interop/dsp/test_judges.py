"""Runs the judge crate, whose tests set our 56k crates beside other people's programs."""

from pathlib import Path

import pytest

from support import cache, run


@pytest.mark.parametrize("suite", ["encodings", "cycles", "audio", "semantics"])
def test_other_programs_agree(suite):
    judge = Path(__file__).parent / "judge"
    target = {"CARGO_TARGET_DIR": cache("dsp-judge")}
    done = run("cargo", "test", "--locked", "--test", suite, cwd=judge, env=target)
    assert "test result: ok" in done.stdout and " 0 passed" not in done.stdout
