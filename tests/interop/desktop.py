"""A screen under Xvfb, and the test host on it."""

import os
import queue
import subprocess
import threading
import time

import numpy as np
from Xlib import X
from Xlib.display import Display

from support import run

PATIENCE = 60


def until(condition, what):
    """Waits for `condition` to give something true, and gives that."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"it never happened that {what}"
        time.sleep(0.03)
    return result


class Screen:
    def __init__(self):
        reader, writer = os.pipe()
        flags = ["-displayfd", str(writer), "-screen", "0", "1600x1200x24", "-noreset"]
        self.server = subprocess.Popen(
            ["Xvfb", *flags, "-nolisten", "tcp"], pass_fds=[writer], stderr=subprocess.DEVNULL
        )
        os.close(writer)
        with open(reader) as number:
            self.env = {"DISPLAY": ":" + number.readline().strip()}
        self.display = Display(self.env["DISPLAY"])
        self.root = self.display.screen().root

    def close(self):
        self.display.close()
        self.server.terminate()
        self.server.wait()

    def do(self, *words):
        run("xdotool", *words, env=self.env)

    def drag(self, x, y, right, down, steps=4):
        moves = [
            ("mousemove", x + right * n // steps, y + down * n // steps) for n in range(steps + 1)
        ]
        words = [word for move in moves[1:] for word in (*move, "sleep", 0.06)]
        self.do(*moves[0], "sleep", 0.1, "mousedown", 1, "sleep", 0.1, *words, "mouseup", 1)

    def click(self, x, y, *flags):
        self.do("mousemove", x, y, "sleep", 0.1, "click", *flags, 1, "sleep", 0.2)

    def pixels(self, width, height, x=0, y=0):
        data = self.root.get_image(x, y, width, height, X.ZPixmap, 0xFFFFFFFF).data
        return np.frombuffer(data, np.uint8).reshape(height, width, 4)[..., 2::-1]

    def shows(self, picture, x=0, y=0):
        """A change is drawn by itself, so its edges may round differently."""
        height, width, _ = picture.shape
        return np.abs(self.pixels(width, height, x, y).astype(int) - picture).max() <= 2

    def wait_for(self, picture, x=0, y=0):
        until(lambda: self.shows(picture, x, y), "the window looked like its preview")

    def editors(self, below=None):
        children = (below or self.root).query_tree().children
        own = [child for child in children if child.get_wm_name() == "Plug-in editor"]
        return own + [found for child in children for found in self.editors(child)]


class Host:
    """What it says is kept in `heard`, as the instance's number and the words."""

    def __init__(self, command, env):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        env = os.environ | {name: str(value) for name, value in env.items()}
        self.process = subprocess.Popen(command, env=env, **pipes)
        self.heard, self.answers = [], queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        for number, *words in map(str.split, self.process.stdout):
            if words in (["ok"], ["no"]):
                self.answers.put(words == ["ok"])
            else:
                self.heard.append((int(number), *words))
        self.answers.put(None)

    def ask(self, *words, instance=0):
        print(instance, *words, file=self.process.stdin, flush=True)
        answer = self.answers.get(timeout=PATIENCE)
        assert answer is not None, f"the host ended with {self.process.wait()}"
        return answer

    def said(self, verb, instance=0):
        return [rest for number, own, *rest in self.heard if (number, own) == (instance, verb)]

    def size(self, instance=0):
        return tuple(map(int, self.said("size", instance)[-1]))

    def gesture(self, instance=0):
        """Waits for the end of one, and gives its parameter and its positions."""
        until(lambda: self.said("end", instance), "a gesture ended")
        steps = [step for step in self.heard if step[1] in ("begin", "edit", "end")]
        self.heard[:] = [step for step in self.heard if step not in steps]
        assert [step[1] for step in steps] == ["begin", *["edit"] * (len(steps) - 2), "end"], steps
        [(number, parameter)] = {(step[0], step[2]) for step in steps}
        assert number == instance
        return int(parameter), [float(step[3]) for step in steps[1:-1]]

    def quit(self):
        assert self.ask("quit") and self.process.wait(PATIENCE) == 0
