"""Sorting a file's objects by what their names, their groups and their properties say."""

import re
from collections import defaultdict
from typing import Any, NamedTuple

from eyeline.formats.contents import Contents, Placement
from eyeline.formats.job import Job
from eyeline.formats.meaning import forms
from eyeline.formats.meaning.kinds import UNSEEN, Kind, kind_of_name
from eyeline.formats.meaning.properties import read_properties
from eyeline.formats.meaning.words import subject, words
from eyeline.formats.tree import NodeTree

_TWIN = re.compile(r"col[ _.](.+)|(.+)[ _.]col(\.\d+)?", re.IGNORECASE)
_NO_DIGITS = str.maketrans("123456789", "000000000")


class Batch(NamedTuple):
    """Objects of one mesh and one kind, with the custom properties that they share."""

    placement: Placement
    kind: Kind
    properties: dict[str, Any]


class _Said(NamedTuple):
    """What the groups above a node say about it."""

    kind: Kind = Kind.SCENERY
    properties: tuple[tuple[str, Any], ...] = ()


def sort_by_name(contents: Contents, tree: NodeTree, job: Job) -> list[Batch]:
    own = {
        node: found
        for node, extras in tree.extras.items()
        if (found := read_properties(extras, tree.names[node], job))
    }
    from_above = _handed_down(contents, tree, own)
    twins = _collider_twins(tree)
    batches = []
    for placement in contents.placements:
        mesh = placement.mesh
        shared = read_properties(contents.data_extras.get(mesh, {}), mesh.name, job)
        kinds = {name: _own_kind(name, mesh.name, twins) for name in set(placement.names)}
        rows: dict[_Said, list[int]] = defaultdict(list)
        if len(kinds) == 1 and not own and not from_above:  # spares a city a loop over its objects
            batches.append(Batch(placement, next(iter(kinds.values())), shared))
            continue
        for row, (node, name) in enumerate(zip(placement.nodes, placement.names, strict=True)):
            kind, properties = kinds[name], ()
            if node in from_above or node in own:
                above = from_above.get(node, _Said())
                merged = dict(above.properties) | shared | own.get(node, {})
                properties = tuple(merged.items())  # type: ignore[assignment]
                if kind is Kind.SCENERY and _takes_after(above.kind, name, placement):
                    kind = above.kind
            rows[_Said(kind, properties)].append(row)
        for said, chosen in rows.items():
            batches.append(
                Batch(placement.subset(chosen), said.kind, shared | dict(said.properties))
            )
    return batches


def _own_kind(name: str, mesh_name: str, twins: set[str]) -> Kind:
    if name in twins:
        return Kind.COLLIDER
    name = name.translate(_NO_DIGITS)  # so that numbered copies are judged once
    kind = kind_of_name(name)
    return kind_of_name(mesh_name) if kind is Kind.SCENERY and not subject(name) else kind


def _takes_after(kind: Kind, name: str, placement: Placement) -> bool:
    """A group called Water may hold a boat, and one called Triggers the coins that they give."""
    if kind in UNSEEN:
        return forms.is_bare(placement.mesh)
    return kind is Kind.DECORATION or (kind is not Kind.AREA and not subject(name))


def _handed_down(
    contents: Contents, tree: NodeTree, own: dict[int, dict[str, Any]]
) -> dict[int, _Said]:
    """Only groups speak for what is beneath them, as in a level."""
    children = (tree.parents >= 0).nonzero()[0].tolist()
    if not children:
        return {}
    meshed = {node for placement in contents.placements for node in placement.nodes}
    said: dict[int, _Said] = {}
    for node, parent in zip(children, tree.parents[children].tolist(), strict=True):
        kind, properties = said.get(parent, _Said())
        if parent not in meshed:
            name = tree.names[parent].translate(_NO_DIGITS)
            # Godot's authors often hang what is seen from its CollisionShape3D or its Area3D.
            if "shape" in words(name) or words(name) == ("area", "d"):
                kind = Kind.SCENERY
            elif (named := kind_of_name(name)) is not Kind.SCENERY:
                kind = named
            elif subject(name) and kind not in UNSEEN:
                kind = Kind.SCENERY
            properties = tuple((dict(properties) | own.get(parent, {})).items())
        if kind is not Kind.SCENERY or properties:
            said[node] = _Said(kind, properties)
    return said


def _collider_twins(tree: NodeTree) -> set[str]:
    """Godot draws a "Wall_col". Beside a "Wall", it can only be that wall's collider."""
    names = set(tree.names)
    matches = filter(None, map(_TWIN.fullmatch, names))
    return {match[0] for match in matches if (match[1] or match[2] + (match[3] or "")) in names}
