"""Sorting a file's objects by what their names, their groups and their properties say."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from eyeline.formats.contents import Contents, Placement
from eyeline.formats.job import Job
from eyeline.formats.meaning import forms
from eyeline.formats.meaning.kinds import UNSEEN, Kind, kind_of_name
from eyeline.formats.meaning.properties import read_properties
from eyeline.formats.meaning.words import is_part_of, subject, unnumbered, words
from eyeline.formats.tree import NodeTree

_TWIN = re.compile(r"col[ _.](.+)|(.+)[ _.]col(\.\d+)?", re.IGNORECASE)
_COARSER = re.compile(r"(?:(?<=lod)|(?<=lod[ _]))[1-9](?!\d)", re.IGNORECASE)
_MAY_BE_A_TWIN = re.compile("col|lod", re.IGNORECASE)
_HOLDS_WHAT_IS_SEEN = {
    ("area", "d"),
    ("navigation",),
    ("navigation", "mesh", "instance"),
    ("nav", "mesh", "surface"),
}


class Batch(NamedTuple):
    """Objects of one mesh and one kind, with the custom properties that they share."""

    placement: Placement
    kind: Kind
    properties: dict[str, Any]


class _Said(NamedTuple):
    """What the groups above a node say about it."""

    kind: Kind = Kind.SCENERY
    properties: tuple[tuple[str, Any], ...] = ()


def sort_by_name(
    contents: Contents, tree: NodeTree, own: dict[int, dict[str, Any]], job: Job
) -> list[Batch]:
    """`own` holds the custom properties of each node that has some."""
    from_above = _handed_down(contents, tree, own)
    twins, special = _twins(tree), {*own, *from_above}
    batches = []
    for placement in contents.placements:
        mesh = placement.mesh
        shared = read_properties(contents.data_extras.get(mesh, {}), mesh.name, job)
        kinds = _own_kinds(placement.names, mesh.name, twins)
        if len(set(kinds)) == 1 and special.isdisjoint(placement.nodes):  # as in most of a city
            batches.append(Batch(placement, kinds[0], shared))
            continue
        rows: dict[_Said, list[int]] = defaultdict(list)
        for row, (node, name) in enumerate(zip(placement.nodes, placement.names, strict=True)):
            kind, properties = kinds[row], {}
            if node in from_above or node in own:
                above = from_above.get(node, _Said())
                properties = dict(above.properties) | shared | own.get(node, {})
                if kind is Kind.SCENERY and node in from_above:
                    group = tree.names[tree.parents[node]]
                    kind = above.kind if _takes_after(above.kind, group, name, placement) else kind
            rows[_Said(kind, tuple(properties.items()))].append(row)
        for said, chosen in rows.items():
            batches.append(
                Batch(placement.subset(chosen), said.kind, shared | dict(said.properties))
            )
    return batches


def _own_kinds(names: Sequence[str], mesh_name: str, twins: dict[str, Kind]) -> list[Kind]:
    """A mesh's name stands in for that of an object that has none to speak of."""
    plain, kinds = unnumbered(names), {}
    for name in set(plain):
        is_silent = kind_of_name(name) is Kind.SCENERY and not subject(name)
        kinds[name] = kind_of_name(mesh_name if is_silent else name)
    if twins.keys().isdisjoint(names):
        return list(map(kinds.__getitem__, plain))
    return [twins.get(a, kinds[b]) for a, b in zip(names, plain, strict=True)]


def _takes_after(kind: Kind, group: str, name: str, placement: Placement) -> bool:
    """A group called Water may hold a boat, and one called Triggers the coins that they give."""
    if is_part_of(name, group) and kind is kind_of_name(group):
        return True
    if kind in UNSEEN:
        if kind is Kind.GUIDE and subject(name):  # what a navigation mesh was made from
            return False
        return forms.is_bare(placement.mesh)
    return kind is Kind.DECORATION or (kind is not Kind.AREA and not subject(name))


def _handed_down(
    contents: Contents, tree: NodeTree, own: dict[int, dict[str, Any]]
) -> dict[int, _Said]:
    """Only groups speak for what is beneath them, as in a level."""
    children = (tree.parents >= 0).nonzero()[0]
    if not len(children):
        return {}
    is_group = np.ones(len(tree.names), dtype=bool)
    for placement in contents.placements:
        is_group[placement.nodes] = False
    names = unnumbered(tree.names)
    passed_on: dict[int, _Said] = {}
    for parent in np.unique(tree.parents[children]).tolist():
        kind, properties = passed_on.get(tree.parents[parent], _Said())
        if is_group[parent]:
            kind = _group_kind(names[parent], kind)
            properties = tuple((dict(properties) | own.get(parent, {})).items())
        if kind is not Kind.SCENERY or properties:
            passed_on[parent] = _Said(kind, properties)
    heirs = children[np.isin(tree.parents[children], list(passed_on))]
    return {node: passed_on[tree.parents[node]] for node in heirs.tolist()}


def _group_kind(name: str, above: Kind) -> Kind:
    # Godot's authors often hang what is seen from its CollisionShape3D or its Area3D, and
    # a whole level from its Navigation node.
    found = words(name)
    if "shape" in found or found in _HOLDS_WHAT_IS_SEEN:
        return Kind.SCENERY
    named = kind_of_name(name)
    return above if named is Kind.SCENERY and (above in UNSEEN or not subject(name)) else named


def _twins(tree: NodeTree) -> dict[str, Kind]:
    """The names that mean something only beside another.

    Godot draws a "Wall_col", but beside a "Wall" it can only be that wall's collider. Beside a
    "Wall_LOD0", a "Wall_LOD1" is a coarser copy, which Unity and Unreal show from far off.
    """
    names, twins = set(tree.names), {}
    for name in filter(_MAY_BE_A_TWIN.search, names):
        if (match := _TWIN.fullmatch(name)) and (match[1] or match[2] + (match[3] or "")) in names:
            twins[name] = Kind.COLLIDER
        elif (finest := _COARSER.sub("0", name)) != name and finest in names:
            twins[name] = Kind.GUIDE
    return twins
