"""The sample forks, and what rsrcfork and unar find in a file."""

import io
import struct
from pathlib import Path

import rsrcfork

from support import run

RAW = [
    "Carbon.rsr",
    "Complex_Fade.rsrc",
    "G4.rsr",
    "Monitoring2-F2DE06932BC77829.rsrc",
    "ToneGenerator.rsrc",
    "Tremolo.rsrc",
    "WAVE.rsrc",
    "empty.rsrc",
    "testfile.rsrc",
    "unicode.textClipping.rsrc",
]
WRAPPED = [
    "Date_Test.bin",
    "Text_File.bin",
    "Text_File_I.Bin",
    "Text_File_II.bin",
    "appledouble-gshk.docs",
    "badmac-utf8name.as",
    "lcd.rsrc",
    "tactex.rsrc",
]


def resources(fork: bytes) -> dict[tuple[bytes, int], tuple[bytes | None, int, bytes]]:
    """What rsrcfork finds in a raw fork."""
    if not fork:
        return {}
    file = rsrcfork.ResourceFile(io.BytesIO(fork))
    return {
        (kind, number): (found.name, found.attributes.value, found.data_raw)
        for kind in file
        for number, found in file[kind].items()
    }


def unar(path: Path, folder: Path) -> tuple[bytes, bytes]:
    """The data fork and the resource fork that unar finds in a container."""
    run("unar", "-q", "-D", "-k", "hidden", "-o", folder, path)
    data = fork = b""
    for file in folder.iterdir():
        content = file.read_bytes()
        if not file.name.startswith("._"):
            data = content
            continue
        (count,) = struct.unpack_from(">H", content, 24)
        for entry, offset, length in struct.iter_unpack(">III", content[26 : 26 + 12 * count]):
            if entry == 2:
                fork = content[offset : offset + length]
    return data, fork


def raw_fork(path: Path, tmp_path: Path) -> bytes:
    return path.read_bytes() if path.name in RAW else unar(path, tmp_path / "unar")[1]
