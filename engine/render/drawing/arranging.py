"""Arranging chosen pieces for a pass: which version of each, turned which way, in what order."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from eyeline.level.rows.roles import FULLY
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import facing
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.drawing import ordering
from eyeline.render.drawing.batches import (
    ANY_CLOSED,
    ANY_OPAQUE,
    MERGED,
    STYLE_SHIFT,
    Batches,
    make_batches,
)
from eyeline.render.geometry.layout import VERSIONS, Layout
from eyeline.render.geometry.placements import Placed, Placements
from eyeline.render.geometry.selection import Selection
from eyeline.render.gl.device import Device
from eyeline.render.view import View, lengths, nearest_distances

_FEW_UNSHARED_MESHES = 64


class ShadowPass(NamedTuple):
    """How to draw into one rectangle of a shadow map."""

    origin: Floats  # the matrix takes positions relative to this
    matrix: Floats
    viewport: tuple[int, int, int, int]
    scissor: tuple[int, int, int, int]
    allowed_error: float  # metres; for a lamp, at one metre from it
    to_sun: Floats | None  # None for a lamp, which is at the origin


class Arranger:
    def __init__(
        self, device: Device, store: ObjectStore, layout: Layout, placements: Placements
    ) -> None:
        self._device, self._store, self._layout = device, store, layout
        self._placements = placements

    def for_view(
        self, selection: Selection, view: View, pixel_error: float, *, in_order: bool = False
    ) -> Batches | None:
        """`pixel_error` is in metres at a distance of 1; 0 draws every triangle."""
        layout, (rows, pieces, boxes) = self._layout, selection
        if not len(rows):
            return None
        simplified, near_first = bool(pixel_error) and layout.any_versions, self._device.software
        corners = view.corners(boxes) if simplified or near_first else None
        shapes = pieces * VERSIONS
        if corners is not None and simplified:
            away = 1.0 if view.lens.orthographic else nearest_distances(corners)
            shapes += self._versions(selection, away * pixel_error)
        states = self._states(selection)
        if not in_order:
            states |= self._merging(selection)
            order = ordering.solid_order(rows, states, shapes, corners if near_first else None)
            rows, states, shapes = rows.take(order), states.take(order), shapes.take(order)
        return self.facing_view(rows, states, shapes, view)

    def for_any_view(self, selection: Selection) -> tuple[Ints, Ints, Ints]:
        """The order of pieces on a GPU, with their states and shapes in that order."""
        states, shapes = (
            self._states(selection) | self._merging(selection),
            selection.pieces * VERSIONS,
        )
        order = ordering.solid_order(selection.rows, states, shapes, None)
        return order, states.take(order), shapes.take(order)

    def facing_view(self, rows: Ints, states: Ints, shapes: Ints, view: View) -> Batches:
        """For pieces that are in order already."""
        placed = self._placements.of(rows, view.eye)
        if len(sprites := self._store.facings.take(rows).nonzero()[0]):
            placed[sprites] = self._facing_camera(rows[sprites], view)
        return make_batches(self._layout, rows, placed, states, shapes)

    def as_placed(self, selection: Selection, transforms: Floats) -> Batches:
        """In the order given, at transforms that are relative to the eye."""
        rows, pieces, _ = selection
        placed = self._placements.at(rows, transforms)
        return make_batches(self._layout, rows, placed, self._states(selection), pieces * VERSIONS)

    def for_shadows(
        self, casters: Selection, numbers: Ints, passes: Sequence[ShadowPass], *, simplified: bool
    ) -> Batches | None:
        """All the passes together, since sorting a few pieces costs nearly as much as many.

        `numbers` gives the pass that each caster is for.
        """
        store, layout, to_sun = self._store, self._layout, passes[0].to_sun
        if layout.any_glass and (blended := layout.blended.take(casters.pieces)).any():
            casters, numbers = casters.only(~blended), numbers[~blended]
        rows, pieces, boxes = casters
        if not len(rows):
            return None
        origins, shapes = np.array([each.origin for each in passes]), pieces * VERSIONS
        if simplified and layout.any_versions:
            allowed = np.array([each.allowed_error for each in passes]).take(numbers)
            if to_sun is None:
                allowed *= nearest_distances(boxes.T.reshape(2, 3, -1) - origins[numbers].T)
            shapes += self._versions(casters, allowed)
        states = np.where(layout.opaque.take(pieces), ANY_OPAQUE, layout.style.take(pieces))
        states <<= STYLE_SHIFT
        if to_sun is not None and len(closed := layout.closed.take(pieces).nonzero()[0]):
            states[closed] = store.mirrored[rows[closed]] + (ANY_CLOSED << STYLE_SHIFT)
        if len(passes) == 1:
            states |= self._merging(casters)
        order = ordering.depth_order(numbers, states, shapes)
        rows, states, shapes, numbers = rows[order], states[order], shapes[order], numbers[order]
        origins = origins.take(numbers, axis=0)
        placed = self._placements.of(rows, origins)
        if len(sprites := store.facings.take(rows).nonzero()[0]):
            placed[sprites] = self._facing_light(rows[sprites], origins[sprites], to_sun)
        return make_batches(layout, rows, placed, states, shapes, numbers)

    def _states(self, selection: Selection) -> Ints:
        styles = self._layout.style.take(selection.pieces)
        states: Ints = styles << STYLE_SHIFT | self._store.mirrored.take(selection.rows)
        return states

    def _versions(self, selection: Selection, allowed_errors: Floats | float) -> Ints:
        """For each piece, its simplest version that is wrong by no more than so many metres."""
        allowed = allowed_errors / self._placements.scales_of(selection.rows)
        errors = self._layout.errors.T[1:].take(selection.pieces, axis=1)
        versions: Ints = (errors <= allowed.clip(max=1e37).astype(np.float32)).sum(axis=0)
        return versions

    def _facing_camera(self, rows: Ints, view: View) -> Placed:
        own, (_, up, back) = self._store.transforms.take(rows, axis=0), view.rotation
        own[:, :, 3] -= view.eye
        # From straight above, an upright sprite faces the foot of the screen.
        parallel = np.broadcast_to(back - 1e-6 * up, (len(own), 3))
        towards = parallel if view.lens.orthographic else -own[:, :, 3]
        fully = self._store.facings[rows] == FULLY
        return self._placements.at(rows, facing(own, towards, fully, tuple(up)))

    def _facing_light(self, rows: Ints, origins: Floats, to_sun: Floats | None) -> Placed:
        """Sprites turn to a light too, and stand back from it so as not to shade themselves."""
        store = self._store
        own = store.transforms.take(rows, axis=0)
        own[:, :, 3] -= origins
        towards = -own[:, :, 3] if to_sun is None else np.broadcast_to(to_sun, (len(own), 3))
        fully = store.facings[rows] == FULLY
        turned = facing(own, towards, fully)
        half_widths = (store.boxes[rows, 3] - store.boxes[rows, 0]) / 2
        scales = lengths(turned[:, :, 2].T) + 1e-12
        steps = half_widths / scales
        backs = store.meshes.boxes[store.mesh_ids[rows], 2]
        if to_sun is not None and backs.any():
            # Its shadow must stay within its box's, so a thick one goes partly along the light.
            depths = np.maximum(-backs, 0)
            steps -= depths
            turned[:, :, 3] -= np.outer(depths * scales, to_sun)
        turned[:, :, 3] -= turned[:, :, 2] * steps[:, None]
        return self._placements.at(rows, turned)

    def _merging(self, selection: Selection) -> Ints | int:
        """With no multi-draw, many small unshared meshes go in runs that each take one call."""
        store, layout = self._store, self._layout
        if self._device.multi_draw:
            return 0
        if np.count_nonzero(store.meshes.users == 1) <= _FEW_UNSHARED_MESHES:
            return 0
        mesh_ids = store.mesh_ids.take(selection.rows)
        small = (store.meshes.users.take(mesh_ids) == 1) & ~layout.has_own_boxes.take(mesh_ids)
        if taken := [n for n, style in layout.styles.items() if "occlusion" in dict(style.maps)]:
            small &= ~np.isin(layout.style.take(selection.pieces), taken)
        bits: Ints = small * MERGED
        return bits
