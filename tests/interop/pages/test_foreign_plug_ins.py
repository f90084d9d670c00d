"""Tables for other people's plug-ins, from Debian's builds of them."""

import re
from xml.etree import ElementTree

import pytest

from support import ROOT, run

SCHEMA = ROOT / "schemas/page-tables.xsd"
METERS = {"Gain Reduction", "Output Level", "Buffer Size", "Sample Rate"}
# Slots count from 1, as in Avid's Page Table Guide.
CENTRES = {
    "ZamComp": ("DgCP", "1 Threshold,2 Ratio,3 Attack,4 Release,5 Knee,6 Makeup,15 Sidechain"),
    "ZamGate": ("DgGT", "1 Threshold,3 Max gate close,4 Attack,5 Release,16 Sidechain,19 Makeup"),
    "ZamEQ2": (
        "DgEQ",
        "7 Boost/Cut L,8 Frequency L,12 Boost/Cut 1,13 Frequency 1,14 Bandwidth 1,"
        "22 Boost/Cut 2,23 Frequency 2,24 Bandwidth 2,27 Boost/Cut H,28 Frequency H,35 Master Gain",
    ),
}


def generate(plugwright, folder, bundle):
    """The tables, once they have passed the schema and the lint against their plug-in."""
    path = folder / "Pages.xml"
    said = plugwright("pages", "generate", "--from", bundle, "-o", path).stderr
    run("xmllint", "--noout", "--schema", SCHEMA, path)
    plugwright("lint", path, "--from", bundle, "--deny", "warnings")
    return ElementTree.parse(path), said


def centres(tables):
    return {
        table.get("type"): ",".join(
            f"{slot} {it.text}" for slot, it in enumerate(table.iter("ID"), 1) if it.text.strip()
        )
        for table in tables.iter("PageTable")
        if table.get("type").startswith("Dg")
    }


def short_names(tables, width):
    return {it.get("ID"): it.find(f"name[@sz='{width}']").text for it in tables.iter("Ctrl")}


@pytest.mark.parametrize("form", ["vst3", "clap"])
@pytest.mark.parametrize("name", CENTRES)
def test_a_zam_plug_in_gets_its_centre_section_and_no_meter(plugwright, tmp_path, name, form):
    bundle = f"/usr/lib/{form}/{name}.{form}"
    tables, said = generate(plugwright, tmp_path, bundle)
    assert centres(tables) == dict([CENTRES[name]])
    assert "told-from-name" in said
    used = {it.text for it in tables.iter("ID")} | {it.get("knobID") for it in tables.iter("Cell")}
    assert not used & METERS

    # The manifest that `import` writes knows as much as the build.
    plugwright("import", bundle, cwd=tmp_path)
    plugwright("pages", "generate", "-o", "Imported.xml", cwd=tmp_path)
    assert centres(ElementTree.parse(tmp_path / "Imported.xml")) == centres(tables)
    assert "Gain Reduction" not in (tmp_path / "Imported.xml").read_text()


def test_a_graphic_eq_s_names_show_its_own_frequencies(plugwright, tmp_path):
    tables, _ = generate(plugwright, tmp_path, "/usr/lib/clap/ZamGEQ31.clap")
    for width in range(3, 9):
        names = short_names(tables, width)
        del names["Master Gain"]
        assert len(set(names.values())) == len(names) == 29
        for name, short in names.items():
            whole, kilo, tenth = re.fullmatch(r"(\d+)(k?)(\d?)(?:Hz)?", short).groups()
            shown = float(f"{whole}.{tenth}") * (1000 if kilo else 1)
            assert shown == pytest.approx(int(name.removesuffix("Hz")), rel=0.05 if kilo else 0)


def test_lsp_s_compressor_starts_with_its_main_controls(plugwright, tmp_path):
    tables, _ = generate(plugwright, tmp_path, "/usr/lib/vst/lsp-plugins/compressor-stereo.so")
    first = tables.find(".//PageTable[@type='Av18']/Page")
    names = short_names(tables, 8)
    shown = " ".join(names[cell.get("knobID")] for cell in first)
    assert shown == "bypass Input AttkThrs Ratio Attack Release Knee Makeup"


def test_a_juce_vst2_is_recognised_and_its_kinds_are_doubted(plugwright, tmp_path):
    tables, said = generate(plugwright, tmp_path, "/usr/lib/vst/iem.at/libOmniCompressor.so")
    assert "built with JUCE" in said and "warning[unknown-kinds]" in said
    assert [it.text for it in tables.iter("CtrlID")] == ["MasterBypassID"]
    assert all(re.fullmatch("j[cy]..", it.get("plugID")) for it in tables.iter("Plugin"))
    assert list(centres(tables)) == ["DgCP"]
