"""What a file says of its units and axes, and what is known of the program that wrote it."""

import re
from dataclasses import dataclass
from typing import NamedTuple

INCH, QUAKE, CUBE_2 = 0.0254, 1 / 32, 0.1  # metres in a unit
_METRES_IN = {
    "millimet": 0.001, "mm": 0.001, "centimet": 0.01, "cm": 0.01, "meter": 1.0, "metre": 1.0,
    "inch": INCH, "feet": 0.3048, "foot": 0.3048,
}  # fmt: skip
# As SketchUp, Mineways and several CAD programs write them in a comment.
_UNITS = re.compile(rf"\bunits?\b[^\n=:]{{0,40}}[=:] *({'|'.join(_METRES_IN)})")
_BLOCK = re.compile(r"making each block (\d+\.?\d*) mm high")

# How sure a claim is: the marks by which the measurements must beat it.
_NO_CLAIM, _CUSTOM, _LIKELY, _SPECIFIED, _KNOWN = 0.0, 0.6, 1.2, 1.8, 2.6
ANY_FILES_AXIS = _CUSTOM


@dataclass(frozen=True)
class Stated:
    """What a file says of itself."""

    format: str = ""  # "gltf", "obj", "ply", "stl", "fbx" or "collada"
    exporter: str = ""  # glTF's generator, or the start of any other file
    scale: float | None = None  # metres in a unit
    up: str | None = None


class ScaleClaim(NamedTuple):
    scale: float
    sureness: float
    any_size: bool = False  # whether such files are often in no real unit at all


class UpClaim(NamedTuple):
    up: str
    sureness: float


def scale_claim(stated: Stated) -> ScaleClaim:
    words = stated.exporter.lower()
    named = _UNITS.search(words) if stated.format != "fbx" else None
    unit = _METRES_IN[named[1]] if named else None
    if (block := _BLOCK.search(words)) and float(block[1]) > 0:  # a Minecraft block is a metre
        return ScaleClaim((unit or 1) * 1000 / float(block[1]), _KNOWN)
    if scale := stated.scale or unit:
        return ScaleClaim(scale, _SPECIFIED)
    if "cube 2 level" in words:
        return ScaleClaim(CUBE_2, _KNOWN)
    if _is_trenchbroom(words):
        return ScaleClaim(QUAKE, _KNOWN)
    if re.search("sketchfab|magicavoxel|realitycapture|agisoft|meshroom", words):
        return ScaleClaim(1, _CUSTOM, any_size=True)
    if re.search("polycam|scaniverse|matterport|3d scanner app|jmc2obj", words):
        return ScaleClaim(1, _KNOWN)
    return ScaleClaim(1, _SPECIFIED if stated.format == "gltf" else _CUSTOM)


def up_claim(stated: Stated) -> UpClaim:
    words = stated.exporter.lower()
    if said := re.search(r"z the up direction instead of y: (yes|no)", words):
        return UpClaim("z" if said[1] == "yes" else "y", _KNOWN)
    if stated.up:
        return UpClaim(stated.up, _LIKELY)
    if stated.format == "gltf":
        # These turn a model upright as they export it. A script may well not.
        careful = re.search("blender|sketchfab|godot|unity|polycam", words)
        return UpClaim("y", _SPECIFIED if careful else _LIKELY)
    if "cube 2 level" in words or _is_trenchbroom(words):
        return UpClaim("y", _SPECIFIED)
    if stated.format == "stl" or (stated.format == "ply" and re.search("blender|magica", words)):
        return UpClaim("z", _NO_CLAIM)
    return UpClaim("y", _CUSTOM)


def _is_trenchbroom(words: str) -> bool:
    """It does not sign its OBJ files, but always begins them alike."""
    return (
        re.search(r"trenchbroom|entity\d+_brush\d|\Amtllib .*\n# vertices\r?\nv ", words)
        is not None
    )
