"""Read-only attributes that a game's subclass may already have taken for its own."""

from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar, overload

_Value = TypeVar("_Value")


class Reading(Generic[_Value]):
    """Like a `property` with no setter, but a subclass can set an attribute of the same name."""

    def __init__(self, read: Callable[[Any], _Value]) -> None:
        self._read, self.__doc__ = read, read.__doc__

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> _Value: ...
    def __get__(self, instance: object, owner: type) -> _Value | Self:
        return self if instance is None else self._read(instance)
