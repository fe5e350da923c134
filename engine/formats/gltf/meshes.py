"""glTF's meshes: every primitive's triangles and attributes, joined into one Mesh."""

from collections.abc import Mapping, Sequence

import numpy as np

from eyeline.formats.gltf.accessors import Accessor, Accessors
from eyeline.formats.gltf.buffers import BufferViews
from eyeline.formats.gltf.compression import unpack_draco
from eyeline.formats.gltf.deform import morph_offsets, skinned
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.gltf.materials import DEFAULT_SURFACE, MappedMaterial
from eyeline.formats.job import POINTS_AND_LINES, Job
from eyeline.formats.reading.polygons import without_repeats
from eyeline.formats.reading.vertices import checked_positions, finite, unit_normals
from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats, Ints

_TRIANGLES, _STRIP, _FAN = 4, 5, 6
_DRACO = "KHR_draco_mesh_compression"


def surface_primitives(mesh: Entry, job: Job) -> list[Entry]:
    """The primitives that are made of triangles."""
    found = []
    for primitive in mesh.children("primitives", "primitive"):
        mode = primitive.whole("mode", _TRIANGLES)
        if mode > _FAN:
            raise primitive.error(f"mode {mode} is not one of glTF's")
        if mode < _TRIANGLES:
            job.warn(POINTS_AND_LINES)
        elif "POSITION" in primitive.child("attributes"):
            found.append(primitive)
        else:
            job.warn("primitives with no positions are skipped", primitive.place)
    return found


def triangle_count(primitive: Entry, accessors: Accessors) -> int:
    """How many triangles a primitive will make, before any is built."""
    indexed = primitive.optional_index("indices", "accessors") is not None
    user, key = (primitive, "indices") if indexed else (primitive.child("attributes"), "POSITION")
    if primitive.extension(_DRACO):
        return user.follow(key, "accessors").whole("count") // 3
    count = len(accessors.get(user, key).values)
    return count // 3 if primitive.whole("mode", _TRIANGLES) == _TRIANGLES else max(count - 2, 0)


class Meshes:
    def __init__(
        self,
        buffers: BufferViews,
        accessors: Accessors,
        surfaces: Mapping[int, MappedMaterial],
        job: Job,
    ) -> None:
        self._buffers, self._accessors = buffers, accessors
        self._surfaces, self._job = surfaces, job

    def build(
        self, name: str, primitives: list[Entry], weights: Sequence[float], joints: Floats | None
    ) -> Mesh | None:
        """One mesh, or None if it has no triangles. With `joints`, it is in world space."""
        parts = [self._part(name, each, weights, joints) for each in primitives]
        found = [part for part in parts if part is not None]
        return Mesh.join(found, name=name) if len(found) > 1 else next(iter(found), None)

    def _part(
        self, name: str, primitive: Entry, weights: Sequence[float], joints: Floats | None
    ) -> Mesh | None:
        index = primitive.optional_index("material", "materials")
        surface = DEFAULT_SURFACE if index is None else self._surfaces[index]
        uv_names = [f"TEXCOORD_{number}" for number in surface.uv_sets]
        names = ["POSITION", "NORMAL", "COLOR_0", *uv_names]
        if joints is not None:
            names += [f"{kind}_{group}" for kind in ("JOINTS", "WEIGHTS") for group in range(4)]
        faces, attributes = self._geometry(primitive, names, morphed=any(weights))
        if not len(faces):
            return None
        source = attributes["POSITION"].expect("POSITION", (3, 4))
        count = len(source.values)
        if faces.min() < 0 or faces.max() >= count:
            raise primitive.error(
                f"its indices reach {faces.max() if faces.min() >= 0 else faces.min()},"
                f" but {source.entry.place} has only {count:,} vertices"
            )
        rows: Ints | slice = slice(count)
        if faces.size < count:  # many primitives can draw on one great array of vertices
            rows, renumbered = np.unique(faces, return_inverse=True)
            faces = renumbered.reshape(-1, 3)

        def read(key: str, *widths: int) -> Floats | None:
            if key not in attributes:
                return None
            stored = attributes[key].expect(key, widths, count)
            return finite(stored.floats(rows, fractions=key == "COLOR_0"))[:, : widths[0]]

        positions, normals = source.floats(rows)[:, :3], read("NORMAL", 3, 4)
        if any(weights):
            positions += morph_offsets(primitive, weights, "POSITION", self._accessors, rows, count)
            if normals is not None:
                normals += morph_offsets(primitive, weights, "NORMAL", self._accessors, rows, count)
        if joints is not None:
            positions, normals = skinned(positions, normals, attributes, rows, joints)
            if np.linalg.det(joints[0]) < 0:
                faces = faces[:, ::-1]
        colours = read("COLOR_0", 4, 3)
        return Mesh(
            checked_positions(positions, faces.reshape(-1), lambda _: source.entry.place),
            faces,
            surface.material,
            normals=None if normals is None else unit_normals(normals),
            uvs=read(uv_names[0], 2, 3),
            second_uvs=read(uv_names[1], 2, 3),
            colours=None if colours is None else colours.clip(0, 1),
            name=name,
        )

    def _geometry(
        self, primitive: Entry, names: list[str], *, morphed: bool
    ) -> tuple[Ints, dict[str, Accessor]]:
        """The (n, 3) faces, and those of the named attributes that the primitive has."""
        listed, packed = primitive.child("attributes"), primitive.extension(_DRACO)
        faces: Ints | None = None
        unpacked: dict[str, np.ndarray] = {}
        if packed:
            faces, unpacked = unpack_draco(self._buffers.view(packed)[0], packed, self._job)
        attributes = {
            name: Accessor(unpacked[name], listed.follow(name, "accessors"))
            if name in unpacked
            else self._accessors.get(listed, name)
            for name in names
            if name in listed
        }
        if "POSITION" not in unpacked and not morphed:
            _require_data(attributes["POSITION"])
        if faces is None:
            faces = self._faces(primitive, len(attributes["POSITION"].values))
        return faces, attributes

    def _faces(self, primitive: Entry, vertex_count: int) -> Ints:
        if primitive.optional_index("indices", "accessors") is None:
            indices: Ints = np.arange(vertex_count)
        else:
            stored = self._accessors.get(primitive, "indices").expect("an index", (1,))
            _require_data(stored)
            indices = stored.whole_numbers("indices")[:, 0]
        mode = primitive.whole("mode", _TRIANGLES)
        if mode == _TRIANGLES:
            if len(indices) % 3:
                self._job.warn("unfinished triangles are skipped", primitive.place)
            return indices[: len(indices) // 3 * 3].reshape(-1, 3)
        faces = np.stack([indices[:-2], indices[1:-1], indices[2:]], axis=1)
        if mode == _FAN:
            faces[:, 0] = indices[:1]
        else:
            faces[1::2] = faces[1::2][:, (0, 2, 1)]
        return without_repeats(faces)


def _require_data(accessor: Accessor) -> None:
    """Zeros are legal, but as geometry they mean that an unknown extension has the real data."""
    if (
        len(accessor.values)
        and "bufferView" not in accessor.entry
        and "sparse" not in accessor.entry
    ):
        raise accessor.entry.error("it has no bufferView, so the geometry is missing")
