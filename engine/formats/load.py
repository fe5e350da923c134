"""Opening a level file."""

import gc
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from eyeline.formats.assimp import read_collada, read_fbx
from eyeline.formats.contents import AXES, build_level, require_triangles
from eyeline.formats.detect import HEAD_BYTES, detect_format
from eyeline.formats.errors import LevelError, LevelWarning
from eyeline.formats.gltf.reader import read_gltf
from eyeline.formats.job import Cancelled, Job, Progress
from eyeline.formats.meaning.auto import build_as_meant
from eyeline.formats.meaning.baked import unshade_all
from eyeline.formats.obj.reader import read_obj
from eyeline.formats.packs import level_in
from eyeline.formats.ply.reader import read_ply
from eyeline.formats.reading.files import read_file
from eyeline.formats.reading.text import quoted
from eyeline.formats.sizing.choose import Stated
from eyeline.formats.sizing.hint import scale_hint
from eyeline.formats.sizing.spawn import authored_start
from eyeline.formats.stl import read_stl
from eyeline.level.level import Level, findings_of
from eyeline.maths import checks

_READERS = {
    "gltf": read_gltf,
    "obj": read_obj,
    "ply": read_ply,
    "stl": read_stl,
    "fbx": read_fbx,
    "collada": read_collada,
}
_SIGNED_BYTES = 8192  # exporters sign a file, and state its units, near its start


def load_level(
    path: str | os.PathLike[str],
    scale: float | None = None,
    up: str | None = None,
    *,
    auto: bool = False,
    baked: bool | None = None,
    progress: Progress | None = None,
) -> Level:
    """Read a glTF, OBJ, PLY or STL file, or a zip or folder with one, or raise `LevelError`.

    FBX and COLLADA can be read too, with the extra `formats` installed.

    scale     the metres in one of the file's units. Left out, `auto` guesses it
    up        the file's upward axis, "y" or "z". Left out, `auto` guesses it
    auto      True opens the level as its author meant it: with its parents, lamps and animations,
              and with colliders, triggers, water, ladders, plants and the sky told by their names
    baked     True says that the light is already in the textures, as in a scan, so that nothing
              is shaded again. Left out, `auto` goes by what the file says
    progress  is called with (fraction, what) as the work goes on. What it raises cancels the load
              and reaches the caller

    Without `auto`, a file is taken to be in metres with +Y up, unless it is FBX or COLLADA, which
    state their own. Whatever had to be left out is reported as a `LevelWarning`.
    """
    scale = None if scale is None else checks.positive(scale, "scale")
    if up is not None and (not isinstance(up, str) or up.lower() not in AXES):
        raise ValueError(f'up must be "y" or "z", not {up!r}')
    if progress is not None and not callable(progress):
        raise ValueError(f"progress must be a function of (fraction, what), not {progress!r}")
    if not isinstance(baked, bool | np.bool_ | None):
        raise ValueError(f"baked must be True, False or None, not {baked!r}")
    job = Job(Path(os.fsdecode(path)), progress, bool(auto))
    shown = str(job.path)
    try:
        # A damaged file's numbers can overflow; the readers check their results instead.
        with _collector_paused(), np.errstate(all="ignore"), level_in(job.path, job) as found:
            job.path, inner = found
            shown += f": {quoted(inner)}" if inner else ""
            level = _load(job, scale, up and up.lower(), baked)
    except Cancelled as cancelled:
        failure = cancelled.error
    except LevelError as error:
        failure = LevelError(f"{shown}: {error}")
    except MemoryError:
        failure = LevelError(f"{shown}: there is not enough memory to load it")
    else:
        for message in job.warnings():
            warnings.warn(f"{shown}: {message}", LevelWarning, stacklevel=2)
        return level
    raise failure


def _load(job: Job, scale: float | None, up: str | None, baked: bool | None) -> Level:
    job.stage("Opening the file", 0.05)
    head = read_file(job.path, HEAD_BYTES)
    kind = detect_format(job.path.suffix, head)
    scene = _READERS[kind](read_file(job.path, job=job), job)
    require_triangles(scene, job)
    if job.auto:
        if not scene.stated.format:
            scene.stated = Stated(kind, read_file(job.path, _SIGNED_BYTES).decode("latin-1"))
        level = build_as_meant(scene, job, scale, up, baked)
        level.start = authored_start(level)
    else:
        stated = scene.stated
        if baked:
            unshade_all(scene)
        level = build_level(scene, job, scale or stated.scale or 1.0, up or stated.up or "y")
        findings_of(level).baked = bool(baked)
        if level.scale == 1 and (hint := scale_hint(level)):
            job.warn(hint)
    job.stage("Done", 1)
    return level


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A big file is millions of small objects with no cycles; each search for one stalls Python."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
