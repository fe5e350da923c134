"""Simpler copies of dense meshes."""

import numpy as np
import pytest
from scipy.spatial import cKDTree

import eyeline
from benchmarks.referee import segment_distances
from eyeline import Player, Walker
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


def furthest(ours, theirs):
    """From random points on some triangles to the nearest of the others."""
    random = np.random.default_rng(0)
    some = np.concatenate([ours, ours[random.integers(len(ours), size=3000)]])
    points = np.einsum("nc,ncx->nx", random.dirichlet((1, 1, 1), len(some)), some)
    nearest = cKDTree(theirs.mean(axis=1)).query(points, 6)[1]
    ends = points.repeat(6, axis=0)
    found = segment_distances(ends, ends, theirs[nearest.ravel()]).reshape(-1, 6).min(axis=1)
    for each in (found > 0.02).nonzero()[0][:150]:  # the nearest middle may not be the nearest face
        ends = np.tile(points[each], (len(theirs), 1))
        found[each] = segment_distances(ends, ends, theirs).min()
    return found.max()


@pytest.mark.parametrize("scale", [1, 100])
def test_a_dense_mesh_is_walked_on_a_copy_true_to_2_cm_and_rays_keep_the_real_one(scale):
    level, real = eyeline.Level(), scan()
    add(level, real / scale, scale=scale)
    walker = Walker(level, (0, 0.1, 1.5))
    mesh = mesh_for_walkers(store_of(level), 0)
    copy = mesh.positions[mesh.faces] * scale
    assert len(copy) < len(real) / 6
    assert max(furthest(real, copy), furthest(copy, real)) < 0.02
    walker.step(FORWARD, 0.5)
    assert walker.position == pytest.approx((0, 0, -0.75), abs=0.03)
    assert walker.touching == level.objects
    x, y, z = real[5000].mean(axis=0)
    assert level.raycast((x, 1, z), (0, -1, 0)).point[1] == pytest.approx(y, abs=1e-9)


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
