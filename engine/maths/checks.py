"""Turning what callers pass into plain values, or a ValueError that names the argument."""

import math
import os
import reprlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from eyeline.maths.arrays import Floats, Vec3

_Kind = TypeVar("_Kind")


def instance(value: Any, kind: type[_Kind], name: str) -> _Kind:
    """An object of this class."""
    if not isinstance(value, kind):
        raise ValueError(f"{name} must be a {kind.__name__}, not {type(value).__name__}")
    return value


def instances(values: Any, kind: type[_Kind], name: str) -> list[_Kind]:
    """A list of objects of this class, from any iterable of them."""
    wanted = f"{name} must be a list of {kind.__name__} values"
    if not isinstance(values, Iterable):
        raise ValueError(f"{wanted}, not {type(values).__name__}")
    listed = list(values)
    for each in listed:
        if not isinstance(each, kind):
            raise ValueError(f"{wanted}, but it holds {reprlib.repr(each)}")
    return listed


def one_of(value: Any, choices: tuple[_Kind, ...], name: str) -> _Kind:
    """One of a few words, numbers or None."""
    if not (np.isscalar(value) or value is None) or value not in choices:
        listed = ", ".join(map(repr, choices[:-1]))
        raise ValueError(f"{name} must be {listed} or {choices[-1]!r}, not {reprlib.repr(value)}")
    return choices[choices.index(value)]


def file_path(value: Any, name: str = "path") -> Path:
    """Text or a path that could name a file."""
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or "\0" in text:
        raise ValueError(f"{name} must be a file's path, not {reprlib.repr(value)}")
    return Path(text)


def number(value: Any, name: str) -> float:
    """One finite number."""
    try:
        if math.isfinite(value):
            return float(value)
    except (TypeError, OverflowError):
        pass
    raise ValueError(f"{name} must be a finite number, not {reprlib.repr(value)}")


def positive(value: Any, name: str) -> float:
    """One finite number above zero."""
    result = number(value, name)
    if result <= 0:
        raise ValueError(f"{name} must be above zero, not {result:g}")
    return result


def between(value: Any, low: float, high: float, name: str) -> float:
    """One finite number from `low` to `high`, both included."""
    result = number(value, name)
    if not low <= result <= high:
        raise ValueError(f"{name} must be from {low:g} to {high:g}, not {result:g}")
    return result


def vector(value: Any, name: str) -> Vec3:
    """Any three finite numbers."""
    try:
        x, y, z = value.tolist() if isinstance(value, np.ndarray) else value
        if math.isfinite(x) and math.isfinite(y) and math.isfinite(z):
            return float(x), float(y), float(z)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must be three finite numbers, not {reprlib.repr(value)}")


def direction(value: Any, name: str) -> Vec3:
    """Three numbers, not all zero, scaled to length 1."""
    x, y, z = vector(value, name)
    largest = max(abs(x), abs(y), abs(z))
    if largest == 0:
        raise ValueError(f"{name} must not be zero: it has no direction")
    x, y, z = x / largest, y / largest, z / largest  # keeps 1e-320 and 1e308 in range
    length = math.hypot(x, y, z)
    return x / length, y / length, z / length


def finite_array(value: Any, name: str) -> Floats:
    """Finite numbers in any shape. The result may share memory with `value`."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "biufO":
            raise TypeError
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be an array of numbers, not {reprlib.repr(value)}") from None
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must not hold NaN or infinity")
    return array


def shaped(value: Any, shape: tuple[int | None, ...], name: str) -> Floats:
    """Finite numbers in this shape, where None stands for any length."""
    array = finite_array(value, name)
    if array.shape == (0,) and shape[0] is None:
        return array.reshape([size or 0 for size in shape])
    if array.ndim != len(shape) or any(
        size not in (None, actual) for size, actual in zip(shape, array.shape, strict=True)
    ):
        if array.ndim == 0:
            raise _lone_number(value, " by ".join(str(size or "n") for size in shape), name)
        wanted = ", ".join("n" if size is None else str(size) for size in shape)
        raise ValueError(f"{name} must have shape ({wanted}), not {array.shape}")
    return array


def points(value: Any, name: str, dimensions: int = 3) -> Floats:
    """One point, or any array whose last axis is a point."""
    array = finite_array(value, name)
    if array.shape == (0,):
        return array.reshape(0, dimensions)
    if array.ndim == 0:
        raise _lone_number(value, str(dimensions), name)
    if array.shape[-1:] != (dimensions,):
        wanted = f"({dimensions},) or (n, {dimensions})"
        raise ValueError(f"{name} must have shape {wanted}, not {array.shape}")
    return array


def _lone_number(value: Any, count: str, name: str) -> ValueError:
    return ValueError(f"{name} must be {count} numbers in brackets, not just {value}")


def screen_size(value: Any, name: str = "size") -> tuple[float, float]:
    """A width and a height, both above zero."""
    width, height = shaped(value, (2,), name).tolist()
    return positive(width, name), positive(height, name)
