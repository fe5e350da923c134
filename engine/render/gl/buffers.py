"""The GPU buffers that every mesh shares, and the vertex arrays that read them."""

import moderngl
import numpy as np

from eyeline.render.geometry.vertices import VERTEX
from eyeline.render.gl.programs import UNITS, Shader

# A placement: the three rows of a transform, and a tint. The tint's fourth number is one more
# than the frame of a sprite sheet, and is negative for a mirror.
PLACEMENT = {"in_row_x": 4, "in_row_y": 4, "in_row_z": 4, "in_tint": 4}
SLOTS_PER_ROW = 64


class Buffers:
    """Vertices and indices that stay, and placements and commands that each pass rewrites."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._stores = {name: ctx.buffer(reserve=1 << 12) for name in ("vertices", "indices")}
        self._instances = ctx.buffer(reserve=64, dynamic=True)
        self.commands = ctx.buffer(reserve=20, dynamic=True)
        self._by_slot = Table(ctx, SLOTS_PER_ROW * 4, "f4")
        self._vertex_arrays: dict[Shader, moderngl.VertexArray] = {}

    def write(self, name: str, stretches: list[tuple[int, np.ndarray]]) -> None:
        """Put arrays into "vertices" or "indices", each at an offset in bytes."""
        old, end = self._stores[name], max(offset + array.nbytes for offset, array in stretches)
        if end > old.size:
            self._stores[name] = self._ctx.buffer(reserve=max(end + end // 4, old.size * 2))
            # Mesa's null driver, which the benchmarks use, crashes on a write after `copy_buffer`.
            self._stores[name].write(old.read())
            self._forget_vertex_arrays()
            old.release()
        for offset, array in stretches:
            self._stores[name].write(array, offset=offset)

    def place_instances(self, placements: np.ndarray) -> None:
        refill(self._instances, placements)

    def place_by_slot(self, placements: np.ndarray, slots: np.ndarray) -> None:
        """Place merged meshes, whose vertices each look their own placement up."""
        table = np.empty((slots.max() // SLOTS_PER_ROW + 1, SLOTS_PER_ROW, 16), dtype=np.float32)
        table.reshape(-1, 16)[slots] = placements
        self._by_slot.write(table)

    def bind_slots(self) -> None:
        self._by_slot.use(UNITS["placements"])

    def vertex_array(self, program: Shader) -> moderngl.VertexArray:
        if program not in self._vertex_arrays:
            content = [(self._stores["vertices"], *_layout(VERTEX, program, ""))]
            if program.attributes & PLACEMENT.keys():
                content.append((self._instances, *_layout(PLACEMENT, program, "/i")))
            indices = self._stores["indices"]
            self._vertex_arrays[program] = self._ctx.vertex_array(program.gl, content, indices)
        return self._vertex_arrays[program]

    def release(self) -> None:
        self._forget_vertex_arrays()
        for each in (*self._stores.values(), self._instances, self.commands):
            each.release()
        self._by_slot.release()

    def _forget_vertex_arrays(self) -> None:
        while self._vertex_arrays:
            self._vertex_arrays.popitem()[1].release()


class Table:
    """A texture of numbers, four to a texel, that gets taller as it needs to."""

    def __init__(self, ctx: moderngl.Context, width: int, dtype: str) -> None:
        self._ctx, self._width, self._dtype = ctx, width, dtype
        self._texture = self._made(1)

    def write(self, rows: np.ndarray) -> None:
        if len(rows) > self._texture.height:
            self._texture.release()
            self._texture = self._made(2 * len(rows))
        self._texture.write(rows, viewport=(0, 0, self._width, len(rows)))

    def use(self, unit: int) -> None:
        self._texture.use(unit)

    def release(self) -> None:
        self._texture.release()

    def _made(self, height: int) -> moderngl.Texture:
        texture = self._ctx.texture((self._width, height), 4, dtype=self._dtype)
        texture.filter = moderngl.NEAREST, moderngl.NEAREST
        return texture


def refill(buffer: moderngl.Buffer, array: np.ndarray) -> None:
    # Orphaning gives fresh memory, so the driver need not wait for the last draw call.
    buffer.orphan(array.nbytes)
    buffer.write(array)


def _layout(attributes: dict[str, int], program: Shader, rate: str) -> list[str]:
    """A moderngl format and its names, stepping over the attributes that the program lacks."""
    used = program.attributes
    parts = [f"{size}f" if name in used else f"{size}x4" for name, size in attributes.items()]
    return [" ".join(parts) + rate, *(name for name in attributes if name in used)]
