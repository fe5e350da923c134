"""Finding the level in a folder or a zip, as it comes from Sketchfab or itch.io."""

import os
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

from eyeline.formats import limits
from eyeline.formats.detect import SUFFIXES, advice_for
from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.reading.files import read_file
from eyeline.formats.reading.text import quoted

_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_DEEPEST_ZIP = 2  # Sketchfab's download of an original holds the zip that its author sent
_BYTES_AT_ONCE = 1 << 22
_WHOLE_PLACE = re.compile(r"scene|level|(?<![a-z])map|world|demo|sample|example", re.IGNORECASE)
_NOT_FOR_THE_EYE = re.compile(r"colli[ds]|navmesh|lod_?[1-9]", re.IGNORECASE)
_FORMAT_IN_NAME = re.compile(r"[ _.-]+(glb|gltf|fbx|obj|dae|ply|stl)$")
_UNSAFE_LETTERS = re.compile(r'[\0-\x1f:*?"<>|]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)


@contextmanager
def level_in(path: Path, job: Job) -> Iterator[tuple[Path, str]]:
    """The file to read, and its name in the folder or zip, or else the path itself and no name."""
    is_folder = os.path.isdir(path)  # noqa: PTH112, as Path.is_dir can raise
    if not is_folder and read_file(path, 4) not in _ZIP_STARTS:
        yield path, ""
        return
    with tempfile.TemporaryDirectory(prefix="eyeline-", ignore_cleanup_errors=True) as name:
        root, unpacked = path, Path(name)
        files = _listed(path, job) if is_folder else [path]
        for _ in range(_DEEPEST_ZIP):
            zips = [each for each in files if each.suffix.lower() == ".zip" or each == path]
            if (_levels(files) and files != [path]) or not zips:
                break
            # A zip in a zip goes beside itself, to find the textures that were packed round it.
            chosen = max(zips, key=lambda each: (len(zips) > 1 and _has_a_level(each), _size(each)))
            _unpack(chosen, chosen.parent if root == unpacked else unpacked, job)
            root, files = unpacked, [each for each in _listed(unpacked, job) if each != chosen]
        level = _choose(files, root, job)
        job.neighbours = {each.name.casefold(): each for each in _listed(path, job) + files}
        yield level, level.relative_to(root).as_posix()


def _listed(folder: Path, job: Job) -> list[Path]:
    """Every file beneath a folder, but for those that a system or an editor hides there."""
    found: list[Path] = []
    for done, (parent, folders, names) in enumerate(os.walk(folder)):
        folders[:] = sorted(filter(_is_shown, folders))
        found += [Path(parent, name) for name in sorted(filter(_is_shown, names))]
        limits.PACKED_FILES.check(len(found) + done)
        job.wait()
    return found


def _is_shown(name: str) -> bool:
    return not name.startswith(".") and name != "__MACOSX"


def _levels(files: list[Path]) -> list[Path]:
    return [each for each in files if each.suffix.lower() in SUFFIXES]


def _has_a_level(path: Path) -> bool:
    """The largest of several zips is often the one with the textures."""
    try:
        read_file(path, 0)  # a pipe would block for ever
        with zipfile.ZipFile(path) as archive:
            return bool(_levels([Path(name) for name in archive.namelist()]))
    except Exception:  # unpacking it says what is wrong
        return False


def _choose(files: list[Path], root: Path, job: Job) -> Path:
    """What is named as a whole place, or else the largest, in the best of its formats."""
    levels = _levels(files)
    if not levels:
        advice = next(filter(None, (advice_for(each.suffix) for each in files)), "")
        place = "folder" if root == job.path else "zip"
        wanted = f"there is no level in this {place}: no {', '.join(SUFFIXES)} file"
        raise LevelError(f"{wanted}. {advice}" if advice else wanted)
    if find_spec("assimp_py") is None:
        levels = [each for each in levels if each.suffix.lower() not in (".fbx", ".dae")] or levels

    def promise(path: Path) -> tuple[bool, bool, int]:
        size = _size(path) + (path.suffix.lower() == ".gltf" and _size(path.with_suffix(".bin")))
        return not _NOT_FOR_THE_EYE.search(path.stem), bool(_WHOLE_PLACE.search(path.stem)), size

    model = _model_name(max(levels, key=promise))
    twins = [each for each in levels if _model_name(each) == model]
    best = min(twins, key=lambda each: (list(SUFFIXES).index(each.suffix.lower()), -_size(each)))
    for other in levels:
        if other not in twins or (other != best and other.suffix == best.suffix):
            opened = f"{quoted(best.relative_to(root).as_posix())} was opened"
            job.warn(f"{opened}, and not these", quoted(other.relative_to(root).as_posix()))
    return best


def _model_name(path: Path) -> str:
    """The same for "Town.glb" and "town_FBX.fbx"."""
    return _FORMAT_IN_NAME.sub("", path.stem.casefold())


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _unpack(path: Path, folder: Path, job: Job) -> None:
    """Only plain files are written, only beneath `folder`, and none larger than it was declared."""
    job.stage("Unpacking", 0.04)
    read_file(path, 0)  # a pipe would block for ever
    try:
        with zipfile.ZipFile(path) as archive:
            members = [each for each in archive.infolist() if not each.is_dir()]
            total = sum(each.file_size for each in members)
            job.spend(limits.PACKED_FILES, len(members))
            job.spend(limits.PACKED_BYTES, total)
            if total > shutil.disk_usage(folder).free:
                raise LevelError(f"the temporary folder has no room for its {total:,} bytes")
            for done, member in enumerate(members):
                job.advance(done / len(members))
                _write(archive, member, folder, job)
    except (LevelError, MemoryError):
        raise
    except Exception as error:  # each of zipfile's decompressors has errors of its own
        raise LevelError(f"the zip cannot be unpacked: {error}") from None


def _write(archive: zipfile.ZipFile, member: zipfile.ZipInfo, folder: Path, job: Job) -> None:
    name = member.filename
    if not member.flag_bits & 0x800:  # macOS writes UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    parts = [_UNSAFE_LETTERS.sub("_", part).rstrip(". ") for part in re.split(r"[/\\]", name)]
    parts = [f"_{part}" if _WINDOWS_DEVICE.fullmatch(part) else part for part in parts if part]
    if not parts or name.endswith("\\") or (target := folder.joinpath(*parts)).exists():
        return
    if member.flag_bits & 1:
        raise LevelError("the zip needs a password. Unpack it, and open the folder")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # The others can take any amount of memory, whatever size was declared.
        raise LevelError("the zip is compressed in an unusual way. Unpack it, and open the folder")
    target.parent.mkdir(parents=True, exist_ok=True)
    with archive.open(member) as source, target.open("xb") as file:
        while piece := source.read(_BYTES_AT_ONCE):
            file.write(piece)
            job.wait()
