"""Opening a level file."""

import gc
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from eyeline.formats.contents import build_level
from eyeline.formats.detect import HEAD_BYTES, detect_format
from eyeline.formats.errors import LevelError, LevelWarning
from eyeline.formats.gltf.reader import read_gltf
from eyeline.formats.job import Cancelled, Job, Progress
from eyeline.formats.obj.reader import read_obj
from eyeline.formats.ply.reader import read_ply
from eyeline.formats.reading.files import read_file
from eyeline.formats.sizing.choose import Stated, choose
from eyeline.formats.sizing.hint import scale_hint
from eyeline.formats.sizing.spawn import authored_start
from eyeline.formats.stl import read_stl
from eyeline.level.level import Level
from eyeline.maths import checks

_READERS = {"gltf": read_gltf, "obj": read_obj, "ply": read_ply, "stl": read_stl}
_AXES = {"y": ((1, 0, 0), (0, 1, 0), (0, 0, 1)), "z": ((1, 0, 0), (0, 0, 1), (0, -1, 0))}


def load_level(
    path: str | os.PathLike[str],
    scale: float | None = None,
    up: str | None = None,
    *,
    auto: bool = False,
    progress: Progress | None = None,
) -> Level:
    """Read a glTF, OBJ, PLY or STL file, or raise `LevelError`.

    `scale` is the metres in one of the file's units, and `up` its upward axis, "y" or "z".
    `progress(fraction, what)` is called as the work goes on; what it raises cancels the load
    and reaches the caller. Whatever had to be left out is reported as a `LevelWarning`.
    """
    scale = None if scale is None else checks.positive(scale, "scale")
    if up is not None and (not isinstance(up, str) or up.lower() not in _AXES):
        raise ValueError(f'up must be "y" or "z", not {up!r}')
    if progress is not None and not callable(progress):
        raise ValueError(f"progress must be a function of (fraction, what), not {progress!r}")
    job = Job(Path(os.fsdecode(path)), progress)
    try:
        # A damaged file's numbers can overflow; the readers check their results instead.
        with _collector_paused(), np.errstate(all="ignore"):
            level = _load(job, scale, up and up.lower(), auto)
    except Cancelled as cancelled:
        failure = cancelled.error
    except LevelError as error:
        failure = LevelError(f"{job.path}: {error}")
    except MemoryError:
        failure = LevelError(f"{job.path}: there is not enough memory to load it")
    else:
        for message in job.warnings():
            warnings.warn(f"{job.path}: {message}", LevelWarning, stacklevel=2)
        return level
    raise failure


def _load(job: Job, scale: float | None, up: str | None, auto: bool) -> Level:
    job.stage("Opening the file", 0.05)
    kind = detect_format(job.path.suffix, read_file(job.path, HEAD_BYTES))
    scene = _READERS[kind](read_file(job.path, job=job), job)
    if auto and scene.placements:
        stated = scene.stated
        if not stated.format:
            stated = Stated(kind, read_file(job.path, 8192).decode("latin-1"))
        parts = [(each.mesh, each.transforms) for each in scene.placements]
        scale, up = choose(parts, stated, scale=scale, up=up)
    scale, up = scale or 1.0, up or "y"
    conversion = np.eye(4)
    conversion[:3, :3] = np.multiply(_AXES[up], scale)
    level = build_level(scene, conversion, job)
    level.scale, level.up = scale, up
    if auto:
        level.start = authored_start(level)
    if not auto and scale == 1 and (hint := scale_hint(level)):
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
