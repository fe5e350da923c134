"""The renderer: what a game calls to draw its level."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal, Self

import moderngl
from numpy.typing import ArrayLike

from eyeline.camera.camera import Camera, fit_viewport
from eyeline.level.colour import ColourLike, linear_rgba
from eyeline.level.level import Level, store_of
from eyeline.maths import checks
from eyeline.render.drawing.painter import Painter
from eyeline.render.gl.device import Device
from eyeline.render.gl.state import filled, set_standard_state
from eyeline.render.light.lighting import Lighting
from eyeline.render.options import Options
from eyeline.render.screen.hud import Hud
from eyeline.render.stats import FrameRecord, RenderStats
from eyeline.render.viewer import Viewer

if TYPE_CHECKING:
    import pygame

_MOST_CAMERAS = 6


def _option(name: str, meaning: str) -> Any:
    def change(renderer: Renderer, value: Any) -> None:
        renderer._options = replace(renderer._options, **{name: value})

    return property(lambda renderer: getattr(renderer._options, name), change, doc=meaning)


class Renderer:
    """Draws a level with `ctx`, which is `window.ctx` or a moderngl context of your own.

    `quality` is "fine", with softer shadows and shade in corners, or "fast". Left unset, it is
    "fine" on a GPU. Each option is an attribute too, which can change between frames.
    """

    shadows = _option("shadows", "Whether the sun and the lamps cast shadows.")
    occlusion = _option(
        "occlusion", 'True skips hidden objects while that saves time, and "always" in every frame.'
    )
    lighting = _option("lighting", "The sun, the sky and the fog, as a `Lighting`.")
    detail = _option(
        "detail",
        """How many pixels a far mesh may be off by, so that it can have fewer triangles.

        True is one pixel, and False draws every triangle.
        """,
    )
    resolution = _option(
        "resolution",
        "The share of the viewport's width and height that is drawn, up to 1. The HUD stays sharp.",
    )
    exposure = _option(
        "exposure",
        """What the light is multiplied by, or "auto" to adapt like an eye.

        With either, bright surfaces fade towards white. With None they are cut off at white.
        Unlit materials and the sky never change.
        """,
    )

    def __init__(
        self,
        ctx: moderngl.Context,
        level: Level,
        shadows: bool = True,
        occlusion: bool | Literal["always"] = True,
        *,
        lighting: Lighting | None = None,
        quality: Literal["fast", "fine"] | None = None,
        detail: bool | float = True,
        resolution: float = 1.0,
        exposure: float | Literal["auto"] | None = None,
    ) -> None:
        checks.instance(level, Level, "level")
        if not hasattr(ctx, "version_code"):
            raise ValueError(f"ctx must be a moderngl Context, not {type(ctx).__name__}")
        if ctx.version_code < 330:
            raise ValueError(f"ctx must offer OpenGL 3.3, not {ctx.version_code / 100:.1f}")
        checks.one_of(quality, (None, "fast", "fine"), "quality")
        device = Device(ctx)
        fine = quality == "fine" if quality else not device.software
        lighting = Lighting() if lighting is None else lighting
        self._options = Options(shadows, occlusion, lighting, fine, detail, resolution, exposure)
        self._ctx, self._level = ctx, level
        # With anisotropic filtering, a software renderer can take a minute over one wide floor.
        self._painter = Painter(device, store_of(level), 8 if fine and not device.software else 1)
        self._hud = Hud(ctx, self._painter.programs)
        self._viewers: list[Viewer] = []  # the most recently used is last
        self._last_frame: FrameRecord | None = None
        self._released = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()

    @property
    def level(self) -> Level:
        """The level that it draws."""
        return self._level

    @property
    def quality(self) -> Literal["fast", "fine"]:
        """Either "fast" or "fine". A change redraws the shadows, and may take a moment."""
        return "fine" if self._options.fine else "fast"

    @quality.setter
    def quality(self, value: Literal["fast", "fine"]) -> None:
        if checks.one_of(value, ("fast", "fine"), "quality") != self.quality:
            self._options = replace(self._options, fine=value == "fine")
            while self._viewers:  # their shadow maps are of the other size
                self._viewers.pop().release()

    @property
    def stats(self) -> RenderStats:
        """What the last `draw` drew and skipped."""
        return self._last_frame.stats() if self._last_frame else RenderStats()

    def draw(self, camera: Camera, *, cull_from: Camera | None = None, dt: float = 1 / 60) -> None:
        """Clear and fill the viewport of the bound framebuffer, colour and depth.

        With `cull_from`, draw only what that other camera can see. `dt` is the seconds since the
        last frame, which set the pace of `exposure="auto"`.
        """
        framebuffer = self._framebuffer()
        if framebuffer.glo and framebuffer.color_attachments and not framebuffer.depth_attachment:
            raise ValueError("the bound framebuffer needs a depth attachment")
        cameras = [checks.instance(camera, Camera, "camera")]
        if cull_from is not None:
            cameras.append(checks.instance(cull_from, Camera, "cull_from"))
        dt = checks.between(dt, 0, float("inf"), "dt")
        _, _, width, height = framebuffer.viewport
        if min(width, height) <= 0:
            return
        for each in cameras:
            fit_viewport(each, width, height)
        painter = self._painter
        painter.follow_level(width * height if self._options.detail else None)
        painter.draw_calls = 0
        set_standard_state(self._ctx)
        try:
            viewer = self._viewer(camera)
            # Lines are for the level alone: not for its shadow maps, or a copy of its picture.
            with filled(self._ctx) as painter.wireframe:
                self._last_frame = viewer.draw(framebuffer, camera, cull_from, self._options, dt)
        finally:
            framebuffer.use()
            painter.device.use_depth(reverse=False)
            set_standard_state(self._ctx)

    def draw_hud(self, surface: pygame.Surface, position: ArrayLike = (0, 0)) -> None:
        """Blend a pygame surface over the picture, at pixels from the viewport's top left."""
        self._framebuffer()
        if isinstance(surface, type) or not hasattr(surface, "get_masks"):
            raise ValueError(f"surface must be a pygame Surface, not {type(surface).__name__}")
        left, top = checks.shaped(position, (2,), "position").tolist()
        set_standard_state(self._ctx)
        self._hud.draw(surface, left, top)
        set_standard_state(self._ctx)

    def draw_text(
        self,
        text: object,
        position: ArrayLike | Literal["centre"] = (16, 16),
        *,
        size: float = 30,
        colour: ColourLike = "white",
    ) -> None:
        """Write over the picture, at pixels from the viewport's top left or in its "centre".

        Call it after `draw`. `size` is the height of a line in pixels, and `colour` the letters'.
        """
        from eyeline.render.screen.labels import text_surface

        size = round(checks.between(size, 4, 1000, "size"))
        surface = text_surface(str(text), size, linear_rgba(colour, "colour"))
        centred = isinstance(position, str) and position in ("centre", "center")
        self.draw_hud(surface, self._centred(surface) if centred else position)

    def draw_crosshair(self, *, size: float = 20, colour: ColourLike = "white") -> None:
        """Mark the middle of the viewport with a cross of this `colour`, `size` pixels wide."""
        from eyeline.render.screen.labels import crosshair_surface

        size = round(checks.between(size, 4, 1000, "size"))
        surface = crosshair_surface(size, linear_rgba(colour, "colour"))
        self.draw_hud(surface, self._centred(surface))

    def release(self) -> None:
        """Free every GL object. A second call does nothing."""
        if not self._released:
            self._released = True
            for viewer in self._viewers:
                viewer.release()
            self._hud.release()
            self._painter.release()

    def _framebuffer(self) -> moderngl.Framebuffer:
        if self._released:
            raise ValueError("this renderer has been released")
        if isinstance(self._ctx.mglo, moderngl.InvalidObject):
            raise ValueError("this renderer's window has closed: draw inside its `with` block")
        if self._ctx.fbo is None:
            raise ValueError("no framebuffer is bound: call `use()` on one first")
        return self._ctx.fbo

    def _centred(self, surface: pygame.Surface) -> tuple[int, int]:
        _, _, width, height = self._framebuffer().viewport
        return (width - surface.get_width()) // 2, (height - surface.get_height()) // 2

    def _viewer(self, camera: Camera) -> Viewer:
        viewers = self._viewers
        choices = [each for each in viewers if each.camera() is camera]
        choices += [each for each in viewers if each.camera() is None]
        if choices or len(viewers) == _MOST_CAMERAS:
            viewer = (choices or viewers)[0]
            viewers.remove(viewer)
        else:
            viewer = Viewer(self._painter)
        viewers.append(viewer)
        return viewer
