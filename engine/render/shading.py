"""Which variant of the surface shader a frame needs, and the values that it reads."""

from typing import Any, NamedTuple

import numpy as np

from eyeline.level.rows.roles import CASTS_SHADOW
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3
from eyeline.render.drawing.painter import Painter
from eyeline.render.gl.programs import matrix_bytes
from eyeline.render.light import lamp_table
from eyeline.render.light.daylight import SunAxes, daylight
from eyeline.render.light.lamps import LitLamps
from eyeline.render.options import Options
from eyeline.render.shadows.shadows import NO_SHADOWS, Shadows
from eyeline.render.view import Destination, View


class Shading(NamedTuple):
    uniforms: dict[str, Any]
    defines: tuple[str, ...]
    spare_defines: tuple[str, ...] | None  # what a later frame may need, with no time to compile
    background: Vec3


class Lights:
    """Keeps one camera's shadow maps and table of lamps."""

    def __init__(self, painter: Painter) -> None:
        self._painter = painter
        self._sun = SunAxes()
        self._table = lamp_table.LampTable(painter.ctx)
        self._shadows: Shadows | None = None
        self._shadow_views = NO_SHADOWS
        self._lamps_cast = False

    def update(self, view: View, lamps: LitLamps, options: Options) -> None:
        """Call once in each frame. This may bind another framebuffer."""
        self._lamps, self._axes = lamps, self._sun.follow(options.lighting)
        self._lamps_cast = self._lamps_cast or _any_lamp_casts(self._painter.store)
        if not options.shadows:
            self._shadow_views = NO_SHADOWS
            return
        if self._shadows is None or self._shadows.with_lamps != self._lamps_cast:
            if self._shadows:
                self._shadows.release()
            self._shadows = Shadows(self._painter, fine=options.fine, with_lamps=self._lamps_cast)
        self._shadow_views = self._shadows.update(
            view.eye, self._axes, lamps, simplified=bool(options.detail)
        )

    def shading(
        self, view: View, target: Destination, options: Options, exposure: float, murk: Vec3 | None
    ) -> Shading:
        software, axes, shadows = self._painter.device.software, self._axes, self._shadow_views
        far = None if view.lens.orthographic else view.lens.far
        day = daylight(options.lighting, tuple(axes[1:, 1].tolist()), far, exposure, murk)
        uniforms = {
            **self._table.update(self._lamps, view, axes, exposure, shadows.lamps),
            "daylight": day.packed,
            "shadow_eye_given": shadows.sun,
            "to_light": matrix_bytes(axes),
        }
        switches = {
            "FLAT_DAYLIGHT": software,
            "MULTISAMPLED": target.samples > 1,
            "CORNER_SHADE": target.corner_shade,
            "ROLL_OFF": options.exposure is not None,
        }
        plain, lit = tuple(name for name, on in switches.items() if on), lamp_table.DEFINES
        if options.shadows and self._shadows:
            self._shadows.use()
            plain += self._shadows.defines
            lit += ("LAMP_SHADOWS",) * (self._lamps_cast or not software)
        # A GPU skips the code for lamps when there are none. A software renderer has two variants.
        if not software:
            return Shading(uniforms, plain + lit, None, day.background)
        if uniforms["lamp_groups"]:
            return Shading(uniforms, plain + lit, plain, day.background)
        spare = plain + lit if self._painter.store.lamp_rows else None
        return Shading(uniforms, plain, spare, day.background)

    def release(self) -> None:
        self._table.release()
        if self._shadows:
            self._shadows.release()


def _any_lamp_casts(store: ObjectStore) -> bool:
    """Those that are out count too, so that lighting one costs nothing new."""
    if not store.lamp_rows:
        return False
    rows = np.fromiter(store.lamp_rows, dtype=np.intp, count=len(store.lamp_rows))
    return bool((store.roles.take(rows) & CASTS_SHADOW).any())
