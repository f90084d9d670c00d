"""Rez, DeRez and ResMerger, as make and CMake find them, judged by rsrcfork and unar."""

import os

import pytest

from forks import RAW, WRAPPED, raw_fork, resources, unar
from support import run

UNIT = """
#include <AudioUnit/AudioUnit.r>
#define RES_ID 1000
#define COMP_TYPE kAudioUnitType_Effect
#define COMP_SUBTYPE 'tmlo'
#define COMP_MANUF 'Demo'
#define VERSION 0x00010000
#define NAME "Demo: Tremolo"
#define DESCRIPTION "Tremolo AU"
#define ENTRY_POINT "TremoloEntry"
#include "AUResources.r"
"""

MAKEFILE = """
prog: main.c prog.r
\t$(CC) -o $@ main.c
\tRez -rd -t APPL -o $@ Carbon.r prog.r
\techo "delete 'STR ' (2);" | Rez -a -o $@
"""

CMAKE = """
cmake_minimum_required(VERSION 3.16)
project(Unit NONE)
find_program(REZ Rez REQUIRED)
find_program(MERGER ResMerger REQUIRED)
add_custom_command(OUTPUT Unit.rsrc DEPENDS unit.r VERBATIM
    COMMAND ${REZ} -o part.rsrc -d SystemSevenOrLater=1 -useDF -script Roman -arch x86_64
        -d ppc_YES -d i386_YES -d ppc64_ -d x86_64_YES -isysroot absent ${CMAKE_SOURCE_DIR}/unit.r
    COMMAND ${MERGER} -dstIs DF part.rsrc -o Unit.rsrc)
add_custom_target(resources ALL DEPENDS Unit.rsrc)
"""


@pytest.fixture(scope="module")
def links(plugwright, tmp_path_factory):
    folder = tmp_path_factory.mktemp("links")
    plugwright("rsrc", "links", folder)
    return folder


@pytest.fixture
def on_path(links, monkeypatch):
    monkeypatch.setenv("PATH", f"{links}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.usefixtures("on_path")
def test_make_gives_a_program_a_fork_and_the_program_still_runs(tmp_path):
    (tmp_path / "Makefile").write_text(MAKEFILE)
    (tmp_path / "main.c").write_text("int main(void) { return 0; }")
    (tmp_path / "prog.r").write_text("""resource 'STR ' (1) {"a"}; resource 'STR ' (2) {"b"};""")
    run("make", cwd=tmp_path)
    run("make", "--question", cwd=tmp_path)
    run(tmp_path / "prog")
    fork = unar(tmp_path / "._prog", tmp_path / "unar")[1]
    assert resources(fork) == {(b"STR ", 1): (None, 0, b"\x01a")}


@pytest.mark.usefixtures("on_path")
def test_cmake_builds_an_audio_units_resources_as_apples_tools_did(samples, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(CMAKE)
    (tmp_path / "unit.r").write_text(UNIT)
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build")
    run("cmake", "--build", tmp_path / "build")
    apple = (samples / "resources" / "Tremolo.rsrc").read_bytes()
    assert resources((tmp_path / "build" / "Unit.rsrc").read_bytes()) == resources(apple)


@pytest.mark.parametrize("name", RAW + WRAPPED)
def test_derez_with_templates_then_rez_restores_every_resource(links, samples, name, tmp_path):
    sample, source, out = samples / "resources" / name, tmp_path / "all.r", tmp_path / "out.rsrc"
    source.write_bytes(run(links / "DeRez", sample, "Carbon.r", text=False).stdout)
    run(links / "Rez", "-useDF", "-align", "longword", "-ro", "Carbon.r", source, "-o", out)
    expected = resources(raw_fork(sample, tmp_path))
    assert resources(out.read_bytes()) == expected
    for kind, number in expected:
        if kind in (b"STR ", b"STR#", b"vers", b"thng", b"PICT"):
            assert b"resource '%s' (%d" % (kind, number) in source.read_bytes()
