"""A warning for `thing.postion = ...`, on objects that keep whatever else a game gives them.

A `__setattr__` would slow every assignment. So each obvious slip is an attribute of the class,
which Python consults only for that very name.
"""

import warnings
from collections.abc import Iterable, Iterator
from typing import Any

_SHORTEST = 7  # letters. A slip in a shorter name is often a word, as "sold" is for "solid"


class Misspelling:
    """Keeps the value as any attribute would, since a game may really mean this name."""

    def __init__(self, name: str, meant: str) -> None:
        self._name, self._meant = name, meant

    def __get__(self, thing: object, kind: type | None = None) -> Any:
        if thing is None or self._name not in vars(thing):
            raise self._missing(kind or type(thing))
        return vars(thing)[self._name]

    def __set__(self, thing: object, value: object) -> None:
        if self._name not in vars(thing):
            kept = f"{self._name!r} is kept as your own data, and changes nothing in the level"
            warnings.warn(f"{kept}. Did you mean {self._meant!r}?", stacklevel=2)
        vars(thing)[self._name] = value

    def __delete__(self, thing: object) -> None:
        if self._name not in vars(thing):
            raise self._missing(type(thing))
        del vars(thing)[self._name]

    def _missing(self, kind: type) -> AttributeError:
        return AttributeError(f"{kind.__name__!r} object has no attribute {self._name!r}")


class HidesMisspellings(type):
    """Keeps them out of `dir` and so out of `help`."""

    def __dir__(cls) -> list[str]:
        members = {name: each for base in cls.__mro__[::-1] for name, each in vars(base).items()}
        return [name for name, each in members.items() if not isinstance(each, Misspelling)]


def warn_of_misspellings(kind: type, **meant_by_name: str) -> None:
    """Watch for these names, and for slips in the names of the class's own settable properties."""
    settable = [name for name, member in vars(kind).items() if getattr(member, "fset", None)]
    for name, meant in [*_slips(settable), *meant_by_name.items()]:
        if not hasattr(kind, name):
            setattr(kind, name, Misspelling(name, meant))


def _slips(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each name with one of its inner letters left out, or swapped with the next."""
    for name in (each for each in names if len(each) >= _SHORTEST):
        for i in range(1, len(name) - 1):
            yield name[:i] + name[i + 1 :], name
            yield name[:i] + name[i + 1] + name[i] + name[i + 2 :], name
