"""Choosing a level's scale and upward axis."""

from collections.abc import Sequence
from dataclasses import dataclass

from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats


@dataclass(frozen=True)
class Stated:
    """What a file says of itself."""

    format: str = ""  # "gltf", "obj", "ply", "stl", "fbx" or "collada"
    exporter: str = ""  # glTF's generator, or the start of any other file
    scale: float | None = None  # metres in a unit
    up: str | None = None


def choose(
    parts: Sequence[tuple[Mesh, Floats]],
    stated: Stated,
    *,
    scale: float | None = None,
    up: str | None = None,
    doors: Sequence[tuple[Mesh, Floats]] = (),
) -> tuple[float, str]:
    """The metres in one of the file's units, and its upward axis. Those given are kept."""
    return scale or stated.scale or 1.0, up or stated.up or "y"
