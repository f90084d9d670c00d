"""The library, the .reg files and the WiX fragment, each judged by what reaches Wine's registry."""

import json
import re
import shutil
from xml.etree import ElementTree

import pytest

NAME = 'Prøbe "A\\B" <&> [x] $(y) 響'
ODD_PATH = 'C:\\Plug-ins\\"Größe"\r\n@="x"\n[HKEY_USERS\\x]\t響😀 <&>\\new.dll'
# The keys that all plug-ins share, which the first to register may have to make.
SHARED = re.compile(
    r".*\\(Cakewalk Music Software|MIDI Filters|MfxSoftSynths|CakewalkPlugIns"
    r"|Classes|Wow6432Node|CLSID|\{083863F1-[^\\]*|Instance)"
)


def export(windows, key, file):
    windows.system("reg", "export", key, windows.path(file), "/y", bits=64)
    return file.read_text("utf-16")


@pytest.fixture
def snapshot(windows, tmp_path):
    """Every key of both views, with its values as Wine writes them."""

    def take():
        texts = [
            export(windows, rf"{root}\Software", tmp_path / "all.reg") for root in ("HKLM", "HKCU")
        ]
        sections = re.findall(r"^\[(HKEY_.*)\]\n((?:.+\n)*)", "".join(texts), re.MULTILINE)
        # That one is a link to `Classes\Wow6432Node`.
        return {key: values for key, values in sections if r"Wow6432Node\Classes" not in key}

    return take


@pytest.fixture
def registry(windows, plugwright, tmp_path):
    """Runs `registry` on the probe, and gives the file."""

    def write(name, *flags):
        plugwright("registry", *flags, "-o", tmp_path / name, cwd=windows.projects["Probe"])
        return tmp_path / name

    return write


def changes(before, after):
    """What was added, changed or removed, but for shared keys that are empty."""
    changed = {key: after.get(key) for key in before | after if before.get(key) != after.get(key)}
    return {key: it for key, it in changed.items() if not (it == "" and SHARED.fullmatch(key))}


@pytest.mark.parametrize("scope", ["machine", "user"])
def test_regsvr32_and_the_reg_files_agree(windows, snapshot, registry, tmp_path, scope):
    dll = shutil.copy(windows.dlls["Probe"], tmp_path / "Prøbe 響.dll")
    # Wine does not redirect a user's classes as Windows does. So there the plain file is imported
    # by a program of the library's width, as it would be on 32-bit Windows.
    view, bits = (windows.bits, 64) if scope == "machine" else (64, windows.bits)
    flags = ["--dll", windows.path(dll), "--scope", scope, "--view", view]
    switches = ["/s"] if scope == "machine" else ["/s", "/n", "/i:user"]
    # Another plug-in, which must be left alone.
    windows.system("regsvr32", *switches, windows.path(windows.dlls["Synth"]))
    before = snapshot()

    windows.system("regsvr32", *switches, windows.path(dll))
    registered = changes(before, snapshot())
    windows.system("regsvr32", *switches, "/u", windows.path(dll))
    assert changes(before, snapshot()) == {}

    windows.system("reg", "import", windows.path(registry("add.reg", *flags)), bits=bits)
    imported = changes(before, snapshot())
    windows.system(
        "reg", "import", windows.path(registry("remove.reg", "--uninstall", *flags)), bits=bits
    )
    assert changes(before, snapshot()) == {}

    windows.system("regsvr32", *switches, "/u", windows.path(windows.dlls["Synth"]))
    assert len(registered) == 13
    assert imported == registered


def test_text_stays_text_in_a_reg_file(windows, registry, plugwright, tmp_path):
    windows.system("reg", "import", windows.path(registry("add.reg", "--dll", ODD_PATH)), bits=64)
    key = r"HKLM\Software\Classes\CLSID\{00112233-4455-6677-8899-AABBCCDDEEFF}"
    exported = export(windows, key, tmp_path / "class.reg")
    windows.system("reg", "import", windows.path(registry("remove.reg", "--uninstall")), bits=64)
    # Wine escapes these strings as JSON does.
    defaults = re.findall(r'^@=(".*")$', exported, re.MULTILINE)
    assert [json.loads(text, strict=False) for text in defaults] == [NAME, ODD_PATH]


def test_text_stays_text_in_a_wix_fragment(registry):
    tree = ElementTree.parse(registry("keys.wxs", "--dll", ODD_PATH))
    values = [it.get("Value") for it in tree.iterfind(".//{*}RegistryValue") if not it.get("Name")]
    plain = {re.sub(r"\[\\(.)\]", r"\1", value).replace("$$", "$") for value in values}
    assert plain == {NAME, f"{NAME} Property Page", ODD_PATH}


def test_lint_reads_wines_own_export(windows, plugwright, tmp_path):
    """It has thousands of keys that are not ours, and Wine's own FilterData."""
    dll = windows.path(windows.dlls["Probe"])
    windows.system("regsvr32", "/s", dll)
    export(windows, r"HKLM\Software", tmp_path / "all.reg")
    windows.system("regsvr32", "/s", "/u", dll)
    linted = plugwright("lint", "--message-format", "json", tmp_path / "all.reg")
    findings = [json.loads(line) for line in linted.stdout.splitlines()]
    # Wine's audio decoders are filters that Cakewalk's lists do not name.
    assert {(it["rule"], it["severity"]) for it in findings} == {("reg-not-listed", "warning")}
