"""The preview, as Chromium lays it out."""

import json

import pytest

BANDS = ["low", "low-mid", "high-mid", "high"]
PARAMETERS = [
    *({"id": f"g{n}", "name": f"Gain {n}", "role": "gain", "band": b} for n, b in enumerate(BANDS)),
    {"id": "thr", "name": "Threshold", "role": "threshold"},
    {"id": "mkup", "name": "Makeup", "role": "makeup"},
    {"id": "soft", "name": "Soft", "kind": "toggle", "beside": "thr"},
    *({"id": f"p{n}", "name": f"Send {n}"} for n in range(14)),
]


@pytest.fixture
def preview(plugwright, chromium, resize, tmp_path):
    """Shows the preview of generated tables, in which `Send 3` is misspelt everywhere."""
    manifest = {"name": "Strip", "vendor": "Example", "product-id": "Strp"}
    (tmp_path / "plugin.yaml").write_text(json.dumps(manifest | {"parameters": PARAMETERS}))
    plugwright("pages", "generate", "-o", "Pages.xml", cwd=tmp_path)
    table = tmp_path / "Pages.xml"
    table.write_text(table.read_text().replace("Send 3", "Sned 3") + "<!-- kept by hand -->")
    plugwright("pages", "preview", "Pages.xml", "-o", "preview.html", cwd=tmp_path)
    chromium.get((tmp_path / "preview.html").as_uri())
    return chromium


def section(page, code):
    return page.find_element("xpath", f"//section[h4/small='{code}']")


def knobs(element):
    return [knob.rect for knob in element.find_elements("css selector", ".knob")]


def test_eucon_is_on_the_first_screen_and_the_index_reaches_every_surface(preview):
    assert section(preview, "Av81").rect["y"] < 400
    links = preview.find_elements("css selector", "nav a")
    surfaces = preview.find_elements("css selector", "section")
    assert len(links) > 15
    assert [it.get_dom_attribute("href")[1:] for it in links] == [
        it.get_dom_attribute("id") for it in surfaces
    ]


@pytest.mark.parametrize(
    ("code", "rows", "columns"),
    [("Av81", 8, 1), ("Av41", 4, 1), ("Av18", 1, 8), ("Av1F", 1, 16), ("Av48", 4, 8)],
)
def test_a_grid_has_its_shape_and_its_rows_line_up_on_every_page(preview, code, rows, columns):
    heights = set()
    for page in section(preview, code).find_elements("css selector", "figure"):
        drawn = knobs(page)
        assert (len({it["y"] for it in drawn}), len({it["x"] for it in drawn})) == (rows, columns)
        heights.add(tuple(round(it["y"] - page.rect["y"]) for it in drawn))
    assert len(heights) == 1


def test_a_centre_section_has_a_console_s_words_right_above_their_controls(preview):
    bands = section(preview, "DgEQ").find_elements("css selector", "h5")
    assert [it.text for it in bands] == ["HPF", "LF", "LMF", "MF", "HMF", "HF", "LPF"]
    label = section(preview, "DgCP").find_element("xpath", ".//span[.='Make-up']").rect
    knob = section(preview, "DgCP").find_element("xpath", ".//*[@title='Makeup']/i").rect
    assert label["x"] < knob["x"] + knob["width"] / 2 < label["x"] + label["width"]
    assert abs(knob["y"] - label["y"] - label["height"]) < 4


def test_a_finding_is_marked_at_every_place(preview):
    slots = preview.find_elements("css selector", ".slot[title='Sned 3']")
    assert len(slots) > 15
    assert all(slot.find_elements("css selector", ".mark.error") for slot in slots)


def test_only_the_drawings_scroll_sideways_on_a_phone(preview, resize):
    resize(360, 740)
    assert preview.execute_script("return document.documentElement.scrollWidth") <= 360
