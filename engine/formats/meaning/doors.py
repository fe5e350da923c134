"""Finding the doors: things that are named as one, and that fill an opening."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from eyeline.formats.meaning import forms
from eyeline.formats.meaning.kinds import is_faceless
from eyeline.formats.meaning.words import subject, words
from eyeline.level.extent import world_triangles
from eyeline.level.level import Level, store_of
from eyeline.level.mesh import Mesh, part_of
from eyeline.level.objects import LevelObject, row_of
from eyeline.maths.arrays import Floats

_DOOR = re.compile(r"(?<!in)(?<!out)door|\bgates?\b|\bhatch(es)?\b|portcullis")
_SURROUND = re.compile(r"frame|jamb|casing|lintel|threshold|\b(wall|trim|rim|arch|post)s?\b")
_NOT_A_DOOR = re.compile(
    r"handle|knob|hinge|button|switch|trigger|cabinet|cupboard|wardrobe|fridge|oven|locker"
    r"|\b(door)?(sign|bell|step|stop|lock|key)s?\b"
)
_SMALLEST, _LARGEST, _WIDEST = 0.5, 15.0, 12.0  # metres
_LARGEST_FITTING = 0.6  # of the door's longest side
_MOST_FACES = 100_000


@lru_cache(maxsize=4096)
def names_a_door(name: str) -> bool:
    phrase = " ".join(words(name))
    return bool(_DOOR.search(phrase)) and not (
        _NOT_A_DOOR.search(phrase) or _SURROUND.search(phrase)
    )


def is_painted_as_a_door(name: str, mesh: Mesh) -> bool:
    """A brush has no name of its own. Those of entity 0 are the world, and never open."""
    if name.startswith("entity0_") or (subject(name) not in ("", "brush")):
        return False
    seen = [each.name for each in mesh.materials if not is_faceless(each.name)]
    return bool(seen) and all(subject(each) in ("door", "doors", "gate") for each in seen)


def find_doors(
    level: Level, named: list[LevelObject], told: dict[LevelObject, bool], moving: set[LevelObject]
) -> list[LevelObject]:
    """The leaves among, or beneath, the `named`. `told` is what custom properties say."""
    leaves = [thing for thing, is_door in told.items() if is_door]
    candidates = set(named)
    barred = {each for thing in told for each in subtree(thing)}
    for thing in named:
        if candidates.isdisjoint(ancestors(thing)):
            leaves += _leaves(level, thing, candidates, barred, moving)
    fixed = {*leaves, *moving, *told}
    for leaf in leaves:
        _gather_fittings(level, leaf, fixed)
    return leaves


def _leaves(
    level: Level,
    top: LevelObject,
    named: set[LevelObject],
    barred: set[LevelObject],
    moving: set[LevelObject],
) -> Iterator[LevelObject]:
    waiting = [top]
    while waiting:
        thing = waiting.pop()
        if thing in barred or (thing is not top and _is_surround(thing)):
            continue
        beneath = subtree(thing)[1:]
        corners = _solid_corners(level, [thing, *beneath])
        if not len(corners):
            continue
        has_its_own_leaf = thing not in moving and any(
            (each in moving or each in named or _is_surround(each))
            and (thing.mesh is None or not _blocks(_solid_corners(level, [thing]), top.name))
            for each in beneath
        )
        if not has_its_own_leaf and _blocks(corners, top.name):
            yield thing
        elif beneath:
            waiting += thing.children
        elif len(corners) <= _MOST_FACES:
            yield from _cut_apart(level, thing, top.name)


def _cut_apart(level: Level, thing: LevelObject, name: str) -> Iterator[LevelObject]:
    """Some exporters write all of a level's doors as one mesh."""
    mesh = thing.mesh
    corners = forms.corners_of(mesh, thing.transform)
    pieces = forms.islands(corners, gap=0.02)
    doors = [piece for piece in pieces if _blocks(corners[piece], name)]
    if doors:
        rest = np.setdiff1d(np.arange(len(corners)), np.concatenate(doors))
        thing.mesh = part_of(mesh, rest) if len(rest) else None
    for piece in doors:
        leaf = level.add(part_of(mesh, piece), name=thing.name, parent=thing)
        leaf.drawn = thing.drawn
        yield leaf


def _blocks(corners: Floats, name: str) -> bool:
    """Whether this is a slab of a door's size with something across its middle, as no frame has."""
    if not len(corners):
        return False
    points = corners.reshape(-1, 3)
    height = np.ptp(points[:, 1])
    lies_flat = height < np.ptp(points[:, ::2], axis=0).min() / 2
    if lies_flat and not re.search("hatch|trap", name, re.IGNORECASE):
        return False
    turns = np.radians(np.arange(0, 180, 5))
    across = np.stack([np.cos(turns), 0 * turns, np.sin(turns)], axis=1)
    thinnest = int(np.ptp(points @ across.T, axis=0).argmin())
    through, along = across[thinnest], across[(thinnest + len(turns) // 2) % len(turns)]
    axes = np.array([along, through, (0, 1, 0)] if lies_flat else [along, (0, 1, 0), through])
    flat = corners @ axes.T
    wide, high, thick = size = np.ptp(flat, axis=(0, 1))
    if not (_SMALLEST <= wide <= _WIDEST and _SMALLEST <= high <= _LARGEST):
        return False
    if thick > 0.6 * max(wide, high) or wide > 4 * high:
        return False
    flat = ((flat - flat.min(axis=(0, 1))) / np.maximum(size, 1e-9))[:, :, :2]
    edges = np.roll(flat, -1, axis=1) - flat
    for probe in ((x, y) for y in (0.52, 0.41, 0.3) for x in np.linspace(0.35, 0.65, 13)):
        offsets = probe - flat
        sides = edges[..., 0] * offsets[..., 1] - edges[..., 1] * offsets[..., 0]
        if ((sides > 0).all(axis=1) | (sides < 0).all(axis=1)).any():
            return True
    return False


def _gather_fittings(level: Level, leaf: LevelObject, fixed: set[LevelObject]) -> None:
    """Make a door carry its handles and its collider, or they would bar the open way."""
    if not np.linalg.det(leaf.transform):
        return
    low, high = leaf.bounds
    size = high - low
    margin = np.where(size == size.min(), 0.2, 0.02)
    own = {*subtree(leaf), *ancestors(leaf)}
    for other in level.overlapping(low - margin, high + margin):
        if other in own or other.children or not fixed.isdisjoint([other, *ancestors(other)]):
            continue
        near, far = other.bounds
        if (near < low - margin).any() or (far > high + margin).any() or _is_surround(other):
            continue
        is_small = (far - near).max() <= _LARGEST_FITTING * size.max()
        if other.volume is None and (is_small or not other.drawn):
            other.parent = leaf
            fixed.add(other)


def _is_surround(thing: LevelObject) -> bool:
    return _SURROUND.search(" ".join(words(thing.name))) is not None


def _solid_corners(level: Level, things: list[LevelObject]) -> Floats:
    """What is seen of them. Nothing, if none of them stops a walker."""
    store = store_of(level)
    store.refresh()
    rows = np.array([row_of(store, thing, "thing") for thing in things])
    return world_triangles(store, rows[store.drawn[rows] & store.solid[rows].any()])


def subtree(thing: LevelObject) -> list[LevelObject]:
    things = [thing]
    for each in things:  # the list grows as it is walked
        things += each.children
    return things


def ancestors(thing: LevelObject) -> Iterator[LevelObject]:
    while isinstance(thing.parent, LevelObject):
        thing = thing.parent
        yield thing
