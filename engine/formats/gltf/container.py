"""The outside of a glTF file: the GLB chunks, the JSON, the version and required extensions."""

import json
import re
import struct
from typing import Any

from eyeline.formats.errors import LevelError
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.job import Job
from eyeline.formats.reading.text import decoded, narrowed, quoted

_SUPPORTED = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_avif",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_basisu",
    "KHR_texture_transform",
    "MSFT_texture_dds",
}
# Extensions are named VENDOR_subject_feature, and these subjects cannot change the geometry.
_ONLY_SHADING = re.compile(
    r"[A-Z0-9]+_(materials?|textures?|lights?|lightmap|techniques?|packing|animation|xmp)(_\w+)?"
)
_OLD_VERSION = "only glTF 2 can be read, and this is glTF {}. Export it again as glTF 2.0"
_OBJECTS_BETWEEN_REPORTS = 2000


def open_document(data: bytes, job: Job) -> tuple[Entry, memoryview | None]:
    """The file's JSON, and the binary chunk of a GLB."""
    text, binary = _chunks(data) if data.startswith(b"glTF") else (data, None)
    document = Entry(_parse(text, job), "the document")
    if "asset" not in document and "meshes" not in document:
        raise LevelError("this is JSON, but not glTF: it has no asset and no meshes")
    version = str(document.child("asset").fields.get("version", 2))
    if version.partition(".")[0] != "2":
        raise LevelError(_OLD_VERSION.format(quoted(version)))

    required = [str(name) for name in document.array("extensionsRequired")]
    supported = _SUPPORTED | ({"KHR_lights_punctual"} if job.auto else set())
    unknown = [name for name in required if name not in supported]
    if refused := [quoted(name) for name in unknown if not _ONLY_SHADING.fullmatch(name)]:
        raise LevelError(
            f"it requires the extension {', '.join(refused[:5])}, which Eyeline cannot read."
            " Export it again without"
        )
    for name in unknown:
        job.warn("it may look different, as these extensions are ignored", quoted(name))
    return document, binary


def _chunks(data: bytes) -> tuple[bytes, memoryview | None]:
    if len(data) < 20:
        raise LevelError(f"GLB header: the file is cut short, at {len(data)} bytes")
    version, length = struct.unpack_from("<II", data, 4)
    if version != 2:
        raise LevelError(_OLD_VERSION.format(version))
    found: dict[bytes, memoryview] = {}
    start = 12
    # The total length is often a little out, so the chunks' own lengths decide.
    while start + 8 <= len(data) and len(found) < 2:
        size, kind = struct.unpack_from("<I4s", data, start)
        end = start + 8 + size
        if kind in (b"JSON", b"BIN\0"):
            if end > len(data):
                raise LevelError(
                    f"GLB {kind.rstrip(bytes(1)).decode()} chunk: the file is cut short,"
                    f" at {len(data):,} of {max(end, length):,} bytes"
                )
            found.setdefault(kind, memoryview(data)[start + 8 : end])
        elif not size:
            break
        start = end
    if b"JSON" not in found:
        raise LevelError("GLB header: no JSON chunk follows it")
    return bytes(found[b"JSON"]), found.get(b"BIN\0")


def _parse(raw: bytes, job: Job) -> Any:
    text = decoded(narrowed(raw)).rstrip("\0\x1a \t\r\n")
    if not text.lstrip().startswith("{"):
        raise LevelError("this is not glTF: it starts with neither a GLB header nor JSON")
    total, done = text.count("{"), 0

    # The parser would hold the interpreter to the end, but for this call back into Python.
    def count(fields: dict[str, Any]) -> dict[str, Any]:
        nonlocal done
        done += 1
        if not done % _OBJECTS_BETWEEN_REPORTS:
            job.advance(done / total)
        return fields

    try:
        return json.loads(text, object_hook=count, strict=False)
    except json.JSONDecodeError as error:
        cause = "it stops early" if error.pos >= len(text) else error.msg.removesuffix(" at")
        place = f"line {error.lineno}, column {error.colno}"
        raise LevelError(f"{place}: the JSON is damaged: {cause}") from None
    except RecursionError:
        raise LevelError("the JSON is nested too deeply") from None
    except ValueError:
        raise LevelError("the JSON holds a number with too many digits") from None
