"""Checking each guess against the shape, and splitting a mesh whose materials differ in kind."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from eyeline.formats.contents import Placement
from eyeline.formats.meaning import forms
from eyeline.formats.meaning.kinds import (
    ATTRIBUTES,
    UNSEEN,
    Kind,
    is_a_ladders_collider,
    is_faceless,
    kind_of_material,
)
from eyeline.formats.meaning.naming import Batch
from eyeline.formats.meaning.words import telling_words, unnumbered
from eyeline.formats.sizing.surfaces import boxes_of
from eyeline.level.material import Material
from eyeline.level.mesh import part_of
from eyeline.maths.arrays import Bools, Floats

_SHORTEST_LADDER = 0.9  # metres from foot to top. A lower one is lying down, perhaps as a bridge
_LEAST_LEVEL_WATER = 0.3  # of its area. A cube has a third, and a barrel less
_WATERS = (Kind.WATER, Kind.LAKE)


def by_tools(batch: Batch) -> Iterator[Batch]:
    """What can be told with no size or upward axis: areas, and the materials of editors."""
    placement = batch.placement
    if batch.kind is Kind.AREA:
        marked = forms.is_marked_space(placement.mesh, placement.transforms[0])
        batch = batch._replace(kind=Kind.TRIGGER if marked else Kind.SCENERY)

    def tool(_: int, material: Material) -> Kind:
        kind = kind_of_material(material.name)
        return kind if kind in (*UNSEEN, Kind.SKY_WALL) else Kind.SCENERY

    yield from _split(batch, tool) if batch.kind is Kind.SCENERY else [batch]


def by_shape(batch: Batch, conversion: Floats) -> Iterator[Batch]:
    """Water, ladders and plants. `conversion` takes the file to metres with +Y up."""
    placement, kind = batch.placement, batch.kind
    mesh, transform = placement.mesh, conversion @ placement.transforms[0]

    def by_material(number: int, material: Material) -> Kind:
        named = kind_of_material(material.name)
        cut_out = forms.is_cut_out(material)
        if named not in (*_WATERS, Kind.LADDER) and not cut_out:
            return Kind.SCENERY
        faces = np.flatnonzero(mesh.face_materials == number)
        if not len(faces):
            return Kind.SCENERY
        corners = forms.corners_of(mesh, transform, faces)
        if named is Kind.SCENERY:
            return Kind.PLANT if forms.are_leaves(corners) else Kind.SCENERY
        return _confirmed(named, corners)

    if kind is Kind.COLLIDER and not batch.properties:
        yield from _with_ladders_unblocked(batch, conversion)
        return
    if kind is Kind.LADDER:
        stands = _rises(placement, conversion)
        for chosen, meant in ((stands, kind), (~stands, Kind.SCENERY)):
            if chosen.any():
                yield Batch(placement.subset(chosen.nonzero()[0].tolist()), meant, batch.properties)
        return
    if kind in _WATERS and len(mesh.materials) > 1:  # such as a fountain, or a lake with its banks
        wet = any(kind_of_material(each.name) in _WATERS for each in mesh.materials)
        kind = Kind.SCENERY if wet or kind is Kind.LAKE else kind
    if kind is Kind.WATER and _only_holds_water(batch, transform):
        kind = Kind.SCENERY
    if kind in (*_WATERS, Kind.PLANT):
        kind = _confirmed(kind, forms.corners_of(mesh, transform))
    batch = batch._replace(kind=kind)
    yield from _split(batch, by_material) if kind is Kind.SCENERY else [batch]


def with_something_left(batches: list[Batch]) -> list[Batch]:
    """Guesses are given up if they leave nothing to see, or nothing to stand on."""
    for attribute in ("drawn", "solid"):
        if any(each.kind is not Kind.SKY and attributes_of(each)[attribute] for each in batches):
            continue
        lacking = {kind for kind, changes in ATTRIBUTES.items() if attribute in changes}
        for doubted in ({Kind.COLLIDER}, {Kind.GUIDE}, lacking - {Kind.SKY}, {Kind.SKY}):
            if any(each.kind in doubted & lacking for each in batches):
                batches = [
                    each._replace(kind=Kind.SCENERY) if each.kind in doubted else each
                    for each in batches
                ]
                break
    return batches


def attributes_of(batch: Batch) -> dict[str, object]:
    """What its objects are given: those of its kind, unless its properties say otherwise."""
    told, kind = batch.properties, batch.kind
    guessed_volume = ATTRIBUTES.get(kind, {}).get("volume")
    if told.get("volume"):
        kind = Kind[told["volume"].upper()]
    elif guessed_volume and "volume" in told:
        kind = Kind.SCENERY
    found = {"volume": None, "solid": True, "drawn": True, "casts_shadow": True}
    attributes = found | ATTRIBUTES.get(kind, {}) | {key: told[key] for key in found if key in told}
    if told.get("solid") and not told.get("volume"):
        attributes["volume"] = None
    return attributes


def _rises(placement: Placement, conversion: Floats) -> Bools:
    lows, highs = boxes_of([(placement.mesh, conversion @ placement.transforms)])
    return np.asarray(highs[:, 1] - lows[:, 1] >= _SHORTEST_LADDER)


def _with_ladders_unblocked(batch: Batch, conversion: Floats) -> Iterator[Batch]:
    """A ladder's own collider would keep the climber off it, so that is climbed too."""
    placement = batch.placement
    climbed = np.array([is_a_ladders_collider(name) for name in unnumbered(placement.names)])
    if climbed.any():
        climbed &= _rises(placement, conversion)
    for chosen, told in ((climbed, {"volume": "ladder", "drawn": False}), (~climbed, {})):
        if chosen.any():
            yield Batch(placement.subset(chosen.nonzero()[0].tolist()), batch.kind, told)


def _only_holds_water(batch: Batch, transform: Floats) -> bool:
    """Asset packs put the noun first. A "Barrel_Water" neither looks wet nor lies level."""
    mesh = batch.placement.mesh
    if len(set(telling_words(batch.placement.names[0]))) < 2 or any(
        each.alpha == "blend" or kind_of_material(each.name) in _WATERS for each in mesh.materials
    ):
        return False
    return forms.slopes(forms.corners_of(mesh, transform))[0] < _LEAST_LEVEL_WATER


def _confirmed(kind: Kind, corners: Floats) -> Kind:
    if kind is Kind.PLANT:
        return kind if forms.are_cards(corners) else Kind.SCENERY
    level, upright = forms.slopes(corners)
    if kind is Kind.LADDER:
        stands = np.ptp(corners[:, :, 1]) >= _SHORTEST_LADDER and upright > level
        return kind if stands else Kind.SCENERY
    if kind is Kind.LAKE:
        return Kind.WATER if level > 0.1 and level + upright > 0.98 else Kind.SCENERY
    return kind if level > 0.02 else Kind.DECORATION  # water that only falls


def _split(batch: Batch, judge: Callable[[int, Material], Kind]) -> Iterator[Batch]:
    """The scenery stays the object itself, and each other kind becomes a child of it."""
    placement, mesh = batch.placement, batch.placement.mesh
    numbers = defaultdict(list)
    for number, material in enumerate(mesh.materials):
        numbers[judge(number, material)].append(number)
    if len(numbers) == 2 and Kind.SCENERY in numbers:
        rest = (mesh.materials[number].name for number in numbers[Kind.SCENERY])
        if all(map(is_faceless, rest)) and len(mesh.faces) <= forms.BRUSH_FACES:
            del numbers[Kind.SCENERY]
    if len(numbers) == 1:
        yield batch._replace(kind=next(iter(numbers)))
        return
    for order, kind in enumerate(sorted(numbers, key=lambda kind: kind.value)):
        faces = np.flatnonzero(np.isin(mesh.face_materials, numbers[kind]))
        part = replace(placement, mesh=part_of(mesh, faces))
        if order:
            part = part.as_children(mesh.materials[numbers[kind][0]].name)
        yield Batch(part, kind, batch.properties)
