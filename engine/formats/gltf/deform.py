"""The rest pose of an animated mesh: its default morph weights, then its skin."""

from collections.abc import Mapping, Sequence

import numpy as np

from eyeline.formats.gltf.accessors import Accessor, Accessors
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.reading.vertices import finite
from eyeline.maths.arrays import Floats, Ints


def morph_offsets(
    primitive: Entry,
    weights: Sequence[float],
    name: str,
    accessors: Accessors,
    rows: Ints | slice,
    count: int,
) -> Floats | float:
    """What the morph targets add to these rows of an attribute that has `count` in all."""
    total: Floats | float = 0.0
    for weight, target in zip(weights, primitive.children("targets", "target"), strict=False):
        if weight and name in target:
            total += weight * accessors.get(target, name).expect(name, (3,), count).floats(rows)
    return total


def joint_matrices(skin: Entry, joint_transforms: Floats, accessors: Accessors) -> Floats:
    """(joints, 4, 4) from a skinned mesh's own space to the world."""
    if "inverseBindMatrices" not in skin:
        return joint_transforms
    count = len(joint_transforms)
    stored = accessors.get(skin, "inverseBindMatrices").expect("a matrix", (16,), count)
    return joint_transforms @ stored.floats(slice(count)).reshape(-1, 4, 4).transpose(0, 2, 1)


def skinned(
    positions: Floats,
    normals: Floats | None,
    attributes: Mapping[str, Accessor],
    rows: Ints | slice,
    joints: Floats,
) -> tuple[Floats, Floats | None]:
    """Positions and normals in the world, each moved by a weighted mix of joint matrices."""
    count = len(attributes["POSITION"].values)
    mixed, total = np.zeros((len(positions), 3, 4)), np.zeros(len(positions))
    group = 0
    while f"JOINTS_{group}" in attributes and f"WEIGHTS_{group}" in attributes:
        stored = attributes[f"JOINTS_{group}"].expect("JOINTS", (4,), count)
        shares = attributes[f"WEIGHTS_{group}"].expect("WEIGHTS", (4,), count)
        weights = finite(shares.floats(rows, fractions=True))
        numbers = np.where(weights != 0, finite(stored.floats(rows)), 0)
        if numbers.min() < 0 or numbers.max() >= len(joints):
            raise stored.entry.error(f"it names a joint that is not one of the {len(joints)}")
        for number, weight in zip(numbers.astype(np.intp).T, weights.T, strict=True):
            mixed += joints[number, :3] * weight[:, None, None]
        total += weights.sum(axis=1)
        group += 1
    mixed[total == 0], total[total == 0] = joints[0, :3], 1
    mixed /= total[:, None, None]
    positions = np.einsum("nij,nj->ni", mixed[:, :, :3], positions) + mixed[:, :, 3]
    if normals is not None:
        linear = mixed[:, :, :3]
        cofactors = np.cross(linear[:, (1, 2, 0)], linear[:, (2, 0, 1)])
        normals = np.einsum("nij,nj->ni", cofactors, normals)
        normals *= np.sign(np.linalg.det(linear))[:, None]
    return positions, normals
