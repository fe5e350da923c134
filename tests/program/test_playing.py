"""The real program, driven from outside by a real keyboard and mouse. Its files show the result."""

import pytest

import eyeline
from eyeline.app.opening import open_level
from eyeline.app.request import Request
from eyeline.saved.level_choices import LevelChoices
from support.authored import Authored, box
from support.playing import playing
from support.puppet import run_python


def test_it_turns_moves_flies_and_returns_to_a_bookmark(display, castle):
    with playing(display, castle) as game:
        start = game.bookmark()
        assert game.first_picture[130, 240, 0] > game.first_picture[130, 240, 1] + 100  # the wall

        game.do("mousemove_relative -- -300 0 " * 3)  # further than the window is wide
        assert game.bookmark().heading == pytest.approx(90, abs=0.5)
        assert game.screenshot()[130, 240, 1] > 150

        game.hold("w", 1)
        x, y, z = game.bookmark().position - start.position
        assert x < -2
        assert (y, z) == pytest.approx((0, 0), abs=0.1)

        game.do("key v")
        game.do("key v")
        game.hold("space", 0.6)
        game.hold("q", 0.4)
        flown = game.bookmark()
        assert flown.position[1] > 3
        assert flown.right[1] > 0.2

        game.do("key n")
        assert game.bookmark().view_matrix == pytest.approx(start.view_matrix, abs=1e-3)
    assert game.errors == ""


def test_a_recording_replays_to_the_same_place_here_and_from_its_file(display, castle):
    with playing(display, castle) as game:
        game.do("key r keydown w", seconds=0.4)
        game.do("mousemove_relative 200 0 key space", seconds=0.4)
        game.do("keyup w", seconds=1.2)
        game.do("key r")
        end = game.bookmark().position
        game.hold("s", 0.5)
        game.do("key p", seconds=2.5)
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
        game.hold("w", 1.5)
        game.do("key r")
        game.do("key e", seconds=0.2)
        game.hold("w", 0.6)
        game.do("key r")
        end = game.bookmark().position
        game.do("key p", seconds=2)
        assert game.bookmark().position == pytest.approx(end, abs=1e-6)
    assert end[2] < -2


def test_frozen_culling_leaves_out_what_was_behind(display, castle):
    half_turn = "mousemove_relative 600 0 " * 3
    with playing(display, castle) as game:
        game.do(f"{half_turn} key f")
        game.do(half_turn)
        assert game.screenshot()[130, 240, 1] > 150
        game.do("key f")
        for _ in range(3):  # round all the overlay's pages
            game.do("key Tab")
        assert game.screenshot()[130, 240, 1] < 50


def test_the_keys_for_the_torch_and_the_third_person(display, castle):
    eyeline.Settings(exposure=0.25).save()
    with playing(display, castle) as game:
        game.do("mousemove_relative 0 400 key l")
        assert game.screenshot()[135, 240].sum() > game.first_picture[260, 240].sum() + 60
        game.do("key l g", seconds=0.8)
        red, green, _ = game.screenshot()[135:, 180:300].transpose(2, 0, 1)
        assert (red > green + 25).sum() > 100  # the figure's coat


def test_the_pause_screen_saves_settings(display, castle):
    with playing(display, castle) as game:
        game.do("key Escape")
        game.do("key Down Left Down Right Right Down Return Escape")
    settings = eyeline.Settings.load()
    assert (settings.sensitivity, settings.fov, settings.invert_y) == (0.0909, 80, True)


def test_the_pause_screen_resizes_the_level_under_the_player_and_remembers(display, castle):
    with playing(display, castle) as game:
        game.hold("w", 0.5)
        before = game.bookmark().position
        game.do("key Escape")
        game.do("key Up Up Up Up Up Right Right")
        game.play_until(lambda: LevelChoices.load(castle).scale == 2)
        game.do("key Escape")
        assert game.bookmark().position == pytest.approx(before * (2, 1, 2), abs=0.01)
    assert before[2] < -1
    assert open_level(Request(castle)).player.level.scale == 2


def test_what_is_hidden_stays_shown_when_the_level_is_resized(display, tmp_path):
    def orange_pixels():
        red, _, blue = game.screenshot().transpose(2, 0, 1)
        return (red > blue + 40).sum()

    scene = Authored()
    scene.thing("wall-colonly", box((6, 4, 1), (0, 2, -5)))
    scene.node(name="spawn", rotation=[0, 0.001, 0, 1])
    level = scene.write(tmp_path / "hidden.glb")
    with playing(display, level) as game:
        assert orange_pixels() == 0
        game.do("key h")
        game.do("key Escape")
        game.do("key Up Up Up Up Up Right Right")
        game.play_until(lambda: LevelChoices.load(level).scale == 2)
        game.do("key Escape")
        assert orange_pixels() > 1000


def test_damaged_settings_are_reported_and_kept(display, castle, tmp_path):
    (tmp_path / "config").mkdir()
    (tmp_path / "config/settings.toml").write_text("fov = = 3")
    with playing(display, castle) as game:
        game.do("key Escape")
        game.do("key Down Left Escape")
    assert "settings.toml" in game.errors
    assert (tmp_path / "config/settings.toml").read_text() == "fov = = 3"


def test_a_dropped_file_opens_with_progress_and_a_bad_one_loses_nothing(display, castle, tmp_path):
    (tmp_path / "bad.glb").write_bytes(b"glTF nonsense")
    (tmp_path / "slow.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    done = run_python(
        """
        import threading, pygame, eyeline
        from eyeline.app.screens.notices import Notices
        from eyeline.app.screens.panels import Screen
        from eyeline.formats import load

        def story():
            def drop(*names):
                for name in names:
                    pygame.event.post(pygame.event.Event(pygame.DROPFILE, file=name))
            while not drawn:
                yield
            drop("bad.glb")
            while not warned:
                yield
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

        drawn, shown, warned, gate, steps = [], [], [], threading.Event(), story()
        gate.set()
        spy(eyeline.Renderer, "draw", lambda renderer, _: drawn.append(renderer.level))
        spy(Screen, "show_progress", lambda *details: shown.append(details))
        spy(Notices, "warn", lambda _, text: "bad.glb" in text and warned.append(text))
        spy(load, "load_level", lambda *_: gate.wait())
        spy(pygame.display, "flip", lambda: next(steps, None))
        eyeline.explore("castle.glb", size=(320, 180))
        """,
        display,
    )
    assert done.stdout.splitlines() == ["castle.glb - Eyeline 4", "slow.obj - Eyeline"], done.stderr
    assert "bad.glb" in done.stderr
