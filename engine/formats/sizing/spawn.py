"""Finding where a level's author meant the player to begin, by the names that authors use."""

import math
import re
from itertools import islice

import numpy as np

from eyeline.formats.contents import heading_and_pitch, is_spawn
from eyeline.formats.meaning.doors import ancestors, subtree
from eyeline.formats.meaning.words import words
from eyeline.level.level import Level, findings_of, store_of
from eyeline.level.markers import Start
from eyeline.level.objects import LevelObject
from eyeline.movement.placement.authored import settled_start

_WORTH_A_LOOK = re.compile("spawn|player|start", re.IGNORECASE)
_RUN_TOGETHER = re.compile("(despawn|respawn|spawner|spawn|player|start)")
_BEGINS = {"spawn", "spawner", "start", "respawn"}
# Any other word says that it is a start for something else, as in `EnemySpawn` or `start_button`.
_SAYS_NO_MORE = {
    "a", "b", "blue", "character", "default", "empty", "first", "game", "here", "hero", "info",
    "ing", "initial", "level", "loc", "location", "locator", "main", "map", "marker", "node",
    "one", "p", "pad", "point", "pos", "position", "red", "spot", "team", "the", "user", "world",
    # What editors add: Godot's 3D, Unity's (Clone), and in an OBJ from Blender the mesh's name.
    "d", "clone", "capsule", "cone", "cube", "cylinder", "mesh", "plane", "sphere",
}  # fmt: skip
_NOT_THE_PLAYERS = {"enemy", "npc", "bot", "monster", "bullet", "weapon", "item", "button", "anti"}
_OTHERS_GROUPS = {"enemy", "enemies", "npc", "npcs", "bots", "monsters", "items", "pickups"}
_MOST_TRIED = 8
_LARGEST_MARK, _LARGEST_FIGURE, _TALLEST_PAD = 6.0, 2.5, 0.6  # metres


def authored_start(level: Level) -> Start | None:
    """The likeliest spawn that has a floor, or else the file's camera if one could stand there."""
    named = list(level.objects)
    names = [each.name for each in named]
    likely = set(filter(_WORTH_A_LOOK.search, set(names)))
    ranked = [
        (0 if is_spawn(name) else rank, name.lower(), place)
        for place, name in enumerate(names if likely else ())
        if name in likely and (rank := spawn_rank(name))
    ]
    marks = (named[place] for *_, place in sorted(ranked))
    tried = list(islice(filter(_is_the_players, marks), _MOST_TRIED))
    plain = level.start
    if plain and not plain.at_eye:  # named exactly `spawn`
        exact = (named[place] for rank, _, place in ranked if not rank)
        mark = next(
            (each for each in exact if math.dist(each.position, plain.position) < 1e-6), None
        )
        if mark is None or _is_the_players(mark):
            replaced = _start_at(level, mark) if mark is not None and _is_a_figure(mark) else None
            return replaced or settled_start(level, plain) or plain
        plain = None
    for mark in tried:
        if start := _start_at(level, mark):
            return start
    return plain and settled_start(level, plain)


def spawn_rank(name: str) -> int | None:
    """1 for the surest kind of name, up to 4. None if it does not name the player's start."""
    found = {part for word in words(name) for part in _RUN_TOGETHER.split(word) if part}
    begins, others = found & _BEGINS, found - _BEGINS - _SAYS_NO_MORE - {"player"}
    if begins and "player" in found and not others & _NOT_THE_PLAYERS:
        return 2 if others else 1
    if others or "spawner" in found:  # by itself, that makes enemies
        return None
    if begins - {"start", "respawn"}:
        return 2
    if "player" in found:
        return 3
    # `StartLevel` is a level, and `LevelStart` a place in one.
    return 4 if begins and not re.search("start.?(level|map|game|world)", name.lower()) else None


def _is_the_players(mark: LevelObject) -> bool:
    """A plain `Spawn` in a group called `Enemies` is theirs."""
    return "player" in mark.name.lower() or all(
        _OTHERS_GROUPS.isdisjoint(words(each.name.replace("NPCs", "npcs")))
        for each in islice(ancestors(mark), 2)
    )


def _is_a_figure(mark: LevelObject) -> bool:
    if not _shapes_in(mark):
        return False
    size = np.ptp(mark.bounds, axis=0)
    return bool(size[1] > _TALLEST_PAD and size.max() <= _LARGEST_FIGURE)


def _start_at(level: Level, mark: LevelObject) -> Start | None:
    heading, shapes = heading_and_pitch(mark.transform)[0], _shapes_in(mark)
    if mark.mesh is None and not _is_a_figure(mark):
        return settled_start(level, Start(mark.position, heading))
    low, high = mark.bounds
    (x, _, z), size = (low + high) / 2, high - low
    if size[1] <= _TALLEST_PAD:
        return settled_start(level, Start((x, high[1], z), heading))
    if size.max() > _LARGEST_MARK:  # a room or a building
        return settled_start(level, Start((x, low[1], z), heading))
    # A figure or a box stands in for the player, who takes its place.
    were_solid = [each.solid for each in shapes]
    for each in shapes:
        each.solid = False
    start = settled_start(level, Start((x, low[1], z), heading))
    for each, solid in zip(shapes, were_solid, strict=True):
        if start is None:
            each.solid = solid
        elif each.drawn:
            each.drawn = False
            findings_of(level).helpers.append(each)
    store_of(level).refresh()
    return start


def _shapes_in(thing: LevelObject) -> list[LevelObject]:
    return [each for each in subtree(thing) if each.mesh is not None]
