"""Telling which format a file is in, and what to do about one that cannot be read."""

import re

from eyeline.formats.errors import LevelError
from eyeline.formats.reading.text import narrowed

# The best first, for when a download holds one level in several formats.
SUFFIXES = {
    ".glb": "gltf",
    ".gltf": "gltf",
    ".fbx": "fbx",
    ".obj": "obj",
    ".dae": "collada",
    ".ply": "ply",
    ".stl": "stl",
}
_EXPORT = "choose File > Export > glTF 2.0, and open the .glb file that it writes"
_BLEND = f"Blender's own files cannot be read. In Blender, {_EXPORT}"
_MAP = (
    "a .map file cannot be read. In TrenchBroom, choose File > Export > Wavefront OBJ,"
    " and open the .obj file that it writes"
)
_VOX = (
    "a .vox file cannot be read. In MagicaVoxel, choose Export > obj,"
    " and open the .obj file that it writes"
)
_ARCHIVE = "this is a compressed archive, and not a zip. Unpack it, and open the level inside"
_INNER_ARCHIVE = "A .rar or .7z archive cannot be read. Unpack it, and open the level inside"
_ADVICE_BY_SUFFIX = {
    ".blend": _BLEND,
    ".blend1": _BLEND,
    ".map": _MAP,
    ".vox": _VOX,
    ".mtl": "this holds only materials. Open the .obj file that goes with it",
    ".bin": "this may be a level's data. Open the .gltf file that goes with it",
}
_ADVICE_BY_START = {
    b"BLENDER-v": _BLEND,
    b"VOX ": _VOX,
    b"// Game: ": _MAP,
    b"\x1f\x8b\x08": _ARCHIVE,
    b"Rar!\x1a": _ARCHIVE,
    b"7z\xbc\xaf": _ARCHIVE,
    b"version https://git-lfs": "this is a Git LFS pointer, not the level. Run git lfs pull",
}
_ADVICE_BY_KIND = (
    ("3ds abc dxf usd usda usdc usdz wrl x3d", f"Import this one into Blender, {_EXPORT}"),
    (
        "bmp gif jpeg jpg png tga tif tiff webp",
        "This is a picture: a game puts one on a shape with"
        " Material(texture=Texture(pygame.image.load(path)))",
    ),
    ("py pyw", "This is a Python program: run it with python"),
)
_OTHER = "If this is a 3D model, export it as glTF 2.0 from the program that made it"
_WEB_PAGE = re.compile(rb"<(!doctype html|html)", re.IGNORECASE)
HEAD_BYTES = 1024


def advice_for(suffix: str) -> str:
    """How to get a level out of an editor's file or an archive with this suffix, if known."""
    if suffix.lower() in (".rar", ".7z"):
        return _INNER_ARCHIVE
    advice = _ADVICE_BY_SUFFIX.get(suffix.lower(), "")
    return advice if advice in (_BLEND, _MAP, _VOX) else ""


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
    if text.startswith((b"Kaydara FBX", b"; FBX")):
        return "fbx"
    if suffix in SUFFIXES:
        return SUFFIXES[suffix]
    advice = next((words for kind, words in _ADVICE_BY_KIND if suffix[1:] in kind.split()), _OTHER)
    raise LevelError(f"only {', '.join(SUFFIXES)} and .zip files can be read. {advice}")
