"""The sky, drawn last so that only the pixels that show it pay for it."""

import numpy as np

from eyeline.render.drawing.painter import Painter
from eyeline.render.gl.programs import matrix_bytes
from eyeline.render.light.lighting import Lighting
from eyeline.render.view import Destination, View

_GL_CLIP_DISTANCE0 = 0x3000
_UNIFORMS = ("to_sun", "sun_light", "horizon_colour", "zenith_colour")


def draw_sky(painter: Painter, view: View, target: Destination, lighting: Lighting) -> None:
    lens, ctx, reverse = view.lens, painter.ctx, target.reversed_depth
    spread = (0, 0) if lens.orthographic else (lens.half_width, lens.half_height)
    program = painter.programs.get("sky.vert", "sky.frag", *["CORNER_SHADE"] * target.corner_shade)
    program.set({name: getattr(lighting, name) for name in _UNIFORMS})
    to_ray = matrix_bytes(view.rotation.T * np.array([*spread, -1]))
    program.set({"to_ray": to_ray, "far_depth": 0.0 if reverse else 1.0})
    ctx.depth_func = ">=" if reverse else "<="
    ctx.enable_direct(_GL_CLIP_DISTANCE0)  # below the horizon, the clear colour serves
    painter.programs.draw_bufferless(program, 3)
    ctx.disable_direct(_GL_CLIP_DISTANCE0)
    ctx.depth_func = ">" if reverse else "<"
    painter.draw_calls += 1
