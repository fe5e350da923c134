"""Finding where a level's author meant the player to begin, by the names that authors use."""

import re

from eyeline.formats.contents import heading_and_pitch
from eyeline.level.level import Level, findings_of, store_of
from eyeline.level.markers import Marker, Start
from eyeline.level.objects import LevelObject
from eyeline.movement.placement.authored import settled_start

_WORTH_A_LOOK = re.compile("spawn|player|start", re.IGNORECASE)
# A name's words, whether they are parted by capitals, digits or signs. Some are run together.
_WORDS = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_RUN_TOGETHER = re.compile("(respawn|spawner|spawn|player|start)")
_BEGINS = {"spawn", "spawner", "start", "respawn"}
# Any other word says that it is a start for something else, as in `EnemySpawn` or `start_button`.
_SAYS_NO_MORE = {
    "a", "b", "blue", "character", "default", "empty", "first", "game", "here", "hero", "info",
    "ing", "initial", "level", "loc", "location", "locator", "main", "map", "marker", "node",
    "one", "p", "pad", "point", "pos", "position", "red", "spot", "team", "the", "user", "world",
}  # fmt: skip
_NOT_THE_PLAYERS = {"enemy", "npc", "bot", "monster", "bullet", "weapon", "item", "button", "anti"}
_MOST_TRIED = 8
_LARGEST_MARK, _TALLEST_PAD = 6.0, 0.6  # metres


def authored_start(level: Level) -> Start | None:
    """The likeliest spawn that has a floor, or else the file's camera if one could stand there."""
    named: list[Marker | LevelObject] = [*level.markers, *level.objects]
    names = [each.name for each in named]
    likely = set(filter(_WORTH_A_LOOK.search, set(names)))
    ranked = [
        (rank, name.lower(), place)
        for place, name in enumerate(names if likely else ())
        if name in likely and (rank := spawn_rank(name))
    ]
    plain = level.start
    if plain and not plain.at_eye:  # named exactly `spawn`
        return settled_start(level, plain) or plain
    for *_, place in sorted(ranked)[:_MOST_TRIED]:
        if start := _start_at(level, named[place]):
            return start
    return plain and settled_start(level, plain)


def spawn_rank(name: str) -> int | None:
    """1 for the surest kind of name, up to 4. None if it does not name the player's start."""
    words = {
        part for word in _WORDS.findall(name) for part in _RUN_TOGETHER.split(word.lower()) if part
    }
    begins, others = words & _BEGINS, words - _BEGINS - _SAYS_NO_MORE - {"player"}
    if begins and "player" in words and not others & _NOT_THE_PLAYERS:
        return 2 if others else 1
    if others or "spawner" in words:  # by itself, that makes enemies
        return None
    if begins - {"start", "respawn"}:
        return 2
    if "player" in words:
        return 3
    # `StartLevel` is a level, and `LevelStart` a place in one.
    return 4 if begins and not re.search("start.?(level|map|game|world)", name.lower()) else None


def _start_at(level: Level, mark: Marker | LevelObject) -> Start | None:
    heading = heading_and_pitch(mark.transform)[0]
    shapes = _shapes_in(mark) if isinstance(mark, LevelObject) else []
    if not shapes or not isinstance(mark, LevelObject):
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
    own = [] if thing.mesh is None else [thing]
    return own + [each for child in thing.children for each in _shapes_in(child)]
