"""Showing what is there and not drawn: colliders, triggers and the like."""

import numpy as np

from eyeline.level.extent import world_triangles
from eyeline.level.level import Level, store_of
from eyeline.level.material import Material
from eyeline.level.mesh import Mesh
from eyeline.level.objects import LevelObject

_SOLID = Material((1, 0.3, 0.02, 0.45), unlit=True, double_sided=True)
_PASSABLE = Material((0.05, 0.45, 1, 0.35), unlit=True, double_sided=True)
_CLEARANCE = 0.01  # metres, or a collider would flicker against the wall that it copies


class HiddenThings:
    """Adds see-through copies, so that the level's own objects stay as they are."""

    def __init__(self, level: Level) -> None:
        self._level = level
        self._copies: list[LevelObject] = []

    @property
    def shown(self) -> bool:
        return bool(self._copies)

    def show(self) -> int:
        """Returns how many objects that is."""
        store = store_of(self._level)
        store.refresh()
        hidden = store.present & ~store.drawn
        kinds = (hidden & store.solid, _SOLID), (hidden & ~store.solid, _PASSABLE)
        for rows, material in [(np.flatnonzero(chosen), look) for chosen, look in kinds]:
            if len(corners := world_triangles(store, rows)):
                normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
                normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-300)[:, None]
                points = (corners + _CLEARANCE * normals[:, None]).reshape(-1, 3)
                middle = points.mean(axis=0)  # far from the origin, a mesh would lose precision
                copy = self._level.add(
                    Mesh(points - middle, material=material), middle, solid=False
                )
                copy.casts_shadow = False
                self._copies.append(copy)
        return int(hidden.sum())

    def hide(self) -> None:
        while self._copies:
            self._level.remove(self._copies.pop())
