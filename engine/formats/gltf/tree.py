"""What only `auto=True` keeps of a glTF scene: parents, lights and animations."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np

from eyeline.formats import limits
from eyeline.formats.errors import LevelError
from eyeline.formats.gltf.accessors import Accessors
from eyeline.formats.gltf.entry import Entry, as_extras, as_name
from eyeline.formats.gltf.hierarchy import Hierarchy
from eyeline.formats.job import Job
from eyeline.formats.reading.text import quoted
from eyeline.formats.tree import Channel, Light, NodeTree
from eyeline.level.animation.curves import Curve, Interpolation
from eyeline.level.transforms import split_linear
from eyeline.maths.arrays import Floats
from eyeline.maths.conversions import to_quaternion

T = TypeVar("T")

_LIGHTS = "KHR_lights_punctual"
_AT_REST = {"translation": (0, 0, 0), "rotation": (0, 0, 0, 1), "scale": (1, 1, 1)}
_INTERPOLATIONS: dict[str, Interpolation] = {
    "STEP": "step",
    "LINEAR": "linear",
    "CUBICSPLINE": "cubic",
}


def read_tree(document: Entry, hierarchy: Hierarchy, accessors: Accessors, job: Job) -> NodeTree:
    """The tree's node numbers are the hierarchy's visits."""
    nodes = [hierarchy.nodes[node] for node in hierarchy.visits]
    names = [as_name(node["name"]) if "name" in node else "" for node in nodes]
    tree = NodeTree(hierarchy.parents, hierarchy.local_transforms(), names)
    for visit, node in enumerate(nodes):
        if "extras" in node:
            tree.extras[visit] = as_extras(node["extras"])
        if "extensions" in node:
            entry = hierarchy.entry(hierarchy.visits[visit])
            visibility = entry.extension("KHR_node_visibility")
            if visibility and visibility.fields.get("visible") is False:
                tree.hidden.add(visit)
            if light := _if_sound(partial(_light, entry), "lamps", job):
                tree.lights[visit] = light
                tree.extras[visit] = light.extras | tree.extras.get(visit, {})
    if "animations" in document:
        _if_sound(partial(_animate, tree, document, hierarchy, accessors, job), "animations", job)
    return tree


def _if_sound(read: Callable[[], T], what: str, job: Job) -> T | None:
    """A level that opens without `auto` must open with it."""
    try:
        return read()
    except LevelError as error:
        job.warn(f"damaged {what} are left out", str(error))
        return None


def _light(node: Entry) -> Light | None:
    if (use := node.extension(_LIGHTS)) is None:
        return None
    lights, index = (node.root.extension(_LIGHTS) or use).array("lights"), use.whole("light")
    if index >= len(lights):
        raise use.error(f"light is {index}, but the file has {len(lights)} lights")
    light = Entry(lights[index], f"light {index}", node.root)
    if (kind := light.text("type")) not in ("point", "spot", "directional"):
        raise light.error(f"type {quoted(kind)} is not one of glTF's")
    half_angle = light.child("spot").number("outerConeAngle", math.pi / 4)
    return Light(
        kind,
        tuple(min(max(each, 0), 1) for each in light.numbers("color", (1, 1, 1))),
        min(max(light.number("intensity", 1), 0), 1e15),
        max(light.number("range", 0), 0) or None,
        min(max(2 * math.degrees(half_angle), 1), 180),
        as_extras(light.fields.get("extras")),
    )


def _animate(
    tree: NodeTree, document: Entry, hierarchy: Hierarchy, accessors: Accessors, job: Job
) -> None:
    visits = defaultdict(list)
    for visit, node in enumerate(hierarchy.visits):
        visits[node].append(visit)

    def channels_of(index: int) -> list[Channel]:
        animation = document.item("animations", index)
        samplers, found = animation.children("samplers", "sampler"), []
        for channel in animation.children("channels", "channel"):
            target = channel.child("target")
            node, part = target.optional_index("node", "nodes"), target.text("path")
            if node is None or node not in visits or part not in _AT_REST:
                continue
            if channel.whole("sampler") >= len(samplers):
                raise channel.error(f"sampler must point to one of {len(samplers)}")
            curve = _curve(samplers[channel.whole("sampler")], part, accessors)
            job.spend(limits.KEYFRAMES, len(curve.times) * len(visits[node]), channel.place)
            for visit in visits[node]:
                if visit not in tree.rest_poses:
                    tree.rest_poses[visit] = _rest_pose(hierarchy.entry(node), tree.locals[visit])
                found.append(Channel(visit, part, curve))
        return found

    for index in range(len(document.array("animations"))):
        if channels := _if_sound(partial(channels_of, index), "animations", job):
            name = document.item("animations", index).name or f"Animation {index}"
            tree.animations.append((name, channels))


def _curve(sampler: Entry, part: str, accessors: Accessors) -> Curve:
    written = sampler.text("interpolation", "LINEAR")
    if (interpolation := _INTERPOLATIONS.get(written.upper())) is None:
        raise sampler.error(f"interpolation {quoted(written)} is not one of glTF's")
    times = accessors.get(sampler, "input").expect("a time", (1,)).floats()[:, 0]
    if not len(times) or not np.isfinite(times).all() or (np.diff(times) < 0).any():
        raise sampler.error("its times must be numbers that rise")
    width, count = len(_AT_REST[part]), len(times) * (3 if interpolation == "cubic" else 1)
    stored = accessors.get(sampler, "output").expect(f"a {part}", (width,), count)
    values = stored.floats(slice(count), fractions=part == "rotation")
    if not (np.abs(values) <= limits.LARGEST_COORDINATE).all():
        raise sampler.error("its values hold NaN or infinity, or are too large")
    if interpolation == "cubic":
        keys = values.reshape(-1, 3, width)
        return Curve(times, keys[:, 1], interpolation, keys[:, ::2])
    if part == "rotation":
        values /= np.maximum(np.linalg.norm(values, axis=1, keepdims=True), 1e-30)
    return Curve(times, values, interpolation)


def _rest_pose(node: Entry, local: Floats) -> dict[str, Floats]:
    if "matrix" in node:  # against the specification, but some exporters do it
        turn, scale = split_linear(local[:3, :3])
        return {"translation": local[:3, 3], "rotation": to_quaternion(turn), "scale": scale}
    return {part: np.array(node.numbers(part, default)) for part, default in _AT_REST.items()}
