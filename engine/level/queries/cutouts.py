"""Whether a point of a cut-out is one of its holes."""

import numpy as np

from eyeline.level.material import Texture
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Vec3


def is_clear(store: ObjectStore, row: int, face: int, weights: Vec3) -> bool:
    """`weights` are the shares of the triangle's three corners in the point."""
    mesh = store.mesh_of(row)
    material, corners = mesh.materials[mesh.face_materials[face]], mesh.faces[face]
    if material.alpha != "mask":
        return False
    *_, alpha = map(float, material.colour)
    if mesh.colours is not None:
        alpha *= float(np.dot(weights, mesh.colours[corners, 3]))
    if texture := material.texture:
        uvs = mesh.second_uvs if texture.uv_set else mesh.uvs
        uv = np.zeros(2) if uvs is None else np.dot(weights, uvs[corners])
        alpha *= _alpha_at(texture, np.dot(texture.transform, (*uv, 1)), int(store.frames[row]))
    return bool(alpha < material.alpha_cutoff)


def _alpha_at(texture: Texture, uv: Floats, frame: int) -> float:
    height, width, channels = texture.pixels.shape
    if channels == 3:
        return 1.0
    across, down = texture.frames
    cell = frame % across, frame // across % down
    texel = []
    for at, wrap, size, cells, place in zip(
        uv.tolist(), texture.wrap, (width, height), texture.frames, cell, strict=True
    ):
        if wrap == "repeat":
            at %= 1
        elif wrap == "mirror":
            at = 1 - abs(at % 2 - 1)
        texel.append(int((place + min(max(at, 0), 1 - 1e-9)) / cells * size))
    return float(texture.pixels[texel[1], texel[0], 3]) / 255
