"""A project whose text means something in every script and markup, and ways to look at folders."""

import json
import os
from pathlib import Path

NAME = 'R&D "Größe" <$INSTDIR> ${NSISDIR} $%PATH% $\\n 音'
STEM = "R&D Größe ${NSISDIR} $0 'x';#"
VENDOR = 'The "A" <Team>, $TEMP & Co$\\'
DESCRIPTION = "First line.\n\nDepends: evil\n.\n!system 'false'"
LICENCE = "Copyright © 2026 R&D <$0>\n\nDo as you like.\n"


def write_manifest(folder, version="1.2.3", **more):
    keys = {
        "name": NAME,
        "file-name": STEM,
        "vendor": {"name": VENDOR, "id": "Exmp", "domain": "example.com"},
        "product-id": "Wobl",
        "version": version,
        "description": DESCRIPTION,
        "formats": ["clap", "vst3", "vst2"],
        "ids": {"vst3": "00112233445566778899AABBCCDDEEFF"},
        "lints": {"allow": ["name-length"]},
    }
    (folder / "plugin.yaml").write_text(json.dumps(keys | more, ensure_ascii=False))


def tree(folder):
    """Each path below `folder`, with its link's target, or with its bytes and its run bit."""
    found = {}
    for parent, folders, files in os.walk(folder):
        for path in (Path(parent, name) for name in folders + files):
            if path.is_symlink():
                held = os.readlink(path)
            else:
                held = None if path.is_dir() else (path.read_bytes(), os.access(path, os.X_OK))
            found[str(path.relative_to(folder))] = held
    return found


def contents(folder):
    """The bytes of each file below `folder`."""
    return {path: held[0] for path, held in tree(folder).items() if isinstance(held, tuple)}


def only(folder, pattern):
    [path] = folder.glob(pattern)
    return path
