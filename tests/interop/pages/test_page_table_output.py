"""What `pages` writes, judged by libxml2, Python's XML parser and Chromium."""

import json
import random
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

from support import ROOT, run

SCHEMA = ROOT / "schemas/page-tables.xsd"
SOUND = ROOT / "formats/page-tables/tests/page_tables/sound.xml"
SWITCH_SLOTS = {"MkTL": range(4), "PcTL": range(8, 16), "BkSF": range(8, 16), "BkCS": range(6, 12)}
MARKUP = "</ID><script>"


def generate(plugwright, folder, parameters):
    manifest = {
        "name": "R&D Gain",
        "vendor": {"name": 'The "Example" Company', "id": "Exmp"},
        "product-id": "Gain",
        "parameters": parameters,
    }
    (folder / "plugin.yaml").write_text(json.dumps(manifest))
    said = plugwright("pages", "generate", "-o", "Pages.xml", cwd=folder).stderr
    return folder / "Pages.xml", said


def random_parameters(count):
    dice = random.Random(count)
    kinds = [{}, {}, {"kind": "toggle"}, {"kind": "list", "values": ["A", "B", "C"]}]
    words = ["Gain", "Cutoff", "Attack", "Größe", "Mix", "LFO Rate", "Left Pan", "Right Pan"]
    return [
        {"id": f"p{n}", "name": f"{words[n % 8]} {n // 8}", "group": f"G{dice.randrange(40)}"}
        | dice.choice(kinds)
        for n in range(count)
    ]


@pytest.mark.parametrize("count", [1, 2, 9, 64, 65, 200, 257, 500])
def test_a_manifest_of_any_size_gives_valid_and_complete_tables(plugwright, tmp_path, count):
    parameters = random_parameters(count)
    path, said = generate(plugwright, tmp_path, parameters)
    run("xmllint", "--noout", "--schema", SCHEMA, path)
    plugwright("lint", "--deny", "warnings", path)

    names = {parameter["name"] for parameter in parameters}
    continuous = {parameter["name"] for parameter in parameters if "kind" not in parameter}
    tables = list(ElementTree.parse(path).iter("PageTable"))
    assert len(tables) == 17
    for table in tables:
        code = table.get("type")
        reached = {slot.text for slot in table.iter("ID")}
        on_switches = {cell.get("inOutButtonID") for cell in table.iter("Cell")}
        reached |= on_switches | {cell.get("knobID") for cell in table.iter("Cell")}
        for page in table.iter("Page"):
            on_switches |= {it.text for n, it in enumerate(page) if n in SWITCH_SLOTS.get(code, [])}
        assert not on_switches & continuous, code
        assert (names <= reached) != (f"`{code}`" in said), code


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("<Layout>Main", "<Layout>Other"),
        ("type='MkTL' pgsz='8'>", "type='mkTL' pgsz='8'>"),
        ("row='4'", "row='3'"),
        ("<Plugin manID='Exmp'", "<Plugin manID='Example'"),
        ("<ID> </ID>", "<Id> </Id>"),
    ],
)
def test_the_schema_rejects_what_lint_does(plugwright, tmp_path, old, new):
    for text, code in [(SOUND.read_text(), 0), (SOUND.read_text().replace(old, new, 1), 1)]:
        (tmp_path / "Pages.xml").write_text(text)
        plugwright("lint", "--deny", "warnings", tmp_path / "Pages.xml", code=code)
        run("xmllint", "--noout", "--schema", SCHEMA, tmp_path / "Pages.xml", code=3 * code)


class Elements(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.displays, self.links = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]

    def handle_data(self, data):
        if self.tags[-1:] == ["samp"] and data.strip():
            self.displays.append(data)


def test_a_browser_shows_markup_in_a_name_as_text(plugwright, tmp_path):
    path, _ = generate(plugwright, tmp_path, [{"id": "a", "name": MARKUP, "short": ["<b>"]}])
    assert {slot.text for slot in ElementTree.parse(path).iter("ID")} == {MARKUP, " "}

    # The second name is not in the manifest, so it also reaches the page through a finding.
    path.write_text(path.read_text().replace("<ID> </ID>", "<ID>\"&gt;&lt;img src='x'&gt;</ID>", 1))
    page = tmp_path / "preview.html"
    plugwright("pages", "preview", path, "-o", page)
    flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    dom = run(
        "chromium", *flags, f"--user-data-dir={tmp_path}/profile", "--dump-dom", page.as_uri()
    )
    elements = Elements(dom.stdout)
    assert {MARKUP, "<b>"} <= set(elements.displays)
    assert not {"script", "b", "img"} & set(elements.tags)
    assert "#finding-1" in elements.links and all(link.startswith("#") for link in elements.links)


def test_xmllint_gives_the_verdicts_that_the_reader_is_held_to():
    lines = (SOUND.parent / "document_types.txt").read_text().splitlines()
    assert len(lines) > 20
    for verdict, document_type in (line.split(" ", 1) for line in lines):
        xml = f"{document_type}<PageTables/>"
        judged = run("xmllint", "--noout", "--nonet", "-", stdin=xml, code=None)
        assert (judged.returncode == 0) == (verdict == "good"), document_type
