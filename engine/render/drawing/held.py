"""Things that a camera holds, such as a gun or a torch."""

import numpy as np

from eyeline.camera.camera import Camera, sway_of, unseen_by
from eyeline.camera.lens import Lens
from eyeline.camera.pose import position_of, rows_of
from eyeline.level.rows import roles
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import compose, facing
from eyeline.maths.arrays import Floats
from eyeline.maths.conversions import from_yaw_pitch_roll
from eyeline.render.drawing.batches import Batches
from eyeline.render.drawing.painter import Painter
from eyeline.render.view import View

# Held things have a lens of their own, so that they keep their shape at any field of view.
_FOV, _NEAR, _FAR = 70, 0.02, 50
# They are squeezed into this share of the depth buffer, in front of any wall.
_DEPTH_SHARE = 0.02
# They take their shadows from this share of the way out, which is on the eye's side of any wall.
_SHADOW_NEARNESS = 0.25
_SHOWN = roles.VISIBLE | roles.DRAWN


def hand_of(camera: Camera) -> Floats:
    """The (3, 4) transform from the space of a camera's children to the world."""
    axes, sway, hand = np.array(rows_of(camera)).T, sway_of(camera), np.empty((3, 4))
    hand[:, :3] = axes @ from_yaw_pitch_roll(*sway.turn) if any(sway.turn) else axes
    hand[:, 3] = axes @ sway.offset + position_of(camera)
    return hand


def held_rows(store: ObjectStore, camera: Camera) -> list[int]:
    tops = [row for row, holder in store.family.holders.items() if holder is camera]
    return [row for generation in store.family.generations(tops) for row in generation]


def held_batches(painter: Painter, camera: Camera, view: View) -> tuple[Batches | None, ...]:
    """What the camera holds: the solid pieces, and the see-through ones from far to near."""
    store, layout = painter.store, painter.geometry
    if not store.family.holders or view.lens.orthographic:
        return None, None
    rows = np.array(held_rows(store, camera), dtype=np.intp)
    rows = rows[(store.granted[rows] & _SHOWN == _SHOWN) & (store.mesh_ids[rows] != roles.NO_MESH)]
    pieces, hand = painter.pieces_of(rows), hand_of(camera)
    hand[:, 3] -= view.eye
    blended, batches = layout.blended.take(pieces.pieces), list[Batches | None]()
    for chosen in (~blended).nonzero()[0], blended.nonzero()[0]:
        if not len(chosen):
            batches.append(None)
            continue
        part = pieces.only(chosen[pieces.boxes[chosen, 2].argsort(kind="stable")])
        own = store.transforms.take(part.rows, axis=0)
        if len(sprites := store.facings.take(part.rows).nonzero()[0]):  # flat to the screen
            back = np.tile((0.0, 0.0, 1.0), (len(sprites), 1))
            own[sprites] = facing(own[sprites], back, np.zeros(len(sprites), dtype=bool))
        batches.append(painter.arranger.as_placed(part, compose(hand[None], own)))
    return tuple(batches)


def shadow_nearness(camera: Camera) -> float:
    """Near the eye is no good for a player who has a body, since that is in the body's shadow."""
    return _SHADOW_NEARNESS if unseen_by(camera) is None else 1.0


def held_projection(view: View) -> Floats:
    matrix = Lens("fov", _FOV, view.lens.aspect, _NEAR, _FAR).matrix()
    matrix[:, :3] = matrix[:, :3] @ view.rotation
    matrix[2] = _DEPTH_SHARE * matrix[2] - (1 - _DEPTH_SHARE) * matrix[3]
    return matrix
