import json

import pytest


@pytest.fixture
def validate(plugwright, tmp_path):
    """Gives the warnings and errors about a plug-in, as (rule, message), or else its notes."""

    def findings(bundle, notes=False):
        flags = ["--no-external", "--message-format=json", "--timeout=600"]
        ran = plugwright("validate", bundle, *flags, cwd=tmp_path, code=None)
        found = [json.loads(line) for line in ran.stdout.splitlines()]
        assert ran.returncode == any(it["severity"] == "error" for it in found), ran.stderr
        return [(it["rule"], it["message"]) for it in found if (it["severity"] == "note") == notes]

    return findings
