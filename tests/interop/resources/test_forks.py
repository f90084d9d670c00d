"""Forks, containers and Rez, judged by rsrcfork, macresources, unar and Apple's own output."""

import json
import random

import macresources
import pytest

from forks import RAW, WRAPPED, raw_fork, resources, unar
from support import run


@pytest.fixture(params=RAW + WRAPPED)
def sample(request, samples):
    return samples / "resources" / request.param


@pytest.fixture(scope="module")
def awkward():
    """Resources with negative IDs, odd names and types, no data, and long runs."""
    chance = random.Random(1984)
    kinds = [b"STR ", b"PICT", b"\xa9nam", b"a'\\\"", b"\0\0\0\1"]
    names = [None, "", "a/b", 'q"\\', "Größe\r", "n" * 255]
    bodies = [b"", b"*/", b"\x90" * 600, b"\0" * 600, b"\x90\0\x90\x90\5"]
    return [
        macresources.Resource(
            chance.choice(kinds),
            number,
            name=chance.choice(names),
            attribs=chance.randrange(32) << 2,
            data=chance.choice(bodies) + chance.randbytes(chance.choice([0, 1, 15, 16, 700])),
        )
        for number in [-32768, 32767, *range(-40, 40)]
    ]


def test_every_sample_is_covered(samples):
    assert sorted(file.name for file in (samples / "resources").iterdir()) == sorted(RAW + WRAPPED)


def test_lists_and_extracts_what_rsrcfork_does(plugwright, sample, tmp_path):
    found = {}
    for line in plugwright("rsrc", "list", sample, "--json").stdout.splitlines():
        facts = json.loads(line)
        data = plugwright("rsrc", "extract", sample, facts["type"], facts["id"], text=False).stdout
        assert facts["size"] == len(data)
        name = None if facts["name"] is None else facts["name"].encode("mac_roman")
        found[facts["type"].encode("mac_roman"), facts["id"]] = (name, facts["attributes"], data)
    assert found == resources(raw_fork(sample, tmp_path))


def test_an_unchanged_fork_keeps_every_byte(plugwright, sample, tmp_path):
    out = tmp_path / "out.rsr"
    plugwright("rsrc", "convert", sample, "--to", "raw", "-o", out)
    expected = raw_fork(sample, tmp_path)
    assert out.read_bytes() == expected or (expected == b"" and out.stat().st_size == 286)


def test_derez_then_rez_restores_every_resource(plugwright, sample, tmp_path):
    source, out = tmp_path / "all.r", tmp_path / "out.rsr"
    plugwright("rsrc", "derez", sample, "-o", source)
    plugwright("rsrc", "rez", source, "-o", out)
    assert resources(out.read_bytes()) == resources(raw_fork(sample, tmp_path))


def test_macresources_reads_our_forks_and_text_and_we_read_its(plugwright, awkward, tmp_path):
    theirs, source, ours = tmp_path / "theirs.rsr", tmp_path / "theirs.r", tmp_path / "ours.rsr"
    theirs.write_bytes(macresources.make_file(awkward))
    source.write_bytes(macresources.make_rez_code(awkward))
    expected = resources(theirs.read_bytes())
    assert len(expected) == len(awkward)

    plugwright("rsrc", "rez", source, "-o", ours)
    assert resources(ours.read_bytes()) == expected
    assert resources(macresources.make_file(macresources.parse_file(ours.read_bytes()))) == expected
    text = plugwright("rsrc", "derez", theirs, text=False).stdout
    assert resources(macresources.make_file(macresources.parse_rez_code(text))) == expected


@pytest.mark.parametrize("container", ["applesingle", "appledouble", "macbinary", "binhex"])
def test_unar_reads_both_forks_of_our_containers(plugwright, awkward, container, samples, tmp_path):
    raw, out = tmp_path / "Awkward", tmp_path / "awkward.out"
    raw.write_bytes(macresources.make_file(awkward))
    plugwright("rsrc", "convert", raw, "--to", container, "-o", out)
    assert unar(out, tmp_path / "first") == (b"", raw.read_bytes())

    both = samples / "resources" / "Text_File.bin"
    plugwright("rsrc", "convert", both, "--to", container, "-o", out)
    data, fork = unar(both, tmp_path / "original")
    assert data
    assert unar(out, tmp_path / "second") == (b"" if container == "appledouble" else data, fork)


def test_we_read_the_binhex_of_macutils(plugwright, awkward, tmp_path):
    raw, wrapped, text = tmp_path / "Awkward", tmp_path / "a.bin", tmp_path / "a.hqx"
    raw.write_bytes(macresources.make_file(awkward))
    plugwright("rsrc", "convert", raw, "--to", "macbinary", "-o", wrapped)
    encoded = run("binhex", wrapped, text=False).stdout
    for line_end in [b"\n", b"\r", b"\r\n"]:
        text.write_bytes((b"Subject: a file\n\n" + encoded).replace(b"\n", line_end))
        plugwright("rsrc", "convert", text, "--to", "raw", "-o", tmp_path / "out")
        assert (tmp_path / "out").read_bytes() == raw.read_bytes()


def test_the_built_in_templates_give_what_apples_rez_gave(plugwright, samples, tmp_path):
    source, out = tmp_path / "unit.r", tmp_path / "unit.rsrc"
    source.write_text("""
        #include <AudioUnit/AudioUnit.r>
        #define CODE(cpu) cmpThreadSafe, 'dlle', 1000, cpu
        resource 'STR ' (1000, purgeable) { "Demo: " "Tremolo" };
        resource 'STR ' (1001, purgeable) { "Tremolo AU" };
        resource 'dlle' (1000) { "TremoloEntry" };
        resource 'thng' (1000, "Demo: Tremolo") {
            kAudioUnitType_Effect, 'tmlo', 'Demo', 0, 0, 0, 0, 'STR ', 1000, 'STR ', 1001, 0, 0,
            1 << 16, componentDoAutoVersion | componentHasMultiplePlatforms, 0,
            { CODE(platformPowerPCNativeEntryPoint); CODE(platformIA32NativeEntryPoint); CODE(8) }
        };
    """)
    plugwright("rsrc", "rez", source, "-o", out)
    apple = (samples / "resources" / "Tremolo.rsrc").read_bytes()
    assert resources(out.read_bytes()) == resources(apple)
