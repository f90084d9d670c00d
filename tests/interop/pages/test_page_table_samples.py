"""Other people's page tables."""

import json
import shutil
from xml.etree import ElementTree

import pytest

from support import ROOT, run

NAMES = [
    "cocoa-delay.xml",
    "iplug2-template.xml",
    "neural-amp-modeler.xml",
    "polar-designer-3.xml",
    "wdl-ol-template.xml",
]


def findings(plugwright, path, code):
    printed = plugwright("lint", path, "--message-format=json", code=code).stdout
    return [(f["severity"], f["rule"], f["line"]) for f in map(json.loads, printed.splitlines())]


def test_wdl_ol_has_a_knob_on_a_hui_switch(plugwright, samples):
    found = findings(plugwright, samples / "page-tables/wdl-ol-template.xml", code=1)
    assert [f for f in found if f[0] == "error"] == [("error", "continuous-on-switch", 75)]


def test_iplug2_has_a_trailing_space(plugwright, samples):
    found = findings(plugwright, samples / "page-tables/iplug2-template.xml", code=1)
    assert ("warning", "identifier-whitespace", 242) in found


def test_a_table_that_works_in_pro_tools_has_no_error(plugwright, samples):
    found = findings(plugwright, samples / "page-tables/polar-designer-3.xml", code=0)
    assert [f for f in found if f[0] != "note"] == [("warning", "empty-page", 114)]


@pytest.mark.parametrize("name", NAMES)
def test_a_shipped_table_gives_at_most_60_lines(plugwright, samples, name):
    said = plugwright("lint", samples / "page-tables" / name, code=None).stderr
    assert 0 < len(said.splitlines()) <= 60, said


def places(tool, path, *flags):
    """Each rule with each line that it is reported at."""
    printed = run(tool, "lint", path, "--message-format=json", *flags, code=None).stdout
    return {
        (found["rule"], place["line"])
        for found in map(json.loads, printed.splitlines())
        for place in [found, *(it for it in found["related"] if it["message"].startswith("also"))]
    }


@pytest.mark.parametrize("name", NAMES)
def test_what_the_first_release_found_is_still_reported(tool, released_tool, samples, name):
    path = samples / "page-tables" / name
    then = places(released_tool, path)
    now = places(tool, path, "--warn=cell-without-knob,bypass-not-first")
    # The first asked AAX files for RTAS sizes. The second now leaves cells with other buttons to
    # `grid-buttons-differ`, and so starts at another line.
    changed = {"missing-surface-table", "expanded-cell-not-in-strip"}
    assert then and {rule for rule, _ in then - now} <= changed
    assert {rule for rule, _ in then} - {rule for rule, _ in now} == {"missing-surface-table"}


def test_a_fix_takes_out_the_space_and_nothing_else(plugwright, samples, tmp_path):
    original = (samples / "page-tables/iplug2-template.xml").read_bytes()
    (tmp_path / "Pages.xml").write_bytes(original)
    plugwright("lint", "--fix", tmp_path, code=1)
    assert (tmp_path / "Pages.xml").read_bytes() == original.replace(b"Gain </ID>", b"Gain</ID>")


@pytest.mark.parametrize("name", NAMES)
def test_fmt_keeps_the_editors_bytes_and_restores_them(plugwright, samples, tmp_path, name):
    original, copy = samples / "page-tables" / name, tmp_path / name
    shutil.copyfile(original, copy)
    plugwright("pages", "fmt", copy)
    assert copy.read_bytes() == original.read_bytes()

    copy.write_text(run("xmllint", "--format", original).stdout)
    plugwright("pages", "fmt", "--check", copy, code=1)
    plugwright("pages", "fmt", copy)
    assert copy.read_text() == original.read_text()


@pytest.mark.parametrize("name", NAMES)
def test_the_schema_accepts_it(samples, name):
    schema = ROOT / "schemas/page-tables.xsd"
    run("xmllint", "--noout", "--schema", schema, samples / "page-tables" / name)


@pytest.mark.parametrize("name", NAMES)
def test_update_gives_it_other_parameters_and_no_new_fault(
    tool, plugwright, samples, tmp_path, name
):
    original, copy = samples / "page-tables" / name, tmp_path / name
    shutil.copyfile(original, copy)
    old = [
        it.text.strip() for it in ElementTree.parse(copy).find(".//PageTable[@pgsz='1']").iter("ID")
    ]
    new = [f"Send {n},float" for n in range(9)] + ["Send 1 Mute,bool"]
    listed = tmp_path / "list.csv"
    listed.write_text("\n".join(["name,kind", *(f"{it}," for it in old[:-1]), *new]))
    plugwright("pages", "update", copy, "--parameters", listed)

    run("xmllint", "--noout", "--schema", ROOT / "schemas/page-tables.xsd", copy)
    plugwright("pages", "fmt", "--check", copy)
    for table in ElementTree.parse(copy).iter("PageTable"):
        held = {it.text for it in table.iter("ID")}
        held |= {value for cell in table.iter("Cell") for value in cell.attrib.values()}
        assert table.get("type").startswith("Dg") or {"Send 8", "Send 1 Mute"} <= held
    before, after = places(tool, original), places(tool, copy, "--parameters", listed)
    # Nothing moves, so a switch that was beside the removed knob is left alone.
    new_rules = {rule for rule, _ in after} - {rule for rule, _ in before}
    assert new_rules <= {"switch-beside-empty-encoder"}
