"""Levels as people really make them, against the table that comes with the samples."""

import csv
import re
from importlib.util import find_spec

import numpy as np
import pytest

from eyeline import Command
from eyeline.app.opening import open_level
from eyeline.app.request import Request


def faults(row, player):
    level, start = player.level, player.position
    if not float(row["scale_from"]) <= level.scale <= float(row["scale_to"]):
        yield f"scale {level.scale}"
    if row["up"] not in ("", level.up):
        yield f"up {level.up}"
    if row["spawn_x_z"] and not np.allclose(start[::2], numbers(row["spawn_x_z"]), atol=0.2):
        yield f"start {start}"
    if row["feet_y"] and np.searchsorted(numbers(row["feet_y"]), start[1]) != 1:
        yield f"feet at {start[1]}"
    if row["undrawn"]:
        named = [each for each in level.objects if re.search(row["undrawn"], each.name)]
        if not named or any(each.mesh and each.drawn for each in named):
            yield f"{row['undrawn']} is drawn"
    if row["walks"]:
        stood = player.mode == "walk" and player.walker.grounded
        player.update(Command(forward=1), 1)
        x, y, z = player.position - start
        if not (stood and player.walker.grounded and np.hypot(x, z) > 2 and y > -0.5):
            yield f"a second's walk goes {x, y, z}"


def numbers(cell):
    return [float(word) for word in cell.split()]


@pytest.mark.filterwarnings("ignore::eyeline.LevelWarning")
def test_each_opens_right_with_no_flags(samples):
    with (samples / "wild/expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) >= 18
    if not find_spec("assimp_py"):  # FBX needs the extra `formats`
        rows = [row for row in rows if not row["name"].endswith(".fbx")]
    found = [
        f"{row['name']}: {fault}"
        for row in rows
        for fault in faults(row, open_level(Request(samples / "wild" / row["name"])).player)
    ]
    assert found == []
