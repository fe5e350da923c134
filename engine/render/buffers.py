"""The GPU buffers that every mesh shares, and the vertex arrays that read them."""

import moderngl
import numpy as np

from eyeline.render.pieces import VERTEX
from eyeline.render.programs import UNITS, Program

# A placement: the three rows of a transform, and a tint.
PLACEMENT = {"in_row_x": 4, "in_row_y": 4, "in_row_z": 4, "in_tint": 4}
SLOTS_PER_ROW = 64


class Buffers:
    """Vertices and indices that grow at the end, and placements that are rewritten as drawn."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._stores: dict[str, moderngl.Buffer] = {}
        self._used = {"vertices": 0, "indices": 0}
        self._instances = ctx.buffer(reserve=64, dynamic=True)
        self._by_slot: moderngl.Texture | None = None
        self._vertex_arrays: dict[Program, moderngl.VertexArray] = {}

    def append(self, name: str, arrays: list[np.ndarray]) -> None:
        """Add to "vertices" or to "indices"."""
        old, used = self._stores.get(name), self._used[name]
        extra = sum(array.nbytes for array in arrays)
        if old is None or used + extra > old.size:
            self._stores[name] = self._ctx.buffer(reserve=used * 3 // 2 + extra)
            self._forget_vertex_arrays()
            if old is not None:
                self._ctx.copy_buffer(self._stores[name], old, size=used)
                old.release()
        for array in arrays:
            self._stores[name].write(array, offset=self._used[name])
            self._used[name] += array.nbytes

    def place_instances(self, placements: np.ndarray) -> None:
        # Orphaning gives fresh memory, so the driver need not wait for the last draw call.
        self._instances.orphan(placements.nbytes)
        self._instances.write(placements)

    def place_by_slot(self, placements: np.ndarray, slots: np.ndarray, slot_count: int) -> None:
        """Place merged meshes. The others get a zero matrix, which leaves nothing to draw."""
        size = SLOTS_PER_ROW * 4, slot_count // SLOTS_PER_ROW + 1
        table = np.zeros((size[1] * SLOTS_PER_ROW, 16), dtype=np.float32)
        table[slots] = placements
        if self._by_slot is None or self._by_slot.size != size:
            if self._by_slot is not None:
                self._by_slot.release()
            self._by_slot = self._ctx.texture(size, 4, dtype="f4")
            self._by_slot.filter = moderngl.NEAREST, moderngl.NEAREST
        self._by_slot.write(table)
        self._by_slot.use(UNITS["placements"])

    def vertex_array(self, program: Program) -> moderngl.VertexArray:
        if program not in self._vertex_arrays:
            content = [(self._stores["vertices"], *_layout(VERTEX, program, ""))]
            if program.attributes & PLACEMENT.keys():
                content.append((self._instances, *_layout(PLACEMENT, program, "/i")))
            indices = self._stores["indices"]
            self._vertex_arrays[program] = self._ctx.vertex_array(program.gl, content, indices)
        return self._vertex_arrays[program]

    def clear(self) -> None:
        self._forget_vertex_arrays()
        while self._stores:
            name, buffer = self._stores.popitem()
            buffer.release()
            self._used[name] = 0

    def release(self) -> None:
        self.clear()
        self._instances.release()
        if self._by_slot is not None:
            self._by_slot.release()

    def _forget_vertex_arrays(self) -> None:
        while self._vertex_arrays:
            self._vertex_arrays.popitem()[1].release()


def _layout(attributes: dict[str, int], program: Program, rate: str) -> list[str]:
    """A moderngl format and its names, stepping over the attributes that the program lacks."""
    used = program.attributes
    parts = [f"{size}f" if name in used else f"{size}x4" for name, size in attributes.items()]
    return [" ".join(parts) + rate, *(name for name in attributes if name in used)]
