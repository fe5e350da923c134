"""One level being explored: a frame of play, and the keys that look into the engine."""

import copy

from eyeline.app.director import Activity, Director
from eyeline.app.notices import Notices
from eyeline.app.numbering import unused_path
from eyeline.app.opening import OpenLevel
from eyeline.app.overlay import Overlay
from eyeline.app.panels import Screen
from eyeline.camera.camera import Camera
from eyeline.display.window import Window
from eyeline.input.controls import Controls
from eyeline.movement.command import Command

_ACTIONS = {"freeze_culling": ("F",), "screenshot": ("F12",), "overlay": ("Tab", "Pad Back")}
_LABELS = {
    Activity.RECORDING: "Recording",
    Activity.REPLAYING: "Replaying",
    Activity.TOURING: "Touring",
}
# A longer frame is a hitch, such as a level going to the GPU, and is not played out.
_LONGEST_FRAME = 0.25


class Explorer:
    def __init__(
        self,
        opened: OpenLevel,
        window: Window,
        controls: Controls,
        screen: Screen,
        notices: Notices,
    ) -> None:
        self.player, self._script = opened.player, opened.script
        self._window, self._controls = window, controls
        self._screen, self._notices = screen, notices
        for action, inputs in _ACTIONS.items():
            controls.bind(action, *inputs)
        self._renderer = opened.renderer(window.ctx)
        self._director = Director(opened, controls, notices)
        self._overlay = Overlay(self.player, self._renderer, controls)
        self._frozen: Camera | None = None

    def frame(self, command: Command, dt: float) -> None:
        controls = self._controls
        if not controls.paused:
            for step, seconds in self._director.steps(command, min(dt, _LONGEST_FRAME)):
                self._script.update(self.player, seconds)
                self.player.update(step, seconds)
        if controls.pressed("freeze_culling"):
            self._toggle_freeze()
        if controls.pressed("overlay"):
            self._overlay.turn_page()

        self._renderer.draw(self.player.camera, cull_from=self._frozen)
        # While frozen, what was hidden should stay missing, even if finding it out does not pay.
        self._renderer.occlusion = "always" if self._frozen else True
        if controls.pressed("screenshot"):
            self._save_screenshot()
        states = [_LABELS.get(self._director.activity), "Culling frozen" if self._frozen else ""]
        captions = () if controls.paused else self._script.captions
        self._overlay.draw(self._screen, dt, [state for state in states if state], captions)

    def close(self) -> None:
        self._director.stop()
        self._renderer.release()

    def _toggle_freeze(self) -> None:
        self._frozen = None if self._frozen else copy.copy(self.player.camera)
        if self._frozen:
            fly = self._controls.describe("next_mode")
            self._notices.add(f"Culling is frozen. Fly out ({fly}) to see what was skipped.")

    def _save_screenshot(self) -> None:
        try:
            path = unused_path(".png")
            self._window.screenshot(path)
        except OSError as error:
            self._notices.warn(f"The screenshot was not saved: {error}")
        else:
            self._notices.add(f"Saved {path}")
