"""An animated object's translation, rotation and scale, which animations set one at a time."""

from dataclasses import dataclass

import numpy as np

from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Floats


@dataclass(eq=False)
class AnimatedPose:
    """Shared by all of an object's animations, so that one can lift it while another turns it."""

    target: LevelObject
    parts: dict[str, Floats]  # "translation", "rotation" (x, y, z, w) and "scale"
    conversion: Floats  # 3x3, from the units and axes of the keyframes to those of the parent

    def apply(self) -> None:
        x, y, z, w = self.parts["rotation"].tolist()
        k = 2 / (x * x + y * y + z * z + w * w or 1)
        tx, ty, tz = self.parts["translation"].tolist()
        rows = np.array([
            (1 - k * (y * y + z * z), k * (x * y - z * w), k * (x * z + y * w), tx),
            (k * (x * y + z * w), 1 - k * (x * x + z * z), k * (y * z - x * w), ty),
            (k * (x * z - y * w), k * (y * z + x * w), 1 - k * (x * x + y * y), tz),
        ])  # fmt: skip
        rows[:, :3] *= self.parts["scale"]
        self.target._set_local(self.conversion @ rows)
