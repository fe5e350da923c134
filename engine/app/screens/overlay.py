"""The pages that Tab turns through: keys and counts, the camera's matrix, and nothing."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from eyeline.app.screens.panels import AMBER, GREY, WHITE, Row, Screen, Text
from eyeline.input.controls import Controls
from eyeline.movement.player import Player
from eyeline.render.renderer import Renderer

_PAGES = ("keys", "counts", "matrix", "nothing")
_MODES = {"walk": "Walking", "fly": "Flying", "6dof": "Six degrees of freedom"}
_SECONDS_BETWEEN_COUNTS = 0.3  # any quicker and the digits cannot be read

_MOVING = ("forward", "left", "back", "right")
_Keys: TypeAlias = list[tuple[tuple[str, ...], str]]  # actions, and what they do
_IN_FLIGHT: _Keys = [(("jump", "crouch"), "rise, sink"), (("faster", "slower"), "speed")]
_KEYS_BY_MODE: dict[str, _Keys] = {
    "walk": [(("jump",), "jump"), (("crouch",), "crouch")],
    "fly": _IN_FLIGHT,
    "6dof": [*_IN_FLIGHT, (("roll_left", "roll_right"), "roll")],
}
_KEYS: _Keys = [
    (("sprint",), "sprint"),
    (("zoom",), "zoom"),
    (("next_mode",), "walk, fly, six degrees"),
    (("open_door",), "open a door"),
    (("third_person",), "third person"),
    (("torch",), "torch"),
    (("show_hidden",), "show what is hidden"),
    (("add_bookmark", "next_bookmark", "tour"), "bookmark, next, tour"),
    (("record", "replay"), "record, replay"),
    (("freeze_culling",), "freeze culling"),
    (("screenshot",), "screenshot"),
    (("overlay",), "next page"),
    (("pause",), "pause and settings"),
]


class Overlay:
    def __init__(self, player: Player, renderer: Renderer, controls: Controls) -> None:
        self._player, self._renderer, self._controls = player, renderer, controls
        self.page = 0
        self._frames, self._seconds = 0, 0.0
        self._rate = ""
        self._counts: list[Row] = []

    def turn_page(self) -> None:
        self.page = (self.page + 1) % len(_PAGES)

    def draw(
        self, screen: Screen, dt: float, states: list[str], captions: Sequence[tuple[str, str]]
    ) -> None:
        page = _PAGES[self.page]
        if page == "nothing":
            return
        self._frames, self._seconds = self._frames + 1, self._seconds + dt
        if self._seconds >= _SECONDS_BETWEEN_COUNTS:
            self._rate = f"{self._frames / self._seconds:.0f} fps"
            self._frames, self._seconds, self._counts = 0, 0.0, []
        self._counts = self._counts or self._count_rows()

        heading = [[Text(_MODES[self._player.mode], AMBER)], *([Text(s, AMBER)] for s in states)]
        if page == "counts" or not screen.is_cramped:
            screen.show("counts", [*heading, *self._counts], (1, 0))
        if page == "keys":
            screen.show("keys", self._key_rows(), (0, 0))
        elif page == "matrix":
            screen.show("matrix", self._matrix_rows(), (0, 0))
        if screen.is_cramped and page != "counts":
            return
        lines = [row for words, colour in captions for row in screen.wrapped(Text(words, colour))]
        screen.show("captions", lines, (0, 1))

    def _key_rows(self) -> list[Row]:
        keys = [(_MOVING, "move"), *_KEYS_BY_MODE[self._player.mode], *_KEYS]
        describe = self._controls.describe
        return [[Text(", ".join(map(describe, names))), Text(use, GREY)] for names, use in keys]

    def _count_rows(self) -> list[Row]:
        stats = self._renderer.stats
        counts = {
            "frame rate": self._rate,
            "resolution": f"{self._renderer.resolution:.0%}",
            "objects drawn": f"{stats.drawn:,}",
            "skipped": f"{stats.objects - stats.drawn:,}",
            "   behind": f"{stats.behind:,}",
            "   outside the view": f"{stats.outside:,}",
            "   hidden": f"{stats.hidden:,}" if stats.occlusion else "check is off",
            "triangles": f"{stats.triangles:,}",
            "draw calls": f"{stats.draw_calls:,}",
        }
        # The padding keeps the panel from changing width with the numbers.
        return [[Text(name, GREY), Text(n.rjust(16), WHITE, True)] for name, n in counts.items()]

    def _matrix_rows(self) -> list[Row]:
        camera = self._player.camera
        rotation = camera.rotation
        drift = np.abs(rotation @ rotation.T - np.eye(3)).max()

        def row(name: str, colour: str, values: np.ndarray, places: int) -> Row:
            numbers = (Text(f"{value:+z.{places}f}", WHITE, True) for value in values)
            return [Text(name, colour), *numbers]

        return [
            [Text("The camera's rotation R, row by row", AMBER)],
            row("right", "#ff8a7a", rotation[0], 5),
            row("up", "#8fe08a", rotation[1], 5),
            row("back", "#8ab8ff", rotation[2], 5),
            [],
            row("position", GREY, camera.position, 2),
            [],
            [Text("Drift from orthonormal", AMBER)],
            [Text(f"largest entry of R R' - I:  {drift:.1e}")],
            [Text(f"det R - 1:  {np.linalg.det(rotation) - 1:+z.1e}")],
        ]
