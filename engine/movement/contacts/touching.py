"""Everything that a walker's body touches or is in."""

import numpy as np

from eyeline.collision.batch import TriangleBatch
from eyeline.collision.box import around_capsule, grown
from eyeline.collision.sweep import within
from eyeline.collision.volumes import VolumeShape
from eyeline.level.objects import LevelObject, is_body
from eyeline.level.rows.roles import SCENERY, WATER
from eyeline.movement.contacts.bodies import is_own
from eyeline.movement.vectors import raised
from eyeline.movement.walking.mover import Mover
from eyeline.spatial.boxes import overlapping

# Metres. A walker keeps a hair away from what stops it, which still counts as a touch.
_TOUCH = 0.005


class Touched(tuple[LevelObject, ...]):
    """A tuple in which `in` also finds a model or other group by any of its parts."""

    def __contains__(self, thing: object) -> bool:
        for part in self:
            above = part.parent
            while part is not thing and isinstance(above, LevelObject) and above.mesh is None:
                if is_body(above):
                    break  # to be in a guard's range of sight is not to touch the guard
                part, above = above, above.parent
            if part is thing:
                return True
        return False


def touched_by(mover: Mover) -> tuple[LevelObject, ...]:
    """The objects in the order that they were added, and then the bodies of other walkers."""
    store, feet = mover.nearby.store, mover.state.feet
    radius, height = mover.footing.capsule.radius, mover.footing.capsule.height
    store.refresh()
    box = grown(around_capsule(feet, feet, radius, height), _TOUCH)
    rows = np.sort(store.index.search(overlapping(box[:3], (box[3], np.inf, box[5]))))
    rows = rows[(store.boxes[rows, 1] <= box[4]) | (store.volumes[rows] == WATER)]
    is_volume = store.volumes[rows] > 0

    found = {
        row
        for row in rows[is_volume].tolist()
        if VolumeShape(store, row, box).holds(feet, radius, height) and not is_own(mover, row)
    }
    things = rows[~is_volume & (store.granted[rows] & SCENERY > 0)]
    batch, base, length = (
        TriangleBatch(store, things, box, exact=mover.nearby.exact),
        raised(feet, radius),
        height - 2 * radius,
    )
    batch.focus(box)
    for triangle in batch.in_focus():
        if triangle.row not in found and within([triangle], base, length, radius + _TOUCH):
            found.add(triangle.row)
    for row in things[~store.solid[things]].tolist():
        if row not in found and VolumeShape(store, row, box).top_over(base) is not None:
            found.add(row)

    mover.others.forget(0.0)
    others = mover.others.overlaps(raised(feet, -_TOUCH), radius + _TOUCH, height + 2 * _TOUCH)
    objects = [store.objects[row] for row in sorted(found, key=store.births.__getitem__)]
    return Touched((*objects, *(member.body for *_, member in others if member.body)))
