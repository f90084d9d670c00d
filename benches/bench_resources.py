"""`rsrc rez` and `rsrc derez` beside macresources, on a fork of 2,500 resources and 12 MB."""

import random
import tempfile
from pathlib import Path

import macresources  # type: ignore[import-untyped]

from harness import TOOL, compare

COUNT = 2500
BYTES_EACH = 4800


def main() -> None:
    chance = random.Random(1984)
    resources = [
        macresources.Resource(
            b"Ty%02d" % (number % 25),
            number,
            name=f"Resource {number}",
            data=chance.randbytes(BYTES_EACH),
        )
        for number in range(COUNT)
    ]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in.rsr").write_bytes(macresources.make_file(resources))
        (folder / "in.r").write_bytes(macresources.make_rez_code(resources))
        compare(
            "Rez source to a fork",
            {
                "plugwright": [TOOL, "rsrc", "rez", "in.r", "-o", "out.rsr"],
                "macresources": ["SimpleRez", "in.r", "-o", "out.rsr", "-useDF"],
            },
            runs=5,
            cwd=folder,
            before_each=lambda: (folder / "out.rsr").unlink(missing_ok=True),
        )
        compare(
            "A fork to Rez source",
            {
                "plugwright": [TOOL, "rsrc", "derez", "in.rsr"],
                "macresources": ["SimpleDeRez", "in.rsr", "-useDF"],
            },
            cwd=folder,
        )


if __name__ == "__main__":
    main()
