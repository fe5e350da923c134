"""The start that an author named, found with `auto=True`."""

import numpy as np
import pytest

from eyeline import Player, load_level
from eyeline.formats.sizing.spawn import spawn_rank
from support import places
from support.authored import box
from support.gltf_files import Gltf

LYING = [-np.sqrt(0.5), 0, 0, np.sqrt(0.5)]


def feet(path):
    return Player(load_level(path, 1, "y", auto=True)).position


def yard():
    gltf = Gltf()
    gltf.show(gltf.quad(), name="floor", rotation=LYING, scale=[30, 30, 1])
    return gltf


@pytest.mark.parametrize(
    "name",
    [
        *("spawn_0", "Level1 Player Spawn", "Player", "PlayerStart", "SpawnPoint.003", "Start"),
        *(
            "info_player_start",
            "PLAYERSPAWN",
            "starting_position",
            "Dungeon_PlayerSpawn",
            "P1Spawn",
            "SpawnPoint3D",
            "Spawn_Cube.001",
            "Player(Clone)",
        ),
    ],
)
def test_the_names_that_authors_use_are_starts(name, tmp_path):
    gltf = yard()
    gltf.node(name=name, translation=[7, 1, -9])
    assert feet(gltf.write(tmp_path / "a.glb")) == pytest.approx((7, 0, -9), abs=0.01)


@pytest.mark.parametrize(
    "name",
    [
        *("EnemySpawn", "spawn_zombie_2", "Spawner", "StartButton", "RecordPlayer", "Restart"),
        *("AnimationPlayer", "StartLevel", "player_bullet_spawn", "PlayerHouse", "multiplayer"),
        "Spawn_враг",
    ],
)
def test_other_things_spawns_are_not(name):
    assert spawn_rank(name) is None


def test_the_surest_name_wins_unless_it_has_no_floor(tmp_path):
    gltf = yard()
    for name, x in (
        ("Start", 1),
        ("Player", 2),
        ("spawn_1", 3),
        ("spawn_0", 4),
        ("PlayerStart", 99),
    ):
        gltf.node(name=name, translation=[x, 0, 0])
    assert feet(gltf.write(tmp_path / "a.glb"))[0] == pytest.approx(4)


@pytest.mark.parametrize("name", ["Spawn", "spawn_0"])
def test_a_spawn_among_the_enemies_is_theirs(scene, auto, name):
    scene.node(name="Enemies", children=[scene.node(name=name, translation=[5, 0, 5])])
    scene.node(name="Start", translation=[-5, 0, -5])
    assert auto(scene).start.position == pytest.approx((-5, 0, -5))


@pytest.mark.parametrize("names", [["Spawn"], ["Body", "Player"]])
def test_a_figure_is_replaced_under_an_empty_or_by_the_plainest_name(scene, auto, names):
    figure = scene.thing(names[0], box((1, 2, 1), (3, 1, 3)))
    for name in names[1:]:
        scene.node(name=name, children=[figure])
    level = auto(scene)
    assert level.start.position == pytest.approx((3, 0, 3))
    assert not level.find(names[0]).solid


def test_a_plain_load_knows_only_the_released_name(tmp_path):
    gltf = yard()
    gltf.node(name="PlayerStart")
    assert load_level(gltf.write(tmp_path / "a.glb")).start is None


@pytest.mark.parametrize(("height", "floor", "drawn"), [(1.8, 0, False), (0.2, 0.2, True)])
def test_the_player_replaces_a_figure_and_stands_on_a_pad(height, floor, drawn, tmp_path):
    parts = {"ground": places.ground(20), "Player": places.block((4.5, 0, 4.5), (1, height, 1))}
    lines = []
    for name, corners in parts.items():
        lines.append(f"o {name}")
        for triangle in corners:
            lines += [*(f"v {x} {y} {z}" for x, y, z in triangle), "f -3 -2 -1"]
    (tmp_path / "a.obj").write_text("\n".join(lines))
    level = load_level(tmp_path / "a.obj", 1, "y", auto=True)
    assert Player(level).position == pytest.approx((5, floor, 5), abs=0.01)
    assert level.find("Player").drawn == drawn
