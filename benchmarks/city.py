"""The benchmark city: 20 m blocks, each with a building and four trees, and paths through it."""

import json
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import trimesh

import eyeline

BLOCK = 20.0
COLOURS = {"ground": (0.3, 0.3, 0.3), "building": (0.7, 0.6, 0.5), "tree": (0.2, 0.5, 0.2)}


def meshes() -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """Name -> (corners, normals), each (3 * triangles, 3) float32, flat shaded."""
    box = trimesh.creation.box().apply_translation((0, 0.5, 0))
    tree = trimesh.creation.icosphere(1, radius=0.5).apply_translation((0, 0.5, 0))
    quad = [(-0.5, 0, -0.5), (-0.5, 0, 0.5), (0.5, 0, 0.5), (0.5, 0, -0.5)]
    ground = trimesh.Trimesh(quad, [(0, 1, 2), (0, 2, 3)])
    return {
        name: (m.triangles.reshape(-1, 3).astype("f4"), m.face_normals.repeat(3, 0).astype("f4"))
        for name, m in {"ground": ground, "building": box, "tree": tree}.items()
    }


def placements(blocks: int = 100) -> dict[str, np.ndarray]:
    """Name -> (n, 6) rows of translation and scale."""
    rng = np.random.default_rng(1)
    side = (np.arange(blocks) - blocks // 2 + 0.5) * BLOCK
    x, z = (a.ravel() for a in np.meshgrid(side, side))
    centre = np.c_[x, np.zeros_like(x), z]
    size = rng.uniform((11, 8, 11), (14, 40, 14), (len(x), 3))
    corners = np.array([(-8, 0, -8), (-8, 0, 8), (8, 0, -8), (8, 0, 8)])
    spots = (centre[:, None] + corners).reshape(-1, 3)
    crowns = rng.uniform((1.2, 2.5, 1.2), (1.8, 4.5, 1.8), (len(spots), 3))
    span = (blocks + 1) * BLOCK
    return {
        "ground": np.array([[0, 0, 0, span, 1, span]]),
        "building": np.c_[centre, size],
        "tree": np.c_[spots, crowns],
    }


def street_poses(frames: int = 60) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """(eye, target) pairs: 120 m down a street while turning once around.

    Draw them at 1280x720, 70 degrees vertical, near 0.1, far 3000, no multisampling.
    """
    for i in range(frames):
        turn = 2 * np.pi * i / frames
        eye = np.array([0.0, 1.7, 60 - 120 * i / frames])
        yield eye, eye + np.array([np.sin(turn), 0, -np.cos(turn)])


def matrices(rows: np.ndarray) -> np.ndarray:
    """Rows of translation and scale as (n, 4, 4) transforms."""
    transforms = np.tile(np.eye(4), (len(rows), 1, 1))
    transforms[:, :3, 3] = rows[:, :3]
    transforms[:, (0, 1, 2), (0, 1, 2)] = rows[:, 3:]
    return transforms


def build_level(blocks: int = 100) -> eyeline.Level:
    """The city as a level, with five objects to a block and one for the ground."""
    level = eyeline.Level()
    placed = placements(blocks)
    for name, (corners, normals) in meshes().items():
        transforms = matrices(placed[name])
        mesh = eyeline.Mesh(corners, material=eyeline.Material(COLOURS[name]), normals=normals)
        level.add_many(mesh, transforms, names=[name] * len(transforms))
    return level


def write_glb(path: str | Path, blocks: int = 100) -> None:
    """The city as a file: one node for each object, and three shared meshes."""
    doc: dict[str, Any] = {
        key: [] for key in ("bufferViews", "accessors", "materials", "meshes", "nodes")
    }
    blob = b""
    placed = placements(blocks)
    for index, (name, arrays) in enumerate(meshes().items()):
        for array in arrays:
            doc["accessors"].append(
                {
                    "bufferView": len(doc["bufferViews"]),
                    "componentType": 5126,
                    "type": "VEC3",
                    "count": len(array),
                    "min": array.min(0).tolist(),
                    "max": array.max(0).tolist(),
                }
            )
            doc["bufferViews"].append(
                {"buffer": 0, "byteOffset": len(blob), "byteLength": array.nbytes}
            )
            blob += array.tobytes()
        surface = {"baseColorFactor": [*COLOURS[name], 1], "metallicFactor": 0}
        doc["materials"].append({"name": name, "pbrMetallicRoughness": surface})
        attributes = {"POSITION": 2 * index, "NORMAL": 2 * index + 1}
        doc["meshes"].append(
            {"name": name, "primitives": [{"attributes": attributes, "material": index}]}
        )
        for row in placed[name].round(3).tolist():
            doc["nodes"].append({"mesh": index, "translation": row[:3], "scale": row[3:]})
    doc.update(
        asset={"version": "2.0"},
        buffers=[{"byteLength": len(blob)}],
        scene=0,
        scenes=[{"nodes": list(range(len(doc["nodes"])))}],
    )
    text = json.dumps(doc, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    with Path(path).open("wb") as out:
        out.write(struct.pack("<4sII", b"glTF", 2, 28 + len(text) + len(blob)))
        out.write(struct.pack("<I4s", len(text), b"JSON") + text)
        out.write(struct.pack("<I4s", len(blob), b"BIN\0") + blob)
