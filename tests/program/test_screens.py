"""What the program draws over the picture, frame by frame and with no window."""

from itertools import combinations
from types import SimpleNamespace

import pygame
import pytest

from eyeline.app.explore import _Program
from eyeline.app.loading import Loading
from eyeline.app.request import Request
from eyeline.app.screens.notices import Notices
from eyeline.app.screens.panels import Screen


class Watched:
    """The program in a stand-in window. `panels` holds the words and area of each on show."""

    def __init__(self, ctx, level, monkeypatch):
        self.ctx, self.size, self.notices, self.panels = ctx, (1280, 720), Notices(), {}
        show = Screen.show

        def noting(screen, name, rows, *where, **how):
            if cells := show(screen, name, rows, *where, **how):
                areas = [cell for row in cells for cell in row]
                words = " ".join(text.words for row in rows for text in row)
                self.panels[name] = SimpleNamespace(words=words, area=areas[0].unionall(areas))
            return cells

        monkeypatch.setattr(Screen, "show", noting)
        self.program = _Program(self, self.notices, Loading(Request(level, 1, "y")), print)

    def play(self, story):
        self.frames = lambda: self._frames(story)
        self.program.run()

    def _frames(self, story):
        for keys in self._after_loading(story):
            self.panels.clear()
            yield 0.01, [event for key in keys.split() for event in tap(key)]

    def _after_loading(self, story):
        for keys in story:
            yield keys
            while self.program._loading:
                yield ""


def tap(key):
    codes = {"key": getattr(pygame, f"K_{key}", 0), "scancode": getattr(pygame, f"KSCAN_{key}")}
    return [pygame.event.Event(kind, mod=0, **codes) for kind in (pygame.KEYDOWN, pygame.KEYUP)]


@pytest.fixture
def game(ctx, castle, monkeypatch):
    target = ctx.simple_framebuffer((32, 18))
    target.use()
    yield Watched(ctx, castle, monkeypatch)
    target.release()


@pytest.mark.parametrize(
    ("first", "then", "stale"),
    [
        ("F", "F", "is frozen"),
        ("H", "H", "Orange"),
        ("V G", "G", "for walking"),
        ("N", "B", "No bookmarks"),
        ("B", "DELETE", "Bookmarked"),
        ("P", "R", "Nothing to replay"),
    ],
)
def test_a_notice_goes_when_it_is_no_longer_true(game, first, then, stale):
    def story():
        yield ""
        game.program._explorer.player.level.find("door").drawn = False
        game.notices.add("Another matter")
        yield first
        assert stale in game.panels["notices"].words
        yield then
        assert stale not in game.panels["notices"].words
        assert "Another matter" in game.panels["notices"].words

    game.play(story())


def test_a_change_on_the_pause_screen_keeps_what_was_switched_on_or_off(game):
    def story():
        yield from ["", "TAB", "TAB", "TAB L G", "ESCAPE", "UP UP UP UP RIGHT", "ESCAPE"]
        explorer = game.program._explorer
        assert explorer.player.level.up == "z"
        assert not game.panels.keys() & {"keys", "counts", "matrix"}
        assert explorer.player.camera_distance > 0
        assert explorer._aids._torch.visible

    game.play(story())


@pytest.mark.parametrize("size", [(480, 270), (640, 360), (800, 600), (1280, 720)])
def test_nothing_overlaps_the_pause_menu_and_no_notice_is_lost(game, size):
    def story():
        yield from ["", "ESCAPE"]
        game.notices.add("Something to read")
        yield ""
        assert "pause" in game.panels
        if size == (1280, 720):
            assert game.panels.keys() == {"pause", "keys", "counts", "notices"}
        assert not any(a.area.colliderect(b.area) for a, b in combinations(game.panels.values(), 2))
        yield "ESCAPE"
        assert "Something to read" in game.panels["notices"].words

    game.size = size
    game.play(story())
