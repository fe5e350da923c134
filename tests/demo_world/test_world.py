"""What the program that shows the world relies on."""

import ast
import re
import subprocess
import sys
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import eyeline
from eyeline.demos import world as package
from eyeline.demos.world import plan
from eyeline.demos.world.kit import palette
from eyeline.demos.world.moving import rings
from eyeline.render.geometry.styles import Style
from support.pictures import picture


def test_it_needs_neither_pygame_nor_moderngl():
    program = (
        "import sys; sys.modules.update(pygame=None, moderngl=None);"
        "from eyeline.demos.world import World; World()"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_it_imports_nothing_from_inside_the_engine():
    modules = set()
    for file in Path(package.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                modules.add(node.module)
            elif isinstance(node, ast.Import):
                modules.update(alias.name for alias in node.names)
    ours = {name for name in modules if name.startswith("eyeline")}
    assert {name for name in ours if not name.startswith("eyeline.demos.world")} == {"eyeline"}


def test_it_is_large_but_needs_few_shaders(still_world):
    objects = still_world.level.objects
    assert len(objects) > 9000
    shaders = {
        Style.of(material, mesh.normals is None or not mesh.normals.any(axis=1).all()).features
        for mesh in {each.mesh for each in objects} - {None}
        for material in mesh.materials
    }
    assert len(shaders) <= 5


def test_the_first_view_shows_the_landmarks(still_world):
    camera = eyeline.Player(still_world.level).camera
    for name, point in (("tower", np.add(plan.TOWER, (0, 30, 0))), ("courtyard", (11, 2, 2))):
        assert camera.sees_spheres(point, 0)
        assert (
            still_world.level.raycast(camera.position, point - camera.position).object.name == name
        )
    assert camera.sees_spheres(np.add(plan.RINGS, (0, rings.RADIUS, 0)), 0)
    assert still_world.level.raycast(camera.position, plan.RINGS - camera.position) is None


@pytest.mark.parametrize("loop", [False, True])
def test_the_tour_meets_no_wall_and_no_tree(world, loop):
    for each in world.level.objects:
        each.solid = each.name not in ("ring", "ring reflected", "Asterope")
    tour = eyeline.Tour(world.views, loop=loop)
    points = [tour.view_at(seconds)[0] for seconds in np.linspace(0, tour.duration, 200)]
    for start, end in pairwise(points):
        for offset in 0.3 * np.eye(3)[[0, 1, 2, 0, 1, 2]] * [[1], [1], [1], [-1], [-1], [-1]]:
            hit = world.level.raycast(start + offset, end - start)
            assert hit is None or hit.distance > np.linalg.norm(end - start), (start, hit)


def test_the_tour_gives_no_star_away(world):
    player, tour = eyeline.Player(world.level, mode="6dof"), eyeline.Tour(world.views, loop=True)
    for seconds in np.arange(0, tour.duration, 0.2):
        player.teleport(*tour.view_at(seconds))
        world.update(player, 0.2)
    assert "0 of 9" in world.captions[-1][0]
    assert world.lighting == palette.LIGHTING


def test_captions_suit_pygames_default_font(world):
    player, lines = eyeline.Player(world.level, mode="fly"), set()
    places = plan.START, plan.TUNNEL, plan.TOWER, plan.TURNTABLE, plan.EXHIBIT, plan.LIFT
    for place in (*places, plan.TEMPLE):
        player.teleport(np.add(place, (0, 1.7, 2)))
        world.update(player, 0.1)
        lines.add(world.captions[0][0])
        for text, colour in world.captions:
            assert max(map(ord, text), default=0) < 256
            assert re.fullmatch("#[0-9a-f]{6}", colour)
    assert len(lines) == len(places) + 1


def test_things_rest_while_nobody_can_see_them(world):
    player = eyeline.Player(world.level, mode="fly")
    movers = [world.level.find(name) for name in ("ring", "lift", "turntable", "turned head")]

    def moved():
        before = [each.transform for each in movers]
        world.update(player, 4)
        return [(each.transform != old).any() for each, old in zip(movers, before, strict=True)]

    player.teleport((0, 10, -400))
    assert not any(moved())
    for number, place in enumerate((plan.RINGS, plan.LIFT, plan.TURNTABLE, plan.EXHIBIT)):
        player.teleport(np.add(place, (0, 2, 10)), np.eye(3))
        assert moved()[number]


def test_each_ring_spins_about_a_diameter_of_the_one_outside_it(world):
    player, outer = eyeline.Player(world.level), world.level.find("ring")
    for _ in range(3):
        [inner] = outer.children
        before = outer.rotation.T @ inner.rotation
        world.update(player, 2)
        axis, degrees = eyeline.to_axis_angle(outer.rotation.T @ inner.rotation @ before.T)
        assert degrees > 5
        assert axis[1] == pytest.approx(0, abs=1e-9)
        assert inner.position == pytest.approx(plan.RINGS)
        outer = inner


def test_the_reflected_rings_are_where_a_mirror_would_show_them(world):
    player = eyeline.Player(world.level)
    world.update(player, 3)
    ring, reflection = world.level.find("ring"), world.level.find("ring reflected")
    while ring.children:
        [ring], [reflection] = ring.children, reflection.children
    points = np.array([(20, 0, 0, 1), (0, 0, 20, 1), (-14, 1, 3, 1)])
    mirrored = (points @ ring.transform.T)[:, :3] * (1, -1, 1)
    drawn = (points @ reflection.transform.T)[:, :3]
    pixels = [player.camera.world_to_screen(each, (1280, 720)) for each in (mirrored, drawn)]
    np.testing.assert_allclose(*pixels, atol=1e-6, equal_nan=False)


def test_no_view_flickers(still_world, ctx):
    """Moving the near plane changes depth's round-off alone, so only faces that tie can swap."""
    with eyeline.Renderer(ctx, still_world.level, shadows=False, occlusion=False) as renderer:
        for name, (position, rotation) in still_world.views.items():
            pictures = []
            for near in (0.08, 0.087):
                camera = eyeline.Camera(position, near=near)
                camera.rotation = rotation
                pixels = picture(ctx, partial(renderer.draw, camera), (480, 270))
                pictures.append(pixels.reshape(-1, 3))
            assert pictures[0].std() > 20, name
            assert (np.abs(pictures[0] - pictures[1]).max(axis=1) > 12).mean() < 5e-4, name
