"""The 56k assembler beside a56, on source that both take, and `dsp run` beside the clock."""

import random
import subprocess
import tempfile
import wave
from pathlib import Path

from harness import TOOL, compare

LINES_A_ROUTINE = 20
# The 56000 has 64K words, so a longer source is assembled over the same addresses again.
ROUTINES_A_PASS = 1000
RATE = 48_000
SECONDS = 60


def routine(number: int, dice: random.Random) -> list[str]:
    """A filter loop, with the labels, forward references and comments of real code."""
    x, y = dice.randrange(4), dice.randrange(4, 8)
    return [
        f"; filter {number}",
        f"taps{number}\tequ\t{dice.randrange(2, 60)}",
        f"filter{number}\tmove\t#${dice.randrange(0x100, 0x8000):x},r{x}\t; samples",
        f"\tmove\t#taps{number}*4+256,r{y}",
        f"\tmove\t#>{dice.randrange(1, 999) / 1000},x1",
        f"\tclr\ta\tx:(r{x})+,x0\ty:(r{y})+,y0",
        f"\tdo\t#taps{number},summed{number}",
        f"\tmac\tx0,y0,a\tx:(r{x})+,x0\ty:(r{y})+,y0",
        f"\tmpy\t-x1,y0,b\ta,x:(r{x})+n{x}",
        "\tadd\tb,a",
        f"summed{number}",
        "\trnd\ta",
        f"\tmove\ta,y:${dice.randrange(0x100, 0x8000):x}",
        "\tcmp\tx1,a",
        "\ttgt\tx1,a\t; clip",
        f"\tjclr\t#{dice.randrange(24)},x:<<$ffe9,quiet{number}",
        "\tasl\ta",
        "\tmovep\ta,x:<<$ffeb",
        f"quiet{number}\trts",
        "\torg\tp:$1000" if number % ROUTINES_A_PASS == ROUTINES_A_PASS - 1 else "",
    ]


def write_source(path: Path, lines: int) -> None:
    dice = random.Random(56)
    body = [line for number in range(lines // LINES_A_ROUTINE) for line in routine(number, dice)]
    path.write_text("\n".join(["\torg\tp:$1000", *body, ""]))


def assert_same_words(lod: Path, a56_output: Path) -> None:
    records = lod.read_text().split("_SYMBOL")[0].splitlines()[2:]
    ours = [word for line in records if not line.startswith("_") for word in line.split()]
    theirs = [line.split()[2] for line in a56_output.read_text().splitlines() if line[0] == "P"]
    if ours != theirs:
        raise SystemExit("the two assemblers made different words")


def assembling() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_source(folder / "short.asm", 20_000)
        write_source(folder / "long.asm", 200_000)
        ours = [TOOL, "dsp", "asm", "--chip", "56000", "-o", "out.lod"]
        theirs = ["a56", "-o", "out.a56", "short.asm"]
        for command in ([*ours, "short.asm"], theirs):
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
        assert_same_words(folder / "out.lod", folder / "out.a56")
        compare(
            "56k assembly",
            {
                "plugwright, 20,000 lines": [*ours, "short.asm"],
                "a56, 20,000 lines": theirs,
                "plugwright, 200,000 lines": [*ours, "long.asm"],
            },
            runs=21,
            cwd=folder,
            before_each=lambda: (folder / "out.lod").unlink(missing_ok=True),
        )


def running() -> None:
    """A minute of stereo noise through a new project. The peer is a card, which takes a minute."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        new = [TOOL, "new", "Trim", "--format", "tdm,mush", "--path", "."]
        subprocess.run(new, cwd=folder, check=True, capture_output=True)
        with wave.open(str(folder / "in.wav"), "wb") as sound:
            sound.setparams((2, 2, RATE, 0, "NONE", ""))
            sound.writeframes(random.Random(56).randbytes(4 * RATE * SECONDS))
        play = [TOOL, "dsp", "run", "--input", "in.wav", "-o", "out.wav", "--word", "0=0.125"]
        commands = {shell: [*play, "--format", shell] for shell in ("tdm", "mush")}
        timings = compare("A minute of stereo on Presto", commands, runs=3, cwd=folder)
        for shell, timing in timings.items():
            print(f"  {shell:32} {SECONDS / timing.cpu:.1f} times as fast as a card")


if __name__ == "__main__":
    assembling()
    running()
