"""One level being explored: a frame of play, and the keys that look into the engine."""

import copy
from contextlib import ExitStack

from eyeline.app.aids.doors import Doors
from eyeline.app.aids.keys import Aids
from eyeline.app.director import Activity, Director
from eyeline.app.numbering import unused_path
from eyeline.app.opening import OpenLevel
from eyeline.app.resolution import AutomaticResolution
from eyeline.app.screens.notices import Notices
from eyeline.app.screens.overlay import Overlay
from eyeline.app.screens.panels import WHITE, Screen
from eyeline.camera.camera import Camera
from eyeline.display.window import Window
from eyeline.input.controls import Controls
from eyeline.movement.command import Command
from eyeline.render.gl.device import Device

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
        self.opened, self.player, self._script = opened, opened.player, opened.script
        self._window, self._controls = window, controls
        self._screen, self._notices = screen, notices
        for action, inputs in _ACTIONS.items():
            controls.bind(action, *inputs)
        self._renderer = opened.renderer(window.ctx, exposure=controls.settings.exposure or "auto")
        self._doors = Doors(self.player.level, self._script.doors)
        self._aids = Aids(self.player, controls, notices)
        self._director = Director(opened, self._doors, controls, notices)
        self.overlay = Overlay(self.player, self._renderer, controls)
        self._frozen: Camera | None = None
        self._resolution = AutomaticResolution()

    def frame(self, command: Command, dt: float) -> None:
        controls = self._controls
        if not controls.paused:
            for step in self._director.steps(command, min(dt, _LONGEST_FRAME)):
                self._script.update(self.player, step.seconds)
                if step.uses_door:
                    self._doors.use(self.player)
                self._doors.update(step.seconds)
                self.player.update(step.command, step.seconds)
        self._aids.update()
        if controls.pressed("freeze_culling"):
            self._toggle_freeze()
        if controls.pressed("overlay"):
            self.overlay.turn_page()

        if controls.pressed("screenshot"):
            self._save_screenshot()
        self._follow_settings(dt)
        if self._renderer.lighting is not self._script.lighting:
            self._renderer.lighting = self._script.lighting
        self._renderer.draw(self.player.camera, cull_from=self._frozen, dt=dt)

    def draw_overlay(self, dt: float) -> None:
        states = [_LABELS.get(self._director.activity), "Culling frozen" if self._frozen else ""]
        states.append("Showing what is hidden" if self._aids.hidden.shown else "")
        captions = [] if self._controls.paused else self._captions()
        self.overlay.draw(self._screen, dt, [state for state in states if state], captions)

    def take_over_from(self, before: "Explorer") -> None:
        """After a change on the pause screen, stand in the same part of the level."""
        old, new, self._resolution = before.player, self.player, before._resolution
        ratio, is_turned = new.level.scale / old.level.scale, new.level.up != old.level.up
        if self._director.has_bookmarks and (ratio != 1 or is_turned):
            self._notices.add("Bookmarks stay in metres, so they fit only the size that they had.")
        self._aids.take_over_from(before._aids)
        eye, rotation = old.viewpoint
        if not is_turned and (ratio == 1 or old.mode == new.mode == "walk"):
            new.teleport(eye + old.position * (ratio - 1), rotation, old.mode)

    def close(self) -> None:
        self._director.stop()
        self._aids.put_away()
        self._renderer.release()

    def _follow_settings(self, dt: float) -> None:
        renderer, settings = self._renderer, self._controls.settings
        if not settings.resolution:
            self._resolution.note_frame(dt)
        renderer.resolution = settings.resolution or self._resolution.share
        renderer.exposure, renderer.detail = settings.exposure or "auto", settings.detail
        # While frozen, what was hidden should stay missing, even if finding it out does not pay.
        renderer.occlusion = "always" if self._frozen else True

    def _draw_at_its_best(self) -> None:
        playing, ctx = self._renderer, self._window.ctx
        with ExitStack() as stack:
            best = playing
            if Device(ctx).software:  # play is at the fast quality there
                best = stack.enter_context(self.opened.renderer(ctx, quality="fine", detail=False))
            best.resolution, best.exposure, best.occlusion = 1, playing.exposure, playing.occlusion
            best.draw(self.player.camera, cull_from=self._frozen, dt=0)

    def _captions(self) -> list[tuple[str, str]]:
        captions = list(self._script.captions)
        if self._doors.is_one_shut_near(self.player):
            captions.append((f"{self._controls.describe('open_door')} opens the door", WHITE))
        return captions

    def _toggle_freeze(self) -> None:
        self._frozen = None if self._frozen else copy.copy(self.player.camera)
        fly = self._controls.describe("next_mode")
        frozen = f"Culling is frozen. Fly out ({fly}) to see what was skipped."
        self._notices.add(frozen if self._frozen else "Culling follows you again.", topic="culling")

    def _save_screenshot(self) -> None:
        self._draw_at_its_best()
        try:
            path = unused_path(".png")
            self._window.screenshot(path)
        except OSError as error:
            self._notices.warn(f"The screenshot was not saved: {error}")
        else:
            self._notices.add(f"Saved {path}")
