"""Issuing draw calls: the one place where pieces meet OpenGL."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

import moderngl
import numpy as np

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.render.drawing.arranging import Arranger, ShadowPass
from eyeline.render.drawing.batches import ANY_CLOSED, MERGED, MIRRORED, STYLE_SHIFT, Batches, Run
from eyeline.render.geometry.geometry import take_geometry
from eyeline.render.geometry.placements import Placements
from eyeline.render.geometry.selection import Selection, pieces_of
from eyeline.render.geometry.styles import Style
from eyeline.render.gl.buffers import SLOTS_PER_ROW, Buffers, refill
from eyeline.render.gl.device import Device
from eyeline.render.gl.programs import Shader, Shaders, matrix_bytes
from eyeline.render.gl.textures import Textures
from eyeline.spatial.boxes import BoxTest

Sides = Literal["front", "flipped", "both"]  # "flipped" if the matrix turns the picture over

# Microseconds of each frame for simplifying meshes: a small share of what that frame takes anyway.
_SOFTWARE_BUDGET, _BUDGET_PER_PIXEL, _GPU_BUDGET = 4000, 0.004, 1000
_MANY_FOR_A_GPU = 1_000_000  # triangles; with fewer, the work would never be repaid
_OFF_SCREEN = matrix_bytes(np.outer((2.0, 0, 0, 1), (0, 0, 0, 1)))


class Painter:
    """Owns a level's GPU data, and draws batches of it in colour or as depth alone."""

    def __init__(self, device: Device, store: ObjectStore, anisotropy: float) -> None:
        self.device, self.ctx, self.store = device, device.ctx, store
        self.programs = Shaders(self.ctx)
        self.geometry = take_geometry(store)
        self.placements = Placements(store, self.geometry)
        self.arranger = Arranger(device, store, self.geometry, self.placements)
        self.draw_calls = self.triangles = 0
        self.wireframe = False  # whether colour is drawn as lines
        self._buffers = Buffers(self.ctx)
        self._textures = Textures(self.ctx, anisotropy)
        self._by_state: dict[tuple[Any, ...], dict[int, Shader]] = {}
        self._compiled: set[tuple[str, ...]] = set()
        self._frame, self._rehearsed_in = 0, 1
        self._rehearsed: set[tuple[Any, ...]] = set()

    def follow_level(self, pixels: int | None) -> None:
        """Take in the level's changes. With a frame's `pixels`, also make some simpler meshes."""
        geometry, self._frame = self.geometry, self._frame + 1
        geometry.follow(self.store)
        self.placements.follow()
        if pixels is not None and geometry.has_work:
            if self.device.software:
                geometry.simplify(_SOFTWARE_BUDGET + _BUDGET_PER_PIXEL * pixels)
            elif geometry.placed_triangles(self.store) > _MANY_FOR_A_GPU:
                geometry.simplify(_GPU_BUDGET)
        if geometry.styles_changed:
            geometry.styles_changed = False
            self._textures.follow(set(geometry.styles.values()))
            self._by_state.clear()
        for name, stretches in geometry.pending.items():
            if stretches:
                self._buffers.write(name, stretches)
                stretches.clear()

    def select(self, test: BoxTest, wanted: Bools) -> Selection:
        """The pieces that pass a test, of the rows that are `wanted`."""
        rows = self.store.index.search(test)
        return self.pieces_of(rows[wanted.take(rows)], test)

    def pieces_of(self, rows: Ints, test: BoxTest | None = None) -> Selection:
        return pieces_of(self.store, self.geometry, self.placements, rows, test)

    def draw_colour(
        self, batches: Batches, uniforms: dict[str, Any], defines: tuple[str, ...]
    ) -> None:
        if self.wireframe:
            self.ctx.wireframe = True
        self._draw(batches, "surface.frag", defines, lambda _: uniforms, "front")
        if self.wireframe:
            self.ctx.wireframe = False
        self.triangles += int(batches.commands[:, 0].astype(int) @ batches.commands[:, 1]) // 3

    def draw_depth(self, batches: Batches, matrix: Floats, sides: Sides) -> None:
        uniforms = {"view_projection": matrix_bytes(matrix)}
        self._draw(batches, "depth.frag", (), lambda _: uniforms, sides)

    def draw_shadows(
        self, casters: Selection, numbers: Ints, passes: Sequence[ShadowPass], *, simplified: bool
    ) -> None:
        """Into the bound framebuffer, each caster in the pass of that number."""

        def begin(number: int) -> dict[str, Any]:
            each = passes[number]
            self.ctx.fbo.viewport, self.ctx.fbo.scissor = each.viewport, each.scissor
            return {"view_projection": matrix_bytes(each.matrix)}

        if batches := self.arranger.for_shadows(casters, numbers, passes, simplified=simplified):
            self._draw(batches, "depth.frag", (), begin, "both")

    def compile_ahead(self, defines: tuple[str, ...]) -> None:
        """On a GPU, four programs serve every material, so no new one need stall a frame."""
        if not self.device.software and defines not in self._compiled:
            self._compiled.add(defines)
            for fragment, more in (("surface.frag", defines), ("depth.frag", ())):
                for features in (self._variant(fragment, 0, mask=mask) for mask in (False, True)):
                    self.programs.get("surface.vert", fragment, *features, *more)

    def rehearse(self, batches: Batches, defines: tuple[str, ...]) -> None:
        """Make a software renderer compile another variant early, by drawing nothing with it.

        It takes one in each frame, and none in the first.
        """
        styles, runs = self.geometry.styles, []
        for run in batches.runs:
            style = styles[run.state >> STYLE_SHIFT]
            key = defines, style.features, style.alpha
            if key not in self._rehearsed and self._frame > self._rehearsed_in:
                self._rehearsed.add(key)
                self._rehearsed_in = self._frame
                runs.append(run._replace(end=run.first + 1))
        if runs:
            nowhere, calls = {"view_projection": _OFF_SCREEN}, self.draw_calls
            self._draw(
                batches._replace(runs=runs), "surface.frag", defines, lambda _: nowhere, "front"
            )
            self.draw_calls = calls

    def release(self) -> None:
        self._buffers.release()
        self._textures.release()
        self.programs.release()

    def _draw(
        self,
        batches: Batches,
        fragment: str,
        defines: tuple[str, ...],
        begin_pass: Callable[[int], dict[str, Any]],
        sides: Sides,
    ) -> None:
        ctx, buffers, styles = self.ctx, self._buffers, self.geometry.styles
        programs = self._by_state.setdefault((fragment, defines), {})
        if self.device.multi_draw:
            buffers.place_instances(batches.placements)
            refill(buffers.commands, batches.commands)
        elif len(merged := (batches.states & MERGED).nonzero()[0]):
            slots = self.geometry.piece_starts[self.store.mesh_ids[batches.rows[merged]]]
            buffers.place_by_slot(batches.placements[merged], slots)
        self._textures.bind_blanks()
        current_pass, current, culling = -1, None, None
        for run in batches.runs:
            state, style = run.state, styles.get(run.state >> STYLE_SHIFT)
            if run.of_pass != current_pass:
                current_pass, current, uniforms = run.of_pass, None, begin_pass(run.of_pass)
            if (program := programs.get(state)) is None:
                program = programs[state] = self._program(fragment, style, state, defines)
            if program is not current:
                current, vertex_array = program, buffers.vertex_array(program)
                program.set(uniforms)
            if style is not None:
                program.set(style.uniforms)
                self._textures.bind(style)
            # Glass holds its far side as triangles of its own.
            both = bool(style and style.double_sided and style.alpha != "blend")
            both |= sides == "both" and state >> STYLE_SHIFT != ANY_CLOSED
            if culling != (culling := (both, state & MIRRORED)):
                ctx.front_face = "cw" if bool(state & MIRRORED) != (sides == "flipped") else "ccw"
                (ctx.disable if both else ctx.enable)(moderngl.CULL_FACE)
            if self.device.multi_draw:
                vertex_array.render_indirect(buffers.commands, None, run.end - run.first, run.first)
                self.draw_calls += 1
            else:
                self._draw_one_by_one(vertex_array, batches, run)
        self._textures.unbind()
        ctx.front_face = "ccw"
        ctx.disable(moderngl.CULL_FACE)

    def _draw_one_by_one(self, array: moderngl.VertexArray, batches: Batches, run: Run) -> None:
        """OpenGL 3.3 cannot start at a given instance, so each command brings its own."""
        if merged := run.state & MERGED:
            self._buffers.bind_slots()
        commands = batches.commands[run.first : run.end].tolist()
        for indices, instances, first_index, _, first in commands:
            if not merged:
                self._buffers.place_instances(batches.placements[first : first + instances])
            array.render(moderngl.TRIANGLES, indices, first_index, instances)
        self.draw_calls += len(commands)

    def _program(
        self, fragment: str, style: Style | None, state: int, defines: tuple[str, ...]
    ) -> Shader:
        mask = style is not None and style.alpha == "mask"
        variant = self._variant(fragment, style.features if style else 0, mask=mask)
        placing = ("MERGED", f"SLOTS_PER_ROW {SLOTS_PER_ROW}") if state & MERGED else ()
        return self.programs.get("surface.vert", fragment, *variant, *placing, *defines)

    def _variant(self, fragment: str, features: int, *, mask: bool) -> tuple[str, ...]:
        """A software renderer runs both sides of every branch, so its features are compiled in."""
        if fragment == "depth.frag" and not mask:
            return ("DEPTH_ONLY",)
        return ("MASK",) * mask + (f"FIXED_FEATURES {features}",) * self.device.software
