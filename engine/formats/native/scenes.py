"""Asking Assimp for a scene, and getting round what its Python wrapper refuses."""

import re
import tempfile
from pathlib import Path
from typing import Any

from eyeline.formats.errors import LevelError
from eyeline.formats.job import POINTS_AND_LINES, Job
from eyeline.formats.native.apart import Answer, decode_apart
from eyeline.formats.native.child import DONE, FAILED, MISSING
from eyeline.formats.native.importing import INSTALL_FORMATS

_PREAMBLE = re.compile(r"Assimp error loading '.*?': ")
_MET_A_LINE = "assumes triangulated faces"
_FBX_LINE = re.compile(rb'(?:\0\x01GeometryS\x04\0\0\0|"Geometry::[^"\n]{0,999}", *")Line')
_COLLADA_LINES = re.compile(rb"<(lines|linestrips)\b[^<>]*(?<!/)>(?:[^<]+|<(?!/?line))*+</\1>")
_NO_MATERIAL = re.compile(rb"<(?:triangles|polylist|polygons)\b(?![^<>]*\bmaterial\s*=)")
_PLAIN = {
    b"</library_effects>": b'<effect id="!plain"><profile_COMMON/></effect>',
    b"</library_materials>": b'<material id="!"><instance_effect url="#!plain"/></material>',
}


def read_scene(data: bytes, job: Job, kind: str) -> dict[str, Any] | None:
    """What `child.read_scene` makes of an "FBX" or "COLLADA" file, or None if it has no mesh."""
    if kind == "COLLADA" and _NO_MATERIAL.search(data):
        data = _with_a_plain_material(data)
        outcome, scene = _decode_copy(data, job, kind)
    else:
        outcome, scene = _decode(job.path, len(data), job)
    if outcome == FAILED and _MET_A_LINE in scene:
        job.warn(POINTS_AND_LINES)
        outcome, scene = _decode_copy(_without_lines(data, kind), job, kind)
    if outcome == DONE:
        return dict(scene)
    if outcome == MISSING:
        raise LevelError(f"{kind} needs a library that is missing ({scene}). Run {INSTALL_FORMATS}")
    if _MET_A_LINE in scene:
        raise LevelError("a mesh has loose edges or points. Export it without them, or as glTF 2.0")
    if reason := _PREAMBLE.sub("", scene).rstrip("."):
        raise LevelError(f"it cannot be read as {kind}: {reason}. Export it again, or as glTF 2.0")
    return None


def _decode(path: Path, size: int, job: Job) -> Answer:
    return decode_apart("scene", [str(path.absolute())], size, job)[0]


def _with_a_plain_material(data: bytes) -> bytes:
    """Assimp paints a mesh that has no material with whichever one sorts first, so add that one."""
    for end, added in _PLAIN.items():
        data = data.replace(end, added + end, 1)
    return data


def _without_lines(data: bytes, kind: str) -> bytes:
    """The wrapper gives up at the first line, such as SketchUp's edges or 3ds Max's splines."""
    if kind == "FBX":  # a binary file holds offsets, so a line becomes an unknown thing as long
        return _FBX_LINE.sub(lambda found: found[0][:-4] + b"Skip", data)
    return _COLLADA_LINES.sub(b"", data)


def _decode_copy(data: bytes, job: Job, kind: str) -> Answer:
    try:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "level.fbx" if kind == "FBX" else "level.dae")
            copy.write_bytes(data)
            return _decode(copy, len(data), job)
    except OSError as error:
        raise LevelError(f"a mended copy cannot be written: {error}") from None
