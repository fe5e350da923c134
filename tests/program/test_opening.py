"""What the program guesses about a file, what it is told, and what it remembers."""

import numpy as np
import pytest

import eyeline
from eyeline.app.opening import open_level
from eyeline.app.request import Request
from eyeline.app.screens.menu import level_lines, setting_lines
from eyeline.saved.files import file_for_level


def size(path, **given):
    level = open_level(Request(path, **given)).player.level
    return level.scale, level.up


def add_bookmark(path):
    bookmarks = eyeline.Bookmarks.for_level(path)
    bookmarks.add("gate", eyeline.Camera())
    bookmarks.save()


def test_it_guesses_and_says_what_it_chose(house):
    opened = open_level(Request(house))
    assert opened.conversion == "Opened house.obj at scale 0.01 (centimetres) with Z up, a guess."
    assert open_level(Request(house, 0.01, "z")).conversion is None


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"scale": 1}, (1, "z")),
        ({"scale": 0.02, "up": "y"}, (0.02, "y")),
        ({"up": "z"}, (0.01, "z")),
        ({"eye": (1, 2, 3)}, (1, "y")),
        ({"target": (1, 2, 3), "up": "z"}, (1, "z")),
    ],
)
def test_what_is_given_wins_and_a_point_stops_the_guessing(house, given, expected):
    assert size(house, **given) == expected


def test_a_level_with_bookmarks_from_before_is_left_as_it_was(house):
    add_bookmark(house)
    assert size(house) == (1, "y")
    assert size(house, from_pause_screen=True) == (0.01, "z")


def test_a_bookmark_keeps_the_size_at_which_it_was_made(house):
    open_level(Request(house)).remember(for_bookmarks=True)
    add_bookmark(house)
    assert size(house) == (0.01, "z")
    assert size(house, eye=(1, 2, 3)) == (1, "y")


def test_a_choice_outlasts_bookmarks_and_points_but_not_a_flag(house):
    open_level(Request(house, 0.02, "z")).remember(for_bookmarks=False)
    open_level(Request(house, 0.05, "z")).remember(for_bookmarks=True)
    assert size(house) == size(house, eye=(1, 2, 3)) == (0.02, "z")
    assert size(house, scale=0.5) == (0.5, "z")


@pytest.mark.parametrize(
    "damage", [("{", "["), ("0.02", "-1"), ('"z"', '"w"'), ("null", "3"), (": 1,", ": 2,")]
)
def test_a_damaged_or_newer_choice_is_reported_and_kept(house, damage):
    open_level(Request(house, 0.02, "z")).remember(for_bookmarks=False)
    file = file_for_level(house, "levels")
    file.write_text(text := file.read_text().replace(*damage))
    with pytest.warns(UserWarning, match=file.name):
        opened = open_level(Request(house))
    assert opened.player.level.scale == 0.01
    with pytest.raises(eyeline.SavedFileError):
        opened.remember(for_bookmarks=False)
    assert file.read_text() == text


def test_the_player_can_say_that_the_light_is_baked(castle):
    opened, asked = open_level(Request(castle)), []
    level_lines(opened, None, asked.append)[2].act(1)
    open_level(asked[0]).remember(for_bookmarks=False)
    for request, unlit in ((Request(castle), True), (Request(castle, baked=False), False)):
        assert open_level(request).player.level.find("door").mesh.materials[0].unlit == unlit


def test_a_target_at_the_starts_own_eye_is_refused(castle):
    eye = open_level(Request(castle)).player.viewpoint[0]
    with pytest.raises(ValueError, match="target must differ from the eye"):
        open_level(Request(castle, target=eye))


@pytest.mark.parametrize("wrong", [{"level": 3}, {"level": b"a"}, {"eye": 3}, {"target": "x"}])
def test_explore_names_a_wrong_argument_before_it_opens_a_window(wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        eyeline.explore(**wrong)


def test_changes_on_the_pause_screen_build_on_one_that_is_still_loading(house):
    opened, asked = open_level(Request(house)), [None]
    for line, step in ((0, 1), (0, 1), (0, 1), (1, 1), (0, -1)):
        level_lines(opened, asked[-1], asked.append)[line].act(step)
    assert [(each.scale, each.up) for each in asked[1:]] == [
        *((0.015, "z"), (0.02, "z"), (0.0254, "z"), (0.0254, "y"), (0.02, "y"))
    ]


@pytest.mark.parametrize("step", [-1, 1])
def test_every_setting_on_the_pause_screen_changes_and_stays_valid(step):
    settings = eyeline.Settings()
    for place in range(len(setting_lines(settings, list))):
        shown = set()
        for _ in range(120):
            line = setting_lines(settings, list)[place]
            shown.add(line.value)
            line.act(step)
        assert len(shown) > 1, line.label


def test_the_pause_screen_finds_the_pointer_where_a_point_is_two_pixels(ctx, monkeypatch):
    from eyeline.app.screens import notices, panels, pause
    from eyeline.display import monitor
    from eyeline.display.pygame_import import pygame

    monkeypatch.setattr(monitor, "size_in_pixels", lambda: (1280, 720))
    monkeypatch.setattr(pygame.display, "get_window_size", lambda: (640, 360))
    controls = eyeline.Controls()
    controls.paused = True
    menu = pause.PauseScreen(controls, notices.Notices(), list)
    ctx.simple_framebuffer((1280, 720)).use()
    with eyeline.Renderer(ctx, eyeline.Level()) as renderer:
        menu.draw(panels.Screen(renderer))
    points = tuple(np.array(menu._cells[-1][0].center) // 2)
    assert menu.handle([pygame.event.Event(pygame.MOUSEBUTTONDOWN, button=1, pos=points)]) == []
    assert menu.wants_to_quit
