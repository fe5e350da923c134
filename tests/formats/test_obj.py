import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from eyeline.formats.reading import text
from eyeline.formats.reading.lines import Rows

SQUARE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
# Two faces that meet at a right angle along the Y axis.
FOLD = "v 0 0 0\nv 0 1 0\nv 1 0 0\nv 0 0 1\n{}\nf 1 3 2\n{}\nf 1 2 4\n"


def corners(level, name):
    mesh = level.objects[0].mesh
    return getattr(mesh, name)[mesh.faces]


def test_negative_indices_count_back_from_the_face(load):
    level = load(
        "".join(f"v 0 0 {z}\nv 1 0 {z}\nv 0 1 {z}\nf -3 -2 -1\n" for z in (1, 2)) + "v 9 9 9"
    )
    assert_array_equal(level.triangles()[:, :, 2], [(1, 1, 1), (2, 2, 2)])


def test_the_four_index_forms_mix(load):
    faces = "f 1 2 3\nf 1/1 2/1 3/1\nf 1//1 2//1 3//1\nf 1/-1/-1 2/1/1 3/1/1\nf 1// 2/1/ 3/1/1\n"
    level = load(f"{SQUARE}vt 0.25 0.125\nvn 0 0 5\n{faces}")
    assert_array_equal(corners(level, "uvs")[:, 1], [(0, 0), (0.25, 0.875)] * 2 + [(0.25, 0.875)])
    assert_array_equal(corners(level, "normals")[:, 0, 2], [0, 0, 1, 1, 0])


def test_random_corners_keep_their_own_uvs_and_normals(load, monkeypatch):
    monkeypatch.setattr(text, "_BLOCK_BYTES", 300)
    random = np.random.default_rng(2)
    points, uvs, normals = random.random((30, 3)), random.random((9, 2)), np.eye(3)
    faces = random.integers(0, (30, 9, 3), (200, 3, 3))
    tables = {"v": points, "vt": uvs, "vn": normals}
    lines = [f"{key} {' '.join(map(str, row))}" for key, rows in tables.items() for row in rows]
    for number, face in enumerate(faces + 1):
        lines += [f"g {number % 3}", "f " + " \\\r\n".join("/".join(map(str, c)) for c in face)]
    level = load("\r\n".join(lines))
    for group in range(3):
        mesh, own = level.find(str(group)).mesh, faces[group::3]
        assert_array_equal(mesh.positions[mesh.faces], points[own[:, :, 0]])
        assert_allclose(mesh.uvs[mesh.faces], uvs[own[:, :, 1]] * (1, -1) + (0, 1), atol=1e-7)
        assert_array_equal(mesh.normals[mesh.faces], normals[own[:, :, 2]])


@pytest.mark.parametrize(
    ("outline", "area"),
    [
        ([(0, 0), (2, 1), (4, 0), (2, 3)], 4),
        ([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)], 3),
        ([(0, 0), (1, 0), (2, 0), (2, 2), (0, 2)], 4),
        ([(0, 0), (3, 0), (3, 3), (0, 3), (0, 0), (1, 1), (1, 2), (2, 2), (2, 1), (1, 1)], 8),
    ],
    ids=["dart", "L", "straight corner", "keyhole"],
)
@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize("sign", [1, -1])
def test_concave_faces_from_every_corner(load, facing, outline, area, axis, sign):
    points = np.roll(np.c_[np.zeros(len(outline)), outline], axis, axis=1)[::sign]
    numbers = np.arange(len(points)) + 1
    lines = [f"v {x} {y} {z}" for x, y, z in points]
    lines += ["f " + " ".join(map(str, np.roll(numbers, start))) for start in numbers]
    areas = facing(load("\n".join(lines)))[:, axis] * sign
    assert areas.min() >= 0
    assert areas.sum() == pytest.approx(area * len(points))


@pytest.mark.parametrize(
    ("first", "second", "normal"),
    [("s 1", "", (0.5**0.5, 0, 0.5**0.5)), ("s 1", "s 2", (0, 0, 1)), ("s 1", "s off", (0, 0, 1))],
)
def test_smoothing_groups(load, first, second, normal):
    assert_allclose(corners(load(FOLD.format(first, second)), "normals")[0, 0], normal, atol=1e-6)


@pytest.mark.parametrize("statement", ["", "s off", "s 0"])
def test_flat_without_smoothing(load, statement):
    assert load(FOLD.format(statement, "")).objects[0].mesh.normals is None


@pytest.mark.parametrize(
    ("statements", "names"),
    [
        (["", "o Front door # the big one"], ["", "Front door"]),
        (["g a", "g b", "g a"], ["a", "b"]),
        (["o a", "o a"], ["a", "a"]),
        (["o door\ng door_wood"], ["door"]),
        (["o house\ng roof", "g wall"], ["roof", "wall"]),
        (["g Box #12"], ["Box #12"]),
    ],
)
def test_objects_and_groups(load, statements, names):
    level = load(SQUARE + "".join(f"{each}\nf 1 2 3\n" for each in statements))
    assert [each.name for each in level.objects] == names
    assert len(level.triangles()) == len(statements)


@pytest.mark.parametrize("colour", ["1 0.50196 0", "255 128 0", "1 0.50196 0 1"])
def test_vertex_colours_are_srgb(load, colour):
    level = load(f"v 0 0 0 {colour}\nv 1 0 0 0.5\nv 0 1 0\nf 1 2 3")
    assert_allclose(corners(level, "colours")[0, :2], [(1, 0.21586, 0, 1), (1, 1, 1, 1)], atol=1e-5)
    assert level.objects[0].mesh.materials[0].colour == (1, 1, 1, 1)
    assert_array_equal(level.triangles()[0, 1], (1, 0, 0))


def test_faces_show_both_sides_unless_a_twin_is_behind_them(load):
    level = load(f"{SQUARE}v 0 0 1\nusemtl in\nf 1 2 3 4\nf 1 2 5\nusemtl out\nf 3 2 1 4\n")
    mesh = level.objects[0].mesh
    sides = [mesh.materials[number].double_sided for number in mesh.face_materials]
    assert sides == [bool(mesh.positions[face, 2].any()) for face in mesh.faces]
    assert sum(sides) == 1


@pytest.mark.parametrize(
    ("spawn", "feet"),
    [
        ("v 5 1 7", (5, 1, 7)),
        ("v 4 0 6\nv 6 0 6\nv 6 1 8\nf -3 -2 -1", (5, 1, 7)),
        ("v 4 0 6\nv 6 0 6\nv 6 4 8\nf -3 -2 -1", (5, 0, 7)),
    ],
    ids=["a lone vertex", "on a pad", "in a room"],
)
def test_an_object_named_spawn(load, spawn, feet):
    start = load(f"o Spawn\n{spawn}\no floor\n{SQUARE}f -3 -2 -1").start
    assert (start.position, start.at_eye) == (feet, False)


@pytest.mark.parametrize("written", ["1.5", "1,5", "+15e-1", "1.5D0", "1.5,", "1.5# note"])
def test_spellings_of_a_number(load, written):
    assert load(f"{SQUARE}v 0 0 {written}\nf 1 2 5").bounds[1][2] == 1.5


@given(st.lists(st.from_regex(r"-?[0-9]{1,9}(\.[0-9]{1,9})?", fullmatch=True), max_size=8))
def test_decimals_round_as_python_rounds_them(words):
    rows = Rows(f"{' '.join(words)}\n".encode(), np.array([1]))
    assert rows.numbers().tolist() == [float(word) for word in words]


def test_nan_normals_from_windows_shade_flat(load):
    level = load(f"{SQUARE}vn -1.#IND00 -1.#IND00 1.#QNAN0\nvt nan -nan(ind)\nf 1/1/1 2/1/1 3/1/1")
    assert not corners(level, "normals").any()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("l 1 2\np 1\nf 1 2", "points and lines"),
        ("f 1//7 2//7 3//7", "normals that the file does not have: first on line 5"),
        ("vx 1 2 3", r"not OBJ.*line 5 \('vx'\)"),
        ("cstype bezier\nsurf 0 1 0 1 1 2 3 4", "curved surfaces"),
    ],
)
def test_what_is_skipped_is_said_once(load_warned, line, message):
    assert load_warned(message, f"{SQUARE}{line}\nf 1 2 3").objects


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("f 1 2 9", "the face uses vertex 9, but the file has 4"),
        ("f 0 1 2", "the face uses vertex 0"),
        ("f -5 1 2", "the face uses a vertex that is out of range"),
        ("f 1 2 4294967299", "the face uses a vertex that is out of range"),
        ("f 1 2 x", "'x' is not a corner"),
        ("f 1 2 3.5", "'3.5' is not a corner"),
        ("f 1 2 3/1/1/1", "'3/1/1/1' is not a corner"),
        ("v 1 2", "a vertex needs 3 numbers, but has 2"),
        *(
            (f"v 1 {bad} 3", f"'{bad}' is not a number")
            for bad in ("two", "1.2.3", "-", ".", ".-5", "-.")
        ),
        ("v 1 nan 3\nf 1 2 5", "1 nan 3 is not a usable position"),
    ],
)
def test_damage_is_placed(refused, line, message):
    refused(f"line 7: {message}", f"# a \\\nv 0 \\\n0 0\n{SQUARE[8:]}{line}\nf 1 2 3\n")
