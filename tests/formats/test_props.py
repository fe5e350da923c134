"""Named chairs, cars and trees as yardsticks, in files that have no steps, doors or ceilings."""

import numpy as np
import pytest

from eyeline import load_level
from support.authored import Authored, box

SKETCHFAB = "Sketchfab-16.0.0"
CAMP = {"Pine": (3, 9, 3), "camp_chair": (0.5, 0.9, 0.5), "Car": (1.8, 1.5, 4.3)}
UNNAMED = dict(zip(("Cube", "Cylinder", "Thing"), CAMP.values(), strict=True))
Z_UP = [np.sqrt(0.5), 0, 0, np.sqrt(0.5)]


def opened(tmp_path, things, unit=1, *, copies=4, in_parts=False, floor=(40, 1, 40), **options):
    """The scale and axis that are chosen. `in_parts` names a group, with each half beneath it."""
    scene = Authored(floor=None, generator=options.pop("generator", SKETCHFAB))
    nodes = [scene.node(name="Ground", mesh=scene.mesh(scene.part(box(floor, (0, -0.5, 0)))))]
    random = np.random.default_rng(0)
    for name, (x, y, z) in things.items():
        halves = [scene.part(box((x, y / 2, z), (0, y * share, 0))) for share in (0.25, 0.75)]
        for copy in range(copies):
            place = random.uniform(-0.4, 0.4, 3) * floor * (1, 0, 1)
            if in_parts:
                children = [scene.node(name="Object_4", mesh=scene.mesh(h)) for h in halves]
                held = {"children": children}
            else:
                held = {"mesh": scene.mesh(*halves)}
            nodes.append(scene.node(name=f"{name}.{copy:03}", translation=[*place], **held))
    scene.node(name="Root", children=nodes, scale=[1 / unit] * 3, **options)
    level = load_level(scene.write(tmp_path / "camp.glb"), auto=True)
    return level.scale, level.up


@pytest.mark.parametrize("in_parts", [False, True])
@pytest.mark.parametrize("unit", [0.1, 0.0254, 0.3048, 10])
def test_their_heights_give_the_unit(tmp_path, unit, in_parts):
    scale, up = opened(tmp_path, CAMP, unit, in_parts=in_parts)
    assert (scale, up) == (pytest.approx(unit, rel=0.35), "y")


def test_it_is_the_names_that_tell(tmp_path):
    assert opened(tmp_path, UNNAMED, 0.3048) == (1, "y")


@pytest.mark.parametrize("times", [0.6, 1, 2])
def test_a_style_with_large_or_small_things_stays_in_metres(tmp_path, times):
    things = {name: np.multiply(size, times) for name, size in CAMP.items()}
    assert opened(tmp_path, things, generator="Khronos glTF Blender I/O") == (1, "y")


@pytest.mark.parametrize(
    ("things", "copies"),
    [
        ({"toy_car": (0.06, 0.05, 0.14)}, 1),
        ({"Tree": (12, 35, 12)}, 1),
        ({"Table": (1.6, 0.04, 0.8)}, 4),  # only its top
        ({"tree_stump": (0.3, 0.3, 0.3), "ChairLeg": (0.1, 0.2, 0.1)}, 4),
    ],
)
def test_an_oddity_or_a_part_does_not_resize_a_level(tmp_path, things, copies):
    assert opened(tmp_path, things, copies=copies) == (1, "y")


@pytest.mark.parametrize(("name", "up"), [("Cube", "y"), ("Birch", "z")])
def test_trees_stand_up(tmp_path, name, up):
    """A strip of ground on its side might be a wall with pegs in it."""
    options = {"rotation": Z_UP, "floor": (30, 1, 8), "generator": "Khronos glTF Blender I/O"}
    assert opened(tmp_path, {name: (2, 8, 2)}, **options) == (1, up)
