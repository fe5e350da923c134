"""The arrows are read back from the level, as drawn, and compared with SciPy."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import eyeline
from eyeline.demos.world.moving.exhibit import Exhibit


def ends(level, name):
    """The tail of an arrow's shaft and the point of its head."""
    tail = level.find(f"{name} shaft").transform @ (0, -0.5, 0, 1)
    tip = level.find(f"{name} head").transform @ (0, 0.5, 0, 1)
    return tail[:3], tip[:3]


def arrow(level, name):
    tail, tip = ends(level, name)
    return tip - tail


def close(first, second):
    np.testing.assert_allclose(first, second, atol=1e-9)


@pytest.fixture
def level():
    return eyeline.Level()


@pytest.fixture
def exhibit(level):
    return Exhibit(level)


def test_the_turned_vector_is_scipys_all_the_way_round(level, exhibit):
    axis, vector = arrow(level, "axis"), arrow(level, "vector")
    axis /= np.linalg.norm(axis)
    quadrants = set()
    for _ in range(40):
        exhibit.advance(0.37)
        quadrants.add(exhibit.degrees // 90)
        turn = Rotation.from_rotvec(axis * exhibit.degrees, degrees=True)
        close(arrow(level, "turned"), turn.apply(vector))
        # The thin arrows run head to tail, from the parallel part to the turned vector.
        close(ends(level, "cos term")[0], ends(level, "parallel")[1])
        close(ends(level, "sin term")[0], ends(level, "cos term")[1])
        close(ends(level, "sin term")[1], ends(level, "turned")[1])
        assert f"cos {int(exhibit.degrees)}°" in exhibit.legend[-2][0]
    assert quadrants == {0, 1, 2, 3}


@pytest.mark.usefixtures("exhibit")
def test_the_parts_are_what_the_legend_says(level):
    axis, vector = arrow(level, "axis"), arrow(level, "vector")
    quarter = Rotation.from_rotvec(axis / np.linalg.norm(axis) * 90, degrees=True)
    opposite = (quarter * quarter).apply(vector)
    close(arrow(level, "parallel"), (vector + opposite) / 2)
    close(arrow(level, "perpendicular"), (vector - opposite) / 2)
    close(arrow(level, "cross"), quarter.apply(arrow(level, "perpendicular")))
    close(ends(level, "perpendicular")[1], ends(level, "vector")[1])


@pytest.mark.usefixtures("exhibit")
def test_the_cone_is_the_one_that_the_vector_sweeps(level):
    axis, vector, cone = arrow(level, "axis"), arrow(level, "vector"), level.find("cone")
    close(cone.position, ends(level, "vector")[0])
    spokes = cone.mesh.positions[cone.mesh.positions.any(axis=1)] @ cone.rotation.T
    close(np.linalg.norm(spokes, axis=1), np.linalg.norm(vector))
    close(spokes @ axis, vector @ axis)


def test_a_term_of_no_length_is_hidden_and_comes_back(level, exhibit):
    exhibit.degrees = 180
    exhibit.advance(0)
    assert not level.find("sin term head").visible
    exhibit.advance(1)
    assert level.find("sin term head").visible


def test_the_legend_has_the_colours_of_the_arrows(level, exhibit):
    names = ("axis", "vector", "parallel", "perpendicular", "cross", "turned")
    for name, (_, colour) in zip(names, exhibit.legend[:-1], strict=True):
        [material] = level.find(f"{name} head").mesh.materials
        close(np.multiply(material.emission, 2), eyeline.Material(colour).colour[:3])
