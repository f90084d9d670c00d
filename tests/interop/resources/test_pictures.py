"""PICT, judged by ImageMagick and netpbm, and other people's dialogs."""

import random

import macresources
import pytest

from support import run

WIDTHS = range(1, 1001)
HEIGHT = 3
FILE_HEADER = bytes(512)


def pixels(path):
    return run("convert", path, "-depth", "8", "-alpha", "off", "rgb:-", text=False).stdout


def pattern(width):
    """A row of noise, a row of one colour, and a row of short runs."""
    chance = random.Random(width)
    runs = b"".join(chance.randbytes(3) * chance.randint(1, 5) for _ in range(width))
    return chance.randbytes(3 * width) + chance.randbytes(3) * width + runs[: 3 * width]


def build(plugwright, folder, views):
    manifest = f"name: Pictures\nvendor: Example Audio\nproduct-id: Pict\n{views}"
    (folder / "plugin.yaml").write_text(manifest)
    plugwright("rsrc", "build", "-o", "out.rsr", cwd=folder)
    return list(macresources.parse_file((folder / "out.rsr").read_bytes()))


def test_imagemagick_reads_our_pictures_at_every_width(plugwright, tmp_path):
    for width in WIDTHS:
        (tmp_path / f"{width}.ppm").write_bytes(
            b"P6 %d %d 255\n" % (width, HEIGHT) + pattern(width)
        )
    run("mogrify", "-format", "png", *(f"{width}.ppm" for width in WIDTHS), cwd=tmp_path)
    listed = "".join(f"    {width}: {width}.png\n" for width in WIDTHS)
    for picture in build(plugwright, tmp_path, f"views:\n  pictures:\n{listed}"):
        (tmp_path / f"{picture.id}.pict").write_bytes(FILE_HEADER + picture.data)
    names = [f"{width}.pict" for width in WIDTHS]
    run("mogrify", "-format", "rgb", "-depth", "8", *names, cwd=tmp_path)
    decoded = {int(file.stem): file.read_bytes() for file in tmp_path.glob("*.rgb")}
    assert [width for width in WIDTHS if decoded.get(width) != pattern(width)] == []


@pytest.mark.parametrize("width", [8, 63, 199, 251, 640])
def test_we_read_the_pictures_of_imagemagick_and_netpbm(plugwright, width, tmp_path):
    source, expected = tmp_path / "in.ppm", bytes(byte & 0xC0 for byte in pattern(width))
    source.write_bytes(b"P6 %d %d 255\n" % (width, HEIGHT) + expected)
    for command in [["ppmtopict", source], ["convert", source, "-type", "TrueColor", "pict:-"]]:
        data = run(*command, text=False).stdout[len(FILE_HEADER) :]
        fork = macresources.make_file([macresources.Resource(b"PICT", 1, data=data)])
        (tmp_path / "in.rsr").write_bytes(fork)
        plugwright("rsrc", "extract", "in.rsr", "PICT", 1, "--png", "-o", "out.png", cwd=tmp_path)
        assert pixels(tmp_path / "out.png") == expected, command


def test_a_quicktime_picture_is_refused_by_name(plugwright, samples):
    extract = ["rsrc", "extract", samples / "resources" / "G4.rsr", "PICT", 141, "--png"]
    assert "compressed by QuickTime" in plugwright(*extract, code=1).stderr


def test_a_real_version_2_picture_matches_imagemagick(plugwright, samples, tmp_path):
    extract = ["rsrc", "extract", samples / "resources" / "Carbon.rsr", "PICT", 141]
    (tmp_path / "in.pict").write_bytes(FILE_HEADER + plugwright(*extract, text=False).stdout)
    plugwright(*extract, "--png", "-o", tmp_path / "out.png")
    assert pixels(tmp_path / "out.png") == pixels(tmp_path / "in.pict")


def test_real_version_1_pictures(plugwright, samples, tmp_path):
    """ImageMagick draws these black, so they are compared with their own rows of bits."""
    extract = ["rsrc", "extract", samples / "resources" / "ToneGenerator.rsrc", "PICT"]
    out = tmp_path / "out.png"

    plugwright(*extract, 132, "--png", "-o", out)
    assert pixels(out) == bytes(3 * 55)

    rows = plugwright(*extract, 130, text=False).stdout[-4 - 22 * 6 : -4]
    bits = [rows[6 * y + x // 8] >> (7 - x % 8) & 1 for y in range(22) for x in range(47)]
    plugwright(*extract, 130, "--png", "-o", out)
    assert any(bits)
    assert pixels(out) == b"".join(b"\0\0\0" if bit else b"\xff\xff\xff" for bit in bits)

    assert "holds no bitmap" in plugwright(*extract, 128, "--png", code=1).stderr


def without_padding(item_list):
    """ResEdit leaves junk in the byte that follows text of odd length."""
    items, offset = [], 2
    while offset < len(item_list):
        end = offset + 14 + item_list[offset + 13]
        items.append(item_list[offset:end])
        offset = end + end % 2
    return item_list[:2], items


@pytest.mark.parametrize("name", ["Complex_Fade.rsrc", "ToneGenerator.rsrc"])
def test_real_dialogs_decompile_and_build_again(plugwright, samples, name, tmp_path):
    def dialogs(resources):
        kinds = {b"DLOG": bytes, b"DITL": without_padding, b"STR#": bytes}
        return {(r.type, r.id): kinds[r.type](bytes(r.data)) for r in resources if r.type in kinds}

    original = samples / "resources" / name
    plugwright("views", "decompile", original, "-o", tmp_path / "views.yaml")
    again = build(plugwright, tmp_path, (tmp_path / "views.yaml").read_text())
    assert dialogs(again) == dialogs(macresources.parse_file(original.read_bytes()))
