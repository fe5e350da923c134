"""One camera's frame, step by step, and all that is kept for that camera between frames."""

import weakref
from collections.abc import Callable

import moderngl

from eyeline.camera.camera import Camera
from eyeline.camera.pose import position_of
from eyeline.collision.volumes import water_at
from eyeline.render.drawing.glass import Glass
from eyeline.render.drawing.painter import Painter
from eyeline.render.far_depth import FarDepth
from eyeline.render.frame import Frame
from eyeline.render.light.daylight import murk_of, sky_through_water
from eyeline.render.light.exposure import Adaptation
from eyeline.render.light.lamps import lit_lamps
from eyeline.render.occlusion.culling import Culling
from eyeline.render.options import Options
from eyeline.render.own_body import body_rows, without
from eyeline.render.screen.canvas import Canvas
from eyeline.render.shading import Lights
from eyeline.render.stats import FrameRecord
from eyeline.render.view import Destination, View

_LIKELY_SAMPLES = 4  # when the driver's answer cannot be believed
_MOST_FIRST_TRIES = 3  # at the first frame's exposure


class Viewer:
    """Any camera can take over any viewer."""

    def __init__(self, painter: Painter) -> None:
        self.camera: Callable[[], Camera | None] = lambda: None  # whose frame it drew last
        self._painter = painter
        self._culling, self._lights = Culling(painter), Lights(painter)
        self._glass = Glass(painter)
        self._far_depth = FarDepth(painter.device, painter.store)
        self._adaptation = Adaptation(painter.device)
        self._canvas: Canvas | None = None

    def draw(
        self,
        framebuffer: moderngl.Framebuffer,
        camera: Camera,
        cull_from: Camera | None,
        options: Options,
        dt: float,
    ) -> FrameRecord:
        painter, store, view = self._painter, self._painter.store, View(camera)
        self.camera = weakref.ref(camera)
        culling_view = View(cull_from) if cull_from else view
        samples = painter.device.samples_of(framebuffer)
        target, canvas = self._choose_target(framebuffer, samples, view, options)
        unseen = body_rows(store, camera)
        lamps = lit_lamps(store, view)
        self._lights.update(view, lamps, options)
        murk = None if view.lens.orthographic else murk_of(water_at(store, position_of(camera)))

        adaptation, adapts = self._adaptation, options.exposure == "auto"
        if adapts:
            adaptation.ease(dt, options.lighting)
        occlusion = options.occlusion if samples and not painter.wireframe else False
        pixel_error = options.detail * 2 * view.lens.half_height / target.height
        wanted, glass = without(store.drawn, unseen), self._glass.far_to_near(view, culling_view)
        glass = glass.only(wanted.take(glass.rows)) if unseen else glass
        into = canvas.framebuffer if canvas else framebuffer
        for tries_left in reversed(range(_MOST_FIRST_TRIES)):
            exposure = (
                adaptation.exposure if isinstance(options.exposure, str) else options.exposure
            )
            painter.device.use_depth(reverse=target.reversed_depth)
            self._culling.begin(view, culling_view, target, wanted, occlusion, pixel_error)
            shading = self._lights.shading(view, target, options, exposure or 1.0, murk)
            painter.compile_ahead(shading.defines)
            frame = Frame(painter, into, target, view, shading)
            sky = options.lighting
            if murk:
                sky = sky_through_water(sky, exposure or 1.0, murk)
            frame.draw(camera, self._culling, glass, sky)
            seen = self._culling.end()
            painter.device.use_depth(reverse=False)
            if canvas:
                canvas.resolve()
            if adapts and adaptation.begun:
                adaptation.watch(into.viewport)
            elif adapts and tries_left and not adaptation.jump(into.viewport):
                continue
            break
        adaptation.begun = adapts
        if canvas:
            canvas.show(framebuffer, view.lens, shading.background)
        return FrameRecord(painter, culling_view, seen, self._culling.used_occlusion)

    def release(self) -> None:
        for each in (self._culling, self._lights, self._adaptation, self._canvas):
            if each:
                each.release()

    def _choose_target(
        self, framebuffer: moderngl.Framebuffer, samples: int | None, view: View, options: Options
    ) -> tuple[Destination, Canvas | None]:
        size = framebuffer.viewport[2:]
        width, height = (max(1, round(each * options.resolution)) for each in size)
        samples = samples or min(_LIKELY_SAMPLES, max(self._painter.ctx.max_samples, 1))
        direct = not options.fine and (width, height) == size
        direct &= samples == 1 or options.exposure != "auto"  # samples cannot be read back
        if direct and not self._far_depth.is_wanted(view):
            return Destination(width, height, samples, framebuffer.glo == 0, False, False), None
        reverse = self._painter.device.reversed_depth and not view.lens.orthographic
        target = Destination(width, height, samples, False, reverse, options.fine)
        if self._canvas is None or self._canvas.target != target:
            if self._canvas:
                self._canvas.release()
            self._canvas = Canvas(self._painter, target)
        return target, self._canvas
