"""Finding and parsing an OBJ file's material libraries."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.obj.names import bare_name, file_spellings
from eyeline.formats.reading.files import FileFinder, read_file
from eyeline.formats.reading.lines import joined
from eyeline.formats.reading.text import blocks, decoded, narrowed, quoted

_MISSING = "its materials are left plain, as their MTL file is missing"
_NO_MATERIAL = {"", "(null)", "none", "default"}


@dataclass
class Definition:
    """One material as written: for each keyword, its line number and the rest of its line."""

    name: str
    path: Path
    statements: dict[bytes, tuple[int, bytes]] = field(default_factory=dict)


def find_definitions(
    names: Iterable[bytes], libraries: Iterable[bytes], finder: FileFinder, job: Job
) -> list[Definition | None]:
    """The definition of each material name, with one warning for those that have none."""
    libraries = list(libraries)
    exact: dict[str, Definition] = {}
    loose: dict[str, Definition] = {}
    for path in _find_libraries(libraries, finder, job):
        for raw, definition in _parse(path, job):
            exact.setdefault(decoded(raw), definition)
            loose.setdefault(_loosely(raw), definition)
    found = []
    for name in names:
        found.append(exact.get(decoded(name)) or (loose.get(_loosely(name)) if name else None))
        expected = libraries and not job.has_warned(_MISSING)
        if not found[-1] and expected and _loosely(name) not in _NO_MATERIAL:
            job.warn("materials that no MTL file defines are left plain", quoted(bare_name(name)))
    return found


def _loosely(name: bytes) -> str:
    """What stays the same when a name is respelt, or has a comment after it."""
    return re.sub(r"[\s_]+", " ", bare_name(name).strip('"')).casefold()


def _find_libraries(libraries: list[bytes], finder: FileFinder, job: Job) -> list[Path]:
    paths, missing = [], []
    for line in libraries:
        # The line is one name with spaces in it, or several names.
        several = re.split(rb'(?<=\.mtl)"?\s++(?!#)', line, flags=re.IGNORECASE)
        for name in [line] if finder.find(file_spellings(line)) else several:
            if path := finder.find(file_spellings(name)):
                paths.append(path)
            else:
                missing.append(bare_name(name))
    # Renaming a pair of files leaves the old name inside the OBJ.
    if not paths and (namesake := finder.find([f"{job.path.stem}.mtl"])):
        paths, missing = [namesake], missing[1:]
    for absent in missing:
        job.warn(_MISSING, quoted(absent))
    return list(dict.fromkeys(paths))


def _parse(path: Path, job: Job) -> list[tuple[bytes, Definition]]:
    try:
        data = narrowed(read_file(path))
    except LevelError as error:
        job.warn(_MISSING, f"{quoted(path.name)} ({error})")
        return []
    found: list[tuple[bytes, Definition]] = []
    for first_line, block in blocks(data):
        for number, line in enumerate(joined(block).split(b"\n"), first_line):
            keyword, rest, *_ = *line.strip(b" \t\0\x1a").split(None, 1), b"", b""
            if keyword.lower() == b"newmtl":
                found.append((rest, Definition(bare_name(rest), path)))
            elif found:
                found[-1][1].statements[keyword.lower()] = number, rest
    return found
