import functools

import pytest

import cross
from support import run

ENTRIES = [
    "clap_entry",
    "VSTPluginMain",
    "GetPluginFactory",
    "ModuleEntry",
    "ModuleExit",
    "bundleEntry",
    "bundleExit",
]

MANIFEST = """\
name: R&D Größe
vendor: { name: 'The "A" <Team>', id: Exmp, domain: example.com }
product-id: Wobl
version: 1.2.3-beta
copyright: © 2026 R&D
formats: [clap, vst3, vst2]
ids: { vst3: 00112233445566778899AABBCCDDEEFF }
"""


@pytest.fixture
def project(tmp_path):
    """A folder with a manifest whose text needs escaping everywhere."""
    (tmp_path / "plugin.yaml").write_text(MANIFEST)
    return tmp_path


@pytest.fixture(scope="session")
def stand_in(tmp_path_factory):
    """Gives a library for a target, which exports every entry point and does nothing."""
    folder = tmp_path_factory.mktemp("stand-ins")
    source = folder / "entries.c"
    export = "#ifdef _WIN32\n#define API __declspec(dllexport)\n#else\n#define API\n#endif\n"
    source.write_text(export + "".join(f"API void {name}(void) {{}}\n" for name in ENTRIES))

    @functools.cache
    def build(target, *more):
        library = folder / f"{target}-{len(more)}.{'dll' if 'windows' in target else 'dylib'}"
        run(*cross.c_compiler(target), "-shared", "-o", library, source, *more)
        return library

    return build
