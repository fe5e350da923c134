"""All the shadows of one camera."""

from typing import NamedTuple

from eyeline.maths.arrays import Floats
from eyeline.render.drawing.painter import Painter
from eyeline.render.light.lamps import LitLamps
from eyeline.render.shadows import lamp_maps, sun
from eyeline.render.shadows.atlas import Atlas
from eyeline.render.shadows.casters import Casters


class ShadowViews(NamedTuple):
    """What the shaders need to read the maps."""

    sun: tuple[float, float, float, float]
    lamps: dict[int, tuple[int, Floats]]


NO_SHADOWS = ShadowViews((0, 0, 0, 1), {})


class Shadows:
    def __init__(self, painter: Painter, *, fine: bool, with_lamps: bool) -> None:
        self.with_lamps = with_lamps
        size = min(2048 if fine else 1024, painter.ctx.info["GL_MAX_TEXTURE_SIZE"] // 4)
        self._atlas = Atlas(painter, size, with_lamps=with_lamps)
        self._casters = Casters(painter.store)
        self._sun = sun.SunMaps(painter, self._atlas, self._casters)
        self._lamps = lamp_maps.LampMaps(painter, self._atlas)
        self.defines = (
            "SHADOWS",
            *sun.DEFINES,
            f"SHADOW_SIZE {size:.1f}",
            f"LAMP_NEAR {lamp_maps.NEAR}",
            *["SOFT_SHADOWS"] * fine,
        )

    def update(
        self, eye: Floats, sun_axes: Floats, lamps: LitLamps, *, simplified: bool
    ) -> ShadowViews:
        """Bring the maps up to date."""
        changes, views = self._casters.follow(), {}
        place = self._sun.update(eye, sun_axes, changes, simplified=simplified)
        if self.with_lamps:
            views = self._lamps.update(lamps, changes.every, simplified=simplified)
        return ShadowViews((*place, self._atlas.sun_share), views)

    def use(self) -> None:
        self._atlas.use()

    def release(self) -> None:
        self._atlas.release()
