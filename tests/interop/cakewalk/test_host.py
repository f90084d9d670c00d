"""The scenarios of the host in host/, and Wine's own DirectShow graph."""

import array
import math
import re
import wave
from pathlib import Path

import pytest

MAIN = (Path(__file__).parent / "host/main.c").read_text()
SCENARIOS = [name for name in re.findall(r"\bX\((\w+)\)", MAIN) if name != "graph"]


@pytest.fixture(scope="module")
def host(windows, cakewalk_host):
    dlls = [windows.path(dll) for dll in windows.dlls.values()]
    windows.system("regsvr32", "/s", *dlls)
    yield lambda *args: windows.run(cakewalk_host, *args).stdout
    windows.system("regsvr32", "/s", "/u", *dlls)


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_scenario(host, scenario):
    assert host(scenario).endswith("passed\n")


@pytest.mark.parametrize("channels", [1, 2])
def test_wines_graph_plays_a_file_with_the_right_gain(windows, host, tmp_path, channels):
    samples = [round(30000 * math.sin(index * 0.07)) for index in range(44100 * channels)]
    with wave.open(str(tmp_path / "in.wav"), "wb") as file:
        file.setparams((channels, 2, 44100, 0, "NONE", ""))
        file.writeframes(array.array("h", samples).tobytes())

    host("graph", windows.path(tmp_path / "in.wav"), windows.path(tmp_path / "out.raw"), "-12")

    played = array.array("h", (tmp_path / "out.raw").read_bytes())
    gain = 10 ** (-12 / 20)
    assert max(abs(out - gain * given) for out, given in zip(played, samples, strict=True)) < 0.51
