"""Giving a level the file's tree: groups for the empty nodes, lamps, and everything's parent."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from eyeline.formats.contents import Placement
from eyeline.formats.meaning import lights
from eyeline.formats.tree import NodeTree
from eyeline.level.level import Level, findings_of, store_of
from eyeline.level.objects import LevelObject, row_of
from eyeline.maths.arrays import Floats, Ints

Placed = Sequence[tuple[Placement, Ints]]  # each with the rows of its objects


def join_up(
    level: Level,
    tree: NodeTree,
    placed: Placed,
    conversion: Floats,
    properties: dict[int, dict[str, Any]],
    exporter: str,
) -> Ints:
    """Hang the placed objects in the tree, and return the row of each node."""
    store, rows = store_of(level), np.full(len(tree.names), -1)
    for placement, added in placed:
        if placement.within is None:
            rows[placement.nodes] = added

    watt = lights.watt_of(list(tree.lights.values()), exporter)
    lamps = {
        node: lights.add_lamp(level, None, tree.names[node], light, watt, properties.get(node, {}))
        for node, light in tree.lights.items()
        if light.kind != "directional"
    }
    is_parent = np.isin(np.arange(len(rows)), tree.parents) if lamps else rows < 0
    for node, lamp in lamps.items():
        if rows[node] < 0 and not is_parent[node]:  # or putting it out would hide its children
            rows[node] = row_of(store, lamp, "lamp")
    empty = np.flatnonzero(rows < 0)
    names = [tree.names[node] for node in empty]
    groups = level.add_many(None, tree.locals[empty], names=names)
    rows[empty] = [row_of(store, group, "group") for group in groups]

    for node in {*empty.tolist(), *lamps}:
        local = tree.locals[node] if tree.parents[node] >= 0 else conversion @ tree.locals[node]
        store.transforms[rows[node]] = local[:3]
        store.objects[rows[node]].extras.update(tree.extras.get(node, {}))
    children = np.flatnonzero(tree.parents >= 0)
    _hang(level, rows[children], rows[tree.parents[children]], tree.locals[children])
    for placement, added in placed:
        if placement.within is not None and placement.follows_node:
            _hang(level, added, rows[placement.nodes], placement.within)
    for node, lamp in lamps.items():
        if (row := row_of(store, lamp, "lamp")) != rows[node]:
            _hang(level, np.array([row]), rows[[node]], np.eye(4)[None])

    for node in tree.hidden | {node for node, told in properties.items() if "visible" in told}:
        shown = properties.get(node, {}).get("visible", False)
        store.objects[rows[node]].visible = shown
    findings_of(level).towards_sun = _towards_sun(tree, lambda node: store.objects[rows[node]])
    return rows


def _hang(level: Level, rows: Ints, parents: Ints, transforms: Floats) -> None:
    store = store_of(level)
    store.transforms[rows] = transforms[:, :3]
    store.attach_many(rows, parents)


def _towards_sun(tree: NodeTree, object_of: Callable[[int], LevelObject]) -> Floats | None:
    suns = [node for node, light in tree.lights.items() if light.kind == "directional"]
    if not suns:
        return None
    back = object_of(max(suns, key=lambda node: tree.lights[node].intensity)).transform[:3, 2]
    return back / length if (length := np.linalg.norm(back)) else None
