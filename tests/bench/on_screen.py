#!/usr/bin/python3
"""Times what a user sees, from outside the program: tests/bench/on_screen.py build/bin [SCENE...]

It runs the editor on an X server of its own, moves the real pointer, and watches the screen's memory. Each figure is
given beside that of bare_window, which is timed before each scene.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator

import numpy as np
from Xlib import X, XK
from Xlib.display import Display
from Xlib.ext.xtest import fake_input

sys.dont_write_bytecode = True
from scenes import CAMERA, LAYOUTS, write_glb  # noqa: E402

COLUMNS, ROWS = 1920, 1080
AIM = (920, 540)  # On the model, in a window that the window manager has centred.
SCENES = ("assembly-2k", "block-14k", "boxes-1m", "cloud-10m")
# Each row's title, its figure, and the bare window's figure that it is divided by.
ROWS_OF_TABLE = (("Click, at rest", "click", "click"), ("Click just after an orbit, the worst", "hasty", "click"),
                 ("A step of orbiting", "step", "step"), ("Start to first picture", "start", "start"))


@contextmanager
def running(*command: str | Path, **options) -> Iterator[subprocess.Popen]:
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def until(condition: Callable[[], bool]) -> float:
    """Milliseconds."""
    began = time.monotonic()
    while not condition():
        if time.monotonic() > began + 60:
            raise TimeoutError("nothing happened on the screen")
        time.sleep(0.001)
    return 1000 * (time.monotonic() - began)


class User:
    """A hand and an eye on one X server."""

    def __init__(self, display: str, screen_file: Path) -> None:
        self.server = Display(display)
        pixels = np.memmap(screen_file, np.uint8, "r")[-4 * COLUMNS * ROWS:].reshape(ROWS, COLUMNS, 4)
        self.band = pixels[AIM[1] - 40:AIM[1] + 41:4, 480:1440, :3]
        self.line = self.band[10]

    def sees_model(self) -> bool:
        return (self.line[340:540].min(axis=1) > 100).mean() > 0.3

    def sees_outline(self) -> bool:
        return bool(((self.band[..., 1] < 5) & (self.band[..., 0] > 250) & (self.band[..., 2] > 250)).any())

    def does(self, *events: int, detail: int = 1) -> None:
        for event in events:
            fake_input(self.server, event, detail)
        self.server.sync()

    def points(self, offset: int) -> None:
        fake_input(self.server, X.MotionNotify, x=AIM[0] + offset, y=AIM[1] + offset)
        self.server.sync()

    def clicks(self) -> float:
        self.does(X.ButtonPress, X.ButtonRelease)
        delay = until(self.sees_outline)
        self.does(X.KeyPress, X.KeyRelease, detail=self.server.keysym_to_keycode(XK.XK_Escape))
        until(lambda: not self.sees_outline())
        time.sleep(0.6)  # Longer than a double click.
        return delay

    def orbits(self, sign: int) -> list[float]:
        """The first step, which starts the drag, is left out."""
        delays = []
        self.does(X.ButtonPress)
        for offset in range(16, 36, 4):
            seen = self.line.copy()
            self.points(sign * offset)
            delays.append(until(lambda: not np.array_equal(self.line, seen)))
        self.does(X.ButtonRelease)
        self.points(0)
        return delays[1:]


def time_window(*command: str | Path) -> dict[str, float]:
    """With no settings and no shader cache, as on a first start."""
    with tempfile.TemporaryDirectory() as folder, running(
            "Xvfb", "-displayfd", "1", "-screen", "0", f"{COLUMNS}x{ROWS}x24", "-fbdir", folder,
            stdout=subprocess.PIPE, text=True) as server:
        environment = dict(os.environ, DISPLAY=f":{server.stdout.readline().strip()}", XDG_CONFIG_HOME=folder,
                           XDG_DATA_HOME=folder, XDG_STATE_HOME=folder, XDG_CACHE_HOME=folder)
        user = User(environment["DISPLAY"], Path(folder, "Xvfb_screen0"))
        with running("openbox", env=environment, stdout=subprocess.DEVNULL):
            time.sleep(1)
            with running(*command, env=environment):
                start = until(user.sees_model)
                user.points(0)
                time.sleep(8)
                clicks = [user.clicks() for _ in range(7)]
                steps, hasty = [], []
                for turn, pause in enumerate(np.linspace(0.05, 0.45, 9)):
                    steps += user.orbits((-1) ** turn)
                    time.sleep(pause)
                    hasty.append(user.clicks())
    return {"start": start, "click": statistics.median(clicks), "step": statistics.median(steps), "hasty": max(hasty)}


def main(programs: Path, names: list[str]) -> None:
    results = []
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "scene.glb")
        for name in names:
            write_glb(LAYOUTS[name](), model)
            results.append((time_window(programs / "bare_window"),
                            time_window(programs / "frisket", model, *CAMERA, "--size", "1280x720",
                                        "--outline-color", "#ff00ff", "--outline-width", "8")))
    print("| Frisket / bare window | " + " | ".join(names) + " |\n" + "| --- " * (len(names) + 1) + "|")
    for title, key, floor in ROWS_OF_TABLE:
        cells = (f"{own[key]:,.0f} / {bare[floor]:.0f} = **{own[key] / bare[floor]:.1f}**" for bare, own in results)
        print(f"| {title} | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:] or list(SCENES))
