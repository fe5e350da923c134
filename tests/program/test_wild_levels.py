"""Levels as people really make them, against the table that comes with the samples."""

import csv
import re
import warnings
from importlib.util import find_spec

import numpy as np
import pytest

from eyeline import Command, LevelWarning, rotation_x, transform_matrix
from eyeline.app.opening import open_level
from eyeline.app.request import Request
from eyeline.formats.sizing.choose import Stated, choose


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


@pytest.fixture(scope="module")
def opened(samples, tmp_path_factory):
    """Each row of the table, with its player."""
    with (samples / "wild/expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) >= 18
    if not find_spec("assimp_py"):  # FBX needs the extra `formats`
        rows = [row for row in rows if not row["name"].endswith(".fbx")]
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings():
        patch.setenv("EYELINE_CONFIG_DIR", str(tmp_path_factory.mktemp("config")))
        warnings.simplefilter("ignore", LevelWarning)
        return [(row, open_level(Request(samples / "wild" / row["name"])).player) for row in rows]


def test_each_opens_right_with_no_flags(opened):
    assert [(row["name"], fault) for row, player in opened for fault in faults(row, player)] == []


@pytest.mark.parametrize(("unit", "up"), [(1, "z"), (0.01, "y"), (0.001, "z")])
def test_most_are_still_understood_in_other_units_and_with_nothing_stated(opened, unit, up):
    wrong = []
    for row, player in opened:
        solid = [each for each in player.level.objects if each.mesh and each.solid]
        export = np.diag([1 / unit] * 3 + [1]) @ transform_matrix(
            (0, 0, 0), rotation_x(90 * (up == "z"))
        )
        parts = [(each.mesh, (export @ each.transform)[None]) for each in solid]
        scale, found = choose(parts, Stated("obj"))
        if found != up or not 0.6 < scale / unit < 1.6:
            wrong.append((row["name"], scale, found))
    assert len(wrong) <= len(opened) / 3, wrong
