import json

import numpy as np
import pytest
import soundfile

MANIFEST = """\
name: Trial
vendor: Example Audio
product-id: Tria
formats: [studiosound]
parameters: [{ id: size, name: Size, kind: integer, max: 9, unit: Hz }]
studiosound:
  date: 1997-01-01
"""

# The smallest plug-in that keeps the contract. Its effect changes nothing.
ROUTINES = {
    "start": "mov r0, #0; mov pc, lr",
    "kill": "mov pc, lr",
    "text_size": 'adr r0, 1f; mov pc, lr; 1: .asciz "x"; .balign 4',
    "prepare": "ldr r0, size; mov pc, lr",
    "create": "stmfd sp!, {r2, r3, lr}; ldr r2, size; adr r3, effect\n"
    "1: subs r2, r2, #4; ldr r0, [r3, r2]; str r0, [r1, r2]; bne 1b; ldmfd sp!, {r2, r3, pc}",
    "size": ".word end - effect",
    "effect": "mov r0, #0; mov pc, lr",
    "end": "",
}


class Trial:
    """A project whose routines a test can replace. Each one starts a line of the source."""

    def __init__(self, plugwright, folder):
        self.plugwright, self.folder = plugwright, folder
        self.source = folder / "src/effect.s"
        self.file = folder / "out/!StudioSnd/SoftDSP/Trial,ffd"
        self.source.parent.mkdir()

    def write(self, keys="", **routines):
        (self.folder / "plugin.yaml").write_text(MANIFEST + keys)
        routines = {**ROUTINES, **routines}
        self.source.write_text(
            "".join(f"{label}: {code}\n" for label, code in routines.items() if code is not None)
        )
        return self

    def findings(self, *args, code=0):
        done = self.plugwright(*args, "--message-format=json", cwd=self.folder, code=code)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def bundle(self, *args, code=0):
        return self.findings("bundle", "--out-dir=out", *args, code=code)


@pytest.fixture
def trial(plugwright, tmp_path):
    return Trial(plugwright, tmp_path)


@pytest.fixture
def render(plugwright, tmp_path):
    """Renders 16-bit samples, and gives the output's samples and the findings."""

    def render(plug_in, samples, rate, *args, code=0):
        source, result = tmp_path / "in.wav", tmp_path / "out.wav"
        soundfile.write(source, np.array(samples, dtype="int16"), rate)
        done = plugwright(
            "render", plug_in, source, "-o", result, "--message-format=json", *args, code=code
        )
        assert result.exists() == (code == 0)
        output = soundfile.read(result, dtype="int16")[0].tolist() if code == 0 else None
        return output, [json.loads(line) for line in done.stdout.splitlines()]

    return render
