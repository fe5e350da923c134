"""The renderer: one frame, from culling to the sky."""

import weakref
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, Self

import moderngl
import numpy as np
from numpy.typing import ArrayLike

from eyeline.camera.camera import Camera, fit_viewport
from eyeline.level.level import Level, store_of
from eyeline.maths import checks
from eyeline.render import payoff
from eyeline.render.culling import Culling
from eyeline.render.device import count_samples, is_software
from eyeline.render.hud import Hud
from eyeline.render.lighting import Lighting
from eyeline.render.painter import Painter, matrix_bytes
from eyeline.render.shadows import Shadows
from eyeline.render.stats import FrameRecord, RenderStats
from eyeline.render.view import Target, View

if TYPE_CHECKING:
    import pygame

_MOST_CAMERAS = 6
_GL_CLIP_DISTANCE0 = 0x3000


@dataclass
class _Seat:
    """What is kept between frames for one camera. Any camera can take over any seat."""

    camera: weakref.ref[Camera]
    culling: Culling
    shadows: Shadows | None = None


class Renderer:
    """Draws a level with the caller's moderngl context.

    `occlusion=True` skips hidden objects while that saves time, and "always" does so in every
    frame. `shadows`, `occlusion` and `lighting` can be changed between frames. `quality` is
    "fine", with softer shadows, or "fast"; left unset, it is "fine" on a GPU.
    """

    def __init__(
        self,
        ctx: moderngl.Context,
        level: Level,
        shadows: bool = True,
        occlusion: bool | Literal["always"] = True,
        *,
        lighting: Lighting | None = None,
        quality: Literal["fast", "fine"] | None = None,
    ) -> None:
        checks.instance(level, Level, "level")
        if ctx.version_code < 330:
            raise ValueError(f"ctx must offer OpenGL 3.3, not {ctx.version_code / 100:.1f}")
        if quality not in (None, "fast", "fine"):
            raise ValueError(f'quality must be "fast" or "fine", not {quality!r}')
        self.shadows, self.occlusion = shadows, occlusion
        self.lighting = lighting or Lighting()
        self._ctx, self._level = ctx, level
        software = is_software(ctx)
        self._costs = payoff.SOFTWARE if software else payoff.HARDWARE
        self._fine = quality == "fine" if quality else not software
        # With anisotropic filtering, a software renderer can take a minute over one wide floor.
        self._painter = Painter(ctx, store_of(level), 8 if self._fine and not software else 1)
        self._hud = Hud(ctx, self._painter.programs)
        self._seats: list[_Seat] = []  # the most recently used is last
        self._first_lighting: Lighting | None = None
        self._constants: tuple[str, ...] = ()
        self._window_samples = 0
        self._last_frame: FrameRecord | None = None
        self._released = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()

    @property
    def level(self) -> Level:
        return self._level

    @property
    def occlusion(self) -> bool | Literal["always"]:
        return self._occlusion

    @occlusion.setter
    def occlusion(self, value: bool | Literal["always"]) -> None:
        if value not in (True, False, "always"):
            raise ValueError(f'occlusion must be True, False or "always", not {value!r}')
        self._occlusion = value

    @property
    def lighting(self) -> Lighting:
        return self._lighting

    @lighting.setter
    def lighting(self, value: Lighting) -> None:
        self._lighting = checks.instance(value, Lighting, "lighting")

    @property
    def stats(self) -> RenderStats:
        """What the last `draw` drew and skipped."""
        return self._last_frame.stats() if self._last_frame else RenderStats()

    def draw(self, camera: Camera, *, cull_from: Camera | None = None) -> None:
        """Clear and fill the viewport of the bound framebuffer, colour and depth.

        With `cull_from`, draw only what that other camera can see.
        """
        framebuffer = self._framebuffer()
        if framebuffer.glo and framebuffer.color_attachments and not framebuffer.depth_attachment:
            raise ValueError("the bound framebuffer needs a depth attachment")
        viewport = framebuffer.viewport
        if min(viewport[2:]) <= 0:
            return
        for name, each in (("camera", camera), ("cull_from", cull_from or camera)):
            fit_viewport(checks.instance(each, Camera, name), *viewport[2:])
        view = View(camera)
        culling_view = View(cull_from) if cull_from else view
        painter, seat = self._painter, self._seat(camera)
        painter.follow_level()
        painter.draw_calls = 0
        self._set_standard_state()
        try:
            target = self._target(framebuffer) if self.occlusion else None
            seen = seat.culling.visible(culling_view, target, always=self.occlusion == "always")
            uniforms = self._frame_uniforms(view)
            lighting = self._lighting_defines()
            defines = *lighting, *self._update_shadows(seat, view, uniforms)

            framebuffer.use()
            framebuffer.depth_mask = True
            framebuffer.clear(color=self.lighting._background, viewport=viewport)
            self._ctx.enable(moderngl.DEPTH_TEST)
            painter.draw_colour(
                seen, view.eye, uniforms, defines, lambda: self._draw_sky(view, lighting)
            )
        finally:
            framebuffer.use()
            self._set_standard_state()
        self._last_frame = FrameRecord(painter, culling_view, seen, seat.culling.used_occlusion)

    def draw_hud(self, surface: "pygame.Surface", position: ArrayLike = (0, 0)) -> None:
        """Blend a pygame surface over the picture, at pixels from the viewport's top left."""
        self._framebuffer()
        if not hasattr(surface, "get_masks"):
            raise ValueError(f"surface must be a pygame Surface, not {type(surface).__name__}")
        left, top = checks.shaped(position, (2,), "position").tolist()
        self._set_standard_state()
        self._hud.draw(surface, left, top)
        self._set_standard_state()

    def release(self) -> None:
        """Free every GL object. A second call does nothing."""
        if self._released:
            return
        self._released = True
        for seat in self._seats:
            seat.culling.release()
            if seat.shadows:
                seat.shadows.release()
        self._hud.release()
        self._painter.release()

    def _framebuffer(self) -> moderngl.Framebuffer:
        if self._released:
            raise ValueError("this renderer has been released")
        if self._ctx.fbo is None:
            raise ValueError("no framebuffer is bound: call `use()` on one first")
        return self._ctx.fbo

    def _set_standard_state(self) -> None:
        """The state that every pass starts from, and that the caller gets back."""
        ctx = self._ctx
        ctx.enable(moderngl.DEPTH_TEST)
        ctx.disable(moderngl.BLEND | moderngl.CULL_FACE)
        ctx.depth_func, ctx.front_face, ctx.cull_face = "<", "ccw", "back"
        ctx.blend_equation = moderngl.FUNC_ADD  # type: ignore[assignment]
        # The second pair keeps the picture's own alpha at 1.
        over = moderngl.ONE_MINUS_SRC_ALPHA
        ctx.blend_func = moderngl.SRC_ALPHA, over, moderngl.ONE, over  # type: ignore[assignment]

    def _seat(self, camera: Camera) -> _Seat:
        seats = self._seats
        choices = [each for each in seats if each.camera() is camera]
        choices += [each for each in seats if each.camera() is None]
        if choices or len(seats) == _MOST_CAMERAS:
            seat = (choices or seats)[0]
            seats[:] = [each for each in seats if each is not seat]
            seat.camera = weakref.ref(camera)
        else:
            seat = _Seat(weakref.ref(camera), Culling(self._painter, self._costs))
        seats.append(seat)
        return seat

    def _target(self, framebuffer: moderngl.Framebuffer) -> Target | None:
        is_window = framebuffer.glo == 0
        if is_window and not self._window_samples:
            self._window_samples = count_samples(self._ctx, self._painter.programs)
            if not self._window_samples:
                return None  # no occlusion until it can be counted
        samples = self._window_samples if is_window else framebuffer.samples
        _, _, width, height = framebuffer.viewport
        return Target(width, height, samples or 1, is_window)

    def _lighting_defines(self) -> tuple[str, ...]:
        """Constants until the lighting first changes; uniforms, which are slower, from then on."""
        if self._first_lighting is None:
            self._first_lighting, self._constants = self.lighting, self.lighting._defines()
        elif self._constants and self.lighting != self._first_lighting:
            self._constants = ()
        return self._constants

    def _frame_uniforms(self, view: View) -> dict[str, Any]:
        # An orthographic view is a map or a plan, where the eye's distance means nothing.
        fog = 0.0 if view.lens.orthographic else self.lighting._fog_density(view.lens.far)
        matrix = matrix_bytes(view.view_projection)
        return {**self.lighting._uniforms, "fog_density": fog, "view_projection": matrix}

    def _update_shadows(self, seat: _Seat, view: View, uniforms: dict[str, Any]) -> tuple[str, ...]:
        if not self.shadows:
            return ()
        if seat.shadows is None:
            seat.shadows = Shadows(self._painter, 2048 if self._fine else 1024, soft=self._fine)
        uniforms.update(seat.shadows.update(view.eye, self.lighting._to_light))
        return seat.shadows.defines

    def _draw_sky(self, view: View, defines: tuple[str, ...]) -> None:
        lens, programs = view.lens, self._painter.programs
        spread = (0, 0) if lens.orthographic else (lens.half_width, lens.half_height)
        program = programs.get("screen.vert", "sky.frag", *defines)
        program.set(self.lighting._uniforms)
        program.set({"to_ray": matrix_bytes(view.rotation.T * np.array([*spread, -1]))})
        self._ctx.depth_func = "<="
        self._ctx.enable_direct(_GL_CLIP_DISTANCE0)  # below the horizon, the clear colour serves
        programs.draw_bufferless(program, 3)
        self._ctx.disable_direct(_GL_CLIP_DISTANCE0)
        self._ctx.depth_func = "<"
        self._painter.draw_calls += 1
