"""A beginner's mistakes get a short error that names the next step."""

import re
from pathlib import Path

import pygame
import pytest

from eyeline import (
    Camera,
    Controls,
    Level,
    LevelError,
    Material,
    Player,
    Texture,
    Window,
    load_level,
    shapes,
)
from support.scenery import floor, level_of

PICTURE = pygame.Surface((8, 4))
LOADED = "Texture(pygame.image.load('wall.png'))"


@pytest.mark.parametrize(
    ("mistake", "advice"),
    [
        (lambda: shapes.box((1, 1, 1), Texture(PICTURE)), "8x4 pixels>. Use Material(texture=...)"),
        (lambda: shapes.box((1, 1, 1), "red"), "Use Material('red')"),
        (lambda: shapes.blocks([[[1]]], {1: PICTURE}), "Material(texture=Texture(picture))"),
        (lambda: Material(Texture(PICTURE)), "Material(texture=...)"),
        (lambda: Material(PICTURE), "Material(texture=Texture(picture))"),
        (lambda: Material("wall.png"), f"Material(texture={LOADED})"),
        (lambda: Material(emission=PICTURE), "Material(emission_texture="),
        (lambda: Material(object()), 'a name like "red"'),
        (lambda: Material("white", "wall.png"), f"texture={LOADED}"),
        (lambda: Texture(Path("wall.png")), LOADED),
        (lambda: Window(640, 360), "size must be 2 numbers in brackets, not just 360"),
        (lambda: Texture(PICTURE, frames=4), "frames must be 2 numbers in brackets, not just 4"),
        (lambda: Camera().screen_to_ray(5, (64, 48)), "2 numbers in brackets, not just 5"),
        (lambda: Level().add(shapes.box(), rotation=90), "rotation_y(90)"),
        (lambda: Controls().pressed("space"), "its action, 'jump'"),
        (lambda: Controls().held("left shift"), "its action, 'sprint'"),
        (lambda: Controls().pressed("f"), "bind('use', 'F')"),
        (lambda: Controls().pressed("Pause"), "Did you mean 'pause'"),
    ],
)
def test_a_wrong_argument(mistake, advice):
    with pytest.raises(ValueError, match=re.escape(advice)) as caught:
        mistake()
    assert len(str(caught.value)) < 160


@pytest.mark.parametrize(
    ("name", "advice"),
    [("a.JPG", "a picture"), ("a.py", "with python"), ("a.usdz", "Blender"), ("a", "If this is")],
)
def test_only_a_model_is_sent_to_blender(tmp_path, name, advice):
    (tmp_path / name).write_text("something")
    with pytest.raises(LevelError, match=advice) as caught:
        load_level(tmp_path / name)
    assert ("into Blender" in str(caught.value)) == (advice == "Blender")


def test_an_attribute_that_a_player_or_a_walker_lacks():
    player = Player(level_of(floor()), (0, 0, 0))
    for owner, name, advice in [
        (player, "health", r"body\.health, or in a subclass: class MyPlayer\(Player\)"),
        (player.walker, "health", r"body\.health, or in a subclass: class MyWalker\(Walker\)"),
        (player, "speed", r"player\.walker\.speed"),
        (player.walker, "jump_hieght", "Did you mean 'jump_height'"),
        (player, "camera", "no setter"),
    ]:
        with pytest.raises(AttributeError, match=advice):
            setattr(owner, name, 3)
