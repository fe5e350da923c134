"""The JSON objects of a glTF file, read with their types checked and their place known."""

import math
import reprlib
from collections.abc import Sequence
from typing import Any

from eyeline.formats.errors import LevelError

_SINGULARS = {"meshes": "mesh"}


class Entry:
    """One JSON object, such as "accessor 3". A null counts as a missing key."""

    __slots__ = ("_root", "fields", "place")

    def __init__(self, fields: Any, place: str, root: "Entry | None" = None) -> None:
        if not isinstance(fields, dict):
            raise LevelError(f"{place}: must be a JSON object, not {reprlib.repr(fields)}")
        self.fields: dict[str, Any] = fields
        self.place = place
        self._root = root

    def __contains__(self, key: str) -> bool:
        return self.fields.get(key) is not None

    @property
    def root(self) -> "Entry":
        return self._root or self

    @property
    def name(self) -> str:
        return as_name(self.fields.get("name"))

    def error(self, cause: str) -> LevelError:
        return LevelError(f"{self.place}: {cause}")

    def child(self, key: str) -> "Entry":
        """A nested object, which is empty if it is missing."""
        place = f"{self.place}, {key}" if self._root else key
        return Entry(self.fields.get(key) or {}, place, self.root)

    def children(self, key: str, noun: str) -> list["Entry"]:
        items = enumerate(self.array(key))
        return [Entry(item, f"{self.place}, {noun} {index}", self.root) for index, item in items]

    def extension(self, name: str) -> "Entry | None":
        if "extensions" not in self or name not in self.child("extensions"):
            return None
        return Entry(self.fields["extensions"][name], f"{self.place}, {name}", self.root)

    def item(self, collection: str, index: int) -> "Entry":
        """An object from one of the file's top-level arrays."""
        noun = _SINGULARS.get(collection, collection[:-1])
        return Entry(self.root.array(collection)[index], f"{noun} {index}", self.root)

    def index(self, key: str, collection: str) -> int:
        """A field that points into a top-level array."""
        return self._checked_index(self.fields.get(key), key, collection)

    def optional_index(self, key: str, collection: str) -> int | None:
        """The same, if it is there. Some exporters write -1 for none."""
        return None if self.fields.get(key) in (None, -1) else self.index(key, collection)

    def indices(self, key: str, collection: str) -> list[int]:
        values, count = self.array(key), len(self.root.array(collection))
        if values and set(map(type, values)) == {int} and 0 <= min(values) <= max(values) < count:
            return values
        return [self._checked_index(value, key, collection) for value in values]

    def follow(self, key: str, collection: str) -> "Entry":
        return self.item(collection, self.index(key, collection))

    def array(self, key: str) -> list[Any]:
        value = self.fields.get(key)
        if value is not None and not isinstance(value, list):
            raise self._wrong(key, "an array")
        return value or []

    def text(self, key: str, default: str | None = None) -> str:
        value = self.fields[key] if key in self else default
        if not isinstance(value, str):
            raise self._wrong(key, "text")
        return value

    def whole(self, key: str, default: int | None = None) -> int:
        value = self.fields.get(key)
        value = default if value is None else value
        if not _is_whole(value):
            raise self._wrong(key, "a whole number from 0 up")
        return int(value or 0)

    def number(self, key: str, default: float) -> float:
        value = self.fields[key] if key in self else default
        if not _is_number(value):
            raise self._wrong(key, "a finite number")
        return float(value)

    def numbers(self, key: str, default: Sequence[float]) -> list[float]:
        """As many finite numbers as the default has."""
        values = self.array(key) or list(default)
        if len(values) != len(default) or not all(map(_is_number, values)):
            raise self._wrong(key, f"{len(default)} finite numbers")
        return [float(value) for value in values]

    def _checked_index(self, value: Any, key: str, collection: str) -> int:
        count = len(self.root.array(collection))
        if not _is_whole(value) or value >= count:
            raise self.error(
                f"{key} is {'missing' if value is None else reprlib.repr(value)},"
                f" but must point to one of the file's {count} {collection}"
            )
        return int(value)

    def _wrong(self, key: str, wanted: str) -> LevelError:
        if key not in self:
            return self.error(f"{key} is missing")
        return self.error(f"{key} must be {wanted}, not {reprlib.repr(self.fields[key])}")


def as_name(value: Any) -> str:
    return value if isinstance(value, str) else str(value) if _is_number(value) else ""


def as_extras(value: Any) -> dict[str, Any]:
    """`extras` may be any JSON; what is not an object is kept under the key "value"."""
    return value if isinstance(value, dict) else {} if value is None else {"value": value}


def _is_number(value: Any) -> bool:
    return (
        math.isfinite(value) if type(value) is float else type(value) is int and abs(value) < 1e300
    )


def _is_whole(value: Any) -> bool:
    """JSON does not tell 3 from 3.0."""
    return (
        type(value) is int or (type(value) is float and value.is_integer())
    ) and 0 <= value < 2**63
