import pytest

from cross import WINDOWS_32, c_compiler
from support import run


@pytest.fixture(scope="session")
def stand_in(tmp_path_factory):
    """Links a library that has nothing but these exports, and any further inputs."""

    def link(target, exports, *inputs):
        library = tmp_path_factory.mktemp("library") / "stand-in.bin"
        source = library.with_suffix(".c")
        source.write_text("".join(f"int {name}(void) {{ return 0; }}\n" for name in exports))
        run(*c_compiler(target), "-shared", "-o", library, source, *inputs)
        return library

    return link


@pytest.fixture(scope="session")
def dpm_dll(stand_in):
    return stand_in(WINDOWS_32, ["NewPlugIn", "_PI_GetRoutineDescriptor"])
