"""A level of objects under every kind of transform, for checking queries against brute force."""

import numpy as np

import eyeline


def scattered_level(seed, count=40):
    random = np.random.default_rng(seed)
    level = eyeline.Level()
    for triangles in (6, 400):  # the second is large enough to have a tree
        corners = random.normal(0, 0.8, (triangles, 1, 3)) + random.normal(
            0, 2 / triangles**0.4, (triangles, 3, 3)
        )
        transforms = np.tile(np.eye(4), (count // 2, 1, 1))
        transforms[:, :3, :3] = random.normal(0, 0.6, (count // 2, 3, 3))  # sheared and mirrored
        transforms[::5, :3, 1] = 0  # and flattened
        transforms[:, :3, 3] = random.uniform(-9, 9, (count // 2, 3))
        level.add_many(eyeline.Mesh(corners.reshape(-1, 3)), transforms)
    return level
