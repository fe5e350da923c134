"""The real program, driven from outside by a real keyboard and mouse. Its files show the result."""

import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import eyeline
from eyeline.app.opening import open_level
from eyeline.app.request import Request
from eyeline.saved.level_choices import LevelChoices
from support.authored import Authored, box
from support.puppet import PATIENCE_SECONDS, environment, run_python


def eventually(answer):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := answer()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)
    return found


class Playing:
    def __init__(self, display, level):
        self._environment, self._level = environment(display), level

    def do(self, commands):
        return subprocess.run(["xdotool", *commands.split()], env=self._environment).returncode == 0

    def bookmark(self):
        """Press B, and return the camera that it saves."""
        known = len(eyeline.Bookmarks.for_level(self._level))
        self.do("sleep 0.3 key b")
        eventually(lambda: len(eyeline.Bookmarks.for_level(self._level)) > known)
        bookmarks, camera = eyeline.Bookmarks.for_level(self._level), eyeline.Camera()
        bookmarks.restore(list(bookmarks)[-1], camera)
        return camera

    def screenshot(self):
        known = set(Path().glob("eyeline-*.png"))
        [path] = eventually(lambda: self.do("key F12 sleep 1") and new_files(known))[:1]
        return np.asarray(Image.open(path)).astype(int)


def new_files(known):
    return sorted(set(Path().glob("eyeline-*.png")) - known)


@contextmanager
def playing(display, level):
    command = [sys.executable, "-m", "eyeline", str(level), "--size", "480x270"]
    process = subprocess.Popen(command, env=environment(display), stderr=subprocess.PIPE, text=True)
    game = Playing(display, level)
    try:
        eventually(lambda: game.do("search --onlyvisible --class . windowfocus"))
        game.first_picture = game.screenshot()
        yield game
        game.do("key Escape sleep 0.4 key Up Return")  # Quit, on the pause screen
        game.errors = process.communicate(timeout=PATIENCE_SECONDS)[1]
        assert process.returncode == 0, game.errors
    finally:
        process.kill()


def test_it_turns_moves_flies_and_returns_to_a_bookmark(display, castle):
    with playing(display, castle) as game:
        start = game.bookmark()
        assert game.first_picture[130, 240, 0] > game.first_picture[130, 240, 1] + 100  # the wall

        game.do("mousemove_relative -- -300 0 sleep 0.1 " * 3)  # further than the window is wide
        assert game.bookmark().heading == pytest.approx(90, abs=0.5)
        assert game.screenshot()[130, 240, 1] > 150

        game.do("keydown w sleep 1 keyup w sleep 0.3")
        x, y, z = game.bookmark().position - start.position
        assert x < -2
        assert (y, z) == pytest.approx((0, 0), abs=0.1)

        game.do(
            "key v sleep 0.2 key v keydown space sleep 0.6 keyup space keydown q sleep 0.4 keyup q"
        )
        flown = game.bookmark()
        assert flown.position[1] > 3
        assert flown.right[1] > 0.2

        game.do("key n")
        assert game.bookmark().view_matrix == pytest.approx(start.view_matrix, abs=1e-3)
    assert game.errors == ""


def test_a_recording_replays_to_the_same_place_here_and_from_its_file(display, castle):
    with playing(display, castle) as game:
        game.do("key r keydown w sleep 0.4 mousemove_relative 200 0 key space sleep 0.4 keyup w")
        game.do("sleep 1.2 key r")
        end = game.bookmark().position
        game.do("keydown s sleep 0.5 keyup s sleep 0.3 key p sleep 4")
        assert game.bookmark().position == pytest.approx(end, abs=1e-6)
    player = eyeline.Player(eyeline.load_level(castle))
    for command, dt in eyeline.Recording.load("eyeline-001.json").replay(player):
        player.update(command, dt)
    assert player.viewpoint[0] == pytest.approx(end, abs=1e-6)
    assert end[2] < -2


def test_a_key_opens_a_door_and_a_replay_opens_it_again(display, tmp_path):
    scene = Authored()
    scene.thing("Floor", box((40, 1, 40), (0, -0.5, 0)))
    scene.thing("Door", box((2, 2.2, 0.1), (0, 1.1, -1.5)))
    scene.node(name="spawn", rotation=[0, 0.001, 0, 1], translation=[0, 0, 3])
    with playing(display, scene.write(tmp_path / "door.glb")) as game:
        game.do("keydown w sleep 1.5 keyup w sleep 0.3 key r sleep 0.2 key e")
        game.do("sleep 0.2 keydown w sleep 0.6 keyup w sleep 0.5 key r")
        end = game.bookmark().position
        game.do("key p sleep 2.5")
        assert game.bookmark().position == pytest.approx(end, abs=1e-6)
    assert end[2] < -2


def test_frozen_culling_leaves_out_what_was_behind(display, castle):
    half_turn = "mousemove_relative 600 0 sleep 0.1 " * 3
    with playing(display, castle) as game:
        game.do(f"{half_turn} key f sleep 0.3 {half_turn}")
        assert game.screenshot()[130, 240, 1] > 150
        game.do("key f Tab sleep 0.2 key Tab sleep 0.2 key Tab")
        assert game.screenshot()[130, 240, 1] < 50


def test_the_keys_for_the_torch_and_the_third_person(display, castle):
    eyeline.Settings(exposure=0.25).save()
    with playing(display, castle) as game:
        game.do("mousemove_relative 0 400 sleep 0.2 key l")
        assert game.screenshot()[135, 240].sum() > game.first_picture[260, 240].sum() + 60
        game.do("key l g sleep 0.8")
        red, green, _ = game.screenshot()[135:, 180:300].transpose(2, 0, 1)
        assert (red > green + 25).sum() > 100  # the figure's coat


def test_the_pause_screen_saves_settings(display, castle):
    with playing(display, castle) as game:
        game.do("key Escape sleep 0.4 key Down Left Down Right Right Down Return Escape sleep 0.4")
    settings = eyeline.Settings.load()
    assert (settings.sensitivity, settings.fov, settings.invert_y) == (0.0909, 80, True)


def test_the_pause_screen_resizes_the_level_under_the_player_and_remembers(display, castle):
    with playing(display, castle) as game:
        game.do("keydown w sleep 0.5 keyup w sleep 0.3")
        before = game.bookmark().position
        game.do("key Escape sleep 0.4 key Up Up Up Up Up Right Right")
        eventually(lambda: LevelChoices.load(castle).scale == 2)
        game.do("key Escape")
        assert game.bookmark().position == pytest.approx(before * (2, 1, 2), abs=0.01)
    assert before[2] < -1
    assert open_level(Request(castle)).player.level.scale == 2


def test_damaged_settings_are_reported_and_kept(display, castle, tmp_path):
    (tmp_path / "config").mkdir()
    (tmp_path / "config/settings.toml").write_text("fov = = 3")
    with playing(display, castle) as game:
        game.do("key Escape sleep 0.4 key Down Left Escape sleep 0.4")
    assert "settings.toml" in game.errors
    assert (tmp_path / "config/settings.toml").read_text() == "fov = = 3"


def test_a_dropped_file_opens_with_progress_and_a_bad_one_loses_nothing(display, castle, tmp_path):
    (tmp_path / "bad.glb").write_bytes(b"glTF nonsense")
    (tmp_path / "slow.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    done = run_python(
        """
        import threading, pygame, eyeline
        from eyeline.app.screens.panels import Screen
        from eyeline.formats import load

        def story():
            def drop(*names):
                for name in names:
                    pygame.event.post(pygame.event.Event(pygame.DROPFILE, file=name))
            while not drawn:
                yield
            drop("bad.glb")
            yield from range(8)
            print(pygame.display.get_caption()[0], len(drawn[-1].triangles()))
            shown.clear()
            gate.clear()
            drop("slow.png", "slow.obj")
            while len(shown) < 3:  # frames go on while the load is held up
                yield
            gate.set()
            while len(drawn[-1].triangles()) != 1:
                yield
            print(pygame.display.get_caption()[0])
            pygame.event.post(pygame.event.Event(pygame.QUIT))

        def spy(owner, name, note):
            real = getattr(owner, name)
            setattr(owner, name, lambda *a, **k: (note(*a), real(*a, **k))[1])

        drawn, shown, gate, steps = [], [], threading.Event(), story()
        gate.set()
        spy(eyeline.Renderer, "draw", lambda renderer, _: drawn.append(renderer.level))
        spy(Screen, "show_progress", lambda *details: shown.append(details))
        spy(load, "load_level", lambda *_: gate.wait())
        spy(pygame.display, "flip", lambda: next(steps, None))
        eyeline.explore("castle.glb", size=(320, 180))
        """,
        display,
    )
    assert done.stdout.splitlines() == ["castle.glb - Eyeline 4", "slow.obj - Eyeline"], done.stderr
    assert "bad.glb" in done.stderr
