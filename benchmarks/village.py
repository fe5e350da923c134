"""A village shaped like a game: 10,000 objects of 200 meshes and 50 textures, of which 100 move."""

import numpy as np

FRAMES, MOVERS = 240, 100
_rng = np.random.default_rng(3)
IMAGES = [
    (_rng.integers(60, 256, 3) * _rng.uniform(0.7, 1, (32, 32, 1))).astype("u1") for _ in range(50)
]
KINDS = _rng.integers(200, size=10_000)
PLACES = _rng.uniform(-250, 250, (10_000, 3)) * (1, 0, 1)
PLACES[:MOVERS] = _rng.uniform((-20, 0, -60), (20, 0, 60), (MOVERS, 3))
GROUND = 260.0 * np.array([(-1, 0, -1), (-1, 0, 1), (1, 0, 1), (-1, 0, -1), (1, 0, 1), (1, 0, -1)])


def _hut() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Corners, normals and UVs of a many-sided hut with a pointed roof."""
    sides, radius, height = _rng.integers(6, 20), _rng.uniform(0.5, 2), _rng.uniform(1, 5)
    turns = np.linspace(0, -2 * np.pi, sides + 1)
    low = np.c_[radius * np.cos(turns), 0 * turns, radius * np.sin(turns)]
    high, tip = np.add(low, (0, height, 0)), np.full((sides, 3), (0, height + radius, 0))
    walls = [(low[:-1], low[1:], high[1:]), (low[:-1], high[1:], high[:-1])]
    corners = np.concatenate([np.stack(part, 1) for part in [*walls, (high[:-1], high[1:], tip)]])
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    return corners.reshape(-1, 3), normals.repeat(3, 0), corners.reshape(-1, 3)[:, :2]


HUTS = [_hut() for _ in range(200)]
# Lamps stand where the player walks, so that many are in sight in every frame.
LAMPS = _rng.uniform((-60, 2, -80), (60, 4, 80), (200, 3))
FAR_LAMPS = _rng.uniform((-250, -900, -250), (250, -800, 250), (1000, 3))  # far below the view


def _moment(frame: int) -> tuple[np.ndarray, np.ndarray, list[list[float]]]:
    eye, turn = np.array([0, 1.7, 16 - frame * 8 / 60]), 2 * np.pi * frame / FRAMES
    places = np.add(PLACES[:MOVERS], (np.sin(frame / 30), 0, 0))
    return eye, np.add(eye, (np.sin(turn), 0, -np.cos(turn))), places.tolist()


MOMENTS = [_moment(frame) for frame in range(FRAMES)]  # the eye, its target and the movers' places
