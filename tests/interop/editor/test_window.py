"""The window in a host, driven by a real pointer and keyboard, and held to its preview."""

import time
from pathlib import Path

import pytest

from desktop import until

FORMATS = ["clap", "vst3", "vst2"]
each_format = pytest.mark.parametrize("format", FORMATS)
each_system = pytest.mark.parametrize("system", ["linux", "windows"])
GAIN, KNOB, VALUE = 1, (160, 160), (160, 227)
NOWHERE = (6, 100)
# Where the host puts its second window.
SECOND = 700


def position(decibels):
    return pytest.approx((decibels + 36) / 48, abs=1e-5)


@each_format
@each_system
def test_it_is_drawn_dragged_typed_into_and_automated(start, screen, gain, format, system):
    host = start(gain, format, system)
    assert host.ask("open")
    screen.wait_for(gain.preview())

    screen.drag(*KNOB, 0, 50)
    parameter, positions = host.gesture()
    assert (parameter, positions[-1]) == (GAIN, position(-12))
    assert len(positions) > 1 and positions == sorted(positions, reverse=True)

    screen.click(*VALUE)
    screen.do("type", "--", "-6.5 dB")
    screen.do("key", "Return")
    assert host.gesture() == (GAIN, [position(-6.5)])
    for _ in range(20):
        host.ask("play", 1)
    assert float(host.said("level")[-1][0]) == pytest.approx(10 ** (-6.5 / 20), abs=1e-4)

    # Of all those keys the host has had none, and it gets the next though a control has the focus.
    screen.do("key", "space")
    until(lambda: host.said("space"), "the space bar reached the host")
    assert len(host.said("space")) == 1 and not host.said("key")

    screen.click(*NOWHERE)
    host.ask("set", GAIN, 0.25)
    screen.wait_for(gain.preview("gain=-24"))
    assert not host.said("begin")


@each_format
@each_system
def test_a_new_size_reaches_the_host_and_is_saved(start, screen, gain, format, system):
    host = start(gain, format, system)
    assert host.ask("open")
    screen.wait_for(gain.preview())
    width, height = host.size()
    screen.drag(width - 5, height - 5, width, height)
    until(lambda: host.size() == (2 * width, 2 * height), "the host was asked for twice the size")
    assert host.ask("save") and host.ask("load", instance=1) and host.ask("open", instance=1)
    assert host.size(1) == host.size()
    # Its header tells the size, which the preview's does not.
    screen.do("mousemove", *NOWHERE)
    for x in (0, SECOND):
        screen.wait_for(gain.preview(scale=2)[120:], x, 120)


@pytest.mark.parametrize("format", ["clap", "vst3"])
def test_the_host_scales_and_resizes_it(start, screen, gain, format):
    host = start(gain, format)
    assert host.ask("open", 2)
    screen.wait_for(gain.preview(scale=2))
    height, width, _ = gain.preview().shape
    host.ask("resize", width + 100, height)
    assert host.size() == (width, height)
    screen.wait_for(gain.preview()[60:], 0, 60)


def test_with_no_word_from_the_host_it_follows_the_screen(start, screen, gain):
    resources = screen.display.intern_atom("RESOURCE_MANAGER")
    screen.root.change_text_property(
        resources, screen.display.intern_atom("STRING"), "Xft.dpi: 192"
    )
    screen.display.sync()
    try:
        assert start(gain, "vst2").ask("open")
        screen.wait_for(gain.preview(scale=2))
    finally:
        screen.root.delete_property(resources)
        screen.display.sync()


def test_the_wheel_and_a_double_click(start, screen, gain):
    host = start(gain, "clap")
    assert host.ask("open")
    screen.wait_for(gain.preview())
    screen.do("mousemove", *KNOB, "click", "--repeat", 3, "--delay", 20, 5)
    assert host.gesture()[1][-1] == position(-48 * 0.06)
    screen.click(*KNOB, "--repeat", 2, "--delay", 40)
    until(lambda: [str(GAIN), "0.750000"] in host.said("edit"), "the default was reported")


@each_format
def test_closing_in_a_drag_ends_the_gesture(start, screen, gain, format):
    host = start(gain, format)
    assert host.ask("open")
    screen.wait_for(gain.preview())
    screen.do("mousemove", *KNOB, "mousedown", 1, "mousemove_relative", 0, 50)
    try:
        until(lambda: host.said("edit"), "the drag began")
        assert host.ask("close")
        assert host.gesture() == (GAIN, [position(-12)])
    finally:
        screen.do("mouseup", 1)


def test_an_idle_window_draws_nothing(start, screen, gain):
    host = start(gain, "vst3")
    assert host.ask("open")
    screen.wait_for(gain.preview())
    time.sleep(0.5)
    [window] = screen.editors()
    window.fill_rectangle(window.create_gc(foreground=0xFFFF00FF), 0, 0, 999, 999)
    screen.display.sync()
    time.sleep(1)
    assert (screen.pixels(*host.size()) == (255, 0, 255)).all()
    # A change draws its own control, and leaves the rest.
    host.ask("set", GAIN, 0.25)
    screen.wait_for(gain.preview("gain=-24")[110:210, 110:210], 110, 110)
    assert (screen.pixels(90, 200) == (255, 0, 255)).all()


@each_format
def test_two_instances_keep_apart(start, screen, gain, format):
    host = start(gain, format)
    assert host.ask("open") and host.ask("open", instance=1)
    screen.wait_for(gain.preview(), SECOND)
    screen.drag(SECOND + KNOB[0], KNOB[1], 0, 50)
    assert host.gesture(instance=1)[1][-1] == position(-12)
    assert host.ask("close", instance=1)
    screen.wait_for(gain.preview())


@each_format
def test_opening_again_and_again_leaks_nothing(start, screen, gain, format, tmp_path):
    # baseview never frees the keyboard's map. It does without one if this library cannot be loaded.
    for name in ("libxkbcommon-x11.so.0", "libxkbcommon-x11.so"):
        (tmp_path / name).touch()
    host = start(gain, format, env={"MALLOC_ARENA_MAX": 1, "LD_LIBRARY_PATH": tmp_path})
    process = Path("/proc") / str(host.process.pid)

    def after(rounds):
        for _ in range(rounds):
            assert host.ask("open")
            screen.wait_for(gain.preview())
            assert host.ask("close")
        handles = [len(list((process / name).iterdir())) for name in ("task", "fd")]
        return handles, int((process / "statm").read_text().split()[1]) * 4

    (handles, kilobytes), (handles_later, kilobytes_later) = after(10), after(40)
    assert handles_later == handles and not screen.editors()
    # One frame alone has 330 kB.
    assert kilobytes_later - kilobytes < 400


@each_format
def test_with_no_display_it_still_plays(start, gain, format):
    host = start(gain, format, env={"DISPLAY": ""})
    assert not host.ask("open")
    assert host.ask("close") and host.ask("play", 0.5)
    assert host.said("level") == [["0.500000"]]


@each_format
def test_placed_views_a_meter_and_a_panic(start, screen, placed, format):
    host = start(placed, format)
    assert host.ask("open")
    screen.wait_for(placed.preview()[:148])
    assert (screen.pixels(100, 40, 10, 150) == (255, 0, 255)).all()

    def is_shown():
        return host.ask("play", 10 ** (-12 / 20)) and screen.shows(placed.preview("out=-12")[:148])

    until(is_shown, "the meter showed the level")
    assert not host.said("begin")

    screen.click(50, 170)
    screen.drag(58, 68, 0, -25)
    assert host.gesture()[1][-1] == pytest.approx(0.75)
    screen.click(230, 50)
    assert host.gesture() == (2, [1])
    screen.do("mousemove", 1500, 1100)
    screen.wait_for(placed.preview("gain=12", "mode=Hard"))
