"""EXT_mesh_gpu_instancing: one node that places its mesh many times."""

import numpy as np

from eyeline.formats.gltf.accessors import Accessors
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.gltf.hierarchy import compose
from eyeline.maths.arrays import Floats


class Instances:
    """A node's copies. Their number is known before any is made."""

    def __init__(self, attributes: Entry, accessors: Accessors) -> None:
        self._stored = {name: accessors.get(attributes, name) for name in attributes.fields}
        self.count = max(len(each.values) for each in self._stored.values())

    def transforms(self) -> Floats:
        """(count, 4, 4), within the node."""
        return compose(
            self._column("TRANSLATION", (0, 0, 0), (3,)),
            self._column("ROTATION", (0, 0, 0, 1), (4,)),
            self._column("SCALE", (1, 1, 1), (3,)),
        )

    def tints(self) -> Floats:
        """(count, 3) colours, as three.js and gltfpack write them."""
        return self._column("_COLOR_0", (1, 1, 1), (3, 4))[:, :3].clip(0, 1)

    def _column(self, name: str, default: tuple[int, ...], widths: tuple[int, ...]) -> Floats:
        if name not in self._stored:
            return np.tile(np.array(default, dtype=np.float64), (self.count, 1))
        stored = self._stored[name].expect(name, widths, self.count)
        values = stored.floats(fractions=name == "_COLOR_0")
        if not np.isfinite(values).all():
            raise stored.entry.error(f"{name} holds NaN or infinity")
        return values


def read_instances(node: Entry, accessors: Accessors) -> Instances | None:
    extension = node.extension("EXT_mesh_gpu_instancing")
    if extension is None or not extension.child("attributes").fields:
        return None
    return Instances(extension.child("attributes"), accessors)
