"""What is in a box."""

import numpy as np

from eyeline.level.queries.gather import box_planes, gather
from eyeline.level.queries.rays import Ray
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats, Vec3
from eyeline.spatial.boxes import overlapping, triangle_bounds

# Metres for each metre from the world's origin, so that round-off never undoes a touch.
_SLACK = 1e-12
_WAYS_OUT: tuple[Vec3, ...] = ((0, 1, 0), (0, -1, 0), (1, 0, 0), (-1, 0, 0), (0, 0, 1), (0, 0, -1))


def rows_in_box(store: ObjectStore, low: Vec3, high: Vec3) -> list[int]:
    """The rows whose triangles touch the box or enclose it, oldest first."""
    store.refresh()
    rows = store.index.search(overlapping(low, high))
    if not len(rows):
        return []
    # A box may be endless in all but name, so only the part that holds anything is measured.
    boxes = store.boxes[rows]
    least = np.maximum(low, boxes[:, :3].min(axis=0))
    most = np.minimum(high, boxes[:, 3:].max(axis=0))
    centre = (least + most) / 2
    half = (most - least) / 2 + _SLACK * (1 + np.abs([least, most]).max())
    within = ((boxes[:, :3] >= low) & (boxes[:, 3:] <= high)).all(axis=1)
    corners, owners, _ = gather(store, rows[~within], box_planes(centre - half, centre + half))
    found = {*rows[within].tolist(), *owners[_touch(corners - centre, half)].tolist()}
    around = ((boxes[:, :3] <= low) & (boxes[:, 3:] >= high)).all(axis=1)
    x, y, z = centre.tolist()
    found.update([r for r in rows[around].tolist() if r in found or encloses(store, r, (x, y, z))])
    return sorted(found, key=store.births.__getitem__)


def encloses(store: ObjectStore, row: int, point: Vec3) -> bool:
    """Whether every way out of a point meets the back of one of the object's faces first."""
    only = np.array([row])
    exits = (min(Ray(point, way).crossings(store, only), default=None) for way in _WAYS_OUT)
    return all(each is not None and each.from_behind for each in exits)


def _touch(corners: Floats, half: Floats) -> Bools:
    """Which triangles touch a box at the origin: those that none of 13 axes separates from it."""
    lows, highs = triangle_bounds(corners[:, 0], corners[:, 1], corners[:, 2])
    touch = np.asarray(((lows <= half) & (highs >= -half)).all(axis=1))
    near = corners[touch]
    edges = np.roll(near, -1, axis=1) - near
    crossed = np.cross(edges[:, :, None], np.eye(3)).reshape(-1, 9, 3)
    axes = np.concatenate([crossed, np.cross(edges[:, :1], edges[:, 1:2])], axis=1)
    spans, reach = axes @ near.transpose(0, 2, 1), np.abs(axes) @ half
    touch[touch] = ((spans.min(axis=2) <= reach) & (spans.max(axis=2) >= -reach)).all(axis=1)
    return touch
