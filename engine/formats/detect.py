"""Telling which format a file is in, and what to do about one that cannot be read."""

import re

from eyeline.formats.errors import LevelError
from eyeline.formats.reading.text import narrowed

_SUFFIXES = {".glb": "gltf", ".gltf": "gltf", ".obj": "obj", ".ply": "ply", ".stl": "stl"}
_EXPORT = "choose File > Export > glTF 2.0, and open the .glb file that it writes"
_BLEND = f"Blender's own files cannot be read. In Blender, {_EXPORT}"
_FBX = f"FBX cannot be read. In Blender, choose File > Import > FBX, then {_EXPORT}"
_ARCHIVE = "this is a compressed archive. Unpack it, and open the level inside"
_ADVICE_BY_SUFFIX = {
    ".blend": _BLEND,
    ".blend1": _BLEND,
    ".fbx": _FBX,
    ".mtl": "this holds only materials. Open the .obj file that goes with it",
    ".bin": "this may be a level's data. Open the .gltf file that goes with it",
}
_ADVICE_BY_START = {
    b"BLENDER-v": _BLEND,
    b"Kaydara FBX": _FBX,
    b"; FBX": _FBX,
    b"PK\x03\x04": _ARCHIVE,
    b"\x1f\x8b\x08": _ARCHIVE,
    b"Rar!\x1a": _ARCHIVE,
    b"7z\xbc\xaf": _ARCHIVE,
    b"version https://git-lfs": "this is a Git LFS pointer, not the level. Run git lfs pull",
}
_WEB_PAGE = re.compile(rb"<(!doctype html|html)", re.IGNORECASE)
HEAD_BYTES = 1024


def detect_format(suffix: str, head: bytes) -> str:
    """The reader for a file with this suffix that starts with these bytes."""
    suffix = suffix.lower()
    text = narrowed(head).lstrip()
    if head.startswith(b"glTF") and head[5:8] == bytes(3):
        return "gltf"
    if suffix in _ADVICE_BY_SUFFIX:
        raise LevelError(_ADVICE_BY_SUFFIX[suffix])
    if not head:
        raise LevelError("the file is empty")
    for start, advice in _ADVICE_BY_START.items():
        if head.startswith(start):
            raise LevelError(advice)
    if _WEB_PAGE.match(text):
        raise LevelError("this is a web page, not a level. Download the file itself")
    if re.match(rb"ply\s+(format|comment)", text, re.IGNORECASE):
        return "ply"
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    raise LevelError(
        "only .glb, .gltf, .obj, .ply and .stl files can be read."
        f" Import this one into Blender, {_EXPORT}"
    )
