"""Other people's readers judge the JSON Schema, the derived IDs and the SARIF log."""

import json
import uuid

import jsonschema
import pytest
import sarif_pydantic
import yaml

from support import ROOT

SCHEMA = json.loads((ROOT / "schemas/plugin.schema.json").read_text())
SMALLEST = (
    "name: Wobble\nvendor: {name: Example, id: Exmp, domain: example.com}\nproduct-id: Wobl\n"
)


class Loader(yaml.SafeLoader):
    """Leaves a date as text, as YAML 1.2 and so editors do. PyYAML follows 1.1."""


Loader.add_constructor("tag:yaml.org,2002:timestamp", Loader.construct_scalar)


def test_every_example_fits_the_schema():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    manifests = sorted((ROOT / "examples").glob("*/plugin.yaml"))
    assert manifests
    for manifest in manifests:
        jsonschema.validate(yaml.load(manifest.read_text(), Loader), SCHEMA)


@pytest.mark.parametrize(
    "more, is_valid",
    [
        ("", True),
        ("parameters: [{id: 1234, name: A, kind: toggle, default: true}]", True),
        ("colour: red", False),
        ("kind: efect", False),
        ("parameters: [{id: a}]", False),
        ("parameters: [{id: a, name: A, min: low}]", False),
        ("audio: {inputs: [{name: In, channels: 300}]}", False),
    ],
)
def test_the_schema_and_the_tool_agree(plugwright, tmp_path, more, is_valid):
    (tmp_path / "plugin.yaml").write_text(SMALLEST + more)
    assert jsonschema.Draft7Validator(SCHEMA).is_valid(yaml.safe_load(SMALLEST + more)) == is_valid
    plugwright("lint", cwd=tmp_path, code=0 if is_valid else 1)


def test_the_class_id_follows_the_documented_rule(plugwright, tmp_path):
    (tmp_path / "plugin.yaml").write_text(SMALLEST)
    plugwright("lock", cwd=tmp_path)
    expected = uuid.uuid5(uuid.uuid5(uuid.NAMESPACE_DNS, "example.com"), "Exmp/Wobl/vst3")
    assert (
        uuid.UUID(yaml.safe_load((tmp_path / "plugin.lock").read_text())["ids"]["vst3"]) == expected
    )


def test_sarif_is_read_by_an_independent_model(plugwright, tmp_path):
    (tmp_path / "plugin.yaml").write_text(SMALLEST + "knd: effect\nname: Again\n")
    printed = plugwright("lint", "--message-format", "sarif", cwd=tmp_path, code=1).stdout
    results = sarif_pydantic.Sarif.model_validate_json(printed).runs[0].results
    places = [(r.rule_id, r.locations[0].physical_location.region.start_line) for r in results]
    assert places == [("unknown-key", 4), ("duplicate-key", 5)]
