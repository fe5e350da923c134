"""The program that runs a decoder, so that a crash ends only this process.

It imports nothing of Eyeline's, to start quickly. It reads a pickle of (path, task, inputs), and
writes one pickle of (outcome, value) for each input.
"""

import os
import pickle
import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

DONE, FAILED, MISSING = "done", "failed", "missing"
_MOST_MEMORY = 2**34  # bytes


def read_scene(assimp: Any, path: str) -> dict[str, Any]:
    """An FBX or COLLADA file as plain lists and bytes. Nodes come after their parents."""
    steps = (
        assimp.Process_Triangulate
        | assimp.Process_SortByPType
        | assimp.Process_JoinIdenticalVertices
        | assimp.Process_TransformUVCoords
        | assimp.Process_FlipUVs
    )
    scene = assimp.import_file(path, steps)
    nodes = [(scene.root_node, -1)]
    for index, (node, _) in enumerate(nodes):  # the list grows as it is walked
        nodes += [(child, index) for child in node.children]
    meshes = [
        {
            "material": mesh.material_index,
            "positions": bytes(mesh.vertices),
            "faces": bytes(mesh.indices) if mesh.num_indices == 3 * mesh.num_faces else b"",
            "normals": bytes(mesh.normals or b""),
            "uvs": bytes(mesh.texcoords[0]) if mesh.texcoords else b"",
            "colours": bytes(mesh.colors[0]) if mesh.colors else b"",
        }
        for mesh in scene.meshes
    ]
    slots = {
        "colour": assimp.TextureType_DIFFUSE,
        "emission": assimp.TextureType_EMISSIVE,
        "opacity": assimp.TextureType_OPACITY,
    }
    materials = [
        each | {slot: (each["TEXTURES"].get(key) or [""])[0] for slot, key in slots.items()}
        for each in scene.materials
    ]
    return {
        "nodes": [(n.name, parent, n.transformation, tuple(n.mesh_indices)) for n, parent in nodes],
        "meshes": meshes,
        "materials": materials,
    }


def read_ktx2(basisu: Any, data: bytes) -> Any:
    """(height, width, 3 or 4) pixels."""
    texture = basisu.open(data)
    return texture.transcode("rgba8").data[:, :, : 4 if texture.has_alpha else 3].copy()


TASKS: dict[str, tuple[str, Callable[[Any, Any], Any]]] = {
    "scene": ("assimp_py", read_scene),
    "ktx2": ("opengl_basisu", read_ktx2),
}


def attempt(task: str, given: Any) -> tuple[str, Any]:
    name, work = TASKS[task]
    try:
        module = import_module(name)
    except Exception as error:
        return MISSING, str(error)
    try:
        return DONE, work(module, given)
    except Exception as error:
        return FAILED, str(error) or type(error).__name__


def _main() -> None:
    if sys.platform == "linux":  # a damaged count must not fill the memory, nor a crash the disk
        import resource

        for limit, most in ((resource.RLIMIT_AS, _MOST_MEMORY), (resource.RLIMIT_CORE, 0)):
            if not 0 <= resource.getrlimit(limit)[0] <= most:
                resource.setrlimit(limit, (most, most))
    sys.path[:], task, inputs = pickle.load(sys.stdin.buffer)
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # what a library prints must not mix with the answers
        for given in inputs:
            pickle.dump(attempt(task, given), answers, pickle.HIGHEST_PROTOCOL)
            answers.flush()


if __name__ == "__main__":
    _main()
