"""What the nodes of a scene stand for: objects, markers, and the place to start."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from eyeline.formats.contents import Contents, Placement, is_spawn
from eyeline.formats.gltf.accessors import Accessors
from eyeline.formats.gltf.entry import Entry, as_extras, as_name
from eyeline.formats.gltf.hierarchy import Hierarchy
from eyeline.formats.gltf.instancing import Instances, read_instances
from eyeline.formats.job import Job
from eyeline.level.markers import Marker
from eyeline.level.mesh import Mesh

_NODES_AT_ONCE = 10_000
_PLAIN_KEYS = {"mesh", "name", "translation", "rotation", "scale", "matrix", "children", "extras"}


class Shape(NamedTuple):
    """A mesh in one pose. Nodes with the same shape share one Mesh."""

    mesh: int
    skin: int | None = None
    weights: tuple[float, ...] | None = None  # None leaves the mesh's own


class Nodes:
    """Sorts the visits of a hierarchy by the shape that they place."""

    def __init__(self, document: Entry, tree: Hierarchy, accessors: Accessors, job: Job) -> None:
        self._tree, self._accessors = tree, accessors
        self._fields = [tree.nodes[node] for node in tree.visits]
        self._instances: dict[int, Instances] = {}
        self._hidden: set[int] = set()
        self._cameras: list[tuple[bool, int, int]] = []
        self.users: dict[Shape, list[int]] = defaultdict(list)

        plain_users: dict[int, list[int]] = defaultdict(list)
        mesh_count = len(document.array("meshes"))
        for piece in job.slices(len(self._fields), _NODES_AT_ONCE):
            for visit, fields in enumerate(self._fields[piece], piece.start):
                mesh = fields.get("mesh")
                if not fields.keys() <= _PLAIN_KEYS:
                    self._examine(visit)
                elif type(mesh) is int and 0 <= mesh < mesh_count:
                    plain_users[mesh].append(visit)
                elif mesh is not None:
                    self._examine(visit)
        for mesh, visits in plain_users.items():
            self.users[Shape(mesh)] = sorted(self.users[Shape(mesh)] + visits)
        if self._hidden:
            for visit, parent in enumerate(tree.parents.tolist()):
                if parent in self._hidden:
                    self._hidden.add(visit)

    def object_count(self, shape: Shape) -> int:
        visits = self.users[shape]
        return len(visits) + sum(
            self._instances[v].count - 1 for v in visits if v in self._instances
        )

    def placements(self, shape: Shape, mesh: Mesh) -> list[Placement]:
        visits = self.users[shape]
        single = [visit for visit in visits if visit not in self._instances]
        placements = [self._placement(mesh, single)] if single else []
        for visit in visits if len(single) < len(visits) else ():
            if (instances := self._instances.get(visit)) and instances.count:
                placement = self._placement(mesh, [visit] * instances.count)
                placement.within = instances.transforms()
                placement.transforms = placement.transforms @ placement.within
                placement.tints = instances.tints()
                placements.append(placement)
        if shape.skin is not None:  # the joints have already put it in the world
            for placement in placements:
                placement.transforms[:] = np.eye(4)
                placement.within, placement.follows_node = placement.transforms, False
        return placements

    def add_landmarks(self, scene: Contents, placed: set[int]) -> None:
        """Note the spawn, the camera, and the markers: named nodes that were not `placed`."""
        transforms, spawns = self._tree.transforms, []
        for visit, fields in enumerate(self._fields):
            if "name" in fields or "extras" in fields:
                name, extras = as_name(fields.get("name")), fields.get("extras")
                if is_spawn(name):
                    spawns.append((name.lower(), visit in placed, visit))
                if visit not in placed and (name or extras):
                    scene.markers.append(Marker(name, transforms[visit], as_extras(extras)))
        if spawns:
            scene.spawn = transforms[min(spawns)[-1]]
        if self._cameras:
            scene.camera = transforms[min(self._cameras)[-1]]

    def _placement(self, mesh: Mesh, visits: list[int]) -> Placement:
        nodes = [self._fields[visit] for visit in visits]
        return Placement(
            mesh,
            self._tree.transforms[visits],
            [as_name(node["name"]) if "name" in node else mesh.name for node in nodes],
            {row: as_extras(node["extras"]) for row, node in enumerate(nodes) if "extras" in node},
            {row for row, visit in enumerate(visits) if visit in self._hidden},
            nodes=visits,
        )

    def _examine(self, visit: int) -> None:
        """Read a node that does more than place a mesh."""
        index = self._tree.visits[visit]
        node = self._tree.entry(index)
        if (camera := node.optional_index("camera", "cameras")) is not None:
            # An orthographic camera is seldom where a person would stand.
            self._cameras.append(("orthographic" in node.item("cameras", camera), index, visit))
        visibility = node.extension("KHR_node_visibility")
        if visibility and visibility.fields.get("visible") is False:
            self._hidden.add(visit)
        if (mesh := node.optional_index("mesh", "meshes")) is None:
            return
        skin = node.optional_index("skin", "skins")
        self.users[Shape(mesh, skin, morph_weights(node) or None)].append(visit)
        if skin is None and (instances := read_instances(node, self._accessors)):
            self._instances[visit] = instances


def morph_weights(entry: Entry) -> tuple[float, ...]:
    return tuple(entry.numbers("weights", [0] * len(entry.array("weights"))))
