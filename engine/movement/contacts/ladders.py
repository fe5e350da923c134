"""The lie of a ladder, judged from its triangles. It may be a box, a sheet, or rails and rungs."""

from typing import NamedTuple

import numpy as np

from eyeline.collision.box import around_capsule, grown, meet
from eyeline.level.rows.roles import LADDER
from eyeline.maths.arrays import Vec3
from eyeline.movement.contacts.bodies import volumes_met
from eyeline.movement.vectors import raised
from eyeline.movement.walking.mover import Mover

SQUARELY = 0.5  # the cosine of the widest angle at which walking into a ladder catches hold
_HANDS = 1.2  # radii from the body's axis within which a ladder can be held
_FEET = 1.0  # radii below the feet within which one can be found, from the floor at its top
_STEEP = 0.7  # the greatest y of the normal of a face that is climbed
_AS_THIN = 1.3  # a square post is as thin one way as the other, so it is climbed from any side


class Ladder(NamedTuple):
    """Distances are in metres from the feet."""

    row: int
    way: Vec3  # level, and square to the ladder
    front: float  # along `way` to its near face
    back: float  # and to its far face
    above: float  # up to its top
    below: float  # down to its foot


def is_near_a_ladder(mover: Mover) -> bool:
    """A quick first look."""
    (x, y, z), reach = mover.state.feet, _HANDS * mover.settings.radius
    top = y + mover.settings.height + reach
    box = x - reach, y - reach, z - reach, x + reach, top, z + reach
    return bool(volumes_met(mover, box, LADDER))


def ladder_at(mover: Mover, way: Vec3) -> Ladder | None:
    """The ladder within reach, as met by going roughly this way, or None."""
    feet, capsule = mover.state.feet, mover.footing.capsule
    radius, height = capsule.radius, capsule.height
    around = grown(around_capsule(feet, feet, radius, height), height / 2)
    shapes = volumes_met(mover, around, LADDER)
    low, size = raised(feet, -_FEET * radius), (_HANDS * radius, height + radius)
    held = next(
        (each for each in shapes if each.holds(low, size[0], max(size[1], 3 * radius))), None
    )
    if held is None:
        return None
    # A ladder may be a stack of pieces, and one mesh may hold all the ladders of a level.
    near = [each for shape in shapes for each in shape.triangles if meet(each.box, around)]
    normals = np.array(sorted({each.plane[:3] for each in near if abs(each.plane[1]) < _STEEP}))
    if not len(normals):
        return None
    points = np.array([corner for each in near for corner in each.corners()]) - feet
    depths = normals @ (points - (0, radius, 0)).T
    thickness, facing = np.ptp(depths, axis=1), normals @ way
    thin = thickness <= _AS_THIN * thickness.min() + 1e-6
    if thickness.min() > radius and np.abs(facing[thin]).max() < SQUARELY:
        thin = np.abs(facing) >= SQUARELY  # a roomy box may well be deeper than it is wide
    # Among the thinnest ways through, the squarest; but never a bevel beside the true face.
    best = int((np.abs(facing) * thin / (thickness + 1e-3)).argmax()) if facing[thin].any() else -1
    if best < 0:
        return None
    x, _, z = normals[best].tolist()
    scale = float(np.copysign(1 / np.hypot(x, z), facing[best]))
    front, back = sorted((float(depths[best].min()) * scale, float(depths[best].max()) * scale))
    above, below = float(points[:, 1].max()), -float(points[:, 1].min())
    return Ladder(held.row, (x * scale, 0.0, z * scale), front, back, above, below)
