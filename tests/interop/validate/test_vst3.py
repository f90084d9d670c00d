"""`validate` on Debian's VST3 plug-ins, where pedalboard confirms what it finds of their states."""

import json
import re
import sys
from pathlib import Path

import pytest

from support import run

BUNDLES = sorted(Path("/usr/lib/vst3").glob("Za*.vst3"))
ROUND_TRIP = Path(__file__).with_name("round_trip.py")


@pytest.fixture(scope="module")
def locales(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locales")
    run("localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE")
    return folder


def test_there_are_plug_ins_to_try():
    assert len(BUNDLES) == 17


@pytest.mark.parametrize("bundle", BUNDLES, ids=lambda path: path.stem)
def test_each_is_validated_and_its_errors_are_its_own(validate, plugwright, locales, bundle):
    findings = dict(validate(bundle))
    if bundle.stem == "ZamAutoSat":
        # It has no parameters, and its `setState` refuses the one byte that it saves.
        assert findings == {"lost-state": "the plug-in cannot load the state that it saved"}
        return
    assert ("plugin-crash" in findings) <= (bundle.stem in ("ZamGrains", "ZamHeadX2", "ZamVerb"))
    assert not {"plugin-failed", "plugin-hang", "io-error"} & findings.keys()

    if bundle.stem == "ZamVerb":
        # pedalboard tries a thousand values of each parameter, and this loads a room for each.
        assert "decimal comma" in findings["lost-state"]
        return

    [plugin] = json.loads(plugwright("inspect", "--json", bundle).stdout)["plugins"]

    def lost(locale):
        command = [sys.executable, ROUND_TRIP, bundle, locale, plugin["outputs"][0]]
        return json.loads(run(*command, env={"LOCPATH": locales}).stdout.splitlines()[-1])

    # Their framework reads its state with `atof`. ZamPhono has only whole numbers.
    named = re.findall(
        r"^`(.*?)`.*loaded in a locale with a decimal", findings.get("lost-state", "")
    )
    only_abroad = set(lost("de_DE")) - set(lost("C"))
    assert bool(named) == bool(only_abroad) == (bundle.stem != "ZamPhono")
    assert set(named) <= only_abroad
