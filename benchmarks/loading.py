"""Loading the city and a million-triangle OBJ, against trimesh, and how the time grows."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import trimesh

import eyeline
from benchmarks import city
from benchmarks.timing import Comparison, timed

_RUNS = 3
_CITY_BLOCKS, _TEN_TIMES_THE_BLOCKS = 100, 316


def write_terrain_obj(path: Path, triangles: int, *, textured: bool = False) -> None:
    """Rolling ground. `textured` adds UVs and normals, as most exporters do."""
    side = round((triangles / 2) ** 0.5) + 1
    x, z = (each.ravel() for each in np.meshgrid(np.arange(side), np.arange(side)))
    corner = (z * side + x + 1)[(x < side - 1) & (z < side - 1)]
    faces = (corner[:, None] + (0, side, side + 1, 0, side + 1, 1)).reshape(-1, 3)
    with path.open("w") as file:
        np.savetxt(file, np.c_[x / 2, np.sin(x / 20) + np.cos(z / 20), z / 2], "v %.6f %.6f %.6f")
        if textured:
            normals = np.c_[-np.cos(x / 20) / 10, np.ones(len(x)), np.sin(z / 20) / 10]
            normals /= np.linalg.norm(normals, axis=1, keepdims=True)
            np.savetxt(file, np.c_[x, z] / side, "vt %.6f %.6f")
            np.savetxt(file, normals, "vn %.4f %.4f %.4f")
            np.savetxt(file, faces.repeat(3, axis=1), "f" + " %d/%d/%d" * 3)
        else:
            np.savetxt(file, faces, "f %d %d %d")


def run() -> list[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        return [*_cities(folder), *_terrains(folder)]


def auto() -> list[Comparison]:
    """What reading names and judging the size add to a load."""
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "city.glb"
        city.write_glb(path, _CITY_BLOCKS)
        meant, plain = (
            partial(eyeline.load_level, path, auto=True),
            partial(eyeline.load_level, path),
        )
        _require_equal(len(meant().objects), len(plain().objects))
        ours, theirs = _take_turns(meant, plain)
    return [Comparison("Load the city with auto=True", "Without", ours, theirs, "at most 1.5")]


def _cities(folder: Path) -> list[Comparison]:
    small, large = folder / "city.glb", folder / "large.glb"
    city.write_glb(small, _CITY_BLOCKS)
    city.write_glb(large, _TEN_TIMES_THE_BLOCKS)

    def count_objects() -> int:
        return len(trimesh.load_scene(small).graph.nodes_geometry)

    _require_equal(len(eyeline.load_level(small).objects), count_objects())
    ours, theirs = _take_turns(lambda: eyeline.load_level(small), count_objects)
    return [
        Comparison("Load and index the city", "trimesh", ours, theirs, "at most 1"),
        _growth("Load ten times the city", large, ours),
    ]


def _terrains(folder: Path) -> list[Comparison]:
    plain, textured, large = (folder / f"{name}.obj" for name in ("plain", "textured", "large"))
    write_terrain_obj(plain, 1_000_000)
    write_terrain_obj(textured, 1_000_000, textured=True)
    write_terrain_obj(large, 10_000_000)
    first = _against_trimesh("Load an OBJ of a million triangles", plain)
    return [
        first,
        _against_trimesh("The same with UVs and normals", textured),
        _growth("Load an OBJ of ten million triangles", large, list(first.ours)),
    ]


def _against_trimesh(name: str, path: Path) -> Comparison:
    def count_faces() -> int:
        # Eyeline does not merge vertices by position, so trimesh is spared that too.
        return sum(
            len(each.faces) for each in trimesh.load_scene(path, process=False).geometry.values()
        )

    _require_equal(len(eyeline.load_level(path).triangles()), count_faces())
    ours, theirs = _take_turns(lambda: eyeline.load_level(path), count_faces)
    return Comparison(name, "trimesh", ours, theirs, "at most 1")


def _growth(name: str, path: Path, tenth: list[float]) -> Comparison:
    times = [timed(lambda: eyeline.load_level(path))]
    return Comparison(name, "Eyeline on a tenth of it", times, tenth, "about 10")


def _take_turns(
    ours: Callable[[], object], theirs: Callable[[], object]
) -> tuple[list[float], list[float]]:
    pairs = [(timed(ours), timed(theirs)) for _ in range(_RUNS)]
    return [first for first, _ in pairs], [second for _, second in pairs]


def _require_equal(ours: int, theirs: int) -> None:
    if ours != theirs:
        raise RuntimeError(f"the two sides read different amounts: {ours} and {theirs}")
