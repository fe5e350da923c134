"""Copying rows from one store to another: a level used as a model, or an object being removed."""

import numpy as np

from eyeline.level.objects import LevelObject
from eyeline.level.rows.roles import NO_MESH, SCENERY
from eyeline.level.store import GIVEN_COLUMNS, ObjectStore
from eyeline.maths.arrays import Ints


def add_parts(store: ObjectStore, model: ObjectStore, groups: Ints) -> None:
    """Put a copy of every object of the model beneath each of these rows. Meshes are shared."""
    family = model.family
    tops = [row for row in model.objects if row not in family.parents and row not in family.holders]
    copies: dict[int, Ints] = {}
    for row in (row for generation in family.generations(tops) for row in generation):
        original = model.objects[row]
        copies[row] = _copy_row(store, model, row, len(groups))
        store.roles[copies[row]] |= SCENERY  # the copy of a walker's body is nobody's
        parents = copies[family.parents[row]] if row in family.parents else groups
        store.attach_many(copies[row], parents)
        for new in copies[row].tolist():
            store.objects[new] = part = type(original)(store, new, original.name)
            part._turn_and_scale = original._turn_and_scale
            part._extras = dict(original._extras) if original._extras else None


def take_out(target: LevelObject) -> None:
    """Move an object and all beneath it to a store of their own, where they can still be read."""
    old, new = target._store, ObjectStore()
    target.parent = None
    rows = old.family.subtree(target._row)
    things = [old.objects[row] for row in rows]
    for row, thing in zip(rows, things, strict=True):
        moved = _copy_row(new, old, row, 1)
        if thing is not target:
            new.attach_many(moved, np.array([old.objects[old.family.parents[row]]._row]))
        thing._store, thing._row = new, int(moved[0])
        # Only a family looks itself up. With no such cycle, a lone object's mesh is freed as soon
        # as the game lets go of it, and not at some rare collection of garbage.
        if len(things) > 1:
            new.objects[thing._row] = thing
    for row in reversed(rows):
        old.remove(row)


def _copy_row(store: ObjectStore, source: ObjectStore, row: int, count: int) -> Ints:
    mesh = None if source.mesh_ids[row] == NO_MESH else source.mesh_of(row)
    rows = store.add(mesh, source.local_of(row)[None].repeat(count, axis=0))
    for column in GIVEN_COLUMNS:
        getattr(store, column)[rows] = getattr(source, column)[row]
    if row in source.lamp_rows:
        store.lamp_rows.update(dict.fromkeys(rows.tolist()))
    return rows
