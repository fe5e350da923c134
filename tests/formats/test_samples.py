"""Other people's files, against figures from other readers or from their specifications."""

import csv
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

import eyeline

NO_TRIANGLES = {"points.ply", "line-prim.obj", "points-prim.obj"}
KHRONOS = "formats/khronos-samples"


@pytest.fixture(scope="module")
def opened(samples):
    """For each sample, its level or its error, and its warnings."""
    results = {}
    for path in sorted(samples.rglob("*")):
        if path.suffix.lower() in (".glb", ".gltf", ".obj", ".ply", ".stl"):
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                try:
                    result = eyeline.load_level(path)
                except eyeline.LevelError as error:
                    result = error
            results[path.relative_to(samples).as_posix()] = result, [str(w.message) for w in caught]
    return results


@pytest.fixture
def area(facing):
    return lambda level: np.linalg.norm(facing(level), axis=1).sum()


def test_expected_areas_and_bounds(samples, opened, area):
    with (samples / "expected.tsv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file, delimiter="\t")
    assert rows
    for name, *numbers, _ in rows:
        level, (expected, *box) = opened[name][0], map(float, numbers)
        box = np.reshape(box, (2, 3))
        assert area(level) == pytest.approx(expected, rel=0.02), name
        assert_allclose(level.bounds, box, atol=np.ptp(box, axis=0).max() / 1000, err_msg=name)


def test_only_files_with_no_triangles_are_refused(opened):
    errors = {name: error for name, (error, _) in opened.items() if isinstance(error, Exception)}
    assert {name.rpartition("/")[2] for name in errors} == NO_TRIANGLES
    assert all("only points or lines" in str(error) for error in errors.values())


def test_of_the_levels_only_pandora_warns(opened):
    said = {
        name: notes for name, (_, notes) in opened.items() if notes and name.startswith("levels")
    }
    textures, scale = said.pop("levels/pandora/pandora.obj")
    assert "missing textures" in textures
    assert "--scale" in scale
    assert not said


def test_instancing(opened):
    level = opened[f"{KHRONOS}/SimpleInstancing/glTF/SimpleInstancing.gltf"][0]
    assert (len(level.objects), len(level.triangles())) == (125, 125 * 12)


def test_three_hexagons_by_three_modes(opened, facing):
    level = opened[f"{KHRONOS}/MeshPrimitiveModes/glTF/MeshPrimitiveModes.gltf"][0]
    assert_allclose(facing(level).sum(axis=0), (0, 0, 3 * 1.5 * 3**0.5), rtol=1e-3)


def test_a_ring_cut_as_one_polygon(samples, opened, area):
    name = "formats/assimp/OBJ/concave_polygon.obj"
    rows = [line.split() for line in (samples / name).read_text().splitlines() if line]
    points = np.array([row[1:] for row in rows if row[0] == "v"], float)
    y, z = points[[int(word.split("/")[0]) - 1 for word in rows[-1][1:]], 1:].T
    shoelace = abs(y @ np.roll(z, 1) - z @ np.roll(y, 1)) / 2
    assert area(opened[name][0]) == pytest.approx(shoelace)


def test_meshopt_matches_the_plain_box(opened, area):
    level = opened["formats/meshopt/BoxTextured_meshopt.glb"][0]
    assert area(level) == pytest.approx(6, rel=1e-3)
    assert level.objects[0].mesh.materials[0].texture is not None
