"""A name as words, and the word that says what the thing is."""

import re
from collections.abc import Sequence
from functools import lru_cache

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[^\W\d_A-Za-z]+")
_DIGITS_AS_ZERO = str.maketrans("123456789", "0" * 9)
_ONLY_DESCRIBES = frozenset(("with", "without", "over", "near", "for"))  # what comes after these
# What modelling programs call things, and what authors add to tell copies apart.
_FILLERS = frozenset(
    """
    mesh meshes geo geom geometry object obj node model shape group grp instance prefab primitive
    polysurface poly lod sm static copy clone material materials mat mtl mi shader texture tex
    lambert blinn phong default diffuse png jpg tga plane cube box cylinder sphere icosphere circle
    grid quad surface volume vol area zone body main new old final low high lp hp left right top
    bottom upper lower front back inner outer north south east west big small large tall short long
    deep shallow still flow flowing dark bright blue green red yellow brown white wood wooden metal
    iron steel rusty dry animated anim patch clump tuft cluster card cards billboard col convcol
    """.split()  # noqa: SIM905
)


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    """In lower case, without numbers: "OakDoor_02" is ("oak", "door")."""
    return tuple(word.lower() for word in _WORD.findall(name))


def unnumbered(names: Sequence[str]) -> Sequence[str]:
    """The names with every digit made a 0, so that thousands of copies are judged as a few."""
    joined = "\0".join(names)
    if (plain := joined.translate(_DIGITS_AS_ZERO)) == joined:
        return names
    return parts if len(parts := plain.split("\0")) == len(names) else names


def subjects(names: Sequence[str]) -> list[str]:
    """The `subject` of each."""
    plain = unnumbered(names)
    return list(map({name: subject(name) for name in set(plain)}.__getitem__, plain))


def subject(name: str) -> str:
    """The last word that means something, as in English: a water tower is a tower.

    It is empty for a name such as "Cube.003".
    """
    return next(reversed(telling_words(name)), "")


def telling_words(name: str) -> list[str]:
    """Those that may say what it is. A tower with a ladder is only a tower."""
    found: list[str] = []
    for word in words(name):
        if found and word in _ONLY_DESCRIBES:
            break
        if len(word) > 2 and word not in _FILLERS:
            found.append(word)
    return found


def is_part_of(name: str, parent: str) -> bool:
    """Sketchfab turns a "Door" into an empty, over a "Door_Oak_0" for each of its materials."""
    return name.startswith(f"{parent}_") and name.endswith("_0") and len(name) > len(parent) + 3
