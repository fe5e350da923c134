"""Arranging chosen pieces for a pass: which version of each, turned which way, in what order."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from eyeline.level.rows.roles import FULLY
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import facing
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.drawing import ordering
from eyeline.render.drawing.batches import MERGED, STYLE_SHIFT, Batches, make_batches, shapes_of
from eyeline.render.geometry.layout import Layout
from eyeline.render.geometry.selection import Selection, joined
from eyeline.render.gl.device import Device
from eyeline.render.view import View, lengths, nearest_distances

_FEW_UNSHARED_MESHES = 64


class ShadowPass(NamedTuple):
    """Casters to draw into one rectangle of a shadow map."""

    casters: Selection
    origin: Floats  # the matrix takes positions relative to this
    matrix: Floats
    viewport: tuple[int, int, int, int]
    scissor: tuple[int, int, int, int]
    allowed_error: float  # metres; for a lamp, at one metre from it
    to_sun: Floats | None  # None for a lamp, which is at the origin


class Arranger:
    def __init__(self, device: Device, store: ObjectStore, layout: Layout) -> None:
        self._device, self._store, self._layout = device, store, layout

    def for_view(
        self, selection: Selection, view: View, pixel_error: float, *, in_order: bool = False
    ) -> Batches | None:
        """`pixel_error` is in metres at a distance of 1; 0 draws every triangle."""
        if not len(selection.rows):
            return None
        store, layout, (rows, pieces, boxes) = self._store, self._layout, selection
        transforms, corners = store.transforms.take(rows, axis=0), view.corners(boxes)
        transforms[:, :, 3] -= view.eye
        if len(sprites := store.facings.take(rows).nonzero()[0]):
            own, fully = transforms[sprites], store.facings[rows[sprites]] == FULLY
            back = np.broadcast_to(view.rotation[2] + 1e-6 * -view.rotation[1], (len(own), 3))
            towards = back if view.lens.orthographic else -own[:, :, 3]
            transforms[sprites] = facing(own, towards, fully, tuple(view.rotation[1]))
        allowed = None
        if pixel_error and layout.any_versions:
            away = np.ones(len(rows)) if view.lens.orthographic else nearest_distances(corners)
            allowed = away * pixel_error
        shapes = shapes_of(layout, pieces, transforms, allowed)
        states = layout.style.take(pieces) << STYLE_SHIFT | store.mirrored.take(rows)
        if not in_order:
            states |= self._merging(selection)
            banded = self._device.software
            order = ordering.solid_order(corners, rows, states, shapes, banded=banded)
            rows, states, shapes = rows.take(order), states.take(order), shapes.take(order)
            transforms = transforms.take(order, axis=0)
        return make_batches(store, layout, rows, transforms, states, shapes, np.zeros_like(rows))

    def as_placed(self, selection: Selection, transforms: Floats) -> Batches:
        """In the order given, at transforms that are relative to the eye."""
        store, layout, (rows, pieces, _) = self._store, self._layout, selection
        states = layout.style.take(pieces) << STYLE_SHIFT | store.mirrored.take(rows)
        shapes = shapes_of(layout, pieces, transforms, None)
        return make_batches(store, layout, rows, transforms, states, shapes, np.zeros_like(rows))

    def for_shadows(self, passes: Sequence[ShadowPass], *, simplified: bool) -> Batches | None:
        """All the passes together, since sorting a few pieces costs nearly as much as many."""
        store, layout = self._store, self._layout
        every = joined(each.casters for each in passes)
        numbers = np.arange(len(passes)).repeat([len(each.casters.rows) for each in passes])
        if layout.any_glass:
            solid = ~layout.blended.take(every.pieces)
            every, numbers = every.only(solid), numbers[solid]
        rows, pieces, _ = every
        if not len(rows):
            return None
        transforms = store.transforms.take(rows, axis=0)
        transforms[:, :, 3] -= np.array([each.origin for each in passes]).take(numbers, axis=0)
        if len(sprites := store.facings.take(rows).nonzero()[0]):
            transforms[sprites] = self._facing_light(
                every.only(sprites), transforms[sprites], passes[0].to_sun
            )
        allowed = np.array([each.allowed_error for each in passes]).take(numbers)
        if passes[0].to_sun is None and layout.any_versions:
            origins = np.array([each.origin for each in passes]).take(numbers, axis=0)
            allowed *= nearest_distances(every.boxes.T.reshape(2, 3, -1) - origins.T)
        shapes = shapes_of(layout, pieces, transforms, allowed if simplified else None)
        styles = np.where(layout.opaque.take(pieces), -1, layout.style.take(pieces))
        states = styles << STYLE_SHIFT | (self._merging(every) if len(passes) == 1 else 0)
        order = ordering.depth_order(numbers, states, shapes)
        rows, states, shapes, numbers = rows[order], states[order], shapes[order], numbers[order]
        transforms = transforms.take(order, axis=0)
        return make_batches(store, layout, rows, transforms, states, shapes, numbers)

    def _facing_light(self, sprites: Selection, own: Floats, to_sun: Floats | None) -> Floats:
        """Sprites turn to a light too, and stand back from it so as not to shade themselves."""
        towards = -own[:, :, 3] if to_sun is None else np.broadcast_to(to_sun, (len(own), 3))
        turned = facing(own, towards, self._store.facings[sprites.rows] == FULLY)
        half_widths = (sprites.boxes[:, 3] - sprites.boxes[:, 0]) / 2
        turned[:, :, 3] -= towards * (half_widths / (lengths(towards.T) + 1e-12))[:, None]
        return turned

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
