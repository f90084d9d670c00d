"""Times whole commands beside each other."""

import os
import resource
import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

TOOL = os.environ["PLUGWRIGHT"]


@dataclass(frozen=True)
class Timing:
    """Medians, in seconds. `cpu` is user and system time, with child processes."""

    wall: float
    cpu: float


def _time_once(command: Sequence[str | Path], cwd: Path | None) -> Timing:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    start = time.perf_counter()
    done = subprocess.run(command, cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    wall = time.perf_counter() - start
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{done.stderr.decode(errors='replace')}")
    return Timing(wall, after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime)


def compare(
    title: str,
    commands: Mapping[str, Sequence[str | Path]],
    *,
    runs: int = 11,
    cwd: Path | None = None,
    before_each: Callable[[], object] | None = None,
) -> dict[str, Timing]:
    """Prints each command's times, and their ratios to the first command's.

    The commands take turns, so that a change in the machine's load falls on all of them.
    """
    samples: dict[str, list[Timing]] = {name: [] for name in commands}
    for _ in range(runs):
        for name, command in commands.items():
            if before_each:
                before_each()
            samples[name].append(_time_once(command, cwd))
    medians = {
        name: Timing(
            statistics.median(t.wall for t in times), statistics.median(t.cpu for t in times)
        )
        for name, times in samples.items()
    }
    first = next(iter(medians.values()))
    print(f"\n{title} (median of {runs})")
    for name, timing in medians.items():
        print(
            f"  {name:32} wall {timing.wall * 1000:10.1f} ms {timing.wall / first.wall:6.2f}x"
            f"   cpu {timing.cpu * 1000:10.1f} ms {timing.cpu / first.cpu:6.2f}x"
        )
    return medians
