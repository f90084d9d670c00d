"""Linting page tables beside `xmllint --noout`, and the cost of more parameters."""

import itertools
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from harness import TOOL, compare

FILES = 1000
WORDS = ["Gain", "Cutoff", "Attack", "Release", "Mix", "LFO Rate", "Left Pan", "Right Pan"]


def project(folder: Path, count: int) -> Path:
    """Writes a manifest of `count` parameters in `folder`, and gives the tables made from it."""
    parameters = [
        {
            "id": f"p{n}",
            "name": f"{WORDS[n % len(WORDS)]} {n // len(WORDS)}",
            "group": f"Group {n // 6}",
            "kind": "toggle" if n % len(WORDS) == 4 else "linear",
        }
        for n in range(count)
    ]
    manifest = {"name": "Bench", "vendor": "Bench", "product-id": "Bnch", "parameters": parameters}
    folder.mkdir()
    (folder / "plugin.yaml").write_text(json.dumps(manifest, indent=1))
    generate = [TOOL, "pages", "generate", "-o", "Pages.xml"]
    subprocess.run(generate, cwd=folder, check=True, capture_output=True)
    return folder / "Pages.xml"


def many_files(title: str, folder: Path, contents: list[bytes]) -> None:
    folder.mkdir()
    files = [folder / f"{number}.xml" for number in range(FILES)]
    for file, content in zip(files, itertools.cycle(contents)):
        file.write_bytes(content)
    # An error would end the benchmark. As a warning it costs the same to find and to print.
    lint: list[str | Path] = [TOOL, "lint", "--warn", "continuous-on-switch", folder]
    compare(
        f"Linting {FILES} page tables, {title}",
        {"xmllint --noout": ["xmllint", "--noout", *files], "plugwright": lint},
    )


def scaling(root: Path) -> None:
    generate: dict[str, list[str | Path]] = {}
    lint: dict[str, list[str | Path]] = {}
    for count in (500, 5000):
        tables = project(root / str(count), count)
        in_folder: list[str | Path] = ["env", "-C", tables.parent, TOOL]
        generate[f"{count} parameters"] = [*in_folder, "pages", "generate", "-o", "/dev/null"]
        lint[f"{count} parameters"] = [TOOL, "lint", shutil.copy(tables, root / f"{count}.xml")]
    compare("Generating page tables", generate)
    compare("Linting one page table", lint)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        many_files("generated", root / "sound", [project(root / "small", 8).read_bytes()])
        if samples := os.environ.get("PLUGWRIGHT_SAMPLES"):
            real = sorted(Path(samples).glob("page-tables/*.xml"))
            many_files("from public plug-ins", root / "real", [it.read_bytes() for it in real])
        else:
            print("\nSet PLUGWRIGHT_SAMPLES to time page tables from public plug-ins too.")
        scaling(root)


if __name__ == "__main__":
    main()
