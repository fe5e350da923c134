"""Issuing draw calls: the one place where pieces meet OpenGL."""

from collections.abc import Callable
from typing import Any, Literal

import moderngl
import numpy as np

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats
from eyeline.render.batches import Batches, Call, make_batches
from eyeline.render.buffers import SLOTS_PER_ROW, Buffers
from eyeline.render.geometry import Geometry
from eyeline.render.programs import Program, Programs
from eyeline.render.selection import Selection, select
from eyeline.render.styles import Style
from eyeline.render.textures import Textures
from eyeline.spatial.boxes import BoxTest

_MERGED = ("MERGED", f"SLOTS_PER_ROW {SLOTS_PER_ROW}")


class Painter:
    """Owns a level's GPU data, and draws selections of it in colour or as depth alone."""

    def __init__(self, ctx: moderngl.Context, store: ObjectStore, anisotropy: float) -> None:
        self.ctx, self.store = ctx, store
        self.programs = Programs(ctx)
        self._buffers = Buffers(ctx)
        self._textures = Textures(ctx, anisotropy)
        self.geometry = Geometry(store)
        self.draw_calls = 0

    def follow_level(self) -> None:
        geometry = self.geometry
        geometry.follow_level()
        if geometry.restarted:
            geometry.restarted = False
            self._buffers.clear()
            self._textures.keep_only(geometry.styles)
        for name, arrays in geometry.pending.items():
            if arrays:
                self._buffers.append(name, arrays)
                arrays.clear()

    def select(self, test: BoxTest) -> Selection:
        return select(self.store, self.geometry, test)

    def draw_colour(
        self,
        selection: Selection,
        eye: Floats,
        uniforms: dict[str, Any],
        frame_defines: tuple[str, ...],
        draw_sky: Callable[[], None],
    ) -> None:
        """Solid pieces, then the sky wherever they left a gap, then see-through pieces."""

        def program_for(style: Style, placing: tuple[str, ...]) -> Program:
            defines = (*style.defines, *placing, *frame_defines)
            return self.programs.get("surface.vert", "surface.frag", *defines)

        batches = make_batches(self.store, self.geometry, selection, eye, banded=True)
        self._draw(batches, batches.solid, program_for, uniforms)
        draw_sky()
        if batches.blended:
            self.ctx.enable(moderngl.BLEND)
            self.ctx.fbo.depth_mask = False
            self._draw(batches, batches.blended, program_for, uniforms)
            self.ctx.fbo.depth_mask = True
            self.ctx.disable(moderngl.BLEND)

    def draw_depth(
        self,
        selection: Selection,
        eye: Floats,
        view_projection: Floats,
        facing: Literal["front", "flipped", "both"],
    ) -> None:
        """Solid pieces only. `facing` is "flipped" if the matrix turns the picture over."""

        def program_for(style: Style, placing: tuple[str, ...]) -> Program:
            defines = style.defines if style.alpha == "mask" else ("DEPTH_ONLY",)
            return self.programs.get("surface.vert", "depth.frag", *defines, *placing)

        batches = make_batches(self.store, self.geometry, selection, eye, banded=False)
        uniforms = {"view_projection": matrix_bytes(view_projection)}
        self._draw(batches, batches.solid, program_for, uniforms, facing)

    def release(self) -> None:
        self._buffers.release()
        self._textures.release()
        self.programs.release()

    def _draw(
        self,
        batches: Batches,
        calls: list[Call],
        program_for: Callable[[Style, tuple[str, ...]], Program],
        uniforms: dict[str, Any],
        facing: str = "front",
    ) -> None:
        ctx, buffers = self.ctx, self._buffers
        if len(batches.slots) and calls is batches.solid:
            slot_count = len(self.geometry.origins)
            buffers.place_by_slot(batches.placements[batches.merged], batches.slots, slot_count)
        state, placed = None, b""
        for number, mirrored, merged, first, triangles, first_placement, instances in calls:
            if state != (number, mirrored, merged):
                state, style = (number, mirrored, merged), self.geometry.styles[number]
                program = program_for(style, _MERGED if merged else ())
                program.set(uniforms)
                program.set(style.uniforms)
                if "in_uvs" in program.attributes:
                    self._textures.bind(style)
                ctx.front_face = "cw" if mirrored != (facing == "flipped") else "ccw"
                two_sided = style.double_sided or facing == "both"
                in_two_passes = two_sided and style.alpha == "blend"
                (ctx.disable if two_sided and not in_two_passes else ctx.enable)(moderngl.CULL_FACE)
                vertex_array = buffers.vertex_array(program)
            if not merged:
                placements = batches.placements[first_placement : first_placement + instances]
                # The chunks of one object share a placement.
                if instances > 1 or placements.tobytes() != placed:
                    buffers.place_instances(placements)
                    placed = placements.tobytes() if instances == 1 else b""
            if in_two_passes:  # the far side of a glass first, so that the near side covers it
                ctx.cull_face = "front"
                vertex_array.render(moderngl.TRIANGLES, 3 * triangles, 3 * first, instances)
                ctx.cull_face = "back"
            vertex_array.render(moderngl.TRIANGLES, 3 * triangles, 3 * first, instances)
            self.draw_calls += 1 + in_two_passes
        self._textures.unbind()
        ctx.front_face = "ccw"
        ctx.disable(moderngl.CULL_FACE)


def matrix_bytes(matrix: Floats) -> bytes:
    """A matrix as OpenGL takes it: column-major float32."""
    return matrix.T.astype(np.float32).tobytes()
