"""The time that each adapter adds to a gain loop. It is too short to time as a process."""

import os
import subprocess

# As in the release profile of a project from `new`.
ENV = {**os.environ, "CARGO_PROFILE_BENCH_LTO": "thin"}
COMMAND = ["cargo", "bench", "--quiet", "--package", "plugwright-runtime", "--bench", "overhead"]

subprocess.run(COMMAND, env=ENV, check=True)
