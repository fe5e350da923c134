"""The lamps that are lit in one frame, and which of them reach into the view."""

import math
from typing import NamedTuple

import numpy as np

from eyeline.camera.camera import Camera
from eyeline.camera.pose import position_of
from eyeline.level.lamps import CONE, REACH
from eyeline.level.queries.rays import Ray
from eyeline.level.rows import roles
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import compose
from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.render.drawing.held import hand_of
from eyeline.render.view import View, lengths

_ARM = 1.0  # metres; a held thing may be this far outside a zoomed view
# Metres from the eye. A walker keeps a nearer lamp out of walls, and a further one is in no hand.
_NEAREST_WALL, _LONGEST_REACH = 0.3, 2.0
_WALL_GAP = 0.15  # metres


class LitLamps(NamedTuple):
    rows: Ints
    transforms: Floats  # in the world
    values: np.ndarray  # the store's `lamps`
    offsets: Floats  # from the eye
    beams: Floats
    centres: Floats  # of a ball around its light, from the eye
    radii: Floats
    in_sight: Bools
    casting: Bools
    holders: dict[int, Camera]  # of those that are held, by their numbers here


def lit_lamps(store: ObjectStore, view: View) -> LitLamps:
    if not store.lamp_rows:
        return NO_LAMPS
    rows = np.fromiter(store.lamp_rows, dtype=np.intp, count=len(store.lamp_rows))
    rows = rows[store.granted.take(rows) & roles.VISIBLE > 0]
    if not len(rows):
        return NO_LAMPS
    granted, transforms = store.granted.take(rows), store.transforms.take(rows, axis=0)
    holders: dict[int, Camera] = {}
    for number in (granted & roles.LOOSE == 0).nonzero()[0].tolist():
        holder = store.family.holders[store.family.ancestry(int(rows[number]))[-1]]
        transforms[number] = compose(hand_of(holder)[None], transforms[number][None])[0]
        _keep_out_of_walls(store, holder, transforms[number, :, 3])
        holders[number] = holder
    values, offsets = store.lamps.take(rows, axis=0), transforms[:, :, 3] - view.eye
    beams = transforms[:, :, 2] / -(lengths(transforms[:, :, 2].T) + 1e-300)[:, None]
    # The smallest ball around a narrow beam passes through the lamp and the beam's rim.
    cosines = np.cos(values[:, CONE] * (np.pi / 360))
    radii = values[:, REACH] / np.maximum(2 * cosines, 1.0)
    centres = offsets + beams * (radii * (cosines > 0.5))[:, None]
    normals = view.planes[:, :3]
    inside = normals @ centres.T + (view.planes[:, 3] + normals @ view.eye)[:, None]
    in_sight = inside.min(axis=0) > -radii - _ARM * bool(store.family.holders)
    casting = store.roles.take(rows) & roles.CASTS_SHADOW > 0
    return LitLamps(
        rows, transforms, values, offsets, beams, centres, radii, in_sight, casting, holders
    )


def _keep_out_of_walls(store: ObjectStore, holder: Camera, place: Floats) -> None:
    """Draw a held lamp back towards the eye, or it would light the room beyond a near wall."""
    eye = position_of(holder)
    if not _NEAREST_WALL < (away := math.dist(eye, place.tolist())) <= _LONGEST_REACH:
        return
    x, y, z = way = (place - eye) / away
    ray = Ray(eye, (float(x), float(y), float(z)), away + _WALL_GAP)
    if wall := ray.first(store, counts=lambda rows: store.blocking[rows] & store.drawn[rows]):
        place[:] = eye + way * max(wall.distance - _WALL_GAP, 0)


_NONE = np.empty(0, dtype=np.intp)
NO_LAMPS = LitLamps(*[_NONE] * len(LitLamps._fields))  # type: ignore[arg-type]
