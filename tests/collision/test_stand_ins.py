"""Simpler copies of dense meshes."""

import numpy as np
import pytest

import eyeline
from benchmarks.referee import Referee
from eyeline import Player, Walker
from eyeline.collision import stand_ins
from eyeline.collision.stand_ins import mesh_for_walkers
from eyeline.level.level import store_of
from support.scenery import FORWARD, add, box, tiles


def scan():
    """Rolling, noisy ground with a hole, a sharp ridge and a thin post."""
    ground = tiles((-2, 0, -2), (0, 0, 0.05), (0.05, 0, 0), 80)
    i, _, j = np.rint(ground / 0.05 + 40).astype(int).transpose(2, 0, 1)
    x, z = ground[..., 0], ground[..., 2]
    noise = np.random.default_rng(0).normal(0, 0.002, (81, 81))[i, j]
    ground[..., 1] = 0.1 * np.sin(2 * x) * np.cos(z) + noise + 0.2 * (i == 70)
    whole = np.hypot(x + 1, z - 1).min(axis=1) > 0.3
    return np.concatenate([ground[whole], box((0.5, -0.2, 1), (0.51, 1, 1.01))])


def strays(ours, theirs, count=1500):
    """The random points on some triangles that are more than 2 cm from all of the others."""
    random = np.random.default_rng(0)
    sizes = np.ptp(ours, axis=1).max(axis=1)
    some = ours[random.choice(len(ours), count, p=sizes**2 / (sizes**2).sum())]
    points = np.einsum("nc,ncx->nx", random.dirichlet((1, 1, 1), count), some)
    referee = Referee(theirs, 0.02)
    points = points[np.lexsort((points[:, ::2] // 0.5).T)]  # neighbours are judged together
    balls = np.split(points - (0, 0.02, 0), count // 25)
    return points[np.concatenate([referee.depths(each, np.full(25, 0.04)) for each in balls]) == 0]


def test_a_dense_mesh_is_walked_on_a_copy_true_to_2_cm_and_rays_keep_the_real_one():
    level, real, scale = eyeline.Level(), scan(), 100
    add(level, real / scale, scale=scale)
    walker = Walker(level, (0, 0, 1.5))
    mesh = mesh_for_walkers(store_of(level), 0)
    copy = mesh.positions[mesh.faces] * scale
    assert len(copy) < len(real) / 6
    assert strays(real, copy).tolist() == strays(copy, real).tolist() == []
    walker.step(FORWARD, 0.5)
    assert walker.position == pytest.approx((0, 0, -0.75), abs=0.03)
    assert walker.touching == level.objects
    x, y, z = real[5000].mean(axis=0)
    assert level.raycast((x, 1, z), (0, -1, 0)).point[1] == pytest.approx(y, abs=1e-9)


def test_a_furnished_room_is_thinned_with_no_search_and_keeps_its_floor_and_wires(monkeypatch):
    monkeypatch.delattr(stand_ins, "simplified")
    floor = tiles((-4, 0, -4), (0, 0, 1), (1, 0, 0), 8)
    ball = eyeline.shapes.sphere(0.2, sides=160)
    wires = [box((x, 0.5, 1), (x + 0.004, 2, 1.004)) for x in np.linspace(-2, 2, 9)]
    beads = [box((x, 1, 2), (x + 0.004, 1.004, 2.004)) for x in np.linspace(-2, 2, 9)]
    parts = ball.positions[ball.faces] + (0, 1, 0), np.concatenate(wires), np.concatenate(beads)
    level, real = eyeline.Level(), np.concatenate([floor, *parts])
    add(level, real)
    assert Walker(level, (3, 0, 3)).position[1] == pytest.approx(0, abs=0.002)
    mesh = mesh_for_walkers(store_of(level), 0)
    copy = mesh.positions[mesh.faces]
    assert len(copy) < len(real) / 4
    for part in parts:
        assert strays(part, copy, 100).tolist() == []
    assert strays(copy[copy[:, 0, 1] > 0], real, 100).tolist() == []


def test_no_copy_is_made_for_a_flight_or_in_a_step_or_used_at_a_larger_scale():
    level = eyeline.Level()
    first, store = add(level, scan()), store_of(level)
    player = Player(level, (0, 0, 0), mode="fly")
    assert not store.stand_ins
    player.mode = "walk"
    assert mesh_for_walkers(store, 0) is not first.mesh
    first.scale = 2
    later = add(level, scan())
    player.update(FORWARD, 0.1)
    Walker(level, (0, 1, 0))
    assert [mesh_for_walkers(store, row) for row in (0, 1)] == [first.mesh, later.mesh]
