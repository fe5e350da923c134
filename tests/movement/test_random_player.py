"""A short run of the random player, and proof that its referee can find faults."""

import numpy as np
import pytest

from benchmarks import soak, soak_among_others
from benchmarks.referee import Referee
from eyeline.collision import capsule, crowd
from eyeline.movement.contacts import triggers
from support.scenery import box, clutter, floor, level_of, wall


@pytest.mark.parametrize("kind", ["boulders", "crates", "shards", "crags"])
def test_a_random_player_survives_clutter(kind):
    report = soak.soak(level_of(clutter(kind, seed=1)), 3600)
    assert not report.faults
    assert report.metres > 80
    assert report.jumps > 10


def test_a_random_player_survives_every_sample_level(samples):
    paths = soak.sample_levels()
    assert paths
    for path in paths:
        report = soak.soak(soak.load(path), 1800)
        assert not report.faults, path.name
        assert report.metres > 33, path.name


def test_the_run_fails_if_collision_is_broken(monkeypatch):
    sweep = capsule.sweep

    def too_thin(triangles, base, length, radius, move):
        return sweep(triangles, base, length, radius - 0.01, move)

    monkeypatch.setattr(capsule, "sweep", too_thin)
    assert soak.soak(level_of(clutter("crates", seed=1)), 300).inside


def test_the_referee_sees_a_crossing_and_an_overlap():
    referee, heights = Referee(wall(0), 0.3), np.full(2, 1.8)
    starts, ends = np.array([(0, 0, 1), (0, 0, 1)]), np.array([(0, 0, -1), (0, 0, 0.2)])
    assert referee.crossings(starts, ends, heights).tolist() == [True, False]
    assert referee.depths(ends, heights) == pytest.approx([0, 0.1])


def test_a_cell_is_reported_as_stuck():
    assert not soak.can_get_away(level_of(box((-0.4, 0, -0.4), (0.4, 2, 0.4))), [0, 0, 0])
    assert soak.can_get_away(level_of(floor()), [0, 0, 0])


@pytest.mark.parametrize("velocity", [(0, 0, 0), (-9, 7, 13)])
def test_random_walkers_survive_each_other_and_volumes_in_a_moving_room(velocity):
    tally = soak_among_others.soak(velocity, 330, seed=2, count=4)
    assert [fault for fault in soak_among_others.FAULTS if tally[fault]] == []
    assert all(tally[each] for each in ("jump", "enter", "leave", "swimming", "side by side"))


@pytest.mark.parametrize(
    ("owner", "name", "fault"),
    [(crowd.Neighbours, "_search", "overlapped"), (triggers, "_crossings", "trigger wrong")],
)
def test_that_run_fails_if_crowds_or_triggers_are_broken(monkeypatch, owner, name, fault):
    monkeypatch.setattr(owner, name, lambda *arguments: [])
    assert soak_among_others.soak((0, 0, 0), 40, seed=2, count=8)[fault]
