"""The gain that `new` makes, in each format and for each system, and a host to show it in."""

import functools
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import cross
from desktop import Host, Screen
from support import cache, run

HERE = Path(__file__).parent
LIBRARIES = {
    "linux": {"clap": "{}.clap", "vst3": "{0}.vst3/Contents/x86_64-linux/{0}.so", "vst2": "{}.so"},
    "windows": {
        "clap": "{}.clap",
        "vst3": "{0}.vst3/Contents/x86_64-win/{0}.vst3",
        "vst2": "{}.dll",
    },
}


@dataclass
class Project:
    folder: Path
    plugwright: object

    def __hash__(self):
        return hash(self.folder)

    @functools.cache  # noqa: B019 (it lasts for the session anyway)
    def bundles(self, system):
        flags, env = [], {"CARGO_TARGET_DIR": cache("hosts-target")}
        if system == "windows":
            flags, env = ["--target", cross.WINDOWS_64], cross.rust_env(cross.WINDOWS_64)
        self.plugwright("bundle", *flags, "--out-dir", system, cwd=self.folder, env=env)
        return self.folder / system

    def library(self, system, format):
        return self.bundles(system) / LIBRARIES[system][format].format(self.folder.name)

    @functools.cache  # noqa: B019
    def preview(self, *settings, scale=1):
        flags = [f"--set={setting}" for setting in settings] + ["--scale", scale]
        self.plugwright("views", "preview", "--editor", *flags, "-o", "out.png", cwd=self.folder)
        return np.array(Image.open(self.folder / "out.png").convert("RGB"))


def _new(name, tmp_path_factory, plugwright):
    home = tmp_path_factory.mktemp("editor")
    plugwright("new", name, "--vendor", "Example Audio", "--format", "clap,vst3,vst2", cwd=home)
    return Project(home / name, plugwright)


@pytest.fixture(scope="session")
def gain(tmp_path_factory, plugwright):
    return _new("Knob", tmp_path_factory, plugwright)


@pytest.fixture(scope="session")
def placed(tmp_path_factory, plugwright):
    """A plug-in with every class of view, a meter, a strip, and a view that panics."""
    project = _new("Placed", tmp_path_factory, plugwright)
    shutil.copy(HERE / "probe/plugin.yaml", project.folder)
    shutil.copy(HERE / "probe/lib.rs", project.folder / "src")
    for name, colour in {"red": "#FF0000", "blue": "#0000FF80"}.items():
        Image.new("RGBA", (16, 16), colour).save(project.folder / f"{name}.png")
    Image.linear_gradient("L").resize((32, 256)).save(project.folder / "strip.png")
    return project


@pytest.fixture(scope="session")
def screen():
    screen = Screen()
    yield screen
    screen.close()


@pytest.fixture(scope="session")
def linux_host(tmp_path_factory):
    program = tmp_path_factory.mktemp("host") / "host"
    run("cc", "-Wall", "-Werror", "-o", program, *HERE.glob("host/*.c"), "-lX11", "-ldl")
    return [program], {}


@pytest.fixture(scope="session")
def windows_host(tmp_path_factory, screen):
    program = tmp_path_factory.mktemp("host") / "host.exe"
    compiler = cross.c_compiler(cross.WINDOWS_64)
    run(*compiler, "-Wall", "-Werror", "-static", "-o", program, *HERE.glob("host/*.c"))
    env = cross.wine_env("wine-editor")
    run("wineserver", "--wait", env=env)
    # Or the prefix would boot again for each host. Its services must not hold our pipes.
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    for command in (["wineserver", "--persistent"], ["wineboot"]):
        subprocess.run(command, check=True, env=os.environ | env | screen.env, **quiet)
    yield ["wine", program], env
    run("wineserver", "--kill", env=env)


@pytest.fixture
def start(request, screen):
    """Starts a host, which must end well once the test has passed."""
    hosts = []

    def start(project, format, system="linux", env=None):
        command, own = request.getfixturevalue(f"{system}_host")
        screen.do("mousemove", 1500, 1100)
        library = project.library(system, format)
        hosts.append(Host([*command, format, library], own | screen.env | (env or {})))
        return hosts[-1]

    yield start
    for host in hosts:
        try:
            host.quit()
        finally:
            host.process.kill()
