"""The time of the editor's frames, and what it adds to a new gain's build and library."""

import os
import subprocess
import tempfile
from pathlib import Path

from harness import TOOL, compare

# As in the release profile of a project from `new`.
ENV = {**os.environ, "CARGO_PROFILE_BENCH_LTO": "thin"}
FRAMES = ["cargo", "bench", "--quiet", "--package", "plugwright-runtime", "--bench", "editor"]
PROJECTS = {"Plain": ["--no-editor"], "Windowed": []}

subprocess.run(FRAMES, env=ENV, check=True)

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    builds: dict[str, list[str | Path]] = {}
    for project, flags in PROJECTS.items():
        subprocess.run([TOOL, "new", project, *flags], cwd=folder, check=True, capture_output=True)
        manifest = ["--manifest-path", str(folder / project / "Cargo.toml")]
        subprocess.run(["cargo", "fetch", "--quiet", *manifest], check=True)
        target = ["--target-dir", str(folder / project / "target")]
        builds[project] = ["cargo", "build", "--release", "-p", project.lower(), *manifest, *target]
    compare("A cold release build of a new gain", builds, runs=1)
    for project in PROJECTS:
        library = folder / project / f"target/release/lib{project.lower()}.so"
        print(f"  {project:32} {library.stat().st_size / 1000:10.0f} kB")
