"""A glTF level put together as an author would in Blender: named objects, in metres."""

import numpy as np

from eyeline import shapes
from support.gltf_files import Gltf

CLEAR_AND_GREEN = [[(0, 99, 0, 0), (0, 99, 0, 255)]]
CARD = np.array([(-1, 0, 0), (1, 0, 0), (1, 2, 0), (-1, 0, 0), (1, 2, 0), (-1, 2, 0)]) / 2
SHEET = np.array([(-1, 0, 1), (1, 0, 1), (1, 0, -1), (-1, 0, 1), (1, 0, -1), (-1, 0, -1)]) / 2
CROSS = np.concatenate([CARD, CARD[:, ::-1]])


def corners(mesh, at=(0, 0, 0)):
    return mesh.positions[mesh.faces].reshape(-1, 3) + at


def box(size=(1, 1, 1), at=(0, 0, 0)):
    return corners(shapes.box(size), at)


class Authored(Gltf):
    """Starts with a floor 20 m square, whose top is at y = 0."""

    def __init__(self, floor="Floor", generator="Khronos glTF Blender I/O v4.2.83"):
        super().__init__()
        self.json["asset"]["generator"] = generator
        if floor:
            self.thing(floor, box((20, 1, 20), (0, -0.5, 0)))

    def thing(self, name, points=None, paint=None, **fields):
        """`paint` is a material's index, or the name for a plain one."""
        return self.show(self.part(box() if points is None else points, paint), name=name, **fields)

    def part(self, points, paint=None):
        if paint is None:
            return self.primitive(points)
        index = self.material(name=paint) if isinstance(paint, str) else paint
        return self.primitive(points, material=index, TEXCOORD_0=np.zeros((len(points), 2)))

    def cut_out(self, name):
        return self.material(name=name, texture=self.texture(CLEAR_AND_GREEN), alphaMode="MASK")

    def light(self, name="Lamp", node=(), **light):
        lights = self.json.setdefault("extensions", {}).setdefault("KHR_lights_punctual", {})
        lights.setdefault("lights", []).append({"type": "point"} | light)
        use = {"KHR_lights_punctual": {"light": len(lights["lights"]) - 1}}
        return self.node(name=name, extensions=use, **dict(node))

    def animate(self, name, *channels, interpolation="LINEAR"):
        """Each channel is (node, path, times, values)."""
        samplers = [
            {"input": self.accessor(t), "output": self.accessor(v), "interpolation": interpolation}
            for _, _, t, v in channels
        ]
        targets = [
            {"sampler": index, "target": {"node": node, "path": path}}
            for index, (node, path, _, _) in enumerate(channels)
        ]
        return self.add("animations", name=name, samplers=samplers, channels=targets)
