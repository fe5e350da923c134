"""Finding the doors: things that are named as one, and that fill an opening."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from eyeline.formats.meaning import forms
from eyeline.formats.meaning.kinds import is_faceless
from eyeline.formats.meaning.words import is_part_of, subject, unnumbered, words
from eyeline.level.extent import world_triangles
from eyeline.level.level import Level, store_of
from eyeline.level.mesh import Mesh, part_of
from eyeline.level.objects import LevelObject, row_of
from eyeline.maths.arrays import Floats

_DOOR = re.compile(r"(?<!\bin)(?<!\bout)(?<!\bout )door|\bgates?\b|\bhatch(es)?\b|portcullis")
_SURROUND = re.compile(
    r"frame(?!d|less)|jamb|casing|lintel|threshold|\b(wall|trim|rim|arch|post)s?\b(?! office)"
)
_NOT_A_DOOR = re.compile(
    r"handle|knob|hinge(?!d)|button|switch|trigger|cabinet|cupboard|wardrobe|fridge|\boven"
    r"|locker(?! room)|\b(door)?(sign|bell|step|stop|lock|key)s?\b(?! (door|gate))"
)
_ONLY_A_DOOR = ("door", "doors", "gate", "gates", "hatch", "hatches", "trapdoor", "trapdoors")
_SMALLEST, _LARGEST, _WIDEST = 0.5, 15.0, 12.0  # metres
_LARGEST_FITTING = 0.6  # of the door's longest side
_COLLIDER_SLACK = 0.2  # the same: how far its collider may stick out
_MOST_FACES = 200_000


def named_as_doors(names: Sequence[str]) -> list[int]:
    """The places of those names that are a door's."""
    plain = unnumbered(names)
    doors = set(filter(_names_a_door, set(plain)))
    return [place for place, name in enumerate(plain) if name in doors] if doors else []


def _names_a_door(name: str) -> bool:
    phrase = _phrase(name)
    return bool(_DOOR.search(phrase)) and not (
        _NOT_A_DOOR.search(phrase) or _SURROUND.search(phrase)
    )


def _phrase(name: str) -> str:
    """A door with a frame is a door, and a wall with a door is not."""
    return " ".join(words(name)).partition(" with ")[0]


def is_painted_as_a_door(name: str, mesh: Mesh) -> bool:
    """A brush has no name of its own. Those of entity 0 are the world, and never open."""
    if name.startswith("entity0_") or (subject(name) not in ("", "brush")):
        return False
    seen = [each.name for each in mesh.materials if not is_faceless(each.name)]
    return bool(seen) and all(subject(each) in _ONLY_A_DOOR for each in seen)


def find_doors(
    level: Level, named: list[LevelObject], told: dict[LevelObject, bool], moving: set[LevelObject]
) -> list[LevelObject]:
    """The leaves among, or beneath, the `named`. `told` is what custom properties say."""
    leaves = [thing for thing, is_door in told.items() if is_door]
    search = _Search(level, moving, {each for top in told for each in subtree(top)})
    for thing in sorted(named, key=lambda each: len(list(ancestors(each)))):
        leaves += search.beneath(thing)
    fixed = {*leaves, *moving, *told}
    for leaf in leaves:
        _gather_fittings(level, leaf, fixed)
    return leaves


@dataclass
class _Search:
    level: Level
    moving: set[LevelObject]
    settled: set[LevelObject]

    def beneath(self, top: LevelObject) -> Iterator[LevelObject]:
        """What is named as a door may be the leaf, a frame with its leaf, or many doors."""
        says_only_door = subject(top.name) in _ONLY_A_DOOR
        waiting = [top]
        while waiting:
            if (thing := waiting.pop()) in self.settled:
                continue
            self.settled.add(thing)
            family = subtree(thing)
            corners = _solid_corners(self.level, family)
            is_whole_door = _blocks(corners, top.name)
            if is_whole_door and not self._holds_its_leaf(family, top.name):
                self.settled.update(family)
                yield thing
            elif thing.children:
                waiting += [
                    each
                    for each in thing.children
                    if not _is_surround(each)
                    and (
                        is_whole_door
                        or (says_only_door and subject(each.name) in ("", subject(top.name)))
                    )
                ]
            elif len(corners) and says_only_door:
                yield from _cut_apart(self.level, thing, top.name)

    def _holds_its_leaf(self, family: list[LevelObject], name: str) -> bool:
        thing, *parts = family
        if thing in self.moving or not parts or _blocks(_solid_corners(self.level, [thing]), name):
            return False
        if thing.mesh is None and len(parts) == 1 and is_part_of(parts[0].name, thing.name):
            return parts[0] in self.moving
        return (
            thing.mesh is not None
            or any(
                _is_surround(each) or (each in self.moving and self._is_large(each, name))
                for each in parts
            )
            or _is_only_a_part(
                [each for each in thing.children if self._is_large(each, name)], thing
            )
        )

    def _is_large(self, thing: LevelObject, name: str) -> bool:
        return _blocks(_solid_corners(self.level, subtree(thing)), name)


def _is_only_a_part(slabs: list[LevelObject], whole: LevelObject) -> bool:
    """Whether the largest slab is one of a pair, or a door in its wall. A pane of glass is not."""
    if not slabs:
        return False
    low, high = max((each.bounds for each in slabs), key=lambda box: np.ptp(box, axis=0).sum())
    size, all_of_it = np.subtract(high, low), np.ptp(whole.bounds, axis=0)
    if size[1] < 0.4 * all_of_it[1] and size[1] > 1.5:  # one on each floor
        return True
    stands = min(each.bounds[0][1] for each in slabs) - whole.bounds[0][1] < 0.1 * all_of_it[1]
    return bool(stands and np.hypot(*size[::2]) < 0.7 * np.hypot(*all_of_it[::2]))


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
        yield level.add(part_of(mesh, piece), name=thing.name, parent=thing)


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
    if thick > 0.75 * wide and subject(name) not in _ONLY_A_DOOR:  # a gate's pillar or tower
        return False
    flat = ((flat - flat.min(axis=(0, 1))) / np.maximum(size, 1e-9))[:, :, :2]
    lows, highs = flat.min(axis=1), flat.max(axis=1)
    flat = flat[((lows < 0.66) & (highs > 0.29)).all(axis=1)]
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
        # A collider is drawn roughly, but unlike a doorpost's it covers the door's middle.
        is_its_collider = not other.drawn and (np.abs(low + high - near - far) <= far - near).all()
        slack = np.maximum(margin, _COLLIDER_SLACK * size.max()) if is_its_collider else margin
        if (near < low - slack).any() or (far > high + slack).any() or _is_surround(other):
            continue
        is_small = (far - near).max() <= _LARGEST_FITTING * size.max()
        if other.volume is None and (is_small or not other.drawn):
            other.parent = leaf
            fixed.add(other)


def _is_surround(thing: LevelObject) -> bool:
    return _SURROUND.search(_phrase(thing.name)) is not None


def _solid_corners(level: Level, things: list[LevelObject]) -> Floats:
    """What is seen of them. Nothing, if none stops a walker, or they are far too much."""
    if sum(len(thing.mesh.faces) for thing in things if thing.mesh) > _MOST_FACES:
        return np.empty((0, 3, 3))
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
