"""The kinds of thing that a level holds, and which kind a name suggests."""

import re
from enum import Enum, auto
from functools import lru_cache

from eyeline.formats.meaning.words import subject, words


class Kind(Enum):
    SCENERY = auto()
    COLLIDER = auto()
    TRIGGER = auto()
    AREA = auto()  # a trigger if it looks like one, as parts of a level are called areas too
    GUIDE = auto()  # for a game's code alone, such as a navigation mesh
    WATER = auto()
    LAKE = auto()  # water if it looks like it, as the land round a lake often has its name
    LADDER = auto()
    PLANT = auto()
    DECORATION = auto()  # seen, and not felt
    SKY = auto()
    SKY_WALL = auto()  # Quake's sky, which also keeps the player in


# How each kind differs from scenery, by the names of an object's attributes.
ATTRIBUTES: dict[Kind, dict[str, object]] = {
    Kind.COLLIDER: {"drawn": False},
    Kind.TRIGGER: {"volume": "trigger", "solid": False, "drawn": False},
    Kind.GUIDE: {"solid": False, "drawn": False},
    Kind.WATER: {"volume": "water", "solid": False, "casts_shadow": False},
    Kind.LADDER: {"volume": "ladder", "solid": False},
    Kind.PLANT: {"solid": False},
    Kind.DECORATION: {"solid": False},
    Kind.SKY: {"solid": False, "casts_shadow": False},
    Kind.SKY_WALL: {"casts_shadow": False},
}
UNSEEN = (Kind.COLLIDER, Kind.TRIGGER, Kind.GUIDE)

_SUBJECTS = {
    Kind.WATER: "water waters waterplane watersurface watervolume seawater",
    Kind.LAKE: "ocean sea lake river pond",
    Kind.LADDER: "ladder ladders",
    Kind.DECORATION: "waterfall decal decals cobweb cobwebs godray godrays",
    Kind.SKY: "sky skybox skydome skysphere hdri clouds",
    Kind.PLANT: """
        grass grasses tallgrass seagrass leaf leaves leafs foliage fern ferns flower flowers weed
        weeds bush bushes shrub shrubs plant plants vine vines ivy reed reeds sapling seaweed kelp
        frond fronds vegetation wheat crop crops carrot carrots potato potatoes poppy dandelion
        tulip rose daisy sunflower
    """,
}
_BY_SUBJECT = {word: kind for kind, listed in _SUBJECTS.items() for word in listed.split()}
# Matched against a name's words, with a space between each. The first to match decides.
_PHRASES = (
    (r"\b(no|non|without) ?(coll?|collision|collisions|collider|collide|clip)\b", Kind.DECORATION),
    (r"\bnav(igation)? ?mesh|^navigation$|\b(occluder|occonly|noimp)\b", Kind.GUIDE),
    (r"(?<!\bou)triggers?\b|\bkill ?(zone|plane|box)\b", Kind.TRIGGER),
    (r"\b(with|has) (collision|collider)", Kind.SCENERY),
    (r"collider|collision|colonly\b|^(ucx|ubx|usp|ucp|mcdcx) |\binvisible\b", Kind.COLLIDER),
    (r"\b(door|gate)s? (leaf|leaves)\b", Kind.SCENERY),
    (r"\bsky (dome|box|sphere)\b", Kind.SKY),
)
_COMPILED_PHRASES = [(re.compile(phrase), kind) for phrase, kind in _PHRASES]
_GODOT_AREA = re.compile(r"-area\b|\barea\dd", re.IGNORECASE)
_IN_A_NUMBERED_AREA = re.compile(r"(?:area|zone)[ _.-]?\d+(.*)", re.IGNORECASE)
_A_COLOUR = re.compile(r"\b(sea|ocean|lake|river) (blue|green)$")
_GODOT_SOLID = re.compile(r"-(conv)?col(\.\d+)?$", re.IGNORECASE)
# The textures with which Quake's and Source's editors mark a brush.
_TOOLS = re.compile(
    r"(tools)? ?(?:(?P<COLLIDER>(player ?|full ?)?clip|collider|collision|invisible|barrier block)"
    r"|(?P<TRIGGER>trigger)|(?P<GUIDE>hint|areaportal|(monster|weapon|weap|npc) ?clip)"
    r"|(?P<SKY_WALL>sky|skybox))"
)
_FACELESS = re.compile(r"\b(tools)?(nodraw|caulk|skip|unused)$")


@lru_cache(maxsize=4096)
def kind_of_name(name: str) -> Kind:
    """What an object's name suggests. Its shape may yet say otherwise."""
    found, kind = words(name), _BY_SUBJECT.get(subject(name), Kind.SCENERY)
    phrase = " ".join(found)
    for pattern, meant in _COMPILED_PHRASES:
        if pattern.search(phrase):
            return meant
    if _GODOT_AREA.search(name):
        return Kind.TRIGGER
    if _GODOT_SOLID.search(name) and kind is not Kind.LADDER:
        return Kind.SCENERY
    if kind is Kind.SCENERY and {*found[:1], *found[-1:]} & {"area", "areas", "zone", "zones"}:
        within = _IN_A_NUMBERED_AREA.match(name)  # "Zone2_Crate" says only where the crate is
        return Kind.SCENERY if within and subject(within[1]) else Kind.AREA
    return kind


@lru_cache(maxsize=4096)
def kind_of_material(name: str) -> Kind:
    """What a material's name suggests. It may be a texture's path, as in "common/clip"."""
    if tool := _TOOLS.fullmatch(" ".join(words(name.rpartition("/")[2]))):
        return Kind[tool.lastgroup or ""]
    if _A_COLOUR.search(" ".join(words(name))):
        return Kind.SCENERY
    kind = _BY_SUBJECT.get(subject(name), Kind.SCENERY)
    return Kind.SCENERY if kind in (Kind.SKY, Kind.DECORATION) else kind


@lru_cache(maxsize=4096)
def is_a_ladders_collider(name: str) -> bool:
    rest = (word for word in words(name) if not re.match("coll|(conv)?colonly|invisible", word))
    return _BY_SUBJECT.get(subject(" ".join(rest))) is Kind.LADDER


def is_faceless(material_name: str) -> bool:
    """Whether this marks the sides of a brush that nobody sees, and so says nothing about it."""
    return _FACELESS.search(" ".join(words(material_name))) is not None
