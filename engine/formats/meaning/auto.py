"""Building a level as its author meant it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from eyeline.formats.contents import Contents, conversion_of, finish_level, place_all
from eyeline.formats.job import Job
from eyeline.formats.meaning import baked, doors, forms, judging
from eyeline.formats.meaning.family import join_up
from eyeline.formats.meaning.kinds import Kind
from eyeline.formats.meaning.motion import Motions
from eyeline.formats.meaning.naming import Batch, sort_by_name
from eyeline.formats.meaning.properties import read_properties
from eyeline.formats.meaning.sky import settle_skies
from eyeline.formats.meaning.words import subjects
from eyeline.formats.sizing.choose import choose
from eyeline.formats.sizing.named import named_props
from eyeline.formats.tree import NodeTree
from eyeline.level.level import Level, findings_of, store_of
from eyeline.level.mesh import part_of
from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Floats, Ints


def build_as_meant(
    contents: Contents, job: Job, scale: float | None, up: str | None, is_baked: bool | None
) -> Level:
    """Whichever of `scale`, `up` and `is_baked` is None is guessed."""
    job.stage("Reading the names", 0.88)
    tree = contents.tree or _flat_tree(contents)
    told = {
        node: found
        for node, extras in tree.extras.items()
        if (found := read_properties(extras, tree.names[node], job))
    }
    batches = sort_by_name(contents, tree, told, job)
    batches = settle_skies([each for batch in batches for each in judging.by_tools(batch)])
    job.advance(0.3)
    level = Level()
    level.scale, level.up = _size(contents, tree, batches, scale, up)
    conversion = conversion_of(level.scale, level.up)
    job.advance(0.7)
    batches = [each for batch in batches for each in judging.by_shape(batch, conversion)]
    batches = [_face_up(each, conversion) for each in judging.with_something_left(batches)]
    batches = list(_unshaded(level, contents, batches, is_baked, job))

    placements = [
        replace(each, hidden=set()) if each.follows_node else each  # the tree hides the others
        for each, _, _ in batches
    ]
    rows = place_all(level, placements, conversion, job)
    for batch, added in zip(batches, rows, strict=True):
        _give_attributes(level, batch, added)
    placed = list(zip(placements, rows, strict=True))
    node_rows = join_up(level, tree, placed, conversion, told, contents.stated.exporter)
    finish_level(level, contents, conversion, job)

    def object_of(node: int) -> LevelObject:
        return store_of(level).objects[node_rows[node]]

    motions = Motions(level, tree, object_of, conversion[:3, :3])
    properties = {object_of(node): found for node, found in told.items()}
    said = {thing: found["door"] for thing, found in properties.items() if "door" in found}
    named = _named_doors(level, tree, node_rows, batches, rows)
    leaves = doors.find_doors(level, named, said, motions.moving)
    findings = findings_of(level)
    findings.doors = [motions.door(leaf) for leaf in leaves]
    for door in findings.doors:
        if door.opening:  # a file holds the pose of whichever frame it was saved at
            door.opening.time = 0
    findings.scenery = motions.scenery(findings.doors, properties)
    store_of(level).refresh()
    return level


def _flat_tree(contents: Contents) -> NodeTree:
    """For the formats that have only a list of meshes."""
    count = len(contents.placements)
    for node, placement in enumerate(contents.placements):
        placement.nodes = [node]
    names = [placement.names[0] for placement in contents.placements]
    return NodeTree(np.full(count, -1), np.tile(np.eye(4), (count, 1, 1)), names)


def _size(
    contents: Contents, tree: NodeTree, batches: list[Batch], scale: float | None, up: str | None
) -> tuple[float, str]:
    """Only what is built counts: not the sky, the sea or a trigger."""
    built = [
        batch.placement
        for batch in judging.with_something_left(batches)
        if batch.kind is not Kind.SKY_WALL
        and (batch.kind is Kind.PLANT or judging.attributes_of(batch)["solid"])
    ]
    named = []
    for each in built:
        if places := doors.named_as_doors(each.names):
            named.append((each.mesh, each.transforms[places]))
    parts = [(each.mesh, each.transforms) for each in built]
    nodes = np.fromiter(chain.from_iterable(each.nodes for each in built), dtype=np.intp)
    props = named_props(subjects(tree.names), tree.parents, parts, nodes)
    return choose(parts, contents.stated, scale=scale, up=up, doors=named, props=props)


def _face_up(batch: Batch, conversion: Floats) -> Batch:
    """Water lies behind its surface, so a sheet that was left facing down is turned over."""
    mesh, transform = batch.placement.mesh, conversion @ batch.placement.transforms[0]
    if judging.attributes_of(batch)["volume"] != "water":
        return batch
    corners = forms.corners_of(mesh, transform)
    if not forms.faces_down(corners[:, ::-1] if np.linalg.det(transform) < 0 else corners):
        return batch
    turned = part_of(mesh, np.arange(len(mesh.faces)), turned_over=True)
    return batch._replace(placement=replace(batch.placement, mesh=turned))


def _unshaded(
    level: Level, contents: Contents, batches: list[Batch], is_baked: bool | None, job: Job
) -> Iterator[Batch]:
    """The caller's word counts first, then an object's, the scene's, and last the guess."""
    unshading, scan = baked.Unshading(), baked.is_scan(contents.stated.exporter)
    of_scene = read_properties(contents.extras, "the scene", job).get("baked")
    for batch in batches:
        mesh = batch.placement.mesh
        told = batch.properties.get("baked", of_scene) if is_baked is None else is_baked
        if batch.kind is Kind.SKY and "baked" not in batch.properties:
            chosen = tuple(not any(each.emission) for each in mesh.materials)
        else:
            chosen = tuple(
                baked.looks_baked(mesh, each, scan=scan) if told is None else told
                for each in mesh.materials
            )
            findings_of(level).baked |= any(chosen)
        yield batch._replace(placement=replace(batch.placement, mesh=unshading.of(mesh, chosen)))


def _give_attributes(level: Level, batch: Batch, rows: Ints) -> None:
    if batch.kind is Kind.SCENERY and not batch.properties:
        return
    attributes, findings = judging.attributes_of(batch), findings_of(level)
    things = [store_of(level).objects[row] for row in rows.tolist()]
    for thing in things:
        for name, value in attributes.items():
            setattr(thing, name, value)
    if not attributes["drawn"]:
        findings.helpers += things
    if batch.kind is Kind.SKY:
        findings.backdrop += things


def _named_doors(
    level: Level, tree: NodeTree, node_rows: Ints, batches: list[Batch], rows: list[Ints]
) -> list[LevelObject]:
    objects = store_of(level).objects
    found = [objects[node_rows[node]] for node in doors.named_as_doors(tree.names)]
    for batch, added in zip(batches, rows, strict=True):
        if doors.is_painted_as_a_door(batch.placement.names[0], batch.placement.mesh):
            found += [objects[row] for row in added.tolist()]
    return list(dict.fromkeys(found))
