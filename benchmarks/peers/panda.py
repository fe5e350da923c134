"""Panda3D, on the city or a level file.

The city is merged into 80 m cells, in a two-level tree.
"vertex" is Panda3D's default lighting. "pixel" is a shader that does the work of Eyeline's.
"""

from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
import trimesh
from direct.showbase.ShowBase import ShowBase
from panda3d import core

from benchmarks import city
from benchmarks.paths import Poses
from benchmarks.running.sides import SIZE, window_position
from benchmarks.running.worker import Frame

_SETTINGS = """win-size {} {}
win-origin {} {}
sync-video 0
audio-library-name null
coordinate-system y-up-right
print-pipe-types 0
notify-level fatal"""


def open_window() -> Any:
    core.load_prc_file_data("", _SETTINGS.format(*SIZE, *window_position()))
    base = ShowBase()
    base.disable_mouse()
    base.camLens.set_min_fov(70)
    base.camLens.set_near_far(0.1, 3000)
    return base


def follow(scene: str, poses: Poses, lighting: str) -> Frame:
    base = open_window()
    if lighting == "pixel":
        here = Path(__file__).parent
        stages = [(here / name).read_text() for name in ("panda.vert", "lit.frag")]
        base.render.set_shader(core.Shader.make(core.Shader.SL_GLSL, *stages))
    else:
        sun = base.render.attach_new_node(core.DirectionalLight("sun"))
        sun.look_at(-1, -2, -0.5)
        sky = base.render.attach_new_node(core.AmbientLight("sky"))
        sky.node().set_color((0.4, 0.4, 0.4, 1))
        base.render.set_light(sun)
        base.render.set_light(sky)
    if scene == "city":
        _add_city(base.render)
    else:
        mesh = trimesh.load_scene(scene).to_mesh()
        node = _node(mesh.vertices, mesh.vertex_normals, (0.8, 0.8, 0.8), mesh.faces)
        node.reparent_to(base.render)

    def frame(number: int) -> None:
        eye, target = poses[number]
        base.camera.set_pos(*eye)
        base.camera.look_at(*target)
        base.graphicsEngine.render_frame()

    return frame


def _add_city(root: Any) -> None:
    districts: dict[tuple[int, int], Any] = defaultdict(lambda: root.attach_new_node("district"))
    placements = city.placements()
    for name, (corners, normals) in city.meshes().items():
        cells = defaultdict(list)
        for row in placements[name]:
            cells[row[0] // 80, row[2] // 80].append(row)
        for (i, j), rows in cells.items():
            group = np.array(rows)[:, None]
            merged = (corners * group[..., 3:] + group[..., :3]).reshape(-1, 3)
            node = _node(merged, np.tile(normals, (len(rows), 1)), city.COLOURS[name])
            node.reparent_to(districts[i // 5, j // 5])


def _node(
    positions: np.ndarray,
    normals: np.ndarray,
    colour: tuple[float, ...],
    faces: np.ndarray | None = None,
) -> Any:
    data = core.GeomVertexData("mesh", core.GeomVertexFormat.get_v3n3(), core.Geom.UH_static)
    data.modify_array(0).modify_handle().set_data(np.c_[positions, normals].astype("f4").tobytes())
    triangles = core.GeomTriangles(core.Geom.UH_static)
    if faces is None:
        triangles.add_consecutive_vertices(0, len(positions))
    else:
        triangles.set_index_type(core.Geom.NT_uint32)
        triangles.modify_vertices().modify_handle().set_data(faces.astype("u4").tobytes())
    geom, node = core.Geom(data), core.GeomNode("mesh")
    geom.add_primitive(triangles)
    node.add_geom(geom)
    path = core.NodePath(node)
    path.set_color((*colour, 1))
    return path
