"""What the manual tells a beginner to type does what the manual says."""

import math
import re
import shutil
from pathlib import Path

import numpy as np
import pygame
import pytest
from PIL import Image

import eyeline
from support import tutorial
from support.puppet import Puppet

HERE = Path(__file__).parent
BLENDER = (tutorial.DOCS / "blender.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def reader(display):
    with Puppet(display, PYTHONPATH=str(HERE.parent)) as puppet:
        puppet("from support import tutorial; from manual import players")
        yield puppet


@pytest.fixture
def _downloads(tmp_path, monkeypatch):
    """The files that the pages speak of. room.glb is what docs/blender_room.py writes."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(HERE / "room.glb", "castle.glb")
    Image.new("RGB", (4, 4)).save("brick.png")


def last_cells(page, heading):
    """The code in the last column of the first table after a heading."""
    table = re.search(r"^\|---.*?\n\n", page.partition(heading)[2], re.S | re.M)[0]
    return [
        code for row in table.splitlines() for code in re.findall("`(.*?)`", row.split(" | ")[-1])
    ]


def test_each_step_of_the_tutorial_looks_like_its_picture(reader, tmp_path):
    reader(f"tutorial.photograph({str(tmp_path)!r}, (320, 180))")
    steps = range(1, len(list(tutorial.programs())) + 1)

    def coarse(path):
        # The kept pictures were taken in a larger window, where the score at the top is smaller.
        small = Image.open(path).convert("RGB").resize((80, 45), Image.Resampling.BOX)
        return np.asarray(small, float)[12:]

    kept = [coarse(tutorial.DOCS / f"images/tutorial-{step}.jpg") for step in steps]
    for step in steps:
        errors = [np.abs(coarse(tmp_path / f"{step}.png") - picture).mean() for picture in kept]
        assert errors[step - 1] == min(errors) < 4, (step, errors)


def test_the_finished_file_is_the_sum_of_the_steps():
    finished = (tutorial.DOCS / "gem_hunt.py").read_text(encoding="utf-8")
    assert finished == list(tutorial.programs())[-1]


@pytest.mark.parametrize("script", ["win", "shoot_and_get_caught"])
def test_the_finished_game_plays_as_described(reader, script):
    reader(f"tutorial.play(list(tutorial.programs())[-1], players.{script})")


@pytest.mark.usefixtures("_downloads")
def test_the_tutorials_further_ideas_run():
    game = {}
    exec(list(tutorial.programs())[-1].partition("# BUILD")[0], game)
    for idea in last_cells(tutorial.PAGE, "## Make it yours"):
        exec(idea, game)
    for feet, state in ((5, 0, -5), "climbing"), ((-12, 0, 11), "swimming"):
        walker = eyeline.Walker(game["level"], feet)
        walker.step(eyeline.Command(forward=1), 1)
        assert getattr(walker, state)


def test_the_exported_room_is_the_one_on_the_page():
    level = eyeline.load_level(HERE / "room.glb", auto=True)
    rows = re.findall(r"^\| ([A-Za-z ]+) \| (.+,.+) \| ([-\d., ]+) \|$", BLENDER, re.M)
    assert len(rows) == sum(thing.mesh is not None for thing in level.objects)
    for name, location, dimensions in rows:
        (x, y, z), (width, depth, height) = eval(location), eval(dimensions)
        low, high = level.find(name).bounds
        assert np.allclose([(low + high) / 2, high - low], [(x, z, -y), (width, height, depth)])
    lamp = level.find("Light")
    assert (round(lamp.reach), lamp.shadows) == (14, True)


def test_the_room_from_blender_can_be_walked_through(reader):
    program = re.search(r"```py\n(.*?)```", BLENDER, re.S)[1]
    program = program.replace('"room.glb"', repr(str(HERE / "room.glb")))
    reader(f"tutorial.play({program!r}, players.reach_the_balcony)")


@pytest.mark.usefixtures("_downloads")
def test_the_table_for_ursinas_users_runs(ctx):
    page = (tutorial.DOCS / "from-ursina.md").read_text(encoding="utf-8")
    level, camera = eyeline.Level(), eyeline.Camera()
    level.add(eyeline.shapes.sphere(100), (0, 0, 0))  # so that every ray meets something
    framebuffer = ctx.simple_framebuffer((64, 64))
    framebuffer.use()
    with eyeline.Renderer(ctx, level) as renderer:
        renderer.draw(camera)
        names = {name: getattr(eyeline, name) for name in eyeline.__all__}
        names.update(level=level, player=eyeline.Player(level), controls=eyeline.Controls())
        names.update(renderer=renderer, math=math, pygame=pygame, dt=0, events=[])
        for code in last_cells(page, "this table uses"):
            if not code.endswith(":"):
                exec(code, names)
    framebuffer.release()
    # An object would keep a misspelt attribute without complaint.
    assert all(
        hasattr(eyeline.LevelObject, name)
        for name in re.findall(r"\| `e\.(\w+)[^|]*\|$", page, re.M)
    )
