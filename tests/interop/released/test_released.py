"""What the first release made and said is what today's tool makes and says."""

import io
import json
import platform
import shutil
import zipfile
from xml.etree import ElementTree

import pytest

import cross
from support import ROOT, cache, run

# The examples that need no Rust, each with the commands that make something of it.
COMMANDS = {
    "highpass": ["lint", "bundle", "lock", "package", "inspect target/bundled/*/*/*"],
    "template": [
        "lint",
        "rsrc build -o out.rsrc",
        "rsrc derez out.rsrc -o out.r",
        "rsrc list out.rsrc",
        "views preview -o out.png",
        "views decompile out.rsrc -o back/views.yaml",
        "pages generate -o Pages.xml",
        "inspect Pages.xml",
        "winres -o out.res",
    ],
    "warmth": [
        "lint",
        "generate --check",
        "pages generate -o Pages.xml",
        "lint Pages.xml",
        "rsrc build --to macbinary -o out.bin",
        "inspect out.bin",
        "bundle --binary ../../Warmth.dll",
        "package --binary ../../Warmth.dll",
    ],
}

STAND_IN = """
#ifdef _WIN32
#define API __declspec(dllexport)
#else
#define API
#endif
"""
RUST_ENTRIES = (
    "clap_entry VSTPluginMain GetPluginFactory ModuleEntry ModuleExit bundleEntry bundleExit "
    "DllGetClassObject DllCanUnloadNow DllRegisterServer DllUnregisterServer"
)
SAME_TIME = {"SOURCE_DATE_EPOCH": 1_700_000_000}
# The first release left out the TDM chip's wait states, 6 a channel, where a pointer reaches it.
HEADER, CYCLES_THEN, CYCLES_NOW = "src/Manifest.h", b"{17, 40, 62, 0}", b"{17, 46, 68, 0}"


def build_stand_in(compiler, library, entries):
    source = STAND_IN + "".join(f"API void {name}(void) {{}}\n" for name in entries.split())
    library.with_suffix(".c").write_text(source)
    run(*compiler, "-shared", "-o", library, library.with_suffix(".c"))


def essence(data):
    """A file's bytes. Generated page tables are laid out better now, so of them it is what a
    session depends on: the types, the automation list, the kinds, and the surfaces served."""
    if data.startswith(b"PK\3\4"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        return [(name, essence(archive.read(name))) for name in archive.namelist()]
    if b"<PageTables " not in data[:200]:
        return data
    root = ElementTree.fromstring(data)
    kept = [".//Plugin", ".//PageTable[@type='PgTL'][@pgsz='1']", "Editor"]
    whole = [ElementTree.tostring(it) for path in kept for it in root.findall(path)]
    return root.attrib, whole, [it.attrib for it in root.iter("PageTable")]


def outcome(tool, example, folder, commands, is_today):
    """What each command said, and the files that were there afterwards."""
    shutil.copytree(example, folder)
    # Cargo would look for the workspace that the example came from.
    (folder / "Cargo.toml").unlink(missing_ok=True)
    if is_today and (header := folder / HEADER).exists():
        header.write_bytes(header.read_bytes().replace(CYCLES_THEN, CYCLES_NOW))
    said = {}
    for command in commands:
        words = [
            next(folder.glob(w)).relative_to(folder) if "*" in w else w for w in command.split()
        ]
        done = run(tool, *words, cwd=folder, env=SAME_TIME)
        said[command] = (done.stdout, done.stderr)
    files = {
        str(it.relative_to(folder)): essence(it.read_bytes())
        for it in folder.rglob("*")
        if it.is_file()
    }
    # The lock has grown. That an old one still passes is tested below.
    files.pop("plugin.lock", None)
    if is_today and HEADER in files:
        files[HEADER] = files[HEADER].replace(CYCLES_NOW, CYCLES_THEN)
    shutil.rmtree(folder)
    return said, files


def assert_same(tools, example, folder, commands):
    (said_then, files_then), (said_now, files_now) = (
        outcome(tool, example, folder, commands, tool == tools[1]) for tool in tools
    )
    assert said_now == said_then
    assert sorted(files_now) == sorted(files_then)
    assert [name for name in files_now if files_now[name] != files_then[name]] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_an_example_gives_the_same_files_and_messages(
    name, tool, released_tool, released_source, tmp_path
):
    # One example takes its sources from there.
    (tmp_path / "templates").symlink_to(released_source / "templates")
    entries = "NewPlugIn _PI_GetRoutineDescriptor"
    build_stand_in(cross.c_compiler(cross.WINDOWS_32), tmp_path / "Warmth.dll", entries)
    example = released_source / "examples" / name
    assert_same([released_tool, tool], example, tmp_path / "examples" / name, COMMANDS[name])


def test_56k_code_gives_the_same_words(tool, released_tool, released_source, tmp_path):
    """Its listings have the Family Manual's cycles now, and its symbols Motorola's order."""

    def words(tool, out):
        run(tool, "dsp", "build", "--out-dir", out, cwd=released_source / "examples/warmth")
        return {it.name: it.read_text().split("_SYMBOL")[0] for it in out.glob("*.lod")}

    then = words(released_tool, tmp_path / "then")
    assert len(then) == 5
    assert words(tool, tmp_path / "now") == then


@pytest.mark.parametrize("name", ["arpeggio", "ceiling", "pluck"])
def test_a_rust_example_gives_the_same_code_and_bundles_on_every_system(
    name, tool, released_tool, released_source, tmp_path
):
    commands = ["lint", "generate --check", "pages generate -o Pages.xml"]
    for library, compiler in [
        ("linux.so", ["cc"]),
        ("windows.dll", cross.c_compiler(cross.WINDOWS_64)),
        ("mac.dylib", cross.c_compiler(cross.MAC_ARM)),
    ]:
        build_stand_in(compiler, tmp_path / library, RUST_ENTRIES)
        commands.append(f"bundle --binary ../{library} --no-sign --out-dir {library}")
    example = released_source / "examples" / name
    assert_same([released_tool, tool], example, tmp_path / name, commands)


def test_a_project_of_the_first_release_builds_bundles_and_passes_its_lock(
    plugwright, released_tool, tmp_path
):
    run(released_tool, "new", "Wobble", "--vendor", "Example Audio", cwd=tmp_path)
    project = tmp_path / "Wobble"
    run(released_tool, "lock", cwd=project)
    written = {it: it.read_bytes() for it in project.rglob("*") if it.is_file()}

    here = {"cwd": project, "env": {"CARGO_TARGET_DIR": cache("released-project")}}
    plugwright("lock", "--check", "--deny", "warnings", **here)
    plugwright("generate", "--check", **here)
    plugwright("bundle", "--out-dir", "out", **here)
    assert {it: it.read_bytes() for it in written} == written

    clap, vst3 = project / "out/Wobble.clap", project / "out/Wobble.vst3"
    assert (vst3 / f"Contents/{platform.machine()}-linux/Wobble.so").is_file()
    plugwright("validate", clap, "--no-external", **here)
    class_id = json.loads(plugwright("inspect", vst3, "--json", "--no-load", **here).stdout)
    assert class_id["class_ids"][0] in (project / "plugin.lock").read_text().replace("-", "")

    # The lock is not passed merely because it is old.
    manifest = project / "plugin.yaml"
    manifest.write_text(manifest.read_text().replace("id: gain", "id: levl"))
    assert "changed-id" in plugwright("lock", "--check", code=1, **here).stderr


def test_page_tables_of_the_first_release_pass_until_they_are_stale_and_then_give_one_finding(
    plugwright, released_tool, tmp_path
):
    manifest = "name: Wobble\nvendor: Example\nproduct-id: Wobl\n"
    manifest += "parameters:\n  - { id: gain, name: Gain }\n"
    (tmp_path / "plugin.yaml").write_text(manifest)
    run(released_tool, "pages", "generate", "-o", "Pages.xml", cwd=tmp_path)
    plugwright("lint", ".", "--deny", "warnings", cwd=tmp_path)

    (tmp_path / "plugin.yaml").write_text(manifest + "  - { id: tone, name: Tone }\n")
    printed = plugwright("lint", ".", "--message-format=json", cwd=tmp_path, code=1).stdout
    assert [json.loads(line)["rule"] for line in printed.splitlines()] == ["stale-page-table"]


@pytest.mark.parametrize("revision", ["", "page-tables: { revision: 2.5 }\n"])
def test_a_lock_of_the_first_release_passes_though_the_layout_is_better(
    plugwright, released_tool, tmp_path, revision
):
    manifest = (ROOT / "tests/cli/pages/four-band-eq.yaml").read_text() + revision
    (tmp_path / "plugin.yaml").write_text(manifest)
    run(released_tool, "lock", cwd=tmp_path)
    run(released_tool, "pages", "generate", "-o", "Then.xml", cwd=tmp_path)
    plugwright("lock", "--check", "--deny", "warnings", cwd=tmp_path)

    # Pro Tools must prefer the new tables to any copy of the old.
    plugwright("pages", "generate", "-o", "Now.xml", cwd=tmp_path)
    then, now = (ElementTree.parse(tmp_path / it).getroot() for it in ["Then.xml", "Now.xml"])
    assert now.get("vers") == then.get("vers").removesuffix("0") + "1"
