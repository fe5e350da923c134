"""What it costs to load, add, move and remove things, and whether a frame ever hitches."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks import city
from benchmarks.running import release
from benchmarks.running.sides import Side, both_versions, frame_times, peak_memory
from benchmarks.scenes.places import MOVERS
from benchmarks.scenes.things import COPIES
from benchmarks.timing import Comparison

_FIRST_CHANGES = "change of lighting", "cut-out material", "glass material"


def terrain() -> Iterator[Comparison]:
    side = Side("scenes.changing:terrain")
    for name, frames, null_driver in (
        ("Endless terrain", 100, False),
        ("Endless terrain, CPU time", 400, True),
    ):
        [times] = frame_times(side, frames=frames, laps=1, warm_up=20, null_driver=null_driver)
        median = float(np.median(times))
        yield Comparison(f"{name}, worst frame", "its median", [max(times)], [median], "3")
    early, late = peak_memory(Side(side.scene, [True]), 800, 800)
    name = "Endless terrain, memory after 1,600 chunks"
    yield Comparison(name, "after 800", [late], [early], "1.1", in_bytes=True)


def sprite() -> Iterator[Comparison]:
    sides = both_versions("scenes.changing:sprite", True)
    ours, old = frame_times(*sides, frames=32, null_driver=True)
    yield Comparison("A sprite replaced in every frame, CPU time", release.NAME, ours, old)


def first_changes() -> Iterator[Comparison]:
    """A change is the first only once, so each sample takes a new process."""
    sides, count = both_versions("scenes.changing:first_changes"), len(_FIRST_CHANGES)
    runs = np.array([frame_times(*sides, frames=count, laps=1, warm_up=0) for _ in range(3)])
    for name, (ours, old) in zip(_FIRST_CHANGES, runs.T.tolist(), strict=True):
        yield Comparison(f"The frame of a first {name}", release.NAME, ours, old)


def flat_level() -> Iterator[Comparison]:
    """A level with no parents should pay nothing for them."""
    with tempfile.TemporaryDirectory() as folder:
        city.write_glb(path := Path(folder) / "city.glb")
        sides = both_versions("scenes.things:load", str(path))
        ours, old = frame_times(*sides, frames=4, warm_up=1)
    yield Comparison("Load the city", release.NAME, ours, old, "1.1")
    for name, sides in (
        ("one at a time", both_versions("scenes.places:traffic", None)),
        ("with `move_many`", both_versions("scenes.things:move_many")),
    ):
        ours, old = frame_times(*sides, frames=40, laps=5)
        yield Comparison(f"Move {MOVERS:,} objects {name}", release.NAME, ours, old, "1.1")


def models() -> Iterator[Comparison]:
    for name, scene, frames in (
        (f"Add {COPIES:,} copies of a three-part model", "plant", 4),
        ("Move them all", "move_wood", 40),
        ("Draw them, CPU time", "draw_wood", 120),
    ):
        sides = [Side(f"scenes.things:{scene}", [as_model]) for as_model in (True, False)]
        copies, parts = frame_times(*sides, frames=frames, null_driver=True)
        yield Comparison(name, f"{3 * COPIES:,} instances", copies, parts, "1.1")
