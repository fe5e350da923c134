"""The body that a camera is inside. It must block neither that camera's view nor its torch."""

from eyeline.camera.camera import Camera, unseen_by
from eyeline.level.objects import row_of
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools


def body_rows(store: ObjectStore, camera: Camera) -> list[int]:
    if (body := unseen_by(camera)) is None:
        return []
    try:
        return store.family.subtree(row_of(store, body, "body"))
    except ValueError:  # it was removed, or is in another level
        return []


def without(flags: Bools, rows: list[int]) -> Bools:
    if rows:
        flags = flags.copy()
        flags[rows] = False
    return flags
