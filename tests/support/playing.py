"""The real program, worked by a real keyboard and mouse, a few frames at a time.

It runs only while the test waits for it, and its frames have set lengths. So a key is held for the
same stretch of play, and a picture is of the same moment, however busy the machine is.
"""

import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image

import eyeline
from support.puppet import PATIENCE_SECONDS, environment

_TURN_OVER = "waiting for the test"
_PROGRAM = f"""
import faulthandler, itertools, runpy, sys
from eyeline import Window

def frames(window, real_frames=Window.frames):
    seconds_left = 0
    for (_, events), dt in zip(real_frames(window), itertools.cycle([1 / 30, 1 / 20, 1 / 45])):
        yield dt, events
        seconds_left -= dt
        if seconds_left <= 0:
            print({_TURN_OVER!r}, flush=True)
            seconds_left = float(sys.stdin.readline() or "inf")
            faulthandler.dump_traceback_later({3 * PATIENCE_SECONDS}, exit=True)

Window.frames = frames
faulthandler.dump_traceback_later({3 * PATIENCE_SECONDS}, exit=True)
runpy.run_module("eyeline", run_name="__main__")
"""
# At least three frames: Controls ignores the mouse for two after it captures it.
_SECONDS_TO_REACT = 0.1


class Playing:
    def __init__(self, process, display, level):
        self._process, self._environment, self._level = process, environment(display), level
        self._wait_for_its_turn_to_end()

    def do(self, commands, seconds=_SECONDS_TO_REACT):
        """Give xdotool its commands, and then play for that long."""
        subprocess.run(["xdotool", *commands.split()], env=self._environment, check=True)
        self.play(seconds)

    def hold(self, key, seconds):
        """Hold a key down, and then come to rest."""
        self.do(f"keydown {key}", seconds)
        self.do(f"keyup {key}", 0.5)

    def play(self, seconds=_SECONDS_TO_REACT):
        print(seconds, file=self._process.stdin, flush=True)
        self._wait_for_its_turn_to_end()

    def play_until(self, answer):
        """For what does not keep to the frames, such as a level that loads in a thread."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (found := answer()):
            assert time.monotonic() < deadline, "it never happened"
            self.play()
        return found

    def bookmark(self):
        """Press B, and return the camera that it saves."""
        known = set(eyeline.Bookmarks.for_level(self._level))
        self.do("key b")
        bookmarks, camera = eyeline.Bookmarks.for_level(self._level), eyeline.Camera()
        [name] = set(bookmarks) - known
        bookmarks.restore(name, camera)
        return camera

    def screenshot(self):
        """Press F12, and return the picture that it saves."""
        [path] = self.files_from_f12()
        return np.asarray(Image.open(path)).astype(int)

    def files_from_f12(self):
        known = set(Path().glob("eyeline-*.png"))
        self.do("key F12")
        return set(Path().glob("eyeline-*.png")) - known

    def _wait_for_its_turn_to_end(self):
        lines = iter(self._process.stdout.readline, "")
        assert f"{_TURN_OVER}\n" in lines, self._process.stderr.read()


@contextmanager
def playing(display, level):
    """Starts once the level is on the screen, and ends with Quit on the pause screen."""
    command = [sys.executable, "-c", _PROGRAM, str(level), "--size", "480x270"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, env=environment(display), text=True, **pipes) as process:
        try:
            game = Playing(process, display, level)
            game.do("search --sync --onlyvisible --class . windowfocus")
            [path] = game.play_until(game.files_from_f12)  # F12 does nothing during a load
            game.first_picture = np.asarray(Image.open(path)).astype(int)
            yield game
            game.do("key Escape")
            subprocess.run(["xdotool", "key", "Up", "Return"], env=environment(display), check=True)
            game.errors = process.communicate(timeout=PATIENCE_SECONDS)[1]
            assert process.returncode == 0, game.errors
        finally:
            process.kill()
